package sheet

import (
	"cmp"
	"math"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/instances/internal/timetext"
)

// summaries finds the rows that sum up others.
type summaries struct {
	*table
	*pattern
	columns  []int // of numbers, the durations first
	tallies  []tally
	subtotal float64 // of the durations since the last summary
	follows  bool    // the row before was a summary
}

// dropSummaries leaves out rows of totals, averages and the like.
func (t *table) dropSummaries(columns []int) {
	const mostColumns, mostSummaries = 12, 12
	columns = columns[:min(len(columns), mostColumns)]
	t.dropLeadingTotal(columns[0])
	s := summaries{table: t, pattern: t.patternOf(t.rows[:1]), columns: columns, tallies: make([]tally, len(columns))}
	kept := make([]row, 0, len(t.rows))
	for i, r := range t.rows {
		isLast := i > 0 && i >= len(t.rows)-mostSummaries
		if isLast {
			s.pattern = t.patternOf(kept)
		}
		isWhole := s.subtotal == s.tallies[0].sum // there has been no subtotal
		if !isWhole && s.dropIfSubtotal(r) || isLast && s.dropIfSummary(r, t.rows[i+1:]) || i > 0 && s.dropIfSubtotal(r) {
			s.follows, s.subtotal = true, 0
			continue
		}
		s.follows = false
		kept = append(kept, r)
		for c, k := range columns {
			s.tallies[c].add(t.figure(r.cell(k)))
		}
		s.subtotal += t.figure(r.cell(columns[0])).value
	}
	t.rows = kept
}

func (t *table) dropLeadingTotal(durations int) {
	if len(t.rows) < 3 {
		return
	}
	first, others := t.rows[0], t.patternOf(t.rows[1:])
	standsOut := len(t.rows) > 3 && others.shape != "" && !others.isInSeries(first)
	if !standsOut && heading.Summarises(first.cell(others.label)) != heading.Sum {
		return
	}
	var below tally
	for _, r := range t.rows[1:] {
		below.add(t.figure(r.cell(durations)))
	}
	if below.gives(heading.Sum, t.figure(t.rows[0].cell(durations))) {
		t.draft.Note("left out the totals in %s", t.place(t.rows[0]))
		t.rows = t.rows[1:]
	}
}

// announced is the statistic that the row's label names. In a row of a series, only the machine's cell can name one.
func (s *summaries) announced(r row) heading.Statistic {
	cells := r.cells[:min(len(r.cells), searchedRows)]
	if label := r.cell(s.label); s.isInSeries(r) || draft.IsNumber(label) {
		cells = []string{r.cell(s.machineColumn())}
	} else if label != "" {
		cells = []string{label, r.cells[0], r.cell(s.machineColumn())}
	}
	for _, cell := range cells {
		if statistic := heading.Summarises(cell); statistic != "" {
			return statistic
		}
	}
	return ""
}

func (t *table) machineColumn() int {
	return slices.IndexFunc(t.heads, func(h heading.Heading) bool { return h.Role == heading.Machine && !h.Numbered })
}

func (s *summaries) dropIfSubtotal(r row) bool {
	f := s.figure(r.cell(s.columns[0]))
	if !f.ok || math.Abs(f.value-s.subtotal) > 1e-6*f.value || s.announced(r) != heading.Sum {
		return false
	}
	s.draft.Note("left out the rows of subtotals")
	return true
}

// agreeing counts the columns in which the row has the statistic, and not just what all rows have. It is -1 if any has not.
func (s *summaries) agreeing(r row, statistic heading.Statistic) (count int) {
	for c, k := range s.columns {
		f, a := s.figure(r.cell(k)), &s.tallies[c]
		switch {
		case !f.ok:
		case !a.gives(statistic, f):
			return -1
		case f.value != a.least || f.value != a.most:
			count++
		}
	}
	return count
}

