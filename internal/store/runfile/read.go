package runfile

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"regexp"
	"slices"
	"time"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/store/result"
	"tabuloom/internal/text"
	"tabuloom/internal/text/charset"
	"tabuloom/models"
)

// File is a run that has been read. Of a race or fork, it is the lane that had the focus.
type File struct {
	// Snapshot is the run as it was saved, with its curve and schedules but
	// without the method's insides. Its Spec makes the run again, and its Steps
	// is where to go.
	Snapshot  *engine.Snapshot
	Reference *models.Reference
	// Stale says why the run cannot be made again and stepped, if it cannot. A
	// race is stale if any lane is.
	Stale error
	// HandIn is nil unless the run was made under an assignment.
	HandIn *HandIn

	// Lanes has every lane of a race or fork, and is nil for a single run. Focus is an index into it.
	Lanes []*File
	Focus int
}

const mostBytes = 512 << 20

var signature = regexp.MustCompile(`"kind"\s*:\s*"run"`)

// Is reports whether path names a run file, by its content.
func Is(path string) bool { return IsOn(disk.Own, path) }

// IsOn is Is on any disk.
func IsOn(d disk.Disk, path string) bool {
	// Looking into a pipe would use up its content.
	if info, err := d.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	// Most files are instances in another layout, and their first bytes say so.
	head, err := readAtMost(d, path, 512)
	head = bytes.TrimSpace(head)
	if err != nil || len(head) > 0 && head[0] != '{' {
		return false
	}
	content, err := readAtMost(d, path, 64<<20)
	return err == nil && Holds(content)
}

// Holds reports whether the content is meant for a run file's.
func Holds(content []byte) bool {
	return bytes.HasPrefix(bytes.TrimSpace(content), []byte("{")) && signature.Match(content)
}

func readAtMost(d disk.Disk, path string, limit int64) ([]byte, error) {
	file, err := d.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	content, err := io.ReadAll(io.LimitReader(file, limit))
	return charset.Unmarked(content), err
}

// Open reads a run file.
func Open(path string) (*File, error) { return OpenOn(disk.Own, path) }

// OpenOn is Open on any disk.
func OpenOn(d disk.Disk, path string) (*File, error) {
	content, err := readAtMost(d, path, mostBytes)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no file %s: name one that was saved with s on the screen, or by solve --save", path)
	} else if err != nil {
		return nil, err
	}
	file, err := Parse(content)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return file, nil
}

// Last reads the run that was on the screen when it was last left.
func Last() (*File, error) {
	path, err := lastPath()
	if err != nil {
		return nil, err
	}
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return nil, errors.New("there is no run to resume: one is kept each time you quit the screen")
	}
	return Open(path)
}

// Parse is Open for content that has been read.
func Parse(content []byte) (*File, error) {
	var head struct {
		Format int
		Kind   string
	}
	err := json.Unmarshal(content, &head)
	switch {
	case head.Kind != kind && !signature.Match(content):
		return nil, errors.New("it is not a run file: save one with s on the screen, or by solve --save")
	case err == nil && head.Format > format:
		return nil, fmt.Errorf("it has run format %d, and this tabuloom reads up to %d: install a newer one", head.Format, format)
	case err == nil && head.Format < 1:
		err = errors.New("it has no format number")
	}
	var file eitherStored
	if err == nil {
		err = json.Unmarshal(content, &file)
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		err = fmt.Errorf("line %d: %w", 1+bytes.Count(content[:syntax.Offset], []byte("\n")), err)
	}
	var opened *File
	if err == nil {
		opened, err = file.restore()
	}
	if err != nil {
		return nil, fmt.Errorf("the run file is damaged (%w): use another copy, or save the run again", err)
	}
	return opened, nil
}

// eitherStored takes in a file of a single run, or of a race.
type eitherStored struct {
	stored
	Focus int       `json:"focus"`
	Lanes []*stored `json:"lanes"`
}

func (f *eitherStored) restore() (*File, error) {
	loaded, err := instances.Read(bytes.NewReader(f.Instance), instances.Options{})
	if err != nil {
		return nil, err
	}
	if f.Lanes != nil {
		return restoreRace(loaded.Instance, f.Lanes, f.Focus)
	}
	return f.stored.restore(loaded.Instance)
}

