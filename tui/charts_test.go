package tui

import (
	"fmt"
	"math"
	"math/bits"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/export/trace"
	"tabuloom/models"
	"tabuloom/tui/internal/chart/charttest"
	"tabuloom/tui/internal/panel"
)

// linesOfPanel cuts the inside of a panel out of the screen.
func linesOfPanel(t *testing.T, d *Driver, name string) (lines []string) {
	t.Helper()
	isPanel := func(s panel.Spot) bool { return s.Kind == panel.PanelSpot && s.Panel == name }
	screen := strings.Split(d.Text(), "\n")
	for y := range screen {
		var line []rune
		for x, glyph := range []rune(screen[y]) {
			if slices.ContainsFunc(d.model.mouse.spots.At(x, y), isPanel) {
				line = append(line, glyph)
			}
		}
		if len(line) > 0 {
			lines = append(lines, string(line[1:len(line)-1]))
		}
	}
	if len(lines) < 3 {
		t.Fatalf("%s is not on the screen:\n%s", name, d.Text())
	}
	return lines[1 : len(lines)-1]
}

// atManySizes shows a panel in its place and zoomed, on screens from the smallest up.
func atManySizes(t *testing.T, d *Driver, name string, check func(lines []string)) {
	t.Helper()
	for _, size := range [][2]int{{80, 24}, {81, 25}, {90, 27}, {100, 30}, {110, 29}, {120, 36}, {133, 41}, {160, 45}, {200, 60}} {
		for _, zoom := range []bool{false, true} {
			host{d.model}.Reveal(name, zoom)
			d.Resize(size[0], size[1])
			check(linesOfPanel(t, d, name))
		}
	}
}

// wantAt checks that a row is the one in which the chart's labels put a value.
func wantAt(t *testing.T, lines []string, row int, value float64, log bool) {
	t.Helper()
	ticks := charttest.Ticks(lines)
	if len(ticks) < 2 {
		t.Fatalf("the axis gives no scale:\n%s", strings.Join(lines, "\n"))
	}
	within := 0.501
	if log {
		within = 0.65 // a label between two powers of ten is a little off the middle of its row
	}
	if want := charttest.Row(ticks, value, log); !(math.Abs(float64(row)-want) <= within) {
		t.Fatalf("%v is in row %d, and the labels put it at %.2f:\n%s", value, row, want, strings.Join(lines, "\n"))
	}
}

// plotted is the part of each line to the right of the upright axis, and nothing for other lines.
func plotted(lines []string) [][]rune {
	rows := make([][]rune, len(lines))
	for y, line := range lines {
		if at := strings.IndexAny(line, "│┤"); at >= 0 {
			rows[y] = []rune(line[at:])[1:]
		}
	}
	return rows
}

func rowOf(lines []string, glyphs string) int {
	return slices.IndexFunc(plotted(lines), func(row []rune) bool { return strings.ContainsAny(string(row), glyphs) })
}

// topOf is the highest row of the bar in a column.
func topOf(lines []string, column int) int {
	hasBar := func(row []rune) bool { return len(row) > column && row[column] >= '▁' && row[column] <= '█' }
	return slices.IndexFunc(plotted(lines), hasBar)
}

func apply(d *Driver, name, value string) {
	host{d.model}.Send(func(live *engine.Live) engine.Ticket {
		return live.Apply(d.model.runs.lane, engine.Change{Kind: engine.ParameterChange, Name: name, Value: value})
	})
	d.Send(nil)
}

func TestTheTemperatureIsShownAndDrawnAtItsValue(t *testing.T) {
	for _, temperature := range []float64{0, 0.3, 30, 52, 1234} {
		d := pausedAt(t, "workshop", 1, fmt.Sprintf("anneal schedule=constant temperature=%v", temperature))
		for _, step := range []int64{0, 1, 40} {
			d.GoTo(step)
			if got := d.Snapshot().Gauge; got != temperature {
				t.Errorf("at step %d the gauge is %v for %v", step, got, temperature)
			}
		}
		atManySizes(t, d, "gauge", func(lines []string) { wantAt(t, lines, rowOf(lines, "●"), temperature, false) })
	}
}

var namedValue = regexp.MustCompile(`[a-z] [0-9,]+`)

