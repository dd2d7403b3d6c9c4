package jsonfile

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/internal/text"
)

type jobJSON struct {
	Name, Release, Due, Weight, Group json.RawMessage
	Operations                        []operationJSON
}

type operationJSON struct {
	choiceJSON
	Choices []choiceJSON
}

type choiceJSON struct{ Machine, Duration json.RawMessage }

func (r *reader) readJob() error {
	job, err := r.decodeJob()
	if err == nil {
		err = r.addJob(job)
	}
	if err != nil {
		return fmt.Errorf("job %d: %w", len(r.draft.Jobs)+1, err)
	}
	return draft.CheckSize(int64(len(r.draft.Jobs)), 0, 0)
}

// decodeJob looks for the names of unknown fields only if there are any, as
// that takes several times as long.
func (r *reader) decodeJob() (*jobJSON, error) {
	job := new(jobJSON)
	r.decoder.DisallowUnknownFields()
	err := r.decoder.Decode(job)
	if err == nil || errors.Is(err, io.EOF) {
		return job, err
	}
	raw := []byte(r.source[r.counted:max(r.counted, int(r.decoder.InputOffset()))])
	var fields map[string]json.RawMessage
	var nested struct{ Operations []map[string]json.RawMessage }
	if json.Unmarshal(raw, job) != nil || json.Unmarshal(raw, &fields) != nil || json.Unmarshal(raw, &nested) != nil {
		return nil, errors.New(`write it as {"operations": [{"machine": 1, "duration": 10}]}`)
	}
	for _, key := range slices.Sorted(maps.Keys(fields)) {
		r.noteUnknown(key, jobFields)
	}
	for _, operation := range nested.Operations {
		for _, key := range slices.Sorted(maps.Keys(operation)) {
			r.noteUnknown(key, operationFields)
		}
		var choices []map[string]json.RawMessage
		_ = json.Unmarshal(operation["choices"], &choices) // there may be none
		for _, choice := range choices {
			for _, key := range slices.Sorted(maps.Keys(choice)) {
				r.noteUnknown(key, choiceFields)
			}
		}
	}
	return job, nil
}

func (r *reader) addJob(from *jobJSON) (err error) {
	job := draft.Job{
		Line:       r.line,
		HasDue:     given(from.Due),
		HasWeight:  given(from.Weight),
		Operations: make([]draft.Operation, len(from.Operations)),
	}
	if given(from.Name) && json.Unmarshal(from.Name, &job.Name) != nil {
		if _, err := number(from.Name); err != nil {
			return errors.New(`"name" must be text in quotes`)
		}
		job.Name = string(from.Name)
	}
	if err := cmp.Or(
		optional("release", from.Release, &job.Release),
		optional("due", from.Due, &job.Due),
		optional("weight", from.Weight, &job.Weight),
	); err != nil {
		return err
	}
	if len(from.Operations) == 0 {
		return errors.New(`it has no operations: add "operations": [{"machine": 1, "duration": 10}]`)
	}
	job.Group, err = r.group(from.Group)
	if err != nil {
		return err
	}
	for k, operation := range from.Operations {
		job.Operations[k], err = r.operation(operation)
		if err != nil {
			return err
		}
	}
	r.draft.Jobs = append(r.draft.Jobs, job)
	return nil
}

func (r *reader) operation(from operationJSON) (operation draft.Operation, err error) {
	switch {
	case from.Choices == nil:
		return r.choice(from.choiceJSON)
	case len(from.Choices) == 0:
		return operation, errors.New(`an operation has no machine in its "choices": give at least one`)
	case given(from.Machine) || given(from.Duration):
		return operation, errors.New(`an operation has "choices" beside a "machine" or "duration": give each choice its own`)
	}
	operation.Choices = make([]draft.Operation, len(from.Choices))
	for i, choice := range from.Choices {
		operation.Choices[i], err = r.choice(choice)
		if err != nil {
			return operation, err
		}
	}
	return operation, nil
}

func (r *reader) choice(from choiceJSON) (choice draft.Operation, err error) {
	choice.Machine, err = r.machine(from.Machine)
	if err != nil {
		return choice, err
	}
	choice.Duration, err = duration(from.Duration)
	return choice, err
}

func (r *reader) machine(raw json.RawMessage) (int, error) {
	if !given(raw) {
		return 0, errors.New(`an operation has no "machine": give its number, from 1`)
	}
	machine, _ := number(raw)
	n, whole := machine.Int()
	if !whole || n < 1 || n > draft.MostMachines {
		return 0, fmt.Errorf("%s is not a machine: number the machines from 1, up to %s",
			draft.Quote(string(raw)), text.Count(draft.MostMachines))
	}
	return int(n - 1), nil
}

func duration(raw json.RawMessage) (p draft.Triple, err error) {
	if !given(raw) {
		return p, errors.New(`an operation has no "duration": give a number, or [low, modal, high]`)
	}
	if raw[0] != '[' {
		err = optional("duration", raw, &p[0])
		return draft.Crisp(p[0]), err
	}
	parts := strings.SplitN(string(raw[1:len(raw)-1]), ",", len(p)+1)
	if len(parts) != len(p) {
		return p, fmt.Errorf("duration %s is not three numbers: write [low, modal, high]", draft.Quote(string(raw)))
	}
	for i, part := range parts {
		p[i], err = number(json.RawMessage(strings.TrimSpace(part)))
		if err != nil {
			return p, fmt.Errorf("duration %w", err)
		}
	}
	return p, nil
}

func given(raw json.RawMessage) bool { return raw != nil && string(raw) != "null" }

func optional(field string, raw json.RawMessage, into *draft.Number) (err error) {
	if !given(raw) {
		return nil
	}
	*into, err = number(raw)
	if err != nil {
		return fmt.Errorf("%s %w", field, err)
	}
	return nil
}

// number also takes a number in quotes, as tools that turn tables into JSON write it.
func number(raw json.RawMessage) (draft.Number, error) {
	s := strings.Trim(string(raw), `"`)
	n, err := draft.ParseNumber(s)
	if err != nil {
		return n, draft.BadNumber(s, err)
	}
	return n, nil
}
