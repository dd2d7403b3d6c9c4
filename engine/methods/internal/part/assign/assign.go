// Package assign is what methods need where operations have a choice of machines.
//
// A method that only reorders may leave the machines out: each operation then
// takes the one that ends it soonest.
package assign

import (
	"math/rand/v2"

	"tabuloom/internal/reuse"
	"tabuloom/models"
)

// Possible reports whether the problem's sequences name machines.
func Possible(problem models.Problem) bool {
	return problem.Instance().Family().Routes == models.ChoiceOfMachines
}

// Release leaves every entry's machine open.
func Release(sequence models.Sequence) {
	for i, entry := range sequence {
		sequence[i] = models.JobOf(entry)
	}
}

// Operations numbers the operations, job by job, so that one keeps its machine
// wherever a change of order takes it. The zero value is for a problem without a choice.
type Operations struct {
	first   []int                // by job; never written
	options [][]models.Operation // likewise, by operation
	next    []int                // scratch
}

// OperationsOf numbers those of a problem, if it has a choice of machines.
func OperationsOf(problem models.Problem) (o Operations) {
	if !Possible(problem) {
		return o
	}
	jobs := problem.Instance().Jobs
	for _, job := range problem.Order() {
		if job == len(o.first) {
			o.first = append(o.first, len(o.options))
		}
		o.options = append(o.options, jobs[job].Options(len(o.options)-o.first[job]))
	}
	return o
}

// Count is how many there are.
func (o *Operations) Count() int { return len(o.options) }

// Options lists the machines that an operation may take.
func (o *Operations) Options(operation int) []models.Operation { return o.options[operation] }

// Draw is any of those machines.
func (o *Operations) Draw(operation int, random *rand.Rand) int {
	options := o.options[operation]
	return options[random.IntN(len(options))].Machine
}

// In yields each position of a sequence with the operation that stands there, or
// nothing where there is no choice. The entry's machine may be changed meanwhile.
func (o *Operations) In(sequence models.Sequence) func(yield func(position, operation int) bool) {
	return func(yield func(position, operation int) bool) {
		o.next = reuse.Resized(o.next, len(o.first))
		copy(o.next, o.first)
		for position := range min(len(sequence), o.Count()) {
			job := models.JobOf(sequence[position])
			o.next[job]++
			if !yield(position, o.next[job]-1) {
				return
			}
		}
	}
}

// Clone returns a copy that shares no scratch space.
func (o *Operations) Clone() Operations { return Operations{first: o.first, options: o.options} }
