package panel

import (
	"strconv"

	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/gantt"
)

func bitsPanel() *panel {
	return &panel{
		name:    "bits",
		zone:    encodingZone,
		title:   titled("Bit string"),
		applies: func(s *Scene) bool { return s.Run().View.Bits != nil },
		heights: tall(2, 2),
		draw:    drawBits,
	}
}

// drawBits writes each bit under its job. Where the labels do not fit, the
// bits run on alone, and beyond that each cell shows the share that is early.
func drawBits(s *Scene, b box) {
	th := s.Theme
	run := s.Run()
	in := s.instance()
	bits := run.View.Bits
	flipped := -1
	if move := run.Last().Move; move.Kind == models.Flip {
		flipped = move.From
		b.note(span("flip ", th.Muted), span(in.JobLabel(move.Job), th.Text.Strong()))
	}
	c := b.Sub(len("job "), 0, b.W, b.H)
	count := len(bits.Early)
	pitch := min(max(c.W/max(count, 1), gantt.BriefestLabels(in)+1), 7)
	across := max((c.W+1)/pitch, 1)
	labelled := (count+across-1)/across*2 <= c.H
	if !labelled {
		c = b.Canvas
		pitch = min(max(b.W/max(count, 1), 1), 2)
		across = b.W
	}
	if count > c.W*c.H {
		drawBitShares(s, b)
		return
	}
	for i, early := range bits.Early {
		x := i % across * pitch
		y := i / across
		digit := 0
		style := th.Bad
		if early {
			digit, style = 1, th.Good
		}
		if i == flipped {
			style = th.Badge(style.Fg)
		}
		if labelled {
			y = 2*y + 1
			b.Text(0, y-1, "job", th.Muted)
			b.Text(0, y, "bit", th.Muted)
			c.Text(x, y-1, gantt.Abbreviate(in, bits.Jobs[i], pitch-1), canvas.Ink(th.Job(bits.Jobs[i])))
		} else if count <= c.W && c.H > 1 && !th.Mono {
			y = 1 // under its job's colour
			c.Set(x, 0, '▄', canvas.Ink(th.Job(bits.Jobs[i])))
		}
		c.Text(x, y, strconv.Itoa(digit), style.Strong())
	}
	b.legend(
		chart.Entry{Sample: "1", Style: th.Good.Strong(), Label: "early"},
		chart.Entry{Sample: "0", Style: th.Bad.Strong(), Label: "late"},
		chart.Entry{Sample: "↓", Style: th.Muted, Label: "decodes to the schedule"},
	)
}

func drawBitShares(s *Scene, b box) {
	bits := s.Run().View.Bits.Early
	for x := range b.W {
		group := bits[x*len(bits)/b.W : (x+1)*len(bits)/b.W]
		early := 0
		for _, bit := range group {
			if bit {
				early++
			}
		}
		b.Set(x, b.H-1, '▁', s.Theme.Faint)
		chart.Column(b.Canvas, x, float64(early)/float64(len(group)), s.Theme.Good)
	}
	label := "share called early, of " + strconv.Itoa(len(bits)/max(b.W, 1)) + " bits a column"
	b.legend(chart.Entry{Sample: "▂▆", Style: s.Theme.Good, Label: label})
}
