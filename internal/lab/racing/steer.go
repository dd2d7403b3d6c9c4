package racing

import (
	"errors"
	"maps"
	"slices"

	"tabuloom/engine"
)

// What a user may do to a race between two steps.

var errOver = errors.New("the race is over: start another")

// Add enters a setting of the user's own: the starting settings with these changes.
// It catches up on the round's trials, even if that takes the race past its runs.
func (r *Race) Add(changes engine.Settings) error {
	if r.over {
		return errOver
	}
	settings, err := r.space.tidy(merged(r.task.Start.Settings, changes))
	if err != nil {
		return err
	}
	if slices.Contains(r.field, r.find(settings)) {
		return errors.New("that setting is in the race already")
	}
	r.enter(settings, Own)
	if e := r.find(settings); e.origin == Sampled {
		e.origin = Own
	}
	return nil
}

// Pin holds a parameter at a value from now on. The leaders go into a new round
// with that value, and the others drop out.
func (r *Race) Pin(name, value string) error {
	if r.over {
		return errOver
	}
	var pinned []engine.Settings
	var refusal error
	for _, e := range r.field[:min(len(r.field), survivors)] {
		settings, err := r.space.tidy(merged(e.settings, engine.Settings{name: value}))
		if err != nil {
			refusal = err
			continue
		}
		pinned = append(pinned, settings)
	}
	if pinned == nil {
		return refusal
	}
	r.space.pinned[name] = value
	r.keepOnly(nil)
	for _, settings := range pinned {
		r.enter(settings, Sampled)
	}
	return nil
}

// Unpin lets later rounds vary the parameter again.
func (r *Race) Unpin(name string) { delete(r.space.pinned, name) }

// Stop ends the race with the present leader as its winner.
func (r *Race) Stop() { r.over = true }

func merged(settings, changes engine.Settings) engine.Settings {
	both := engine.Settings{}
	maps.Copy(both, settings)
	maps.Copy(both, changes)
	return both
}
