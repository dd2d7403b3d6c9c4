package export

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"tabuloom/internal/export/figure"
	"tabuloom/models"
)

func TestNeighboursNeverShareAColour(t *testing.T) {
	gifColours := palette()
	for _, in := range []*models.Instance{
		randomInstance(models.Single, 100, 1, false), randomInstance(models.FlowShop, 50, 5, false),
		randomInstance(models.JobShop, 15, 15, false), randomInstance(models.JobShop, 100, 20, false),
	} {
		end := annealed(t, in, 200)
		schedule := end.Problem.Schedule(end.Best)
		colours := jobColours(in, schedule)
		last := map[int]int{}
		for _, slot := range schedule {
			// A GIF has the fewest colours.
			if before, found := last[slot.Machine]; found && gifColours.Index(colours[before]) == gifColours.Index(colours[slot.Job]) {
				t.Errorf("%s: jobs %d and %d are both %v", in.Problem, before+1, slot.Job+1, colours[before])
			}
			last[slot.Machine] = slot.Job
		}
	}
	if len(gifColours) > 255 {
		t.Errorf("a GIF cannot have %d colours", len(gifColours))
	}
}

func named(names ...string) *models.Instance {
	in := randomInstance(models.Single, len(names), 1, false)
	for job, name := range names {
		in.Jobs[job].Name = name
	}
	return in
}

func TestAPictureFallsBackOnNamesThatItCanDrawAndWarns(t *testing.T) {
	in := named("歯車", "⚙️👩‍🔧 Gear", "Cafe\u0301", "Вал", "🔩", "Axle 🔧", "Axle")
	readable := named("#1", "Gear", "Café", "Вал", "#5", "#6", "Axle")
	if !bytes.Equal(exported(t, "a.png", annealed(t, in, 4)), exported(t, "a.png", annealed(t, readable, 4))) {
		drawable, _ := drawableNames(in)
		t.Errorf("the picture is not that of the readable names: %v", drawable.Jobs)
	}
	if !slices.Contains(svgTexts(t, exported(t, "a.svg", annealed(t, in, 4))), "歯車") {
		t.Error("the SVG has lost a name")
	}
	const warning = `the font lacks "歯車", drawn as "#1", and 3 more names; an SVG keeps all names`
	for path, want := range map[string]string{"a.png": warning, "a.GIF": warning, "a.svg": "", "a.csv": "", "a-curve.png": ""} {
		if got := Warning(path, in); got != want || Warning(path, readable) != "" {
			t.Errorf("%s: %q", path, got)
		}
	}
}

func TestAnyChartWarnsOfWordsThatItCannotDraw(t *testing.T) {
	chart := figure.New("焼き鈍し", "steps", "cost").Draw
	if got := figure.Warning("a.png", chart); !strings.Contains(got, "焼き鈍し") || figure.Warning("a.svg", chart) != "" {
		t.Errorf("%q", got)
	}
	if got := figure.Warning("a.png", figure.New("Отжиг", "steps", "cost").Draw); got != "" {
		t.Errorf("%q", got)
	}
}