func TestALanesNumberIsAtItsBestValue(t *testing.T) {
	d := pausedAt(t, "orders", 30, "anneal", "genetic", "tabu")
	d.Reference()
	d.model.charts.Scales.Values = trace.Linear
	atManySizes(t, d, panel.Objective, func(lines []string) {
		for lane, run := range d.Frame().Lanes {
			row := slices.IndexFunc(plotted(lines), func(row []rune) bool {
				return strings.ContainsRune(namedValue.ReplaceAllString(string(row), ""), rune('1'+lane))
			})
			wantAt(t, lines, row, models.Units(run.Problem, run.BestValue), false)
		}
	})
}

func TestMembersAndPositionsStandAsHighAsTheyCost(t *testing.T) {
	d := pausedAt(t, "deliveries", 300, "genetic")
	least := slices.MinFunc(d.Snapshot().View.Population.Members, func(a, b engine.Member) int { return int(a.Value - b.Value) })
	atManySizes(t, d, "population", func(lines []string) {
		lines = lines[:slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "age") })]
		wantAt(t, lines, topOf(lines, 0), models.Units(d.Snapshot().Problem, least.Value), false)
	})

	d = pausedAt(t, "print-shop", 40, "pan-ruiz-iga")
	first := d.Snapshot().View.Insertion.Values[0]
	atManySizes(t, d, "insertion", func(lines []string) {
		wantAt(t, lines, topOf(lines, 0), models.Units(d.Snapshot().Problem, first), false)
	})
}

func TestATradeOffIsAtItsCriteria(t *testing.T) {
	d := pausedAt(t, "bakery sumC+Tmax", 1500, "anneal")
	for row, point := range panel.Front(d.Snapshot()) {
		atManySizes(t, d, panel.TradeOffs, func([]string) {
			d.model.board.SetFocus(panel.TradeOffs)
			d.model.board.Row = row
			d.Resize(d.model.screen.width, d.model.screen.height)
			lines := linesOfPanel(t, d, panel.TradeOffs)
			wantAt(t, lines, rowOf(lines, "◆"), float64(point.Criteria[models.Tmax]), false)
		})
	}
}

func TestTheMakespansTriangleReachesFromZeroToOne(t *testing.T) {
	d := pausedAt(t, "garage-fuzzy", 60, "gonzalez-ma")
	atManySizes(t, d, "makespan", func(lines []string) {
		var drawn []int
		for y, row := range plotted(lines) {
			if slices.ContainsFunc(row, func(glyph rune) bool { return glyph >= '▁' && glyph <= '█' }) {
				drawn = append(drawn, y)
			}
		}
		if !strings.Contains(lines[drawn[0]], "1│") || !strings.Contains(lines[drawn[len(drawn)-1]], "0│") {
			t.Errorf("the triangle misses its labels:\n%s", strings.Join(lines, "\n"))
		}
	})
}

func TestAfterAFactorChangesNothingOfTheOldObjectiveIsShown(t *testing.T) {
	d := pausedAt(t, "bakery sumC+Tmax", 20, "anneal")
	before := models.Units(d.Snapshot().Problem, d.Snapshot().BestValue)
	apply(d, "sumC", "10")
	d.Reference()
	d.GoTo(600)
	d.model.charts.Scales.Values = trace.Linear
	d.Resize(120, 36)
	for _, tick := range charttest.Ticks(linesOfPanel(t, d, panel.Objective)) {
		if tick.Value < 3*before {
			t.Fatalf("the axis reaches down to the old values:\n%s", d.Text())
		}
	}
	for range 40 {
		d.Press("N")
	}
	wantText(t, d, "no earlier new best of 10*sumC+Tmax")
	if d.Snapshot().Steps <= 20 {
		t.Errorf("N went back to step %d", d.Snapshot().Steps)
	}
}

func TestStandingsDoNotRankAcrossObjectives(t *testing.T) {
	d := pausedAt(t, "bakery sumC+Tmax", 200, "anneal")
	d.Press("f")
	apply(d, "sumC", "0.1")
	lines := linesOfPanel(t, d, panel.Standings)
	if !strings.Contains(lines[1], "0.1*sumC+Tmax") || !strings.Contains(lines[1], "by ") {
		t.Errorf("the lane with lower values of another objective is not set apart:\n%s", d.Text())
	}
}

