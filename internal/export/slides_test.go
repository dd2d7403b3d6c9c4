package export

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"tabuloom/engine"
	"tabuloom/internal/export/figure"
	"tabuloom/internal/export/trace"
	"tabuloom/internal/lab/landscape"
	"tabuloom/models"
)

func (d drawing) find(t *testing.T, part string) *recorder.FillString {
	t.Helper()
	at := slices.IndexFunc(d.texts, func(text *recorder.FillString) bool { return strings.Contains(text.String, part) })
	if at < 0 {
		t.Fatalf("nothing says %q", part)
	}
	return d.texts[at]
}

func TestEachLaneFileIsWhatTheLaneAloneWouldGive(t *testing.T) {
	in := randomInstance(models.Single, 4, 1, false)
	lanes := []*engine.Snapshot{annealed(t, in, 2), annealed(t, in, 4)}
	for _, kind := range Kinds {
		path := filepath.Join(t.TempDir(), "a"+kind.Ending)
		if err := kind.WriteLanes(t.Context(), path, false, lanes, make([]*models.Reference, 2)); err != nil {
			t.Fatal(err)
		}
		if kind.paintRace != nil {
			continue
		}
		if err := Write(t.Context(), path, false, lanes[1], nil); err != nil {
			t.Fatal(err)
		}
		alone, _ := os.ReadFile(path)
		lane, _ := os.ReadFile(kind.Paths(path, 2)[1])
		if len(lane) == 0 || !bytes.Equal(lane, alone) {
			t.Errorf("lane 2 of %s differs", kind.Ending)
		}
	}
}

func TestANameWithAnEndingThatItLacksIsRefusedOrWarnedOf(t *testing.T) {
	for name, endings := range map[string]string{
		"j-steps.pdf": ".csv, .md or .tex", "j-curve.tex": ".png, .svg or .csv", "j-landscape.md": ".png or .svg",
	} {
		if _, err := KindOf(name); err == nil || !strings.HasSuffix(err.Error(), endings) {
			t.Errorf("%s: %v", name, err)
		}
	}
	for name, endings := range map[string]string{
		"j-steps.png": ".csv, .md or .tex", "j-curve.gif": ".png, .svg or .csv", "j-landscape.csv": ".png or .svg",
		"j-steps.csv": "", "footsteps.png": "", "j.curves.svg": "", "j.png": "",
	} {
		if got := Warning(name, &models.Instance{}); !strings.HasSuffix(got, endings) || (got == "") != (endings == "") {
			t.Errorf("%s: %q", name, got)
		}
	}
}

func TestATrailPassesOverTheHills(t *testing.T) {
	ground := []vg.Point{{X: 0, Y: 1}, {X: 1, Y: 0}, {X: 2, Y: 5}, {X: 3, Y: 1}, {X: 4, Y: 2}, {X: 5, Y: 9}}
	if got := overGround(ground[4], ground[0], ground); !slices.Equal(got, []vg.Point{ground[0], ground[2], ground[4]}) {
		t.Errorf("the way is %v", got)
	}
}

func slideOf(t *testing.T, end *engine.Snapshot) landscapeSlide {
	t.Helper()
	land, err := landscape.Of(t.Context(), end.Problem, landscape.NeighbourhoodOf(end))
	if err != nil {
		t.Fatal(err)
	}
	return landscapeSlide{Landscape: land, run: end}
}

func TestTheTemperatureIsNamedAtItsOwnLevel(t *testing.T) {
	d := record(slideOf(t, annealed(t, randomInstance(models.Single, 6, 1, false), 400)).paint)
	words, level := d.find(t, "temperature +").Point, d.end(levelLine)
	if len(d.lines[levelLine.Color]) != 1 || math.Abs(float64(words.Y-level.Y)) > 8 {
		t.Errorf("the words are at %v, and the level at %v", words, level)
	}
}

func TestASampleShowsTheReference(t *testing.T) {
	s := slideOf(t, annealed(t, randomInstance(models.JobShop, 5, 4, false), 50))
	s.reference = &models.Reference{Value: math.Round(s.Valleys[0].Floor * 0.8), Kind: models.Optimal}
	d := record(s.paint)
	d.find(t, "optimum "+s.reference.Decimal())
	isLong := func(line vg.Path) bool { return line[len(line)-1].Pos.X-line[0].Pos.X > figure.Width/2 }
	if !slices.ContainsFunc(d.lines[referenceLine.Color], isLong) {
		t.Error("the optimum has no line")
	}
}

func TestAChartNamesSettingsAndMarksACycle(t *testing.T) {
	end := annealed(t, randomInstance(models.Single, 12, 1, false), 300)
	end.Spec.Settings = engine.Settings{"cooling": "0.5", "schedule": end.Method.Default(end.Method.Param("schedule"))}
	end.Cycle = engine.Cycle{BackAt: 200, Length: 6}
	d := record(func(page draw.Canvas) { curveSlide(Kind{}.newRun(end, nil), page) })
	d.find(t, "anneal cooling=0.5, seed 1")
	d.find(t, "in a cycle of 6 steps")
}

func TestNoMarkRunsThroughAnothersLabel(t *testing.T) {
	for _, first := range []float64{50, 400, 780, 860, 940} {
		marks := []trace.Mark{{At: first + 7, Label: "4: tenure 2 → 4"}, {At: first, Label: "1: continued"}}
		d := record(func(c draw.Canvas) {
			markChanges(c, func(x, _ float64) vg.Point { return vg.Point{X: vg.Length(x)} }, marks)
		})
		for _, mark := range marks {
			left := d.find(t, mark.Label).Point
			for _, line := range d.lines[changeLine.Color] {
				if top := line[1].Pos; top.Y > left.Y && top.X > left.X && top.X < left.X+figure.Text(14).Width(mark.Label) {
					t.Errorf("a line at %v runs through %q", top.X, mark.Label)
				}
			}
		}
	}
}
