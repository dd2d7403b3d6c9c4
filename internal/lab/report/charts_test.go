package report

import (
	"image/color"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"tabuloom/internal/export/figure"
)

// wantAtTicks checks that a contender's colour has a point where the grid's lines of two labels cross.
func wantAtTicks(t *testing.T, build func() (Chart, error), contender int, across, up string) {
	t.Helper()
	chart, err := build()
	if err != nil {
		t.Fatal(err)
	}
	var page recorder.Canvas
	chart(draw.NewCanvas(&page, figure.Width, figure.Height))
	var ink color.Color
	var texts []*recorder.FillString
	var grid []vg.Path
	var points []vg.Point
	for _, action := range page.Actions {
		var path vg.Path
		switch action := action.(type) {
		case *recorder.SetColor:
			ink = action.Color
		case *recorder.FillString:
			texts = append(texts, action)
		case *recorder.Stroke:
			path = action.Path
		case *recorder.Fill:
			path = action.Path
		}
		if ink == figure.Faint && path != nil {
			grid = append(grid, path)
		}
		for _, part := range path {
			if ink == figure.Colour(contender) {
				points = append(points, part.Pos)
			}
		}
	}
	near := func(a, b vg.Length, within float64) bool { return math.Abs(float64(a-b)) < within }
	var crossing vg.Point
	for _, line := range grid {
		from, to := line[0].Pos, line[1].Pos
		for _, text := range texts {
			middle := text.Point.X + figure.Text(15).Width(text.String)/2
			if text.String == across && from.X == to.X && text.Point.Y < from.Y && near(middle, from.X, 1) {
				crossing.X = from.X
			}
			if text.String == up && from.Y == to.Y && text.Point.X < from.X && near(text.Point.Y+4, from.Y, 5) {
				crossing.Y = from.Y
			}
		}
	}
	isThere := func(p vg.Point) bool { return near(p.X, crossing.X, 0.01) && near(p.Y, crossing.Y, 0.01) }
	if crossing.X == 0 || crossing.Y == 0 || !slices.ContainsFunc(points, isThere) {
		t.Errorf("the ticks %s and %s cross at %v, and contender %d is at %v", across, up, crossing, contender, points)
	}
}

func TestChartsPutKnownValuesAtTheirTicks(t *testing.T) {
	results := made(optimum(100), []float64{119, 120, 121}, []float64{108, 110, 112})
	r := New(results, Known)
	wantAtTicks(t, r.MeansChart, 0, "20", "A")
	wantAtTicks(t, r.MeansChart, 0, "10", "B")
	wantAtTicks(t, r.ConvergenceChart, 0, "50", "20")
	wantAtTicks(t, r.ConvergenceChart, 1, "50", "10")

	for i := range results.Runs {
		results.Runs[i].Curve[1][1] = 1100 // so poor a start bends the axis
	}
	r = New(results, Known)
	wantAtTicks(t, r.ConvergenceChart, 0, "1", "1,000")
	wantAtTicks(t, r.ConvergenceChart, 0, "50", "20")
	wantAtTicks(t, r.ConvergenceChart, 1, "50", "10")

	results = made(optimum(100), []float64{100, 100, 105, 100, 105}, []float64{100, 100, 100, 100, 100})
	r = New(results, Known)
	wantAtTicks(t, r.TargetChart, 0, "20", "60")
	wantAtTicks(t, r.TargetChart, 1, "20", "100")
	for i := range results.Contenders {
		results.Contenders[i].Budget.ToReference = true
	}
	r = New(results, Known)
	wantAtTicks(t, r.TargetChart, 0, "2", "40")
	wantAtTicks(t, r.TargetChart, 1, "5", "100")
}