func TestLogAxesPutKnownValuesAtTheirTicks(t *testing.T) {
	d := pausedAt(t, "workshop", 0, "anneal", "tabu", "genetic")
	optimum := d.Reference().Value
	d.Press("y")
	for _, step := range []int64{300, 6000} {
		d.GoTo(step)
		atManySizes(t, d, panel.Objective, func(lines []string) {
			for lane, run := range d.Frame().Lanes {
				row := slices.IndexFunc(plotted(lines), func(row []rune) bool {
					return strings.ContainsRune(namedValue.ReplaceAllString(string(row), ""), rune('1'+lane))
				})
				wantAt(t, lines, row, 100*(float64(run.BestValue)-optimum)/optimum, true)
			}
			wantText(t, d, "log")
		})
	}

	d = pausedAt(t, "workshop", 2500, "anneal temperature=50 cooling=0.9")
	atManySizes(t, d, panel.Gauge, func(lines []string) {
		wantAt(t, lines, rowOf(lines, "●"), d.Snapshot().Gauge, true)
		wantText(t, d, "log axis")
	})
}

func TestKeysChangeTheScalesAndZeroGivesThemBack(t *testing.T) {
	d := pausedAt(t, "workshop", 10, "anneal")
	d.Reference()
	d.Press("y", "Y")
	wantText(t, d, "gap to optimum (log)", "steps (log)", "%┤")
	for _, keys := range [][]string{{"y", "Y"}, {"y", "Y", "0"}} {
		d.Press(keys...)
		if strings.Contains(d.Text(), "(log)") {
			t.Errorf("after %v:\n%s", keys, d.Text())
		}
	}
}

// curveCells is the places of a chart's dots, but for the thin dotted line of its floor.
func curveCells(lines []string) (cells [][2]int) {
	for y, row := range plotted(lines) {
		for x, glyph := range row {
			if glyph > '⠀' && glyph <= '⣿' && bits.OnesCount32(uint32(glyph-'⠀')) > 1 {
				cells = append(cells, [2]int{x, y})
			}
		}
	}
	return cells
}

func TestLabelsOfChangesLeaveTheCurveWhole(t *testing.T) {
	d := pausedAt(t, "workshop", 100, "anneal schedule=constant temperature=30")
	d.Reference()
	for range 4 {
		d.Press("]", "right")
	}
	d.GoTo(300)
	apply(d, "temperature", "900")
	d.GoTo(400)
	atManySizes(t, d, panel.Objective, func(lines []string) {
		wantText(t, d, "temperature 73.2 → 900")
		var columns []int
		for _, cell := range curveCells(lines) {
			columns = append(columns, cell[0])
		}
		slices.Sort(columns)
		columns = slices.Compact(columns)
		if len(columns) != columns[len(columns)-1]-columns[0]+1 {
			t.Errorf("the curve has a hole:\n%s", strings.Join(lines, "\n"))
		}
	})
	wantText(t, d, "temperature 30 → 73.2")
}

func TestLanesAreToldApartByNameAndNumber(t *testing.T) {
	d := pausedAt(t, "workshop", 3000, "anneal temperature=5", "anneal temperature=6", "anneal temperature=7", "anneal temperature=8")
	d.Resize(80, 24)
	wantText(t, d, "temperature:", "anneal temperature=5", "anneal temperature=8")
	for _, row := range plotted(linesOfPanel(t, d, panel.Objective)) {
		if regexp.MustCompile(`[1-4][1-4]`).MatchString(namedValue.ReplaceAllString(string(row), "")) {
			t.Errorf("lane numbers run together:\n%s", d.Text())
		}
	}
}

func TestAGanttChartEndsAtItsMakespan(t *testing.T) {
	d := pausedAt(t, "print-shop", 5, "descent")
	makespan := float64(d.Snapshot().Problem.Schedule(d.Snapshot().Current).Makespan()[models.Modal])
	atManySizes(t, d, panel.Schedule, func(lines []string) {
		ruler := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, " time") })
		labels := charttest.Labels(lines[ruler])
		first, last := labels[0], labels[len(labels)-2] // the very last may have been pushed in
		want := float64(first.From) + makespan/last.Value*(float64(last.From+last.To)/2-float64(first.From))
		end := 0
		for _, line := range lines[:ruler] {
			if strings.Contains(line, "▏") {
				end = max(end, len([]rune(strings.TrimRight(line, " "))))
			}
		}
		if math.Abs(float64(end)-want) > 2 {
			t.Errorf("the bars end in column %d, and the labels put %v at %.1f:\n%s", end, makespan, want, strings.Join(lines, "\n"))
		}
	})
}
