package onemachine

import "tabuloom/models"

// A column of a Dynasearch offers, to the cell after position j, each move between
// j and an earlier position i, on top of the best set of moves before i.

// convex is Sum where late jobs and late work do not count.
func (j *Job) convex(end int64) int64 { return j.Linear*end + j.Tardy*max(end-j.Due, 0) }

// convexColumn prices the jobs that a move shifts by the tangents of their costs,
// in constant time. That never says too much, so only promising moves need more.
func (d *Dynasearch) convexColumn(j int) {
	first := max(j-d.reach, 0)
	cells := d.cells[first:j]
	last := d.cells[j]
	result := &d.cells[j+1]
	end := last.start + last.Work
	slopes := last.slopes
	ownSlope := result.slopes - last.slopes
	var delayed int64 // what the jobs from i on lose if the last goes before them
	for k := len(cells) - 1; k >= 0; k-- {
		head := &cells[k]
		between := last.slopes - slopes
		slopes = head.slopes
		delayed += head.convex(head.start+head.Work+last.Work) - head.cost
		later := head.change + head.convex(end) - head.cost
		sooner := last.convex(head.start+last.Work) - last.cost
		forward := later - head.Work*(between+ownSlope)
		backward := head.change + sooner + delayed
		swap := later + sooner + (last.Work-head.Work)*between
		if min(forward, backward, swap) < result.change {
			i := first + k
			result.offer(backward, models.Insert, j, i)
			result.offer(d.correct(forward, result.change, i+1, j+1, -head.Work), models.Insert, i, j)
			result.offer(d.correct(swap, result.change, i+1, j, last.Work-head.Work), models.Swap, i, j)
		}
	}
	d.priced += 3 * len(cells)
}

// correct adds to an estimate what the tangents miss, for the jobs from first up
// to beyond that the shift takes across their due dates. It gives up at the limit.
func (d *Dynasearch) correct(estimate, limit int64, first, beyond int, shift int64) int64 {
	k := first
	for ; k < beyond && estimate < limit; k++ {
		c := &d.cells[k]
		if late := c.start + c.Work - c.Due; (late > 0) != (late+shift > 0) {
			estimate += c.Tardy * max(late+shift, -late-shift)
		}
	}
	d.spent += k - first
	return estimate
}

const farthestSwap = 16

// steppedColumn serves costs that tangents do not bound. Insertions still take
// constant time each; swaps do not, so only near ones are tried.
func (d *Dynasearch) steppedColumn(j int) {
	last, result := &d.cells[j], &d.cells[j+1]
	shifted := func(c *cell, shift int64) int64 { return d.costs.Sum(&c.Job, c.start+c.Work+shift) - c.cost }
	var delayed int64
	for i := j - 1; i >= max(j-d.reach, 0); i-- {
		head := &d.cells[i]
		delayed += shifted(head, last.Work)
		head.passed += shifted(last, -head.Work)
		later := head.change + shifted(head, last.start+last.Work-head.start-head.Work)
		sooner := shifted(last, head.start-last.start)
		result.offer(head.change+sooner+delayed, models.Insert, j, i)
		result.offer(later+head.passed, models.Insert, i, j)
		d.priced += 2
		if j-i <= farthestSwap {
			swap := later + sooner
			for k := i + 1; k < j; k++ {
				swap += shifted(&d.cells[k], last.Work-head.Work)
			}
			result.offer(swap, models.Swap, i, j)
			d.priced++
			d.spent += j - i
		}
	}
}
