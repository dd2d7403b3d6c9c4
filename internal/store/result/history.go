package result

import (
	"slices"

	"tabuloom/engine"
)

// History is all that has had a hand in a run, up to where it stands.
type History struct {
	// Methods has each that made a step, in the order in which they first did.
	Methods []string `json:"methods"`
	// From is the order that was given as the start, with the machines that it named.
	From         []int `json:"from,omitempty"`
	FromMachines []int `json:"fromMachines,omitempty"`
	// Edits counts the schedules that the user put in, a given start too.
	Edits   int      `json:"edits"`
	Changes []Change `json:"changes"`
}

// Change is one that the user made.
type Change struct {
	Step     int64             `json:"step"`
	Kind     engine.ChangeKind `json:"kind"`
	Name     string            `json:"name,omitempty"`
	Was      string            `json:"was,omitempty"`
	Value    string            `json:"value,omitempty"`
	Method   string            `json:"method,omitempty"`
	Settings engine.Settings   `json:"settings,omitempty"`
	Sequence []int             `json:"sequence,omitempty"`
	Machines []int             `json:"machines,omitempty"`
}

// HistoryOf leaves out the clock's changes, and those that lie ahead of a run that has gone back.
// The rest are as Spec.Net tells them.
func HistoryOf(run *engine.Snapshot) History {
	h := History{From: FromOne(run.Spec.From), FromMachines: MachinesFromOne(run.Spec.From), Changes: []Change{}}
	if len(h.From) > 0 {
		h.Edits++
	}
	method := run.Spec.Method.Name
	var since int64
	ranUntil := func(step int64) {
		if step > since && !slices.Contains(h.Methods, method) {
			h.Methods = append(h.Methods, method)
		}
		since = step
	}
	for _, c := range run.Spec.Net().Changes {
		if c.Step > run.Steps || c.Label() == "" {
			continue
		}
		change := Change{Step: c.Step, Kind: c.Kind}
		switch c.Kind {
		case engine.ParameterChange:
			change.Name = c.Name
			change.Was, change.Value = c.Was, c.Value
		case engine.ScheduleChange:
			change.Sequence = FromOne(c.Sequence)
			change.Machines = MachinesFromOne(c.Sequence)
			h.Edits++
		case engine.MethodChange:
			ranUntil(c.Step)
			change.Was = method
			method = c.Method.Name
			change.Method, change.Settings = method, c.Settings
		}
		h.Changes = append(h.Changes, change)
	}
	ranUntil(run.Steps)
	if h.Methods == nil {
		h.Methods = []string{}
	}
	return h
}
