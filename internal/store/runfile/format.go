// Package runfile writes a run to a file, reads it back, and verifies it.
//
// A file holds both what decides the run (instance, method, seed, changes) and
// what came of it (curve, schedules), so that it still opens when the method
// has changed and the run can no longer be made again.
package runfile

import (
	"encoding/json"

	"tabuloom/engine"
	"tabuloom/models"
)

const (
	// A file has the lowest format that holds it, so that older programs open
	// what they can make again, and refuse the rest instead of calling it edited.
	firstFormat = 1
	format      = 2
	kind        = "run"
	// Extension is the usual ending of a run file's name. Any other works too.
	Extension = ".run.json"
)

// stored is the file, or without Format, Kind and Instance a lane of a storedRace.
// Jobs and machines count from 1, and values are in the user's units. Where there is
// a choice of machines, a sequence has those that it names in a list beside it.
type stored struct {
	Format int    `json:"format,omitempty"`
	Kind   string `json:"kind,omitempty"`
	// HandIn is set in a run that was made under an assignment.
	HandIn *HandIn `json:"handIn,omitempty"`

	Objective    string         `json:"objective"`
	Method       storedMethod   `json:"method"`
	Seed         uint64         `json:"seed"`
	Worker       int            `json:"worker,omitempty"`
	Limits       engine.Limits  `json:"limits"`
	From         []int          `json:"from,omitempty"`
	FromMachines []int          `json:"fromMachines,omitempty"`
	PastBound    bool           `json:"pastBound,omitempty"`
	Changes      []storedChange `json:"changes"`
	// Reached is the run's furthest step, which may lie beyond State.Steps.
	Reached int64 `json:"reached"`

	State     storedState       `json:"state"`
	Reference *models.Reference `json:"reference"`
	Curve     engine.Curve      `json:"curve"`
	Instance  json.RawMessage   `json:"instance,omitempty"`
}

type storedMethod struct {
	Name     string          `json:"name"`
	Revision int             `json:"revision"`
	Settings engine.Settings `json:"settings,omitempty"`
}

type storedChange struct {
	Step        int64             `json:"step"`
	Evaluations int64             `json:"evaluations"`
	Kind        engine.ChangeKind `json:"kind"`
	Name        string            `json:"name,omitempty"`
	Was         string            `json:"was,omitempty"`
	Value       string            `json:"value,omitempty"`
	Sequence    []int             `json:"sequence,omitempty"`
	Machines    []int             `json:"machines,omitempty"`
	Method      *storedMethod     `json:"method,omitempty"`
	Progress    float64           `json:"progress,omitempty"`
	Length      int64             `json:"length,omitempty"`
}

// storedState is the run at the step where it was saved.
type storedState struct {
	Steps           int64             `json:"steps"`
	Evaluations     int64             `json:"evaluations"`
	Seconds         float64           `json:"seconds"`
	Stopped         engine.StopReason `json:"stopped,omitempty"`
	Objective       string            `json:"objective"`
	Method          storedMethod      `json:"method"`
	Counters        map[string]int64  `json:"counters"`
	Value           json.Number       `json:"value"`
	Best            []int             `json:"best"`
	BestMachines    []int             `json:"bestMachines,omitempty"`
	Current         []int             `json:"current"`
	CurrentMachines []int             `json:"currentMachines,omitempty"`
}
