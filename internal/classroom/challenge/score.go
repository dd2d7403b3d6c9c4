package challenge

import (
	"cmp"

	"tabuloom/engine"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/models"
)

// Score is what one run has reached. It never changes. Effort is counted in evaluations or, with hands only, in edits.
type Score struct {
	Value models.Value
	// FoundAt is the effort by which the run had that value, and Spent all of its effort.
	FoundAt, Spent int64
	// Curve has each new best, with its effort in the place of Evaluations.
	Curve   []engine.Point
	Methods []string

	evaluations int64
	edits       int
}

// scoreOf is nil for a run that has no schedule yet.
func scoreOf(rules *assignment.Rules, run *engine.Snapshot) *Score {
	if len(run.Curve.Bests) == 0 {
		return nil
	}
	spec := assignment.Past(run)
	s := &Score{Value: run.BestValue, Curve: run.Curve.Bests, Spent: run.Evaluations, evaluations: run.Evaluations}
	s.edits = rules.EditsIn(spec)
	if rules.HandsOnly() {
		s.Curve = curveByHand(spec, run.BestValue)
		s.Spent = int64(s.edits)
	} else {
		for _, method := range assignment.Methods(spec, run.Steps) {
			s.Methods = append(s.Methods, method.Name)
		}
	}
	if len(s.Curve) == 0 {
		return nil
	}
	s.FoundAt = s.Curve[len(s.Curve)-1].Evaluations
	return s
}

// curveByHand begins with the given order, unless the run has only seen worse ones.
func curveByHand(spec engine.Spec, best models.Value) (curve []engine.Point) {
	var edits int64
	add := func(sequence models.Sequence) {
		value := spec.Problem.Evaluate(sequence)
		units := models.Units(spec.Problem, value)
		if value >= best && (len(curve) == 0 || units < curve[len(curve)-1].Value) {
			curve = append(curve, engine.Point{Evaluations: edits, Value: units})
		}
	}
	if len(spec.From) > 0 {
		add(spec.From)
	}
	for _, change := range spec.Changes {
		if change.Kind == engine.ScheduleChange {
			edits++
			add(change.Sequence)
		}
	}
	return curve
}

// compare puts the lower value first, then who got there with less, and no score last.
func compare(a, b *Score) int {
	switch {
	case a == b:
		return 0
	case a == nil:
		return +1
	case b == nil:
		return -1
	}
	return cmp.Or(cmp.Compare(a.Value, b.Value), cmp.Compare(a.FoundAt, b.FoundAt))
}
