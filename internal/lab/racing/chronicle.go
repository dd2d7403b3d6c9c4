package racing

import (
	"cmp"
	"math"
	"slices"
)

// Chronicle is a race as it is watched: round by round, up to one of its steps. It never changes.
type Chronicle struct {
	// State is that after the last step, without its Entries.
	State
	Rounds []Round
	// Tried counts all the settings that have raced.
	Tried int
}

// Round is the settings that one round has had: those in the race, the leader first, and then the last to fall out first.
type Round struct {
	Final    bool
	Heats    int
	Entrants []Entrant
}

// Entrant is a setting in one round.
type Entrant struct {
	Entry
	// Heats is how far it got.
	Heats int
}

// Out reports whether it has fallen out.
func (e Entrant) Out() bool { return e.Dropped > 0 }

// After is the chronicle one step on, given the state after that step.
func (c Chronicle) After(state *State) Chronicle {
	next := Chronicle{State: *state, Rounds: slices.Clone(c.Rounds), Tried: len(state.Entries)}
	next.Entries = nil
	if state.Round != c.Round {
		next.Rounds = append(next.Rounds, Round{Final: state.Final})
	}
	round := &next.Rounds[len(next.Rounds)-1]
	before := round.Entrants
	round.Heats++
	round.Entrants = nil
	for _, entry := range state.Entries {
		at := slices.IndexFunc(before, func(e Entrant) bool { return e.Number == entry.Number })
		switch {
		case entry.Dropped > 0 && at >= 0 && before[at].Out():
			round.Entrants = append(round.Entrants, before[at])
		case entry.Dropped == 0 || entry.Dropped > c.Used || at >= 0:
			round.Entrants = append(round.Entrants, Entrant{entry, round.Heats})
		}
	}
	slices.SortStableFunc(round.Entrants, func(a, b Entrant) int {
		if a.Out() && b.Out() {
			return cmp.Or(b.Heats-a.Heats, cmp.Compare(a.Gap, b.Gap))
		}
		return min(a.Dropped, 1) - min(b.Dropped, 1)
	})
	return next
}

// Last is the round under way, or the one that has just ended.
func (c Chronicle) Last() Round { return c.Rounds[len(c.Rounds)-1] }

// Value is what a setting gives one of the tuned parameters.
func (s State) Value(e Entry, tuned int) string {
	return cmp.Or(e.Changes[s.Tuned[tuned].Name], s.Tuned[tuned].String())
}

// ByWeight lists the tuned parameters, those whose change mattered most first. The verdict may be nil.
func (s State) ByWeight(v *Verdict) (tuned []int) {
	loss := map[string]float64{}
	if v != nil {
		for _, effect := range v.Effects {
			loss[effect.Name] = max(effect.Loss.Mean, 0)
		}
	}
	for i := range s.Tuned {
		tuned = append(tuned, i)
	}
	slices.SortStableFunc(tuned, func(i, j int) int { return cmp.Compare(loss[s.Tuned[j].Name], loss[s.Tuned[i].Name]) })
	return tuned
}

// At counts the settings that came through a heat, from 1, and those that fell out at it.
func (r Round) At(heat int) (through, fallen int) {
	for _, e := range r.Entrants {
		if e.Out() && e.Heats == heat {
			fallen++
		} else if e.Heats >= heat {
			through++
		}
	}
	return through, fallen
}

// Fallen counts the settings that fell out at the round's last heat.
func (r Round) Fallen() int {
	_, fallen := r.At(r.Heats)
	return fallen
}

// Tried has, in order, the positions of a tuned parameter in the settings that give it one.
func (r Round) Tried(tuned int) (positions []float64) {
	for _, e := range r.Entrants {
		if !math.IsNaN(e.Positions[tuned]) {
			positions = append(positions, e.Positions[tuned])
		}
	}
	slices.Sort(positions)
	return positions
}

// Bulk is the range of some positions in order, without a tenth of them at each end. A round always tries a few far from the rest.
func Bulk(positions []float64) (low, high float64) {
	tail := len(positions) / 10
	return positions[tail], positions[len(positions)-1-tail]
}
