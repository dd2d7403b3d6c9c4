package engine

import (
	"math"
	"slices"

	"tabuloom/models"
)

// TradeOff is a schedule that no other met so far beats on every criterion of
// the objective. A Run keeps them only if it is watched.
type TradeOff struct {
	Criteria models.Criteria
	// Steps is when it was the current schedule.
	Steps int64
	// Sequence is nil beyond 1,000 jobs: go back to the step to see it.
	Sequence models.Sequence
}

const (
	mostTradeOffs    = 64
	mostTradeOffJobs = 1000
)

// noteTradeOff holds the current schedule against the front.
func (s *Search) noteTradeOff() {
	r := &s.record
	objective := s.Problem.Objective()
	var criteria models.Criteria
	if measured, ok := s.Current.(models.Measured); ok {
		criteria = measured.Criteria()
	} else {
		criteria = models.Measure(s.Problem.Instance(), s.Problem.Schedule(s.Current.Sequence()))
	}
	if criteria == r.lastCriteria && len(r.front) > 0 {
		return
	}
	r.lastCriteria = criteria
	for i := len(r.front) - 1; i >= 0; i-- {
		if covers(objective, &r.front[i].Criteria, &criteria) {
			return
		}
	}
	r.front = slices.DeleteFunc(r.front, func(point TradeOff) bool { return covers(objective, &criteria, &point.Criteria) })
	if len(r.front) >= mostTradeOffs {
		at := mostCrowded(objective, r.front)
		r.front = slices.Delete(r.front, at, at+1)
	}
	point := TradeOff{Criteria: criteria, Steps: s.steps}
	if sequence := s.Current.Sequence(); len(sequence) <= mostTradeOffJobs {
		point.Sequence = slices.Clone(sequence)
	}
	r.front = append(r.front, point)
}

// covers reports whether a is at least as good as b on every criterion.
func covers(objective models.Objective, a, b *models.Criteria) bool {
	for _, term := range objective {
		if a[term.Criterion] > b[term.Criterion] {
			return false
		}
	}
	return true
}

// mostCrowded sorts the front by its first criterion, and returns the inner
// point whose neighbours are closest.
func mostCrowded(objective models.Objective, front []TradeOff) int {
	c := objective[0].Criterion
	slices.SortStableFunc(front, func(a, b TradeOff) int { return int(min(max(a.Criteria[c]-b.Criteria[c], -1), 1)) })
	crowded := 1
	least := int64(math.MaxInt64)
	for i := 1; i < len(front)-1; i++ {
		if gap := front[i+1].Criteria[c] - front[i-1].Criteria[c]; gap < least {
			crowded = i
			least = gap
		}
	}
	return crowded
}
