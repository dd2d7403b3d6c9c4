package engine

import (
	"slices"

	"tabuloom/models"
)

// Verdict is what became of the candidate that a step judged.
type Verdict uint8

// The verdicts. A step that judges nothing has none.
const (
	NoVerdict Verdict = iota
	Taken
	Refused
)

// StepKind declares one kind of decision. Keep it in a package variable.
type StepKind struct {
	// Name is a word by which a lesson waits for such a step.
	Name string
	// Line is the label of its line in Definition.Code.
	Line    string
	Verdict Verdict
	// Restart marks a fresh start, which the timeline can jump to.
	Restart bool
	// AboutJob says that a step which makes no move is about its Move.Job, as one
	// that places or lifts a job is. The chart then marks that job.
	AboutJob bool
	// Say is its sentence. These placeholders come from the Step: {move}, {job},
	// {other}, {machine}, {origin}, {from}, {to}; {before}, {after}, their distance
	// {delta} and {change} ("worse by 3"); {a}, {b}, {c} and {word}. These come from the
	// run: {current}, {best}, and any parameter or counter by its name.
	Say string
	// Columns names those of A, B and C that the iteration table is to show.
	Columns [3]string
}

// Step is one decision that a student can follow. Words are made from it only
// when it is shown.
type Step struct {
	Kind          *StepKind
	Move          models.Move
	Before, After models.Value
	A, B, C       float64 // the numbers behind the verdict
	Word          string  // a constant, such as the name of a rule

	standing standing // filled in by Report, once the method has a schedule
}

// standing is where a step left the run.
type standing struct{ current, best models.Value }

// Jobs lists the jobs that the step is about.
func (s Step) Jobs() []int {
	switch {
	case s.Move.Kind != models.NoMove:
		return slices.Compact([]int{s.Move.Job, s.Move.Other})
	case s.Kind != nil && s.Kind.AboutJob:
		return []int{s.Move.Job}
	}
	return nil
}

// The steps of Begin and Build.
var (
	placed  = &StepKind{Name: "placed", Line: "start", AboutJob: true, Say: "The {word} rule places job {job}: {a} of {b}."}
	started = &StepKind{Name: "started", Line: "start", Say: "Start from the {word} order, which gives {after}."}
	given   = &StepKind{Name: "started", Line: "start", Say: "Start from the order that was given, which gives {after}."}
	adopted = &StepKind{Name: "started", Line: "start", Say: "Carry on from the schedule as it stands, at {after}."}
)
