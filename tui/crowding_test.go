package tui

import (
	"regexp"
	"strings"
	"testing"

	"tabuloom/tui/internal/panel"
)

func TestWhatIsRaisedCanBeReadAndTheRestGivesWay(t *testing.T) {
	for _, run := range [][]string{{"hills", "anneal"}, {"workshop", "crauwels-sa-b"}, {"hills", "anneal", "tabu", "descent"}} {
		for _, size := range [][2]int{{80, 24}, {80, 26}, {100, 30}, {110, 29}, {120, 36}} {
			d := pausedAt(t, run[0], 30, run[1:]...)
			d.Resize(size[0], size[1])
			for _, key := range []string{"T", "V", "T", "V"} {
				d.Press(key)
				if lines := linesOfPanel(t, d, d.model.board.Focus()); len(lines) < 7 {
					t.Fatalf("after %s the panel in focus has %d lines:\n%s", key, len(lines), d.Text())
				}
				for name, mark := range map[string]string{panel.Landscape: " under ", panel.Objective: "━ best"} {
					if strings.Contains(d.Text(), mark) && d.model.focus.inView(name) && len(linesOfPanel(t, d, name)) < 5 {
						t.Fatalf("%s is crushed:\n%s", name, d.Text())
					}
				}
			}
		}
	}
}

func TestTheStatusLineCutsNoNumber(t *testing.T) {
	d := pausedAt(t, "hills", 30, "anneal temperature=100", "anneal temperature=1")
	for width := 80; width < 120; width++ {
		d.Resize(width, 24)
		status, _, _ := strings.Cut(d.Text(), "\n")
		if !strings.Contains(status, "anneal temperature=100 ") && !strings.Contains(status, "lane 1 anneal …") {
			t.Errorf("the lane is not told in %q", status)
		}
	}
}

func TestEveryBlocksBracketCloses(t *testing.T) {
	closed := regexp.MustCompile(`└[^└┘]*┘`)
	for _, instance := range []string{"garage", "garage-fuzzy"} {
		d := pausedAt(t, instance, 1, "anneal")
		for _, step := range []int64{1, 50, 300} {
			d.GoTo(step)
			atManySizes(t, d, panel.Schedule, func(lines []string) {
				for _, line := range lines {
					if strings.ContainsAny(closed.ReplaceAllString(line, ""), "└┘") {
						t.Fatalf("a bracket is open in %q", line)
					}
				}
			})
		}
	}
}

func TestTabsAndLevelsAreExplained(t *testing.T) {
	c := classroom{pausedAt(t, "joinery", 30, "anneal"), t}
	c.Resize(100, 100)
	c.Press("h")
	c.want("how many more panels share the box")
	c.Press("esc")
	c.model.focus.give(panel.Gauge)
	c.Press("h")
	c.want("and how many are planned")
}
