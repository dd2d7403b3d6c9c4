package panel

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"

	"tabuloom/internal/lab/rules"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/keys"
)

// Rules names the table of dispatching rules.
const Rules = "rules"

func rulesPanel() *panel {
	return &panel{
		name:    Rules,
		zone:    wordsZone,
		onCall:  true,
		title:   titled("Rules"),
		applies: func(s *Scene) bool { return s.Stale == nil },
		heights: func(s *Scene, width int) (least, best int) {
			best = len(s.Run().Problem.Rules()) + ruleTableExtras
			if width >= roomyWidth*3/4 {
				return min(best, 20), best
			}
			return min(best, 10), best
		},
		draw: drawRules,
		list: ruleList{},
	}
}

// The table has a heading, the run's own best, and a line on the chosen rule.
const ruleTableExtras = 3

// ruleList is the List of the rules.
type ruleList struct{}

func ruleRows(s *Scene) []rules.Row {
	if s.Rules == nil {
		return nil
	}
	return s.Rules.Rows
}

func (ruleList) Rows(s *Scene) int { return len(ruleRows(s)) }

func (ruleList) Hints() []key.Binding {
	return []key.Binding{keys.Hint("↑↓", "show a rule"), keys.Brief(keys.Enter, "go on from it")}
}

func (ruleList) Choice(s *Scene) (Choice, string) {
	row, ok := chosenRow(s, Rules, ruleRows(s))
	if !ok {
		return Choice{}, "The rules are still at work."
	}
	return Choice{Sequence: row.Sequence}, ""
}

func (ruleList) preview(s *Scene) (shown, bool) {
	row, ok := chosenRow(s, Rules, ruleRows(s))
	return shown{sequence: row.Sequence, what: row.Rule + " rule", value: s.Run().Decimal(row.Value)}, ok
}

// ruleColumn has a heading, then a figure for each rule, and last that of the run's best.
type ruleColumn struct {
	cells     []string
	wins      []bool
	objective bool
}

func ruleColumns(s *Scene) (columns []ruleColumn) {
	table, run := s.Rules, s.Run()
	rows := table.Rows
	if hasBest(run) {
		best := rules.Row{Value: run.BestValue, Criteria: models.Measure(s.instance(), run.Problem.Schedule(run.Best))}
		rows = append(slices.Clip(rows), best)
	}
	column := func(heading string, figure func(rules.Row) (string, bool)) ruleColumn {
		c := ruleColumn{cells: []string{heading}, wins: []bool{false}, objective: len(columns) == 0}
		for i, row := range rows {
			cell, wins := figure(row)
			c.cells, c.wins = append(c.cells, cell), append(c.wins, wins && i < len(table.Rows))
		}
		return c
	}
	if table.IsSum() {
		columns = append(columns, column("sum", func(row rules.Row) (string, bool) {
			return run.Decimal(row.Value), row.Value == rows[0].Value
		}))
	}
	for _, criterion := range table.Columns {
		columns = append(columns, column(criterion.String(), func(row rules.Row) (string, bool) {
			return criterionText(s, row.Criteria, criterion), table.Wins(row, criterion)
		}))
	}
	return columns
}

func drawRules(s *Scene, b box) {
	th := s.Theme
	rows := ruleRows(s)
	if len(rows) == 0 {
		b.Centre(noRulesYet(s.Rules), th.Muted)
		return
	}
	const ownRow = "this run"
	room := min(max(b.H-ruleTableExtras, 1), len(rows))
	chosen := min(s.Row, len(rows)-1)
	first := firstShown(chosen, len(rows), room)
	x := len(ownRow)
	for y, row := range rows[first : first+room] {
		x = max(x, b.Text(0, y+1, row.Rule, th.Text))
		b.spots.offer(RowSpot, b.wide.Row(y+1), first+y)
	}
	b.Text(0, 0, "rule", th.Muted)
	if hasBest(s.Run()) {
		b.Text(0, room+1, ownRow, th.Accent)
	}
	if s.Focus == Rules {
		th.Cursor(b.wide.Row(chosen - first + 1))
		b.Spans(0, room+2, span(rows[chosen].Rule+": ", th.Text.Strong()), span(th.Words(rows[chosen].Help), th.Muted))
	}
	hidden := drawRuleColumns(s, b.Sub(x, 0, b.W-x, b.H), first, room)

	legend := []chart.Entry{{Sample: "*", Style: th.Good.Strong(), Label: "best rule"}}
	if room < len(rows) {
		legend = append(legend, keyEntry(th, "↑↓", fmt.Sprintf("%d more rules", len(rows)-room)))
	}
	if hidden > 0 {
		legend = append(legend, chart.Entry{Label: fmt.Sprintf("no room for %d criteria", hidden)})
	}
	if slow := s.Rules.TooSlow; len(slow) > 0 {
		legend = append(legend, chart.Entry{Label: "too slow here: " + strings.Join(slow, ", ")})
	}
	b.legend(append(legend, keyEntry(th, "z", "zoom"))...)
}

func noRulesYet(table *rules.Table) string {
	if table == nil {
		return "Each rule is building its schedule…"
	}
	return "The rules take too long on this instance. Try: tabuloom rules"
}

// drawRuleColumns spreads as many as fit over the width, and counts the rest.
func drawRuleColumns(s *Scene, c canvas.Canvas, first, room int) (hidden int) {
	const widestGap = 4
	th := s.Theme
	columns := ruleColumns(s)
	var widths []int
	spare := c.W
	for _, column := range columns {
		width := len(column.cells[0]) + len(" ")
		for _, figure := range column.cells[1:] {
			width = max(width, len(figure)+len(" *"))
		}
		if width > spare {
			break
		}
		widths = append(widths, width)
		spare -= width
	}
	x := 0
	for i, width := range widths {
		column := columns[i]
		x += width + min(spare/len(widths), widestGap)
		heading := th.Muted
		if column.objective {
			heading = th.Accent.Strong()
		}
		c.Right(x, 0, column.cells[0], heading)
		for y := 1; y <= room; y++ {
			if column.wins[first+y] {
				c.Right(x, y, "*"+column.cells[first+y], th.Good.Strong())
			} else {
				c.Right(x, y, column.cells[first+y], th.Text)
			}
		}
		if hasBest(s.Run()) {
			c.Right(x, room+1, column.cells[len(column.cells)-1], th.Accent)
		}
	}
	return len(columns) - len(widths)
}

var ruleTerms = []Term{
	{"row", "The schedule that one rule builds. The best under the objective, which is the first column, comes first."},
	{"*", "No rule does better under this criterion. Seldom does one rule win them all."},
	{"this run", "The best schedule of the search so far. It minds only the objective."},
	{"C, F", "When a job ends, and how long after its release. sum adds the jobs up, max takes the worst, W multiplies by weights."},
	{"T, U, V, E", "How late a job is, whether it is late, how much of its work is late, and how early it is."},
}
