package runfile

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"tabuloom/engine"
	"tabuloom/instances"
	"tabuloom/internal/store/atomicfile"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/store/result"
	"tabuloom/models"
)

// Save writes the run whole or not at all. Unless overwrite is set, an existing
// file is left alone and the error matches fs.ErrExist. The reference may be nil.
func Save(path string, overwrite bool, run *engine.Snapshot, reference *models.Reference) error {
	return saveOn(disk.Own, path, overwrite, run, reference, nil)
}

func saveOn(d disk.Disk, path string, overwrite bool, run *engine.Snapshot, reference *models.Reference, handIn *HandIn) error {
	if run.Winner != nil {
		run = run.Winner
	}
	file, err := store(run, reference)
	if err != nil {
		return err
	}
	if handIn != nil { // an older program would open it without its rules
		file.HandIn = handIn
		file.Format = format
	}
	return writeJSON(d, path, overwrite, file)
}

func writeJSON[Content stored | storedRace](d disk.Disk, path string, overwrite bool, file *Content) error {
	return atomicfile.WriteOn(d, path, overwrite, func(w io.Writer) error { return json.NewEncoder(w).Encode(file) })
}

func store(run *engine.Snapshot, reference *models.Reference) (*stored, error) {
	var instance bytes.Buffer
	if err := instances.Write(&instance, run.Problem.Instance(), instances.JSON); err != nil {
		return nil, err
	}
	spec := run.Spec
	file := &stored{
		Format: firstFormat, Kind: kind, Instance: instance.Bytes(), Reference: reference, Curve: run.Curve,
		Objective: spec.Problem.Objective().String(), Method: storeMethod(spec.Method, spec.Settings, spec.Problem),
		Seed: spec.Seed, Worker: spec.Worker, Limits: spec.Limits, Reached: max(spec.Reached, run.Steps), Changes: []storedChange{},
		State: storedState{
			Steps: run.Steps, Evaluations: run.Evaluations, Seconds: run.Elapsed.Seconds(), Stopped: run.Stopped,
			Objective: run.Problem.Objective().String(), Method: storeMethod(run.Method, run.Settings, run.Problem),
			Counters: run.Counters, Value: result.Decimal(run.BestValue, run.Problem.Scale()),
			Best: result.FromOne(run.Best), BestMachines: result.MachinesFromOne(run.Best),
			Current: result.FromOne(run.Current), CurrentMachines: result.MachinesFromOne(run.Current),
		},
	}
	file.From = result.FromOne(spec.From)
	file.FromMachines = result.MachinesFromOne(spec.From)
	file.PastBound = spec.PastBound && mayHaveMetBound(run)
	if file.PastBound || len(spec.From) > 0 || spec.Limits.Stall > 0 || !fitsFirstFormat(spec.Problem) {
		file.Format = format
	}
	for _, c := range spec.Changes {
		change := storedChange{
			Step: c.Step, Evaluations: c.Evaluations, Kind: c.Kind, Name: c.Name, Was: c.Was, Value: c.Value,
			Sequence: result.FromOne(c.Sequence), Machines: result.MachinesFromOne(c.Sequence), Progress: c.Progress, Length: c.Length,
		}
		if c.Method != nil {
			method := storeMethod(c.Method, c.Settings, spec.Problem)
			change.Method = &method
		}
		file.Changes = append(file.Changes, change)
	}
	return file, nil
}

// fitsFirstFormat is false for the problems that a reader of that format refuses.
func fitsFirstFormat(problem models.Problem) bool {
	in := problem.Instance()
	family := in.Family()
	objective := problem.Objective()
	if in.HasSetups() || family.Routes == models.ChoiceOfMachines {
		return false
	}
	return family.Routes == models.OneMachine || objective.Is(models.Cmax) || family.Lists == models.ListsJobs && objective.Is(models.SumC)
}

// mayHaveMetBound allows for a bound of the objective as it was before a factor changed.
func mayHaveMetBound(run *engine.Snapshot) bool {
	hasFactors := len(run.Problem.Objective()) > 1
	return run.BestValue <= run.Problem.LowerBound() || hasFactors && len(run.Spec.Changes) > 0
}

func storeMethod(method *engine.Definition, settings engine.Settings, problem models.Problem) storedMethod {
	if chosen, err := method.For(problem); err == nil {
		method = chosen
	}
	return storedMethod{method.Name, method.Revision, settings}
}

// lastPath is where the last run is kept: in the user's cache folder.
func lastPath() (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", fmt.Errorf("there is no folder in which to keep the last run: %w", err)
	}
	return filepath.Join(cache, "tabuloom", "last"+Extension), nil
}

// KeepLast saves the lanes, as SaveLanes does, for Last to bring back. The HandIn may be nil.
func KeepLast(runs []*engine.Snapshot, references []*models.Reference, focus int, handIn *HandIn) error {
	path, err := lastPath()
	if err == nil {
		err = os.MkdirAll(filepath.Dir(path), 0o777)
	}
	if err != nil {
		return err
	}
	return handIn.Save(disk.Own, path, true, runs, references, focus)
}
