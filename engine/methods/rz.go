package methods

import (
	"fmt"
	"slices"
	"strconv"

	"tabuloom/engine"
	"tabuloom/models"
)

var (
	rzSwaps = engine.Int("swaps", "0", 0, 1000,
		"Once no insertion helps, each job is also swapped with so many of those after it.").Slider(0, 30).
		UsedIf(func(s *engine.Search) bool { return iteratedDescent.Choice(s) == "irz" && rzCanSwap(s) })

	rzSwapped   = &engine.StepKind{Name: "swapped", Line: "swap", Say: "{move}: {change}."}
	rzUnswapped = &engine.StepKind{Name: "stays", Line: "swap", Say: "None of {a} swaps of job {job} is better."}
	rzMoved     = &engine.StepKind{Name: "moved", Line: "descend", Say: "Job {job} is best at position {to}, not {from}: {change}."}
	rzStays     = &engine.StepKind{Name: "stays", Line: "descend", Say: "None of {a} positions is better for job {job}: it stays at {from}."}
)

// rzDescent is the local search of Rajendran and Ziegler (1997). A pass takes
// the jobs in the order that they had at its start.
type rzDescent struct {
	order    models.Sequence
	next     int
	pass     int
	improved bool
	swapping bool  // this pass tries swaps
	seen     []int // how many turns each job has had in this pass
}

func (d *rzDescent) begin(s *engine.Search) {
	d.pass = 0
	d.beginPass(s, false)
}

func (d *rzDescent) beginPass(s *engine.Search, swapping bool) {
	if d.seen == nil {
		d.seen = make([]int, len(s.Problem.Instance().Jobs))
	}
	d.order = append(d.order[:0], s.Current.Sequence()...)
	d.next, d.improved, d.swapping = 0, false, swapping
	d.pass++
}

// goesOn reports whether a descent of the given kind has a job left to try.
func (d *rzDescent) goesOn(s *engine.Search, kind string) bool {
	switch {
	case kind != "irz" || d.next < len(d.order):
	case d.improved:
		d.beginPass(s, false)
	case !d.swapping && rzSwaps.Int(s) > 0 && rzCanSwap(s):
		d.beginPass(s, true)
	}
	return kind != "none" && d.next < len(d.order)
}

func rzCanSwap(s *engine.Search) bool {
	return slices.Contains(s.Problem.Neighbourhoods(), models.Swap)
}

func (d *rzDescent) step(s *engine.Search, jobs *inserter) {
	if d.swapping {
		jobs.rest()
		d.swap(s)
		return
	}
	step := engine.Step{Kind: rzStays, Before: s.Current.Value()}
	step.Move = jobs.improve(s, d.take(s.Current.Sequence()))
	step.After, step.A = s.Current.Value(), float64(len(jobs.values))
	if step.Move.Kind != models.NoMove {
		step.Kind, d.improved = rzMoved, d.improved || step.After < step.Before
	}
	s.Report(step)
}

// swap makes the best swap of the next job with one of those after it, if any improves.
func (d *rzDescent) swap(s *engine.Search) {
	sequence, from := s.Current.Sequence(), d.next
	d.next++
	last := min(from+rzSwaps.Int(s), len(sequence)-1)
	step := engine.Step{Kind: rzUnswapped, Move: models.Move{Job: sequence[from]}, Before: s.Current.Value(), After: s.Current.Value(), A: float64(last - from)}
	for to := from + 1; to <= last; to++ {
		move := sequence.Between(models.Swap, from, to)
		if value := s.Try(move); value < step.After {
			step.Kind, step.Move, step.After, d.improved = rzSwapped, move, value, true
		}
	}
	s.Apply(step.Move)
	s.Report(step)
}

// take finds the pass's next job. A job shop's sequence repeats a job, and
// then its k-th turn goes to its k-th entry.
func (d *rzDescent) take(sequence models.Sequence) int {
	if d.next == 0 {
		clear(d.seen)
	}
	job, at := d.order[d.next], -1
	d.next++
	d.seen[job]++
	for range d.seen[job] {
		at += 1 + slices.Index(sequence[at+1:], job)
	}
	return at
}

func (d rzDescent) clone() rzDescent {
	d.order, d.seen = slices.Clone(d.order), slices.Clone(d.seen)
	return d
}

func (d *rzDescent) facts() []engine.Fact {
	return []engine.Fact{{Label: "pass", Text: strconv.Itoa(d.pass)}, {Label: "jobs tried", Text: fmt.Sprintf("%d of %d", d.next, len(d.order))}}
}