func (s *summaries) dropIfSummary(r row, below []row) bool {
	word := s.announced(r)
	duration := s.figure(r.cell(s.columns[0]))
	isOperation := s.machineColumn() >= 0 && !isBlank(r.cell(s.machineColumn())) && !s.isMatrix()
	if word == "" && (s.isInSeries(r) || isOperation) {
		return false
	}
	statistic := cmp.Or(word, s.statisticOf(r, below))
	isBorneOut := word == heading.Sum && s.tallies[0].gives(word, duration) ||
		word == heading.Mean && (s.tallies[0].gives(word, duration) && !s.isComplete(r) || s.isRoundedMean(r)) ||
		word != "" && (!duration.ok || s.agreeing(r, word) >= 0)
	isForeign := s.shape != "" || !s.isComplete(r)
	switch {
	case isBorneOut || word == "" && statistic != "":
		s.draft.Note("left out the %ss in %s", statistic, s.place(r))
	case word != "" && r.apart && !s.isInSeries(r), s.follows && !isOperation && (word != "" || isForeign):
		s.draft.LeaveOut("left out %s (%s), which stands below the jobs", s.place(r), draft.Quote(r.cell(max(s.label, 0))))
	case word == heading.Sum && len(below) == 0 && s.shape != "" && !s.isComplete(r) && !isOperation:
		s.draft.LeaveOut("left out %s (%s), though it is not the total of the others", s.place(r), draft.Quote(r.cell(max(s.label, 0))))
	case word != "" && len(below) == 0 && !isOperation:
		s.draft.Note("kept %s as a job, as it is not the %s of the others", s.place(r), word)
		return false
	case len(below) == 0 && len(s.tallies[0].values) > 1 && s.agreeing(r, heading.Sum) > draft.If(s.label >= 0, 0, 1):
		s.draft.Note("kept %s as a job, though it equals the sum of the others; call it Total if it is that", s.place(r))
		return false
	case len(below) == 0 && len(s.tallies[0].values) > 2 && s.shape != "" && shapeOf(r.cell(s.label)) == "" && r.cell(s.label) != "":
		s.draft.Note("kept %s (%s) as a job, though its name is unlike the others", s.place(r), draft.Quote(r.cell(s.label)))
		return false
	default:
		return false
	}
	return true
}

// isRoundedMean allows for the averages of a sheet that shows whole numbers, or whole minutes.
func (s *summaries) isRoundedMean(r row) bool {
	for c, k := range s.columns {
		f := s.figure(r.cell(k))
		f.slack = cmp.Or(f.slack, draft.If(draft.IsNumber(r.cell(k)), 0.5, timetext.Minute))
		if f.ok && !s.tallies[c].gives(heading.Mean, f) {
			return false
		}
	}
	return true
}

// statisticOf is what a row's numbers show it to be, where that is too unlikely to be chance, or "".
func (s *summaries) statisticOf(r row, below []row) heading.Statistic {
	rows := len(s.tallies[0].values)
	// Each of these makes a summary likelier, as does each column that agrees.
	signs := 0
	for _, sign := range []bool{s.shape != "", s.label >= 0 && r.cell(s.label) == "", r.apart, !s.isComplete(r), s.follows} {
		signs += draft.If(sign, 1, 0)
	}
	isFraction := s.figure(r.cell(s.columns[0])).slack > 0 && s.tallies[0].sum == math.Trunc(s.tallies[0].sum)
	sums, means := s.agreeing(r, heading.Sum), s.agreeing(r, heading.Mean)
	isPaired := len(below) > 0 && !s.isInSeries(below[0]) &&
		s.agreeing(below[0], draft.If(sums > 0, heading.Mean, heading.Sum)) > 0
	signs += draft.If(isPaired, 2, 0)
	switch {
	case rows < 2, rows == 2 && signs == 0 && s.label < 0:
	case sums > 0 && (sums+signs >= 3 || sums == 2 && rows > 2):
		return heading.Sum
	case means > 0 && means+signs+draft.If(isFraction, 1, 0) >= 3 && (signs > 0 || isFraction), means > 1 && rows > 2 && len(below) == 0:
		return heading.Mean
	default:
		for _, statistic := range []heading.Statistic{heading.Most, heading.Least} {
			count := s.agreeing(r, statistic)
			endsSeries := count > 1 && s.shape != "" && rows > 2
			if count > 0 && signs > 0 && count+signs >= draft.If(s.follows || endsSeries, 3, 4) {
				return statistic
			}
		}
	}
	return ""
}
