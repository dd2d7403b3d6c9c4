package marking

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"

	"tabuloom/engine"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/store/result"
	"tabuloom/internal/store/runfile"
	"tabuloom/internal/text"
	"tabuloom/internal/text/charset"
)

const (
	mostBytes = 16 << 20
	// mostObjects is above what four lanes with the longest curves have. An empty object takes far more memory than file.
	mostObjects = 400_000
	// mostSteps would take the quickest method more than an hour.
	mostSteps = 1e12
)

// handIn is a run file that has been read, with the row that it claims.
type handIn struct {
	row   Row
	lanes []*runfile.File
	best  *engine.Snapshot
	rules *assignment.Rules // nil if there are none
}

func (m *marker) read(from File) (*handIn, error) {
	content, err := contentOf(from.Path)
	if err != nil {
		return nil, err
	}
	file, err := runfile.Parse(content)
	if err != nil {
		return nil, err
	}
	rules, err := assignment.Carried(file)
	if err != nil {
		return nil, err
	}
	h := &handIn{row: newRow(from), lanes: file.Lanes, best: file.Snapshot}
	if h.lanes == nil {
		h.lanes = []*runfile.File{file}
	}
	if rules != nil {
		h.row.Student = rules.Student
		h.row.Assignment = shortened(rules.Title)
	}
	if from.InClass && assignment.NameKey(h.row.Student) != assignment.NameKey(from.Student) {
		h.row.Broken = append(h.row.Broken, fmt.Sprintf("it is in the folder of %s, but is the work of %s", from.Student, h.row.Student))
		h.row.Student = from.Student
	}
	if rules != nil && !from.mayBeFrom(rules.Student) {
		h.row.Problems = append(h.row.Problems, "it was handed in by "+from.Student+", but is the work of "+rules.Student)
	}
	if rules != nil && m.Assignment != nil {
		h.row.Problems = append(h.row.Problems, otherTerms(rules, m.Assignment.Terms)...)
	}
	if m.Assignment != nil {
		rules, err = m.Assignment.For(h.row.Student)
		if err != nil {
			return nil, fmt.Errorf("the file is to be named after its student, and %w", err)
		}
	}
	h.rules = rules
	h.count()
	return h, nil
}

// otherTerms tells of limits that a file has from elsewhere. That breaks no rule by itself: the lecturer may have changed them since.
func otherTerms(carried *assignment.Rules, set assignment.Terms) (problems []string) {
	var other []string
	if carried.Evaluations != set.Evaluations {
		other = append(other, text.Count(carried.Evaluations)+" evaluations")
	}
	if !slices.Equal(slices.Sorted(slices.Values(carried.Methods)), slices.Sorted(slices.Values(set.Methods))) {
		other = append(other, "as methods "+carried.MethodsInWords())
	}
	if carried.Edits != set.Edits {
		other = append(other, carried.EditsInWords())
	}
	if other == nil {
		return nil
	}
	return []string{shortened("it was made under other terms, which allow " + strings.Join(other, ", and "))}
}

// contentOf opens nothing but a file, since a pipe or a device may never answer, or never end.
func contentOf(path string) ([]byte, error) {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("it is a pipe, a device or a folder, and no run file")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(err)
	}
	defer file.Close()
	content, err := io.ReadAll(io.LimitReader(file, mostBytes+1))
	switch {
	case err != nil:
		return nil, unreadable(err)
	case len(content) > mostBytes || bytes.Count(content, []byte("{")) > mostObjects:
		return nil, fmt.Errorf("it is larger than a hand-in can be, %d MB: if it is a run file, try it with tabuloom replay", mostBytes>>20)
	}
	return charset.Unmarked(content), nil
}

// unreadable leaves out the path, which the row has.
func unreadable(err error) error {
	if onPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = onPath.Err
	}
	return fmt.Errorf("it cannot be read: %w", err)
}

