package tui

import (
	"slices"
	"strings"
	"testing"

	"tabuloom/engine/methods"
	"tabuloom/tui/internal/panel"
)

func TestTheSmallestScreenSaysWhatIsSolvedAndLeadsOn(t *testing.T) {
	d := pausedAt(t, "joinery", 30, "anneal")
	for _, size := range [][2]int{{80, 24}, {100, 30}, {120, 36}, {160, 45}} {
		d.Resize(size[0], size[1])
		wantText(t, d, "9 jobs on one machine; ", "lower", " cost of lateness ", "better")
		wantText(t, d, "l lesson", "h explain", "V valleys", "T table", "? help")
	}
}

func TestExplainingFollowsTheFocusAndTheChosenParameter(t *testing.T) {
	c := classroom{pausedAt(t, "bakery", 5, "tabu"), t}
	c.Resize(80, 24)
	c.Press("h")
	for _, words := range []string{"sumC Add up", "Tmax The longest", "Vmax The largest", "A Gantt chart"} {
		c.want(words)
	}
	c.Press("esc", "down", "down", "down")
	for c.model.board.Focus() != panel.Parameters {
		c.Press("tab")
	}
	c.Press("h")
	chosen := panel.Params(c.Snapshot())[3]
	c.want("The chosen parameter: " + chosen.Name)
	c.want(chosen.Help)
	c.Press("right")
	c.want("A step is one decision")
}

func TestTheChartIsExplainedByWhatItHas(t *testing.T) {
	for name, wanted := range map[string][]string{
		"presses": {"ends"}, "garage": {"2/4", "critical"}, "print-shop": {"2/4"}, "repairs": {"2/4", "◆ due"},
	} {
		d := pausedAt(t, name, 5, "anneal")
		var shown []string
		for _, term := range d.model.board.Explain(d.model.scene(), panel.Schedule).Terms {
			if slices.Contains([]string{"ends", "2/4", "critical", "◆ due"}, term.Shown) {
				shown = append(shown, term.Shown)
			}
		}
		if !slices.Equal(shown, wanted) {
			t.Errorf("%s has the terms %q", name, shown)
		}
	}
}

func TestEveryPanelIsExplainedInFull(t *testing.T) {
	unseen := panel.Names()
	for _, run := range [][]string{
		{"bakery", "anneal", "tabu"}, {"workshop", "tabu"}, {"workshop", "crauwels-sa-b"},
		{"print-shop", "pan-ruiz-iga"}, {"garage-fuzzy", "gonzalez-ma"}, {"bakery", "threshold"},
		{"workshop", "ant-colony"}, {"workshop", "vns"},
	} {
		c := classroom{pausedAt(t, run[0], 40, run[1:]...), t}
		c.Resize(100, 100)
		c.Press("j", "h")
		for _, name := range c.model.board.Present(c.model.scene()) {
			explanation := c.model.board.Explain(c.model.scene(), name)
			if explanation.Summary == "" || len(explanation.Terms) < 2 {
				t.Errorf("%s is explained as %+v", name, explanation)
			}
			for _, term := range explanation.Terms {
				c.want(term.Shown + " " + term.Means)
			}
			unseen = slices.DeleteFunc(unseen, func(other string) bool { return other == name })
			c.Press("right")
		}
	}
	if len(unseen) > 0 {
		t.Errorf("no run here has the panels %v", unseen)
	}
}

func TestTheMethodPickerCutsNoSummary(t *testing.T) {
	c := newClassroom(t, Options{})
	c.Press("m", "pgup")
	uncut := map[string]bool{}
	for range methods.All() {
		_, list, _ := strings.Cut(c.Text(), "─ ┃")
		list, _, _ = strings.Cut(list, "───")
		if list == "" || strings.Contains(list, "…") {
			t.Fatalf("a row is cut:\n%s", c.Text())
		}
		for _, method := range methods.All() {
			uncut[method.Name] = uncut[method.Name] || c.shows(method.Name+" "+method.Summary)
		}
		c.Press("down")
	}
	for _, method := range methods.All() {
		if _, refusal := method.For(c.Snapshot().Problem); refusal == nil && !uncut[method.Name] {
			t.Errorf("the summary of %s is never seen whole", method.Name)
		}
	}
}
