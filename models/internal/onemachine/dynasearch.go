package onemachine

import (
	"slices"

	"tabuloom/internal/ability"
	"tabuloom/models"
)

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
	focus       ability.Stretch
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
		c.change = change
		c.kind = kind
		c.from, c.to = int32(from), int32(to)
	}
}

// NewDynasearch returns an ability.Dynasearch.
func NewDynasearch(c *Costs) *Dynasearch { return &Dynasearch{costs: c} }

// Clone returns a copy.
func (d *Dynasearch) Clone() ability.Dynasearch {
	twin := *d
	twin.cells = slices.Clone(d.cells)
	return &twin
}

// Bytes is the size of a copy.
func (d *Dynasearch) Bytes() int {
	const cellBytes = 104
	return cellBytes * len(d.cells)
}

// Begin prepares a search of the moves that touch focus.
func (d *Dynasearch) Begin(sequence models.Sequence, focus ability.Stretch, reach int) {
	c := d.costs
	first, last := max(focus.First-reach, 0), min(focus.Last+reach, len(sequence)-1)
	*d = Dynasearch{
		costs:  c,
		cells:  slices.Grow(d.cells[:0], len(sequence)+1)[:last-first+2],
		offset: first,
		focus:  ability.Stretch{First: focus.First - first, Last: focus.Last - first},
		reach:  reach,
	}
	var start, slopes int64
	for _, j := range sequence[:first] {
		start += c.Jobs[j].Work
	}
	for k, j := range sequence[first : last+1] {
		job := &c.Jobs[j]
		at := &d.cells[k]
		end := start + job.Work
		at.Job = *job
		at.start = start
		at.cost = c.Sum(job, end)
		at.slopes = slopes
		at.passed = 0
		at.change = 0
		at.kind = models.NoMove
		start = end
		slopes += job.Linear
		if end > job.Due {
			slopes += job.Tardy
		}
	}
	d.cells[len(d.cells)-1].slopes = slopes
}

// stepped reports whether a job's cost can jump or level off as it gets later.
func (d *Dynasearch) stepped() bool {
	return d.costs.Factors[models.SumU] > 0 || d.costs.Factors[models.SumV] > 0
}

// SwapReach is how far the search swaps jobs.
func (d *Dynasearch) SwapReach() int {
	if d.stepped() {
		return min(d.reach, farthestSwap)
	}
	return d.reach
}

// Progress counts the positions done, and all that the search covers.
func (d *Dynasearch) Progress() (done, all int) { return d.next, max(len(d.cells)-1, 0) }

// Advance goes on for about so much work, and returns how many moves it priced.
func (d *Dynasearch) Advance(work int) (priced int) {
	stepped := d.stepped()
	d.priced, d.spent = 0, 0
	for ; d.next < len(d.cells)-1 && d.priced+d.spent < work; d.next++ {
		j := d.next
		d.cells[j+1].change = d.cells[j].change
		d.cells[j+1].kind = models.NoMove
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

// BestSet appends the best set of moves, from left to right, once the search is done.
func (d *Dynasearch) BestSet(sequence models.Sequence, set []ability.PricedMove) []ability.PricedMove {
	for k := len(d.cells) - 1; k > 0; k-- {
		if at := &d.cells[k]; at.kind != models.NoMove {
			k = int(min(at.from, at.to)) + 1
			move := sequence.Between(at.kind, d.offset+int(at.from), d.offset+int(at.to))
			set = append(set, ability.PricedMove{Move: move, Change: at.change - d.cells[k-1].change})
		}
	}
	slices.Reverse(set)
	return set
}
