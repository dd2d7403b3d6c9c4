package chart

import (
	"math"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"pgregory.net/rapid"

	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart/charttest"
)

func linesOf(c canvas.Canvas) []string {
	return strings.Split(ansi.Strip(new(canvas.Printer).Print(c)), "\n")
}

func anyAxis(t *rapid.T) Axis {
	size := math.Pow(10, float64(rapid.IntRange(-4, 9).Draw(t, "power")))
	a := Axis{Low: size * float64(rapid.IntRange(0, 3000).Draw(t, "low")), Log: rapid.Bool().Draw(t, "log")}
	a.High = a.Low + size*float64(rapid.IntRange(0, 900).Draw(t, "range"))
	a.Whole = size >= 1 && rapid.Bool().Draw(t, "whole")
	if a.Log {
		a.Low += size
		a.High = a.Low * math.Pow(10, rapid.Float64Range(0.5, 5).Draw(t, "tenfolds"))
		a.Zero = rapid.Bool().Draw(t, "zero")
	}
	return a
}

func TestTheValueThatALabelReadsIsDrawnInTheMiddleOfItsRow(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		y := anyAxis(t)
		for _, rows := range []int{2, 3, 4, 5, 7, rapid.IntRange(6, 60).Draw(t, "rows")} {
			c := canvas.New(24, rows, canvas.Style{})
			plot := Upright(c, 0, plain(t), y)
			ticks := charttest.Ticks(linesOf(c))
			if len(ticks) < 2 || plot.Y.Share(y.Low) < 0 || plot.Y.Share(y.High) > 1 {
				t.Fatalf("%d rows do not show the range:\n%s", rows, strings.Join(linesOf(c), "\n"))
			}
			for _, tick := range ticks {
				pen := plot.Pen()
				pen.To(0, tick.Value)
				pen.Draw(canvas.Style{})
				plot.Column(3, tick.Value, canvas.Style{})
				dot, top := plot.At(0, tick.Row), plot.At(3, tick.Row)
				if dot != '⠂' && dot != '⠄' || top < '▂' || top > '▆' {
					t.Fatalf("%v is not at its tick:\n%s", tick.Value, strings.Join(linesOf(c), "\n"))
				}
				plot.Fill(' ', canvas.Style{})
			}
		}
	})
}

func TestALabelCoversTheColumnOfTheValueThatItReads(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := anyAxis(t)
		x.Unit = rapid.SampledFrom([]string{"", "steps", "evaluations"}).Draw(t, "unit")
		c := canvas.New(rapid.IntRange(20, 200).Draw(t, "width"), 4, canvas.Style{})
		plot := NewPlot(c, plain(t), x, Axis{High: 1})
		for _, label := range charttest.Labels(linesOf(c)[3]) {
			column, _ := plot.Cell(label.Value, 0)
			column += c.W - plot.W
			if column < label.From || column >= label.To {
				t.Fatalf("%v is in column %d of\n%s", label.Value, column, linesOf(c)[3])
			}
		}
	})
}

func TestAValueBeyondTheAxisIsNotDrawnAtItsEnd(t *testing.T) {
	c := canvas.New(20, 4, canvas.Style{})
	plot := NewPlot(c, plain(t), Axis{High: 1}, Axis{High: 40})
	pen := plot.Pen()
	pen.To(0, 90)
	pen.To(1, 90)
	pen.Draw(canvas.Style{})
	if !plot.Blank(0, 0, plot.W) {
		t.Errorf("90 is drawn in %q", linesOf(c)[0])
	}
}

func TestACellHoldsTheDotsOfOneSeries(t *testing.T) {
	plot := Plot{canvas.New(1, 1, canvas.Style{}), Axis{High: 1}, Axis{High: 1}}
	for _, y := range []float64{1, 0} {
		pen := plot.Pen()
		pen.To(0, y)
		pen.Draw(canvas.Style{})
	}
	if got := plot.At(0, 0); got != '⡀' {
		t.Errorf("the upper series' dot takes the colour of the lower in %c", got)
	}
}

func TestATrackIsAsLongAsItsShare(t *testing.T) {
	for width := 4; width <= 100; width += 4 {
		for quarters := range 5 {
			c := canvas.New(width, 1, canvas.Style{})
			Track(c, float64(quarters)/4, canvas.Style{}, canvas.Style{})
			if line := linesOf(c)[0]; strings.Count(line, "■") != width*quarters/4 {
				t.Errorf("%d quarters are %q", quarters, line)
			}
		}
	}
}
