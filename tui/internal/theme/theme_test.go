package theme

import (
	"image/color"
	"math"
	"testing"

	"github.com/charmbracelet/x/cellbuf"

	"tabuloom/tui/internal/canvas"
)

// shown is the colour that a terminal is sent.
func shown(th *Theme, colour canvas.Colour) color.RGBA {
	printer := canvas.Printer{Depth: th.Depth}
	buffer := cellbuf.NewBuffer(1, 1)
	cellbuf.SetContent(buffer, printer.Print(canvas.New(1, 1, canvas.Style{Bg: colour})))
	return color.RGBAModel.Convert(buffer.Cell(0, 0).Style.Bg).(color.RGBA)
}

func isGrey(c color.RGBA) bool { return c.R == c.G && c.G == c.B }

// contrastRatio is that of the Web Content Accessibility Guidelines, which ask 3 for bold text.
func contrastRatio(th *Theme, a, b canvas.Colour) float64 {
	luminance := func(colour canvas.Colour) float64 {
		c := shown(th, colour)
		linear := func(part uint8) float64 { return math.Pow(float64(part)/255, 2.2) }
		return 0.2126*linear(c.R) + 0.7152*linear(c.G) + 0.0722*linear(c.B) + 0.05
	}
	return max(luminance(a), luminance(b)) / min(luminance(a), luminance(b))
}

func eachColourful(t *testing.T, check func(*testing.T, *Theme)) {
	for _, name := range Names() {
		for kind, depth := range map[string]canvas.Depth{"full": canvas.FullColour, "256": canvas.Colours256} {
			th, _ := New(name, depth, false)
			t.Run(name+"/"+kind, func(t *testing.T) { check(t, th) })
		}
	}
}

func TestJobsAreToldApartVividOrFaded(t *testing.T) {
	eachColourful(t, func(t *testing.T, th *Theme) {
		seen := map[color.RGBA]bool{shown(th, th.Base.Bg): true}
		greys := 0
		for job := range th.jobs {
			vivid, faded := th.Job(job), th.Faded(job)
			seen[shown(th, vivid)] = true
			seen[shown(th, faded)] = true
			if isGrey(shown(th, faded)) {
				greys++
			}
			if contrastRatio(th, th.Badge(vivid).Fg, vivid) < 3 || contrastRatio(th, th.Text.Fg, faded) < 3 {
				t.Errorf("the label of job %d cannot be read", job+1)
			}
			if contrastRatio(th, vivid, faded) < 2 {
				t.Errorf("job %d looks the same faded", job+1)
			}
		}
		if want := 2*len(th.jobs) + 1; len(seen) != want || greys > 1 {
			t.Errorf("%d colours, want %d; %d faded jobs are grey", len(seen), want, greys)
		}
	})
}

func TestHeatsAreToldApartAndBearTheirSigns(t *testing.T) {
	eachColourful(t, func(t *testing.T, th *Theme) {
		seen := map[color.RGBA]bool{shown(th, th.Base.Bg): true}
		for heat := range MuchWorse + 1 {
			_, style := th.Heat(heat)
			colour := shown(th, style.Bg)
			if seen[colour] || isGrey(colour) != (heat == Same) || contrastRatio(th, style.Fg, style.Bg) < 3 {
				t.Errorf("heat %d is %v", heat, colour)
			}
			seen[colour] = true
		}
	})
}

func TestADimColourKeepsItsHue(t *testing.T) {
	eachColourful(t, func(t *testing.T, th *Theme) {
		for i, colour := range th.series {
			full, dim := shown(th, colour), shown(th, th.Dim(colour, 0.6))
			if isGrey(dim) || full.R > full.B && dim.R < dim.B || full.R < full.B && dim.R > dim.B {
				t.Errorf("series %d is %v, and dimmed %v", i+1, full, dim)
			}
		}
	})
}
