package levels

import (
	"math"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/picker"
	"tabuloom/engine/methods/internal/part/start"
)

// Plan draws a temperature or threshold for the rest of this start, given its
// value after any fall. The plan is empty while that value is still to be worked out.
func (c *Counter) Plan(s *engine.Search, starts *start.Multi, moves *picker.Picker, after func(Fall) float64) *engine.Cooling {
	const mostPoints = 100
	left := max(Number.Int(s)-1-c.level, 0)
	value := after(Fall{Left: left})
	if math.IsNaN(value) || starts.Begun() == 0 {
		return &engine.Cooling{}
	}
	perLevel := stepsPerLevel(s, starts, moves)
	stepAfter := func(levels int) int64 {
		return s.Steps() + int64(max(float64(float64(levels)*perLevel)-float64(c.tried), 0))
	}

	plan := []engine.Point{{Steps: s.Steps(), Value: value}}
	points := min(left, mostPoints)
	for i := 1; i <= points; i++ {
		fall := Fall{Levels: i * left / points, Left: left}
		value = after(fall)
		plan = append(plan, engine.Point{Steps: stepAfter(fall.Levels), Value: value})
	}
	if c.level < Number.Int(s) {
		plan = append(plan, engine.Point{Steps: stepAfter(left + 1), Value: value}) // the end of the last level
	}
	return &engine.Cooling{Plan: plan}
}

// stepsPerLevel is an estimate, from the pace so far, if the levels are fitted.
func stepsPerLevel(s *engine.Search, starts *start.Multi, moves *picker.Picker) float64 {
	if progress := s.Progress(); fitted(s) && progress > 0 {
		stepsInRun := float64(s.Steps()) / progress
		return stepsInRun * starts.Portion(s) / float64(Number.Int(s))
	}
	next := *moves // the user may have chosen a neighbourhood that it has yet to follow
	next.Follow(s)
	return float64(LengthFor(s, &next))
}
