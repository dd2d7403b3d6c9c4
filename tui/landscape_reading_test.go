package tui

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"tabuloom/tui/internal/chart/charttest"
	"tabuloom/tui/internal/panel"
)

// beyondAxis is the part of each line to the right of a landscape's axis.
func beyondAxis(lines []string) (rows []string) {
	for _, line := range lines {
		if at := strings.IndexAny(line, "│┤┊"); at >= 0 {
			rows = append(rows, string([]rune(line[at:])[1:]))
		}
	}
	return rows
}

func TestNoTwoLabelsOfTheLandscapeTouch(t *testing.T) {
	phrase := regexp.MustCompile(`[\pL\d+][\pL\d+,.]*(?: [\pL\d+][\pL\d+,.]*)*`)
	for _, c := range []struct{ instance, method, label string }{
		{"joinery", "anneal schedule=constant temperature=1", `sumWT|temperature \+1|(optimum )?\d{2,3}`},
		{"joinery", "anneal schedule=constant temperature=9", `sumWT|temperature \+9|(optimum )?\d{2,3}`},
		{"hills", "anneal neighbourhood=swap schedule=constant temperature=40", `sumC|temperature \+40|(optimum )?\d,\d{3}`},
	} {
		label := regexp.MustCompile(`^(` + c.label + `)$`)
		d := pausedAt(t, c.instance, 1, c.method)
		for step := int64(1); step < 200; step += 37 {
			d.GoTo(step)
			atManySizes(t, d, panel.Landscape, func(lines []string) {
				for _, words := range phrase.FindAllString(strings.Join(beyondAxis(lines), "\n"), -1) {
					if !label.MatchString(words) {
						t.Fatalf("step %d: %q is not one label:\n%s", step, words, strings.Join(lines, "\n"))
					}
				}
			})
		}
	}
}

// wantAmongTicks checks a row against every label of an axis that may be squeezed. It may be lifted by some rows.
func wantAmongTicks(t *testing.T, lines []string, row int, value float64, lifted int) {
	t.Helper()
	ticks := charttest.Ticks(lines)
	contradicts := func(tick charttest.Tick) bool {
		return tick.Value >= value && tick.Row > row+lifted || tick.Value <= value && tick.Row < row
	}
	if row < 0 || len(ticks) < 2 || slices.ContainsFunc(ticks, contradicts) {
		t.Fatalf("%v is in row %d, against the labels:\n%s", value, row, strings.Join(lines, "\n"))
	}
}

func cellIn(rows []string, glyph rune) (column, row int) {
	for row, line := range rows {
		if column := slices.Index([]rune(line), glyph); column >= 0 {
			return column, row
		}
	}
	return -1, -1
}

func TestTheSkylinePutsKnownValuesAtTheirTicks(t *testing.T) {
	d := pausedAt(t, "hills", 1, "anneal neighbourhood=swap")
	for _, step := range []int64{1, 30, 400, 2000} {
		d.GoTo(step)
		atManySizes(t, d, panel.Landscape, func(lines []string) {
			_, ball := cellIn(beyondAxis(lines), '●')
			wantAmongTicks(t, lines, ball, float64(d.Snapshot().CurrentValue), 1) // it lies on the ground, not in it
			_, star := cellIn(beyondAxis(lines), '★')
			wantAmongTicks(t, lines, star-1, 3602, 0) // it points at the floor from below
		})
	}
}

func TestTheSamplePutsKnownValuesAtTheirTicks(t *testing.T) {
	d := pausedAt(t, "workshop", 0, "anneal")
	d.Press("V")
	scatter := d.model.terrain.Landscape.Scatter(nil)
	for _, valley := range []int{0, len(scatter.Optima) / 2, len(scatter.Optima) - 1} {
		d.model.board.Row = valley + 1
		point := scatter.Optima[valley]
		atManySizes(t, d, panel.Landscape, func(lines []string) {
			column, row := cellIn(lines, '◆')
			wantAmongTicks(t, lines, row, point.Value, 0)
			labels := charttest.Labels(lines[len(lines)-2])
			contradicts := func(label charttest.Label) bool {
				return label.Value >= point.Distance && label.To <= column || label.Value <= point.Distance && label.From > column
			}
			if len(labels) < 2 || slices.ContainsFunc(labels, contradicts) {
				t.Fatalf("distance %v is in column %d:\n%s", point.Distance, column, strings.Join(lines, "\n"))
			}
		})
	}
}

func TestTheSamplesLegendIsShortenedAndNotCut(t *testing.T) {
	d := pausedAt(t, "ta001", 1, "anneal neighbourhood=insert")
	d.Resize(80, 24)
	d.Press("V")
	wantText(t, d, "local optima, insertions ")
}

func TestALedgeIsCalledOne(t *testing.T) {
	d := pausedAt(t, "joinery", 1000, "descent")
	d.Resize(80, 24)
	d.Press("V")
	wantText(t, d, "on a ledge: equal moves lead on down to ")
	d.Press("down", "enter")
	wantText(t, d, "in valley 1")
}
