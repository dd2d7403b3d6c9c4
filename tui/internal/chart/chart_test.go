package chart

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"pgregory.net/rapid"

	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/theme"
)

func plain(t interface{ Fatal(...any) }) *theme.Theme {
	th, err := theme.New("dark", canvas.NoColour, false)
	if err != nil {
		t.Fatal(err)
	}
	return th
}

func TestNoNumberOrSizeUpsetsAPlot(t *testing.T) {
	extremes := []float64{0, 1, 1e-300, 1e18, 1e18 + 256, math.NaN(), math.Inf(1), math.Inf(-1)}
	number := rapid.OneOf(rapid.Float64(), rapid.SampledFrom(extremes))
	rapid.Check(t, func(t *rapid.T) {
		axis := func() Axis {
			return Axis{
				Low:   number.Draw(t, "low"),
				High:  number.Draw(t, "high"),
				Log:   rapid.Bool().Draw(t, "log"),
				Whole: rapid.Bool().Draw(t, "whole"),
			}
		}
		c := canvas.New(rapid.IntRange(-1, 40).Draw(t, "width"), rapid.IntRange(-1, 12).Draw(t, "height"), canvas.Style{})
		plot := NewPlot(c, plain(t), axis(), axis())
		pen := plot.Pen()
		for range 4 {
			x, y := number.Draw(t, "x"), number.Draw(t, "y")
			pen.To(x, y)
			if column, row := plot.Cell(x, y); column < 0 || row < 0 || column >= max(plot.W, 1) || row >= max(plot.H, 1) {
				t.Fatalf("%v, %v falls at %d, %d", x, y, column, row)
			}
		}
		pen.Draw(canvas.Style{})
	})
}

func TestAValueIsDrawnOnTheLineOfItsLabel(t *testing.T) {
	for rows := 5; rows <= 20; rows++ {
		c := canvas.New(30, rows+1, canvas.Style{})
		plot := NewPlot(c, plain(t), Axis{High: 1}, Axis{Low: 0, High: 87})
		plot.Mark(0.5, 0, '*', canvas.Style{})
		var labelled []int
		for y, line := range strings.Split(ansi.Strip(new(canvas.Printer).Print(c)), "\n") {
			if strings.Contains(line, "┤") {
				labelled = append(labelled, y)
			}
			if strings.Contains(line, "*") != strings.HasPrefix(strings.TrimSpace(line), "0┤") {
				t.Errorf("%d rows: line %q", rows, line)
			}
		}
		if len(labelled) < 2 {
			t.Errorf("%d rows have %d labels", rows, len(labelled))
		}
	}
}

func TestLabelsTellTicksApart(t *testing.T) {
	for _, test := range []struct {
		axis Axis
		want []string
	}{
		{Axis{Low: 0, High: 0.002}, []string{"0", "0.001", "0.002"}},
		{Axis{Low: 6_529_000, High: 6_531_000}, []string{"6,529k", "6,530k", "6,531k"}},
		{Axis{Low: 0, High: 2e9}, []string{"0", "1G", "2G"}},
		{Axis{Low: 1, High: 100, Log: true}, []string{"1", "10", "100"}},
	} {
		var got []string
		for _, tick := range test.axis.ticks(2) {
			got = append(got, tick.label)
		}
		if !slices.Equal(got, test.want) {
			t.Errorf("%+v is labelled %v", test.axis, got)
		}
	}
}

func TestAWindowStaysOnItsAxis(t *testing.T) {
	w := Window{}.Zoom(4, 0.5)
	if low, high := w.Of(100); low != 37.5 || high != 62.5 {
		t.Errorf("zoomed to %v–%v", low, high)
	}
	if low, high := w.Pan(50).Of(100); low != 75 || high != 100 {
		t.Errorf("panned to %v–%v", low, high)
	}
	if w.Zoom(0.1, 1).Zoomed() {
		t.Error("it does not zoom out to the whole")
	}
}