func (f *stored) restore(in *models.Instance) (_ *File, err error) {
	spec := engine.Spec{Settings: f.Method.Settings, Seed: f.Seed, Worker: f.Worker, Limits: f.Limits, Reached: f.Reached}
	spec.PastBound = f.PastBound
	spec.Problem, err = models.NewProblem(in, f.Objective)
	if err != nil {
		return nil, err
	}
	if len(f.From) > 0 {
		spec.From, err = sequenceOf(spec.Problem, f.From, f.FromMachines)
		if err != nil {
			return nil, err
		}
	}
	byStep := func(a, b storedChange) int { return cmp.Compare(a.Step, b.Step) }
	if f.State.Steps < 0 || f.State.Steps > f.Reached || !slices.IsSortedFunc(f.Changes, byStep) {
		return nil, errors.New("its steps are out of order")
	}
	file := &File{Reference: f.Reference, HandIn: f.HandIn}
	spec.Method = file.method(f.Method, spec.Problem)
	for _, c := range f.Changes {
		change := engine.Change{Kind: c.Kind, Step: c.Step, Evaluations: c.Evaluations, Was: c.Was, Name: c.Name, Value: c.Value,
			Progress: c.Progress, Length: c.Length}
		change.Sequence, err = result.SequenceOf(in, c.Sequence, c.Machines)
		if err != nil {
			return nil, fmt.Errorf("the change at step %d: %w", c.Step, err)
		}
		if c.Method != nil {
			change.Method = file.method(*c.Method, spec.Problem)
			change.Settings = c.Method.Settings
		} else if c.Kind == engine.MethodChange {
			return nil, fmt.Errorf("the change at step %d names no method", c.Step)
		}
		spec.Changes = append(spec.Changes, change)
	}
	file.Snapshot, err = f.snapshot(spec, file)
	return file, err
}

func (f *stored) snapshot(spec engine.Spec, file *File) (*engine.Snapshot, error) {
	state := f.State
	problem, err := models.NewProblem(spec.Problem.Instance(), state.Objective)
	if err != nil {
		return nil, err
	}
	run := &engine.Snapshot{
		Spec: spec, Problem: problem, Method: file.method(state.Method, problem), Settings: state.Method.Settings,
		Steps: state.Steps, Evaluations: state.Evaluations, Elapsed: time.Duration(state.Seconds * float64(time.Second)),
		Counters: state.Counters, Stopped: state.Stopped, Begun: len(f.Curve.Bests) > 0 || len(f.From) > 0, Curve: f.Curve,
		Timeline: engine.Timeline{Steps: f.Reached, Evaluations: state.Evaluations, Bests: f.Curve.Bests, Restarts: f.Curve.Restarts},
	}
	run.Current, err = sequenceOf(problem, state.Current, state.CurrentMachines)
	if err == nil {
		run.Best, err = sequenceOf(problem, state.Best, state.BestMachines)
	}
	if err != nil {
		return nil, err
	}
	if buckets := f.Curve.Buckets; len(buckets) > 0 {
		run.Gauge = buckets[len(buckets)-1].Gauge
	}
	addParameters(run)
	run.CurrentValue = problem.Evaluate(run.Current)
	run.BestValue = problem.Evaluate(run.Best)
	if value, err := state.Value.Float64(); err != nil || math.Abs(value-models.Units(problem, run.BestValue)) > 1e-15*value {
		return nil, fmt.Errorf("it gives the value %s, but its best schedule has %s", state.Value, run.Decimal(run.BestValue))
	}
	return run, nil
}

// addParameters works the settings out, for the screen to show until the replay has
// arrived. A method that this program lacks has none.
func addParameters(run *engine.Snapshot) {
	fresh, err := engine.NewRun(engine.Spec{Problem: run.Problem, Method: run.Method, Settings: run.Settings})
	if err != nil {
		return
	}
	defer fresh.Close()
	start := fresh.Snapshot()
	run.Params = start.Params
	run.Given = start.Given
	run.Factors = start.Factors
	for i, value := range run.Params {
		if value.Name == run.Method.Gauge && run.Steps > 0 {
			run.Params[i].Value = run.Gauge
		}
	}
}

// method finds a stored method. One that is gone or has changed makes the file
// stale, and is replaced by its bare name.
func (file *File) method(stored storedMethod, problem models.Problem) *engine.Definition {
	method, err := stored.find(problem)
	if err == nil {
		return method
	}
	name := text.Plain(stored.Name)
	file.Stale = cmp.Or(file.Stale, fmt.Errorf("this run of %s cannot be stepped: %w", name, err))
	return &engine.Definition{Name: name, Revision: stored.Revision}
}

// find returns the method as it was when the file was written.
func (stored storedMethod) find(problem models.Problem) (*engine.Definition, error) {
	named, err := methods.Find(stored.Name)
	if err != nil {
		return nil, errors.New("this tabuloom does not have that method")
	}
	today, err := named.For(problem)
	if err != nil {
		return nil, err
	}
	method := today.AsOf(stored.Revision)
	if method.Revision != stored.Revision {
		return nil, fmt.Errorf("it was made by revision %d, and this tabuloom has revision %d", stored.Revision, today.Revision)
	}
	return method, engine.Spec{Problem: problem, Method: method, Settings: stored.Settings}.Check()
}

// sequenceOf reads a complete sequence.
func sequenceOf(problem models.Problem, jobs, machines []int) (models.Sequence, error) {
	sequence, err := result.SequenceOf(problem.Instance(), jobs, machines)
	if err != nil {
		return nil, err
	}
	return sequence, models.CheckSequence(problem, sequence)
}
