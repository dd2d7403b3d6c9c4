package theme

import (
	"tabuloom/internal/export/trace"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
)

// For is the theme in which to draw an instance: jobs that share their setups get shades of one colour.
func (t *Theme) For(in *models.Instance) *Theme {
	shades := trace.Shades(in)
	if shades == nil || !t.Blends() {
		return t
	}
	grouped := *t
	grouped.jobs = make([]canvas.Colour, len(shades))
	grouped.faded = nil
	for job, shade := range shades {
		grouped.jobs[job] = t.toned(t.Job(shade.Group), shade.Tone)
	}
	return &grouped
}

func (t *Theme) toned(colour canvas.Colour, tone int) canvas.Colour {
	switch tone {
	case -1:
		return colour.Mix(rgb(0x000000), 0.24)
	case 1:
		return colour.Mix(rgb(0xffffff), t.paling())
	}
	return colour
}

// paling is less where a bar's text is white.
func (t *Theme) paling() float64 {
	if t.ink == rgb(0xffffff) {
		return 0.2
	}
	return 0.45
}
