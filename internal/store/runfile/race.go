package runfile

import (
	"cmp"
	"encoding/json"
	"fmt"

	"tabuloom/engine"
	"tabuloom/internal/store/disk"
	"tabuloom/models"
)

// storedRace is the file of runs that stood side by side. They share its instance.
type storedRace struct {
	Format int    `json:"format"`
	Kind   string `json:"kind"`
	// Focus is the lane that was being steered, from 1.
	Focus    int             `json:"focus"`
	Lanes    []*stored       `json:"lanes"`
	Instance json.RawMessage `json:"instance"`
}

// SaveLanes is Save for the lanes of a race or fork, each with its reference.
// One lane alone is written as any single run.
func SaveLanes(d disk.Disk, path string, overwrite bool, runs []*engine.Snapshot, references []*models.Reference, focus int) error {
	return (*HandIn)(nil).Save(d, path, overwrite, runs, references, focus)
}

// Save is SaveLanes for a student's work. The HandIn may be nil.
func (h *HandIn) Save(d disk.Disk, path string, overwrite bool, runs []*engine.Snapshot, references []*models.Reference, focus int) error {
	if len(runs) == 1 {
		return saveOn(d, path, overwrite, runs[0], references[0], h)
	}
	race := storedRace{Format: format, Kind: kind, Focus: focus + 1}
	for i, run := range runs {
		lane, err := store(run, references[i])
		if err != nil {
			return err
		}
		race.Instance, lane.Instance = lane.Instance, nil
		lane.Format = 0
		lane.Kind = ""
		lane.HandIn = h
		race.Lanes = append(race.Lanes, lane)
	}
	return writeJSON(d, path, overwrite, &race)
}

// Runs gives every lane of the file, or its only run, each with its reference.
func (f *File) Runs() (runs []*engine.Snapshot, references []*models.Reference) {
	if f.Lanes == nil {
		return []*engine.Snapshot{f.Snapshot}, []*models.Reference{f.Reference}
	}
	for _, lane := range f.Lanes {
		runs = append(runs, lane.Snapshot)
		references = append(references, lane.Reference)
	}
	return runs, references
}

func restoreRace(in *models.Instance, saved []*stored, focus int) (*File, error) {
	if len(saved) < 2 || len(saved) > engine.MostLanes {
		return nil, fmt.Errorf("a race has 2 to %d lanes, not %d", engine.MostLanes, len(saved))
	}
	if focus < 1 || focus > len(saved) {
		return nil, fmt.Errorf("it has no lane %d to give the focus", focus)
	}
	lanes := make([]*File, len(saved))
	for i, stored := range saved {
		if stored == nil {
			return nil, fmt.Errorf("lane %d is empty", i+1)
		}
		lane, err := stored.restore(in)
		if err != nil {
			return nil, fmt.Errorf("lane %d: %w", i+1, err)
		}
		lanes[i] = lane
	}
	file := *lanes[focus-1]
	file.Lanes = lanes
	file.Focus = focus - 1
	for _, lane := range lanes {
		file.Stale = cmp.Or(file.Stale, lane.Stale)
	}
	return &file, nil
}
