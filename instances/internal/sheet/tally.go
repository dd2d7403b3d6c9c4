package sheet

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/instances/internal/timetext"
)

// figure is a cell as a number, with how far it may have been rounded.
type figure struct {
	value, slack float64
	ok           bool
}

func (t *table) figure(cell string) figure {
	if n, err := draft.ParseWritten(cell, cmp.Or(t.mark, draft.Point)); err == nil {
		if _, whole := n.Int(); whole {
			return figure{n.Float(), 0, true}
		}
		_, fraction, _ := strings.Cut(n.String(), ".")
		return figure{n.Float(), 0.51 * math.Pow10(-len(fraction)), true}
	}
	if length, ok := timetext.ParseLength(cell, 0); ok {
		n, err := length.In(1, cmp.Or(t.mark, draft.Point))
		return figure{n.Float(), 0, err == nil}
	}
	return figure{}
}

// tally is the numbers of a column, or of a row.
type tally struct {
	values           []float64
	sum, least, most float64
}

func (a *tally) add(f figure) {
	if !f.ok {
		return
	}
	if len(a.values) == 0 {
		a.least, a.most = f.value, f.value
	}
	a.values = append(a.values, f.value)
	a.sum += f.value
	a.least, a.most = min(a.least, f.value), max(a.most, f.value)
}

// gives reports whether the figure is that statistic of the numbers.
func (a *tally) gives(statistic heading.Statistic, f figure) bool {
	count := float64(len(a.values))
	is := func(x, slack float64) bool {
		return math.Abs(float64(x)-f.value) <= float64(slack)+float64(1e-6*math.Abs(x))
	}
	switch {
	case !f.ok || count == 0:
		return false
	case statistic == heading.Median:
		sorted := slices.Sorted(slices.Values(a.values))
		return is((sorted[len(sorted)/2]+sorted[(len(sorted)-1)/2])/2, f.slack)
	case statistic == heading.Scatter:
		squares := 0.0
		for _, x := range a.values {
			squares += float64((x - a.sum/count) * (x - a.sum/count))
		}
		return is(math.Sqrt(squares/count), f.slack) || is(math.Sqrt(squares/max(count-1, 1)), f.slack)
	case statistic == heading.Mean:
		return is(a.sum/count, f.slack)
	}
	exact := map[heading.Statistic]float64{heading.Sum: a.sum, heading.Most: a.most, heading.Least: a.least, heading.Count: count}
	return is(exact[statistic], 0)
}

// dropSummaryColumns takes from a matrix's columns those at the end that sum up each row.
func (t *table) dropSummaryColumns(columns []int) []int {
	const mostSummaries = 5
	for end := max(len(columns)-mostSummaries, 2); end < len(columns); end++ {
		if slices.ContainsFunc(columns[end:], func(k int) bool { return t.summaryIn(k, columns[:end]) == "" }) {
			continue
		}
		for _, k := range columns[end:] {
			t.draft.Note("left out %s, the %s of the others", t.title(k), t.summaryIn(k, columns[:end]))
		}
		t.dropColumns(columns[end:])
		return columns[:end]
	}
	return columns
}

// summaryIn is the statistic of the other columns that column k has in every row, or "".
func (t *table) summaryIn(k int, others []int) heading.Statistic {
	h := t.heads[k]
	word := heading.Summarises(h.Text)
	if shape := shapeOf(h.Text); shape != "" && shape == shapeOf(t.heads[others[0]].Text) {
		return ""
	}
	rows := slices.DeleteFunc(slices.Clone(t.rows[:min(len(t.rows), searchedRows)]), func(r row) bool {
		return heading.Summarises(r.cell(0)) != "" || isBlank(r.cell(k))
	})
	leastRows := map[heading.Statistic]int{heading.Sum: 2, heading.Mean: 3, heading.Most: 5, heading.Least: 5}
	for _, statistic := range []heading.Statistic{word, heading.Sum, heading.Mean, heading.Most, heading.Least} {
		agrees := func(r row) bool {
			var a tally
			for _, other := range others {
				a.add(t.figure(r.cell(other)))
			}
			return a.gives(statistic, t.figure(r.cell(k))) &&
				(statistic == word || a.least != a.most || statistic == heading.Sum && a.sum > 0)
		}
		isEnough := len(rows) >= draft.If(statistic == word, 1, leastRows[statistic])
		if statistic != "" && isEnough && !slices.ContainsFunc(rows, func(r row) bool { return !agrees(r) }) {
			return statistic
		}
	}
	return ""
}

// dropColumns empties columns that have been accounted for.
func (t *table) dropColumns(columns []int) {
	for i, r := range t.rows {
		t.rows[i].cells = make([]string, len(t.heads)) // the grid may be read again
		copy(t.rows[i].cells, r.cells)
		for _, k := range columns {
			t.rows[i].cells[k] = ""
		}
	}
	for _, k := range columns {
		t.heads[k] = heading.Heading{}
	}
}
