package racing

import (
	"slices"

	"tabuloom/engine"
)

// Origin says how a setting came into the race.
type Origin int

// The origins.
const (
	Sampled  Origin = iota
	Starting        // the settings that are to be improved on
	Own             // added by the user
)

// State is a race between two steps. It never changes.
type State struct {
	// Tuned has the parameters that are tuned, each with the range that is searched.
	Tuned  []engine.ParamValue
	Pinned engine.Settings
	// Entries has those in the race, the leader first, and then the others, the last to drop out first.
	Entries []Entry
	Racing  int
	// Round counts from 1, and Heat is the number of trials that it has had.
	Round, Heat int
	Used, Runs  int
	// Final says that no more settings will be sampled.
	Final, Over bool
}

// Entry is a setting that has raced.
type Entry struct {
	// Number counts the settings in the order of their coming, from 1.
	Number int
	Origin Origin
	// Changes are those to the starting settings.
	Changes engine.Settings
	// Positions has each tuned parameter's place in its range, from 0 to 1, or NaN if it has none.
	Positions []float64
	Trials    int
	// Gap is the mean share by which its values were above the leader's, when it last raced.
	Gap float64
	// Joined and Dropped are the runs that the race had used by then. Dropped is 0 while it races.
	Joined, Dropped int
}

// State tells how the race stands.
func (r *Race) State() *State {
	state := &State{
		Tuned: r.space.dimensions, Pinned: merged(r.space.pinned, nil), Racing: len(r.field),
		Round: r.round, Heat: r.heat, Used: r.used, Runs: r.task.Runs, Final: r.isFinal(), Over: r.over,
	}
	out := slices.DeleteFunc(slices.Clone(r.entries), func(e *entry) bool { return e.dropped == 0 })
	slices.SortStableFunc(out, func(a, b *entry) int { return b.dropped - a.dropped })
	for _, e := range slices.Concat(r.field, out) {
		if e.positions == nil {
			e.positions = r.space.positions(e.settings)
		}
		state.Entries = append(state.Entries, Entry{
			Number: slices.Index(r.entries, e) + 1, Origin: e.origin, Changes: r.space.changes(e.settings), Positions: e.positions,
			Trials: len(e.values), Gap: e.gap, Joined: e.joined, Dropped: e.dropped,
		})
	}
	return state
}
