// Package rz is the local search of Rajendran and Ziegler (1997), and its
// repeated form iRZ (Pan and Ruiz, 2012, section 3.1.2).
package rz

import (
	"slices"
	"strconv"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/insertion"
	"tabuloom/engine/methods/internal/part/show"
	"tabuloom/models"
)

// Descent improves Current, one job a step. After Begin, call Step while it
// GoesOn. As plain loops:
//
//	repeat:
//		for each job, in the order that they had when this pass began:
//			move it to its best position
//		if none improved, for each position:
//			make the best swap with one of the next few, if that is better
//	until nothing improved
//
// RZ is the first pass alone.
type Descent struct {
	pass     int
	order    models.Sequence // at the start of the pass
	tried    int             // how many of those have had their turn
	improved bool
	swapping bool // this pass tries swaps

	turns   []int           // how many each job has had in this pass
	partial models.Sequence // scratch
}

// GoesOn reports whether a job is left to try. It begins another pass if one is due.
func (d *Descent) GoesOn(s *engine.Search) bool {
	kind := Kind.Choice(s)
	if kind == "irz" && d.tried == len(d.order) {
		if d.improved {
			d.beginPass(s)
		} else if !d.swapping && Swaps.Int(s) > 0 && canSwap(s) {
			d.beginPass(s)
			d.swapping = true
		}
	}
	return kind != "none" && d.tried < len(d.order)
}

// Step gives the next job its turn, and reports that.
func (d *Descent) Step(s *engine.Search, finder *insertion.Finder) {
	if d.swapping {
		finder.HideScan()
		d.swap(s)
	} else {
		d.reinsert(s, finder)
	}
}

// reinsert moves the next job to its best position.
func (d *Descent) reinsert(s *engine.Search, finder *insertion.Finder) {
	sequence := s.Current.Sequence()
	before := s.Current.Value()
	from := d.nextPosition(sequence)
	entry := sequence[from]
	d.partial = append(d.partial[:0], sequence[:from]...)
	d.partial = append(d.partial, sequence[from+1:]...)
	to, value := finder.BestPosition(s, d.partial, entry, from)

	step := engine.Step{Before: before, After: before, A: float64(finder.Tried())}
	if !finder.ChoseHome() && (value < before || insertion.RandomTies(s) || finder.SavesWork()) {
		step.Kind = moved
		step.Move = sequence.Between(models.Insert, from, to)
		d.partial = slices.Insert(d.partial, to, finder.Entry())
		finder.Reword(&step, movedOnMachines)
		s.Restore(d.partial)
		step.After = s.Current.Value()
		d.improved = d.improved || step.After < before
	} else {
		step.Kind = stays
		step.Move = models.Move{Job: models.JobOf(entry), From: from, To: from}
		finder.StayHome()
		finder.Reword(&step, staysOnMachine)
	}
	s.Report(step)
}

// swap makes the best swap of the next job with one of those after it, if any improves.
func (d *Descent) swap(s *engine.Search) {
	sequence := s.Current.Sequence()
	before := s.Current.Value()
	from := d.tried
	d.tried++
	last := min(from+Swaps.Int(s), len(sequence)-1)

	step := engine.Step{Kind: noSwap, Before: before, After: before, A: float64(last - from)}
	step.Move.Job = models.JobOf(sequence[from])
	for to := from + 1; to <= last; to++ {
		move := sequence.Between(models.Swap, from, to)
		if value := s.Try(move); value < step.After {
			step.Kind = swapped
			step.Move, step.After = move, value
			d.improved = true
		}
	}
	s.Apply(step.Move)
	s.Report(step)
}

// nextPosition finds the pass's next job. A job shop's sequence repeats a job,
// and then its k-th turn goes to its k-th entry.
func (d *Descent) nextPosition(sequence models.Sequence) int {
	job := models.JobOf(d.order[d.tried])
	d.tried++
	d.turns[job]++
	at := -1
	for range d.turns[job] {
		at += 1 + slices.IndexFunc(sequence[at+1:], func(entry int) bool { return models.JobOf(entry) == job })
	}
	return at
}

// Begin starts a descent from Current.
func (d *Descent) Begin(s *engine.Search) {
	if d.turns == nil {
		d.turns = make([]int, len(s.Problem.Instance().Jobs))
	}
	d.pass = 0
	d.beginPass(s)
}

func (d *Descent) beginPass(s *engine.Search) {
	d.pass++
	d.order = append(d.order[:0], s.Current.Sequence()...)
	d.tried = 0
	d.improved = false
	d.swapping = false
	clear(d.turns)
}

func canSwap(s *engine.Search) bool { return slices.Contains(s.Problem.Neighbourhoods(), models.Swap) }

// Clone returns an independent copy.
func (d *Descent) Clone() Descent {
	twin := *d
	twin.order = slices.Clone(d.order)
	twin.turns = slices.Clone(d.turns)
	twin.partial = nil
	return twin
}

// Bytes is about the size of a Clone, with that of the Finder that it uses.
func (d *Descent) Bytes() int { return 4 * 8 * len(d.order) }

// Inspect shows how far the descent has come.
func (d *Descent) Inspect(view *engine.View) {
	view.Facts = append(view.Facts,
		engine.Fact{Label: "pass", Text: strconv.Itoa(d.pass)},
		show.Count("jobs tried", d.tried, len(d.order)))
}