// count fills in the row. What lies ahead of the step where a run was saved is no part of it.
func (h *handIn) count() {
	row, rules := &h.row, h.rules
	var specs []engine.Spec
	for _, lane := range h.lanes {
		run := lane.Snapshot
		spec := assignment.Past(run).Net()
		specs = append(specs, spec)
		row.Evaluations += run.Evaluations
		row.Edits += rules.EditsIn(spec)
		row.Changes += changesIn(spec)
		byHand := rules != nil && rules.HandsOnly() && rules.Check(spec) == nil
		for _, method := range assignment.Methods(spec, run.Steps) {
			if name := shortened(method.Name); !slices.Contains(row.Methods, name) && !byHand {
				row.Methods = append(row.Methods, name)
			}
		}
		row.likeness = append(row.likeness, likeness(run, spec)...)
		if slices.Equal(run.Problem.Objective(), h.best.Problem.Objective()) && run.BestValue < h.best.BestValue {
			h.best = run
		}
	}
	for _, broken := range rules.Broken(row.Evaluations, specs...) {
		row.Broken = append(row.Broken, shortened(broken.Error()))
	}
	problem := h.best.Problem
	row.Problems = slices.Insert(row.Problems, 0, row.Broken...)
	if overrun := h.overrun(); overrun != "" && len(row.Broken) == 0 {
		row.Problems = append(row.Problems, overrun)
	}
	row.Lanes = len(h.lanes)
	row.Instance = shortened(problem.Instance().Name)
	row.Objective = problem.Objective().String()
	row.Value = new(result.Decimal(h.best.BestValue, problem.Scale()))
	row.best = h.best.BestValue
	row.problem = digestOf(problem)
	maps.Copy(row.Settings, assignment.Past(h.best).Net().Settings)
}

// overrun tells of a best that came well past the budget. The step that crosses it may be finished,
// and a student can make that a long one.
func (h *handIn) overrun() string {
	bests := h.best.Curve.Bests
	if h.rules == nil || h.rules.HandsOnly() || len(bests) == 0 {
		return ""
	}
	found, budget := bests[len(bests)-1].Evaluations, h.rules.Evaluations
	if found <= budget+budget/10 {
		return ""
	}
	return fmt.Sprintf("its best came at evaluation %s, in a step that crossed the budget of %s", text.Count(found), text.Count(budget))
}

func changesIn(spec engine.Spec) (changes int) {
	for _, change := range spec.Changes {
		if slices.Contains([]engine.ChangeKind{engine.ParameterChange, engine.MethodChange, engine.ContinueChange}, change.Kind) {
			changes++
		}
	}
	return changes
}

// replay also returns a rule that only a replay shows to be broken, if any.
func (h *handIn) replay(ctx context.Context) (broken, err error) {
	for i, lane := range h.lanes {
		err = plausible(lane.Snapshot)
		if err == nil {
			lane.Reference = nil // which the marker works out itself, and only once
			_, err = lane.Replay(ctx)
		}
		if err == nil && broken == nil {
			broken, err = h.rules.Leap(ctx, lane.Snapshot)
		}
		if err != nil && len(h.lanes) > 1 {
			err = fmt.Errorf("lane %d: %w", i+1, err)
		}
		if err != nil {
			return nil, err
		}
	}
	return broken, nil
}

// plausible spares the wait for a replay that cannot end well.
func plausible(run *engine.Snapshot) error {
	switch buckets := run.Curve.Buckets; {
	case run.Steps > mostSteps:
		return fmt.Errorf("it claims %s steps, which no replay would finish", text.Count(run.Steps))
	case len(buckets) > 0 && buckets[len(buckets)-1].Steps < run.Steps:
		return fmt.Errorf("it claims %s steps, but its curve ends at step %s: the file was edited",
			text.Count(run.Steps), text.Count(buckets[len(buckets)-1].Steps))
	}
	return nil
}
