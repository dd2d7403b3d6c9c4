package course

import (
	"cmp"
	"math"
	"slices"
)

// A race makes a step of the screen for each count of evaluations at which any
// lane has a step of its own. This file estimates how many those are.

// stretch is a part of a race, up to some evaluations, in which the same lanes are going.
type stretch struct {
	until float64
	// density is the steps of the screen for each evaluation.
	density float64
}

// stretches parts a race at the end of each lane.
func stretches(lanes []Extent) (parts []stretch) {
	going := slices.DeleteFunc(slices.Clone(lanes), func(lane Extent) bool { return lane.Evaluations == 0 })
	slices.SortFunc(going, func(a, b Extent) int { return cmp.Compare(a.Evaluations, b.Evaluations) })
	for ; len(going) > 0; going = going[1:] {
		var density float64
		for _, lane := range going {
			density += lane.Steps / lane.Evaluations
		}
		parts = append(parts, stretch{going[0].Evaluations, min(density*distinct(going), 1)})
	}
	return parts
}

// distinct is the share of some lanes' first steps that do not fall together with another.
func distinct(lanes []Extent) float64 {
	var counts []int64
	sampled := int64(math.MaxInt64)
	for _, lane := range lanes {
		if len(lane.firstSteps) > 0 {
			counts = append(counts, lane.firstSteps...)
			sampled = min(sampled, slices.Max(lane.firstSteps))
		}
	}
	if counts == nil {
		return 1 / float64(len(lanes))
	}
	counts = slices.DeleteFunc(counts, func(count int64) bool { return count > sampled })
	slices.Sort(counts)
	return float64(len(slices.Compact(counts))) / float64(len(counts))
}

// raceSteps are those of the screen up to some evaluations.
func raceSteps(parts []stretch, evaluations float64) (steps float64) {
	var from float64
	for _, part := range parts {
		steps += max(min(part.until, evaluations)-from, 0) * part.density
		from = part.until
	}
	return steps
}
