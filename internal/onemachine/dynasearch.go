package onemachine

import (
	"slices"

	"tabuloom/models"
)

// Span is the positions from First to Last. It is empty if Last is the smaller.
type Span struct{ First, Last int }

// NoSpan is empty, and stays out of any Join.
var NoSpan = Span{1 << 30, -1}

// Empty reports whether the span has no position.
func (s Span) Empty() bool { return s.Last < s.First }

// Join is the smallest span that holds both.
func (s Span) Join(t Span) Span { return Span{min(s.First, t.First), max(s.Last, t.Last)} }

// SpanOf is the positions that a move changes.
func SpanOf(move models.Move) Span { return Span{min(move.From, move.To), max(move.From, move.To)} }

// Dynasearch finds the best set of swaps and insertions that do not overlap
// (Congram, Potts and van de Velde, 2002; Grosso, Della Croce and Tadei, 2004).
// With a sum and no release dates such moves do not affect each other, so the
// best set among the first j jobs follows from those among fewer.
type Dynasearch struct {
	costs *Costs
	// cells[k] is for position offset+k. There is one more than there are jobs.
	cells  []cell
	offset int
	// Only moves that touch the focus, over at most reach positions, are tried.
	focus       Span
	reach, next int
	// priced counts moves, and spent the jobs gone over to price some exactly.
	priced, spent int
}

type cell struct {
	Job
	start, cost int64
	// slopes adds up, over the jobs before this one, what a unit of delay costs each.
	slopes int64
	// passed, in a stepped search, is what the jobs from here to the present
	// column gain if this one goes behind them.
	passed int64
	// change is that of the best set of moves before this job. The last of them
	// ends just before it, and is NoMove if that job stays.
	change   int64
	kind     models.MoveKind
	from, to int32
}

// offer makes a move the last of the set before this cell, if that is better.
func (c *cell) offer(change int64, kind models.MoveKind, from, to int) {
	if change < c.change {
		c.change, c.kind, c.from, c.to = change, kind, int32(from), int32(to)
	}
}

// Clone returns a copy.
func (d *Dynasearch) Clone() Dynasearch {
	twin := *d
	twin.cells = slices.Clone(d.cells)
	return twin
}

// Bytes is the size of a copy.
func (d *Dynasearch) Bytes() int { return 104 * len(d.cells) }

// Begin prepares a search of the moves that touch focus.
func (d *Dynasearch) Begin(c *Costs, sequence models.Sequence, focus Span, reach int) {
	first, last := max(focus.First-reach, 0), min(focus.Last+reach, len(sequence)-1)
	*d = Dynasearch{
		costs: c, cells: slices.Grow(d.cells[:0], len(sequence)+1)[:last-first+2], offset: first,
		focus: Span{focus.First - first, focus.Last - first}, reach: reach,
	}
	var start, slopes int64
	for _, j := range sequence[:first] {
		start += c.Jobs[j].Work
	}
	for k, j := range sequence[first : last+1] {
		job, at := &c.Jobs[j], &d.cells[k]
		end := start + job.Work
		at.Job, at.start, at.cost, at.slopes = *job, start, c.Sum(job, end), slopes
		at.passed, at.change, at.kind = 0, 0, models.NoMove
		start, slopes = end, slopes+job.Linear
		if end > job.Due {
			slopes += job.Tardy
		}
	}
	d.cells[len(d.cells)-1].slopes = slopes
}

// Reach is the one given to Begin.
func (d *Dynasearch) Reach() int { return d.reach }

// Progress counts the positions done, and all that the search covers.
func (d *Dynasearch) Progress() (done, all int) { return d.next, max(len(d.cells)-1, 0) }

// Advance goes on for about so much work, and returns how many moves it priced.
func (d *Dynasearch) Advance(work int) (priced int) {
	stepped := d.costs.Factors[models.SumU] > 0 || d.costs.Factors[models.SumV] > 0
	d.priced, d.spent = 0, 0
	for ; d.next < len(d.cells)-1 && d.priced+d.spent < work; d.next++ {
		j := d.next
		d.cells[j+1].change, d.cells[j+1].kind = d.cells[j].change, models.NoMove
		switch {
		case d.cells[j].cost == 0: // such a job gains nothing by going sooner
		case stepped:
			d.steppedColumn(j)
		case j >= d.focus.First:
			d.convexColumn(j)
		}
	}
	return d.priced
}

// Gain is a move with the change in value that it makes.
type Gain struct {
	Move   models.Move
	Change models.Value
}

// Chosen appends the best set of moves, from left to right, once the search is done.
func (d *Dynasearch) Chosen(sequence models.Sequence, gains []Gain) []Gain {
	for k := len(d.cells) - 1; k > 0; k-- {
		if at := &d.cells[k]; at.kind != models.NoMove {
			k = int(min(at.from, at.to)) + 1
			move := sequence.Between(at.kind, d.offset+int(at.from), d.offset+int(at.to))
			gains = append(gains, Gain{move, at.change - d.cells[k-1].change})
		}
	}
	slices.Reverse(gains)
	return gains
}

// Tidy swaps neighbours in the span into due date order wherever that costs
// nothing, which leaves the most room for other jobs. It returns what it changed,
// and stops short if that would take more than a millisecond or so.
func (c *Costs) Tidy(sequence models.Sequence, span Span) Span {
	changed, k := NoSpan, max(span.First-1, 0)
	var t int64
	for _, j := range sequence[:k] {
		t += c.Jobs[j].Work
	}
	for swaps := 0; k+1 < len(sequence) && k <= max(span.Last, changed.Last) && swaps < 1<<16; {
		a, b := &c.Jobs[sequence[k]], &c.Jobs[sequence[k+1]]
		both := t + a.Work + b.Work
		if a.Due <= b.Due || c.Sum(b, t+b.Work)+c.Sum(a, both) > c.Sum(a, t+a.Work)+c.Sum(b, both) {
			t, k = t+a.Work, k+1
			continue
		}
		sequence[k], sequence[k+1] = sequence[k+1], sequence[k]
		changed, swaps = changed.Join(Span{k, k + 1}), swaps+1
		if k > 0 {
			k--
			t -= c.Jobs[sequence[k]].Work
		}
	}
	return changed
}
