package tui

import (
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/export"
	"tabuloom/tui/internal/chart/charttest"
	"tabuloom/tui/internal/panel"
)

func limitedTo(t *testing.T, steps int64, instance string, lanes ...string) *Driver {
	t.Helper()
	specs := specsOf(t, problemNamed(t, instance), lanes...)
	for i := range specs {
		specs[i].Limits = engine.Limits{Steps: steps}
	}
	return drive(t, Options{Runs: specs, Paused: true}, 160, 45)
}

func TestAnUnmetOptimumIsNotNamedAboveTheBest(t *testing.T) {
	d := limitedTo(t, 30, "garage-fuzzy", "tabu")
	d.Reference()
	d.GoTo(30)
	wantText(t, d, "optimum 41")
	if strings.Contains(d.Text(), "↓ optimum") {
		t.Errorf("the arrow points at the best:\n%s", d.Text())
	}
}

func TestTheStepsBeginWhereAFactorChanged(t *testing.T) {
	d := pausedAt(t, "bakery sumC+Tmax", 900, "anneal")
	apply(d, "sumC", "10")
	d.GoTo(1000)
	lines := linesOfPanel(t, d, panel.Objective)
	if labels := charttest.Labels(lines[len(lines)-1]); labels[0].Value != 900 {
		t.Errorf("the axis begins at %v:\n%s", labels[0].Value, d.Text())
	}
}

func TestTheCurveAheadIsInTheLegend(t *testing.T) {
	d := pausedAt(t, "joinery", 100, "tabu")
	if strings.Contains(d.Text(), "⠂⠂ best to come") {
		t.Errorf("nothing lies ahead:\n%s", d.Text())
	}
	d.Resize(200, 50)
	d.GoTo(1)
	wantText(t, d, "⠂⠂ best to come")
}

func TestStandingsTellOfUnequalWork(t *testing.T) {
	d := limitedTo(t, 50, "workshop", "anneal", "tabu")
	d.GoTo(3)
	if strings.Contains(d.Text(), "unequal work") {
		t.Errorf("the lanes are still level:\n%s", d.Text())
	}
	d.Press("2")
	d.GoTo(50)
	wantText(t, d, "step limit", "unequal work:")
}

func TestABriefLegendKeepsValuesApartFromLaneNumbers(t *testing.T) {
	d := pausedAt(t, "workshop", 5, "tabu tenure=2", "tabu tenure=7", "tabu tenure=20")
	d.Resize(80, 24)
	wantText(t, d, "1= tenure=2  2* tenure=7  3o tenure=20")
	d = pausedAt(t, "workshop", 5, "anneal temperature=5", "anneal temperature=6", "anneal temperature=7")
	d.Resize(80, 24)
	wantText(t, d, "temperature:", "1= (5)  2* (6)  3o (7)")
}

func TestARaceSavesItsTablesForReading(t *testing.T) {
	c := newClassroom(t, Options{})
	c.GoTo(3)
	c.Press("f")
	for _, kind := range export.Kinds {
		if strings.HasPrefix(kind.Ending, "-steps") {
			c.Press("s")
			c.Type("q" + kind.Ending)
			c.Press("enter")
			c.await("Saved " + kind.Paths("q"+kind.Ending, 2)[0])
		}
	}
}
