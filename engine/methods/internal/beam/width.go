package beam

import (
	"math"

	"tabuloom/engine"
	"tabuloom/internal/ability"
)

// Between these shares of a limited run the beam narrows to one sequence, so
// that its last round gets done.
const (
	NarrowsFrom = 0.9
	narrowedBy  = 0.975
)

// widthPlan moves the parameter width from round to round, within the memory
// and the run's limit.
type widthPlan struct {
	lastWidth int
	lastBegan float64 // the run's progress at the start of the last round
}

// beginRound returns the round's width. It gives the round all that is left of
// a limited run, if no wider one could follow it.
func (p *widthPlan) beginRound(s *engine.Search, beam ability.Beam) int {
	const measurable, margin = 0.03, 0.9
	wanted := float64(width.Int(s))
	progress := s.Progress()
	lastTook := progress - p.lastBegan
	if p.lastWidth > 0 && lastTook > measurable && growth.Real(s) > 1 {
		affordable := margin * float64(p.lastWidth) * (1 - progress) / lastTook
		if affordable < wanted*(1+float64(growth.Real(s)/2)) {
			wanted = affordable
		}
	}
	p.lastWidth = max(min(int(wanted), widest(s, beam)), 1)
	p.lastBegan = progress
	width.Set(s, float64(p.lastWidth))
	return p.lastWidth
}

// widen sets the width for the next round.
func (p *widthPlan) widen(s *engine.Search, beam ability.Beam) {
	p.lastWidth = width.Int(s) // the user may have changed it during the round
	grown := int(math.Ceil(float64(p.lastWidth) * growth.Real(s)))
	width.Set(s, float64(min(grown, widest(s, beam))))
}

// levelWidth is the number of children that the next level keeps.
func levelWidth(s *engine.Search, beam ability.Beam) int {
	full := min(width.Int(s), widest(s, beam))
	share := min((narrowedBy-s.Progress())/(narrowedBy-NarrowsFrom), 1)
	return max(int(share*float64(full)), 1)
}

func widest(s *engine.Search, beam ability.Beam) int {
	const megabyte = 1 << 20
	return min(beam.Widest(memory.Int(s)*megabyte), int(width.Max))
}
