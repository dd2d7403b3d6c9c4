package methods

import (
	"fmt"
	"slices"
	"strconv"

	"tabuloom/engine"
	"tabuloom/models"
)

var (
	rzMoved = &engine.StepKind{Name: "moved", Line: "descend", Say: "Job {job} is best at position {to}, not {from}: {change}."}
	rzStays = &engine.StepKind{Name: "stays", Line: "descend", Say: "None of {a} positions is better for job {job}: it stays at {from}."}
)

// rzDescent is the local search of Rajendran and Ziegler (1997). A pass takes
// the jobs in the order that they had at its start.
type rzDescent struct {
	order    models.Sequence
	next     int
	pass     int
	improved bool
	seen     []int // how many turns each job has had in this pass
}

func (d *rzDescent) begin(s *engine.Search) {
	d.pass = 0
	d.beginPass(s)
}

func (d *rzDescent) beginPass(s *engine.Search) {
	if d.seen == nil {
		d.seen = make([]int, len(s.Problem.Instance().Jobs))
	}
	d.order = append(d.order[:0], s.Current.Sequence()...)
	d.next, d.improved = 0, false
	d.pass++
}

// goesOn reports whether a descent of the given kind has a job left to try.
func (d *rzDescent) goesOn(s *engine.Search, kind string) bool {
	if kind == "irz" && d.next == len(d.order) && d.improved {
		d.beginPass(s)
	}
	return kind != "none" && d.next < len(d.order)
}

func (d *rzDescent) step(s *engine.Search, jobs *inserter) {
	step := engine.Step{Kind: rzStays, Before: s.Current.Value()}
	step.Move = jobs.improve(s, d.take(s.Current.Sequence()))
	step.After, step.A = s.Current.Value(), float64(len(jobs.values))
	if step.Move.Kind != models.NoMove {
		step.Kind, d.improved = rzMoved, true
	}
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
