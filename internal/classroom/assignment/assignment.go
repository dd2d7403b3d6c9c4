// Package assignment reads homework, gives each student their instance, and says
// which runs keep to the rules. The screen and the marker both go by Rules.Broken.
package assignment

import (
	"errors"
	"fmt"
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/internal/store/runfile"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// Format is the newest format of an assignment file.
const Format = 1

// AnyEdits is the number of edits that sets no limit.
const AnyEdits = -1

// Terms are all of an assignment but its problem. A run file carries them.
type Terms = runfile.Terms

// Assignment is the same for a whole class. It never changes.
type Assignment struct {
	Terms
	// problem is everyone's, unless there is a generator.
	problem   models.Problem
	generator *generator
}

// New is an assignment on one problem for all, such as a challenge.
func New(terms Terms, problem models.Problem) (*Assignment, error) {
	switch {
	case terms.Evaluations < 0 || terms.Edits < AnyEdits:
		return nil, errors.New("a budget cannot be negative: give a number of evaluations and of edits")
	case terms.HandsOnly() && terms.Edits == 0:
		return nil, errors.New("with hands only and no edits there is nothing to do: allow some edits")
	case terms.HandsOnly() && len(terms.Methods) > 0:
		return nil, errors.New("with hands only no method runs: name none, or give a budget of evaluations")
	}
	for _, name := range terms.Methods {
		if err := suits(name, problem); err != nil {
			return nil, err
		}
	}
	return &Assignment{Terms: terms, problem: problem}, nil
}

func suits(name string, problem models.Problem) error {
	method, err := methods.Find(name)
	if err == nil {
		_, err = method.For(problem)
	}
	return err
}

// Personal reports whether each student has an instance of their own.
func (a *Assignment) Personal() bool { return a.generator != nil }

// For gives a student their problem.
func (a *Assignment) For(student string) (*Rules, error) {
	student, err := TidyName(student)
	if err != nil {
		return nil, err
	}
	rules := &Rules{Terms: a.Terms, Student: student, Problem: a.problem, From: a}
	if a.Personal() {
		rules.Problem, err = a.generator.problemOf(student)
	}
	return rules, err
}

// Carried gives the rules that a run file says it was made under, or nil. They are
// on the file's own problem, so only the assignment itself tells if that is the right one.
func Carried(file *runfile.File) (*Rules, error) {
	if file.HandIn == nil {
		return nil, nil
	}
	student, err := TidyName(file.HandIn.Student)
	if err != nil {
		return nil, fmt.Errorf("the run file's student is damaged: %w", err)
	}
	terms := file.HandIn.Assignment
	terms.Title = text.Plain(terms.Title)
	return &Rules{Terms: terms, Student: student, Problem: file.Snapshot.Spec.Problem}, nil
}

// HandIn is what a run file is to carry. Of nil rules it is nil.
func (r *Rules) HandIn() *runfile.HandIn {
	if r == nil {
		return nil
	}
	return &runfile.HandIn{Student: r.Student, Assignment: r.Terms}
}

// evaluator is the method of a run by hands only: given a start, it does not search.
const evaluator = "construct"

// ByHand reports whether a run is one that Start gives for hands only.
func ByHand(spec engine.Spec) bool {
	return spec.Method.Name == evaluator && len(spec.From) > 0 && spec.Limits.Evaluations == 1
}

// Start is the run that a student begins with. Its seed is their own, and one of
// so many that no two of a large class hand in the same run by chance.
func (r *Rules) Start() (spec engine.Spec, err error) {
	const seeds = 99_999_999
	spec = engine.Spec{Problem: r.Problem, Seed: 1 + seedOf(r.Student, 0)%seeds, Limits: engine.Limits{Evaluations: r.Evaluations}}
	name := slices.Concat(r.Methods, []string{"anneal"})[0]
	if r.HandsOnly() {
		name = evaluator
		spec.From = r.Problem.Order()
		spec.Limits.Evaluations = 1 // which that order takes, so that no rule is ever built
	}
	spec.Method, err = methods.Find(name)
	return spec, err
}
