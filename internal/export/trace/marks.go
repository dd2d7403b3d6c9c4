package trace

import (
	"cmp"
	"slices"
	"strconv"

	"tabuloom/engine"
)

// Mark is a change as a chart shows it.
type Mark struct {
	At    float64
	Label string
}

// Marks lists the changes in a part of the chart, the latest first. One from before a fork is listed once.
func (c Chart) Marks(from, to float64) (marks []Mark) {
	var earlier []engine.Change
	for lane, past := range c.Lanes {
		changes := Changes(past.Run)
		for _, change := range changes {
			mark := Mark{c.Along(change.Step, change.Evaluations), change.Label()}
			same := func(other engine.Change) bool { return other.Step == change.Step && other.Label() == mark.Label }
			if mark.At < from || mark.At > to || slices.ContainsFunc(earlier, same) {
				continue
			}
			if c.Racing() {
				mark.Label = strconv.Itoa(lane+1) + ": " + mark.Label
			}
			marks = append(marks, mark)
		}
		earlier = append(earlier, changes...)
	}
	slices.SortStableFunc(marks, func(a, b Mark) int { return cmp.Compare(a.At, b.At) })
	slices.Reverse(marks)
	return marks
}

// Changes are the user's. A quick series of like ones, such as nudges in one
// direction, counts as one: at the first, with the value of the last.
func Changes(run *engine.Snapshot) (marks []engine.Change) {
	var previous engine.Change
	for _, change := range run.Spec.Net().Changes {
		if change.Label() == "" {
			continue
		}
		if last := len(marks) - 1; last >= 0 && continues(previous, change) {
			marks[last].Value = change.Value
		} else {
			marks = append(marks, change)
		}
		previous = change
	}
	return marks
}

// continues reports whether a change carries the one before it further. A run
// keeps no time of day, so quick means soon for a run of that length.
func continues(before, after engine.Change) bool {
	if before.Kind != after.Kind || before.Name != after.Name || after.Kind == engine.MethodChange {
		return false
	}
	soon := after.Step-before.Step <= max(10, after.Step/8)
	return before.Step == after.Step || soon && direction(before)*direction(after) >= 0
}

// direction is positive for a number raised, negative for one lowered, and otherwise 0.
func direction(change engine.Change) float64 {
	was, wasErr := strconv.ParseFloat(change.Was, 64)
	value, err := strconv.ParseFloat(change.Value, 64)
	if wasErr != nil || err != nil {
		return 0
	}
	return value - was
}
