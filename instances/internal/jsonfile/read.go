// Package jsonfile reads and writes the project's own JSON instance format.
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
	"tabuloom/models"
)

// version is the newest format that is read, and the one that is written.
const version = 1

var (
	topFields       = []string{"format", "name", "problem", "objective", "machines", "jobs"}
	jobFields       = []string{"name", "release", "due", "weight", "operations"}
	operationFields = []string{"machine", "duration"}
)

type reader struct {
	source        string
	decoder       *json.Decoder
	draft         draft.Draft
	line, counted int // the line at byte counted
}

// Read reads an instance.
func Read(source string) (*draft.Draft, error) {
	if strings.Count(source, "{") > draft.MostJobs+draft.MostOperations+1 {
		return nil, fmt.Errorf("the file has more than the limit of %s jobs or %s operations: use a smaller instance", text.Count(draft.MostJobs), text.Count(draft.MostOperations))
	}
	// The format is looked at first, as a newer one may differ anywhere.
	var head struct{ Format json.RawMessage }
	if err := json.Unmarshal([]byte(source), &head); err != nil {
		return nil, malformed(source, err)
	}
	if err := checkFormat(head.Format); err != nil {
		return nil, err
	}
	r := reader{source: source, decoder: json.NewDecoder(strings.NewReader(source)), line: 1}
	r.draft.Layout = "JSON"
	if err := r.readInstance(); err != nil {
		return nil, draft.At(r.line, err)
	}
	if len(r.draft.Jobs) == 0 {
		return nil, errors.New(`the JSON has no jobs: list them as "jobs": [{"operations": [{"machine": 1, "duration": 10}]}]`)
	}
	return &r.draft, nil
}

func malformed(source string, err error) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return draft.Errorf(1+strings.Count(source[:max(syntax.Offset-1, 0)], "\n"), "%v: mend the JSON there", err)
	}
	return errors.New(`the JSON is not an instance: write one object, {"format": 1, "problem": …, "jobs": […]}`)
}

func checkFormat(raw json.RawMessage) error {
	if raw == nil {
		return nil
	}
	format, _ := number(raw)
	switch n, whole := format.Int(); {
	case !whole || n < 1:
		return fmt.Errorf(`%s is not a format: write "format": %d`, draft.Quote(string(raw)), version)
	case n > version:
		return fmt.Errorf("the instance has format %d, newer than format %d that this program reads: use a newer tabuloom", n, version)
	}
	return nil
}

// advance moves the line number to the next value.
func (r *reader) advance() {
	next := len(r.source) - len(strings.TrimLeft(r.source[r.decoder.InputOffset():], " \t\r\n,"))
	r.line += strings.Count(r.source[r.counted:next], "\n")
	r.counted = next
}

func (r *reader) readInstance() error {
	if _, err := r.decoder.Token(); err != nil {
		return err
	}
	seen := map[string]bool{}
	for r.decoder.More() {
		r.advance()
		token, err := r.decoder.Token()
		if err != nil {
			return err
		}
		key := strings.ToLower(fmt.Sprint(token))
		if seen[key] {
			return fmt.Errorf("%s is given twice: keep one", draft.Quote(key))
		}
		seen[key] = true
		if err := r.readField(key); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) readField(key string) error {
	d := &r.draft
	switch key {
	case "name":
		return r.decode(&d.Name, `"name" must be text in quotes`)
	case "problem":
		if err := r.decode(&d.Problem, `"problem" must be text in quotes`); err != nil {
			return err
		}
		if names := draft.Problems(); d.Problem != "" && !slices.Contains(names, d.Problem) {
			return text.Unknown("problem", d.Problem, names)
		}
		return nil
	case "objective":
		err := r.decode(&d.Objective, `"objective" must be text in quotes`)
		if err == nil && d.Objective != "" {
			_, err = models.ParseObjective(d.Objective)
		}
		return err
	case "machines":
		return r.readList(`"machines" must be a list of names: ["Saw", "Drill"]`, func() error {
			d.Machines = append(d.Machines, "")
			return cmp.Or(r.decode(&d.Machines[len(d.Machines)-1], "a machine's name must be text in quotes"), draft.CheckSize(0, int64(len(d.Machines)), 0))
		})
	case "jobs":
		return r.readList(`"jobs" must be a list: [{…}, {…}]`, r.readJob)
	}
	r.noteUnknown(key, topFields)
	return r.decoder.Decode(new(json.RawMessage))
}

func (r *reader) decode(into *string, otherwise string) error {
	if r.decoder.Decode(into) != nil {
		return errors.New(otherwise)
	}
	return nil
}

func (r *reader) readList(otherwise string, readItem func() error) error {
	if token, _ := r.decoder.Token(); token != json.Delim('[') {
		return errors.New(otherwise)
	}
	for r.decoder.More() {
		r.advance()
		if err := readItem(); err != nil {
			return err
		}
	}
	_, err := r.decoder.Token()
	return err
}

func (r *reader) noteUnknown(key string, known []string) {
	const mostNotes = 8
	if slices.Contains(known, strings.ToLower(key)) || len(r.draft.Notes) >= mostNotes {
		return
	}
	r.draft.Note("ignored the unknown field %s; the fields there are %s", draft.Quote(key), strings.Join(known, ", "))
}

type jobJSON struct {
	Name, Release, Due, Weight json.RawMessage
	Operations                 []struct{ Machine, Duration json.RawMessage }
}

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
	}
	return job, nil
}

func (r *reader) addJob(from *jobJSON) error {
	job := draft.Job{Line: r.line, HasDue: given(from.Due), HasWeight: given(from.Weight), Operations: make([]draft.Operation, len(from.Operations))}
	if given(from.Name) && json.Unmarshal(from.Name, &job.Name) != nil {
		if _, err := number(from.Name); err != nil {
			return errors.New(`"name" must be text in quotes`)
		}
		job.Name = string(from.Name)
	}
	if err := cmp.Or(optional("release", from.Release, &job.Release), optional("due", from.Due, &job.Due), optional("weight", from.Weight, &job.Weight)); err != nil {
		return err
	}
	if len(from.Operations) == 0 {
		return errors.New(`it has no operations: add "operations": [{"machine": 1, "duration": 10}]`)
	}
	for k, operation := range from.Operations {
		machine, err := r.machine(operation.Machine)
		if err != nil {
			return err
		}
		job.Operations[k].Machine = machine
		if job.Operations[k].Duration, err = duration(operation.Duration); err != nil {
			return err
		}
	}
	r.draft.Jobs = append(r.draft.Jobs, job)
	return nil
}

func (r *reader) machine(raw json.RawMessage) (int, error) {
	if !given(raw) {
		return 0, errors.New(`an operation has no "machine": give its number, from 1`)
	}
	machine, _ := number(raw)
	n, whole := machine.Int()
	if !whole || n < 1 || n > draft.MostMachines {
		return 0, fmt.Errorf("%s is not a machine: number the machines from 1, up to %s", draft.Quote(string(raw)), text.Count(draft.MostMachines))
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
		if p[i], err = number(json.RawMessage(strings.TrimSpace(part))); err != nil {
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
	if *into, err = number(raw); err != nil {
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
