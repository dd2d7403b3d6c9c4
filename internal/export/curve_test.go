package export

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/internal/export/figure"
	"tabuloom/internal/export/trace"
	"tabuloom/models"
)

// drawing is what a chart put on its page.
type drawing struct {
	texts []*recorder.FillString
	lines map[color.Color][]vg.Path
	fills []vg.Path // but for white ones
}

func record(paint func(draw.Canvas)) drawing {
	var canvas recorder.Canvas
	paint(draw.NewCanvas(&canvas, figure.Width, figure.Height))
	d := drawing{lines: map[color.Color][]vg.Path{}}
	var ink color.Color
	for _, action := range canvas.Actions {
		switch action := action.(type) {
		case *recorder.SetColor:
			ink = action.Color
		case *recorder.Stroke:
			d.lines[ink] = append(d.lines[ink], action.Path)
		case *recorder.Fill:
			if ink != color.White {
				d.fills = append(d.fills, action.Path)
			}
		case *recorder.FillString:
			d.texts = append(d.texts, action)
		}
	}
	return d
}

// end is the last point of the last line in a style.
func (d drawing) end(style draw.LineStyle) vg.Point {
	lines := d.lines[style.Color]
	last := lines[len(lines)-1]
	return last[len(last)-1].Pos
}

// read gives the value at a point by the grid's lines and the numbers beside them.
func (d drawing) read(point vg.Point, log bool) (x, y float64) {
	var across, up [][2]float64 // places and values
	for _, line := range d.lines[figure.Faint] {
		from, to := line[0].Pos, line[1].Pos
		for _, text := range d.texts {
			value, err := strconv.ParseFloat(strings.Trim(strings.ReplaceAll(text.String, ",", ""), "+%"), 64)
			middle := text.Point.X + figure.Text(15).Width(text.String)/2
			switch {
			case err != nil || log && value == 0:
			case from.Y == to.Y && text.Point.X < from.X && math.Abs(float64(text.Point.Y+4-from.Y)) < 5:
				up = append(up, [2]float64{float64(from.Y), value})
			case from.X == to.X && text.Point.Y < from.Y && math.Abs(float64(middle-from.X)) < 1:
				across = append(across, [2]float64{float64(from.X), value})
			}
		}
	}
	between := func(ticks [][2]float64, place vg.Length) float64 {
		if len(ticks) < 2 {
			return math.NaN()
		}
		first, last := ticks[0], ticks[len(ticks)-1]
		share := (float64(place) - first[0]) / (last[0] - first[0])
		if log {
			return first[1] * math.Pow(last[1]/first[1], share)
		}
		return first[1] + share*(last[1]-first[1])
	}
	return between(across, point.X), between(up, point.Y)
}

func wantPoint(t *testing.T, d drawing, style draw.LineStyle, log bool, wantX, wantY float64) {
	t.Helper()
	if x, y := d.read(d.end(style), log); !(math.Abs(x/wantX-1) < 1e-6 && math.Abs(y/wantY-1) < 1e-6) {
		t.Errorf("%v, %v reads as %v, %v", wantX, wantY, x, y)
	}
}

func TestExportedCurvesEndAtTheirValues(t *testing.T) {
	for _, steps := range []int64{10, 300, 5000} {
		r := run{Snapshot: annealed(t, randomInstance(models.Single, 30, 1, false), steps)}
		r.scales = trace.Scales{Values: trace.Linear, Steps: trace.Linear}
		objective := record(r.curveChart(r.frame()).Draw)
		wantPoint(t, objective, bestLine, false, float64(steps), float64(r.BestValue))
		wantPoint(t, objective, currentLine, false, float64(steps), float64(r.CurrentValue))
		wantPoint(t, record(r.gaugeChart(r.frame()).Draw), gaugeLine, false, float64(steps), r.Gauge)

		r.scales = trace.Scales{Values: trace.Log, Steps: trace.Log}
		r.reference = &models.Reference{Value: float64(r.BestValue) / 1.25, Kind: models.BestKnown}
		wantPoint(t, record(r.curveChart(r.frame()).Draw), bestLine, true, float64(steps), 25)
		wantPoint(t, record(r.gaugeChart(r.frame()).Draw), gaugeLine, true, float64(steps), r.Gauge)
	}
}

func TestARaceIsExportedWithEveryLaneByName(t *testing.T) {
	in := randomInstance(models.Single, 30, 1, false)
	lanes := []*engine.Snapshot{annealed(t, in, 400), annealed(t, in, 3000)}
	lanes[1].Spec.Seed = 2
	kind := Kind{}.Scaled(trace.Scales{Values: trace.Linear, Steps: trace.Linear})
	d := record(func(page draw.Canvas) { raceSlide(race{kind.newRun(lanes[0], nil), kind.newRun(lanes[1], nil)}, page) })
	for i, lane := range lanes {
		wantPoint(t, d, figure.Line(i), false, float64(lane.Evaluations), float64(lane.BestValue))
		name := fmt.Sprintf("%d anneal seed=%d: sumF+Emax %s", i+1, i+1, lane.Decimal(lane.BestValue))
		if !slices.ContainsFunc(d.texts, func(text *recorder.FillString) bool { return text.String == name }) {
			t.Errorf("the legend lacks %q", name)
		}
	}
}

func TestExportsHaveNoValueOfAnEarlierObjective(t *testing.T) {
	problem, err := models.NewProblem(randomInstance(models.Single, 12, 1, false), "sumC+Tmax")
	if err != nil {
		t.Fatal(err)
	}
	method, _ := methods.Find("anneal")
	end, err := engine.Solve(t.Context(), engine.Spec{Problem: problem, Method: method, Seed: 1, Limits: engine.Limits{Steps: 3000},
		Changes: []engine.Change{{Kind: engine.ParameterChange, Step: 1501, Name: "sumC", Was: "1", Value: "10"}}})
	if err != nil {
		t.Fatal(err)
	}
	best := models.Units(end.Problem, end.BestValue)
	for _, row := range table(t, exported(t, "a-curve.csv", end))[1:] {
		for _, field := range row[2:6] {
			if value, err := strconv.ParseFloat(field, 64); err == nil && value < best {
				t.Fatalf("the row %v lies below the best, %v", row, best)
			}
		}
	}
	if r := (run{Snapshot: end}); r.curveChart(r.frame()).X.Min != 1501 || r.gaugeChart(r.frame()).X.Min != 1501 {
		t.Error("the steps do not begin at the change")
	}
	if low := (run{Snapshot: end}).frame().low; low < best/2 {
		t.Errorf("the chart reaches down to %v, under a best of %v", low, best)
	}
}

func TestAnExportedGanttChartEndsAtItsMakespan(t *testing.T) {
	for _, problem := range []string{models.FlowShop, models.JobShop} {
		end := annealed(t, randomInstance(problem, 6, 3, false), 10)
		d := record(func(page draw.Canvas) { ganttSlide(Kind{}.newRun(end, nil), page) })
		var right vg.Point
		for _, path := range d.fills {
			for _, corner := range path {
				right.X = max(right.X, corner.Pos.X)
			}
		}
		want := float64(end.Problem.Schedule(end.Best).Makespan()[models.Modal])
		if got, _ := d.read(right, false); !(math.Abs(got-want) < 1) {
			t.Errorf("a makespan of %v reads as %v", want, got)
		}
	}
}
