package picker

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tabuloom/instances"
	"tabuloom/internal/export/trace"
	"tabuloom/models"
)

// sheet is an instance as a table of texts, a row a job. It goes back through
// the JSON reader, which scales decimals exactly and refuses what makes no sense.
type sheet struct {
	name      string
	from      *models.Instance
	objective string
	columns   []column
	rows      [][]string
	times     clockTexts
}

// column is one of a job's fields.
type column struct {
	heading, help string
	field         string // its name in the JSON
	operation     int
}

func newSheet(problem models.Problem, name string) *sheet {
	in := problem.Instance()
	s := &sheet{
		name:      name,
		from:      in,
		times:     clockTexts{in, map[string]string{}},
		objective: problem.Objective().String(),
		columns:   []column{{heading: "job", help: "The job's name. It may be empty.", field: "name"}},
	}
	machineHelp, durationHelp := "The machine of this operation, by its name or number.", "How long it takes."
	if takesChoices(in) {
		machineHelp = "The machines that it may take, by name or number: 1/3, or " + everyMachine + "."
		durationHelp += " If that differs between its machines, give a number for each: 4/6."
	}
	if in.Family().Routes == models.OwnRoutes { // no others go with fuzzy durations
		durationHelp += " For an uncertain duration, give three numbers: low/modal/high."
	}
	for k := range len(slices.MaxFunc(in.Jobs, func(a, b models.Job) int { return len(a.Operations) - len(b.Operations) }).Operations) {
		heading := operationHeading(in, k)
		if routed(in) {
			s.columns = append(s.columns, column{heading + " on", machineHelp, "machine", k})
			heading = "takes"
		}
		s.columns = append(s.columns, column{heading, durationHelp, "duration", k})
	}
	dueOrWeighted := func(job models.Job) bool { return job.HasDue || job.Weight != in.WeightScale }
	needed := trace.GoesByDueDates(problem.Objective()) || trace.Counts(problem.Objective(), models.SumWC)
	if needed || len(in.Machines) == 1 || takesChoices(in) || slices.ContainsFunc(in.Jobs, dueOrWeighted) {
		s.columns = append(s.columns,
			column{"due", "When the job should be done. Without a due date it is never late.", "due", 0},
			column{"weight", "How much the job matters: what a unit of its lateness, or of its time, costs.", "weight", 0})
	}
	s.columns = append(s.columns, column{"release", "The time before which the job cannot start.", "release", 0})
	if in.HasSetups() {
		s.columns = append(s.columns, column{"group", "Its row and column in the setup tables, which stay as they are.", "group", 0})
	}
	s.explainUnits()
	for j := range in.Jobs {
		var row []string
		for _, c := range s.columns {
			row = append(row, c.of(s.times, j))
		}
		s.rows = append(s.rows, row)
	}
	return s
}

// explainUnits says what bare numbers count, where the file wrote times such as 1:30 or dates.
func (s *sheet) explainUnits() {
	clock := s.from.Clock
	for i, c := range s.columns {
		switch isMoment := c.field == "due" || c.field == "release"; {
		case clock.Unit == "":
		case isMoment && clock.Start != "":
			s.columns[i].help = c.help + " A bare number counts " + clock.Unit + " after " + s.from.Moment(0) + "."
		case isMoment || c.field == "duration":
			s.columns[i].help = c.help + " A bare number counts " + clock.Unit + "."
		}
	}
}

func (c column) of(times clockTexts, j int) string {
	in := times.in
	job := &in.Jobs[j]
	switch {
	case c.field == "group":
		return strconv.Itoa(in.GroupOf(j) + 1)
	case c.field == "name":
		return job.Name
	case c.field == "due":
		return dueDate(job, times.writer(in.Moment))
	case c.field == "weight":
		return models.Decimal(job.Weight, in.WeightScale)
	case c.field == "release":
		return times.writer(in.Moment)(job.Release)
	case c.operation >= len(job.Operations):
		return ""
	case c.field == "machine":
		return machinesText(in, job.Options(c.operation))
	}
	return durationsText(job.Options(c.operation), times.writer(in.Length))
}

// findMachine goes by name, and then by number. It returns −1 if there is none.
func findMachine(in *models.Instance, typed string) int {
	for machine := range in.Machines {
		if strings.EqualFold(in.MachineLabel(machine), typed) {
			return machine
		}
	}
	if number, err := strconv.Atoi(strings.TrimPrefix(typed, "#")); err == nil && number >= 1 && number <= len(in.Machines) {
		return number - 1
	}
	return -1
}

type sheetJob struct {
	Name       string           `json:"name,omitempty"`
	Release    json.Number      `json:"release,omitempty"`
	Due        json.Number      `json:"due,omitempty"`
	Weight     json.Number      `json:"weight,omitempty"`
	Group      json.Number      `json:"group,omitempty"`
	Operations []sheetOperation `json:"operations"`
}

type sheetOperation struct {
	Machine  int              `json:"machine,omitempty"`
	Duration json.RawMessage  `json:"duration,omitempty"`
	Choices  []sheetOperation `json:"choices,omitempty"`
}

var plainNumber = regexp.MustCompile(`^-?(0|[1-9][0-9]*)(\.[0-9]+)?$`)

func (s *sheet) job(row []string) (sheetJob, error) {
	job := sheetJob{Name: row[0]}
	machine := ""
	for i, c := range s.columns[1:] {
		typed := row[i+1]
		if c.field == "machine" {
			machine = typed
			continue
		}
		parts := s.numbersIn(c, typed)
		if len(parts) == 0 && c.field == "duration" && s.from.Family().Routes == models.SameRoute {
			return job, errUnfinished{c.heading}
		}
		if len(parts) == 0 {
			continue
		}
		notNumber := func(part string) bool { return !plainNumber.MatchString(part) }
		mayBeSeveral := c.field == "duration" && (len(parts) == 3 || takesChoices(s.from))
		if len(parts) != 1 && !mayBeSeveral || slices.ContainsFunc(parts, notNumber) {
			return job, fmt.Errorf("%q is no number: write one like 12 or 2.5", typed)
		}
		if c.field != "duration" {
			fields := map[string]*json.Number{"due": &job.Due, "weight": &job.Weight, "release": &job.Release, "group": &job.Group}
			*fields[c.field] = json.Number(parts[0])
			continue
		}
		operation, err := s.operation(c.operation, machine, parts)
		if err != nil {
			return job, err
		}
		job.Operations = append(job.Operations, operation)
	}
	return job, nil
}

// numbersIn cuts a cell into its numbers, and turns times such as 1:30 into theirs.
func (s *sheet) numbersIn(c column, typed string) []string {
	isTime := c.field == "duration" || c.field == "due" || c.field == "release"
	if isTime && (c.field != "duration" || !strings.Contains(typed, "/")) {
		typed = s.times.number(typed)
	}
	parts := strings.FieldsFunc(typed, func(r rune) bool { return r == '/' || r == ' ' })
	for i, part := range parts {
		if isTime {
			parts[i] = s.times.number(part)
		}
	}
	return parts
}

func (s *sheet) operation(k int, machine string, durations []string) (operation sheetOperation, err error) {
	if takesChoices(s.from) {
		return typedChoices(s.from, machine, durations)
	}
	operation = sheetOperation{Machine: k + 1, Duration: json.RawMessage(durations[0])}
	if len(durations) == 3 {
		operation.Duration = json.RawMessage("[" + strings.Join(durations, ",") + "]")
	}
	if routed(s.from) {
		operation.Machine, err = typedMachine(s.from, machine)
	}
	return operation, err
}

var jsonLine = regexp.MustCompile(`^line [0-9]+: `)

var errNoDurations = errors.New("no job has a duration yet")

// errUnfinished is a gap in a flow shop's row. While the table is being filled in, it is no mistake.
type errUnfinished struct{ machine string }

func (e errUnfinished) Error() string {
	return "its duration on " + e.machine + " is still to be typed"
}

// isUnused reports whether a row has no name, duration or due date, and so stands for no job.
func (s *sheet) isUnused(row []string) bool {
	for i, c := range s.columns {
		if row[i] != "" && slices.Contains([]string{"name", "duration", "due"}, c.field) {
			return false
		}
	}
	return true
}

func (s *sheet) clearDurations() {
	for _, row := range s.rows {
		for i, c := range s.columns {
			if c.field == "duration" {
				row[i] = ""
			}
		}
	}
}

// problem reads the table.
func (s *sheet) problem() (models.Problem, error) {
	setups, err := setupsJSON(s.from)
	if err != nil {
		return nil, err
	}
	file := struct {
		Format   int             `json:"format"`
		Problem  string          `json:"problem"`
		Machines []string        `json:"machines"`
		Jobs     []sheetJob      `json:"jobs"`
		Setups   json.RawMessage `json:"setups,omitempty"`
	}{Format: 2, Problem: s.from.Problem, Machines: s.from.Machines, Setups: setups}
	for j, row := range s.rows {
		if s.isUnused(row) {
			continue
		}
		job, err := s.job(row)
		if err != nil {
			return nil, fmt.Errorf("job %s: %w", cmp.Or(row[0], strconv.Itoa(j+1)), err)
		}
		file.Jobs = append(file.Jobs, job)
	}
	if len(file.Jobs) == 0 {
		return nil, errNoDurations
	}
	content, err := json.Marshal(file)
	if err != nil {
		return nil, err
	}
	loaded, err := instances.Read(bytes.NewReader(content), instances.Options{})
	if err != nil {
		return nil, errors.New(jsonLine.ReplaceAllString(err.Error(), ""))
	}
	loaded.Instance.Name = s.name
	loaded.Instance.Clock = s.from.Clock
	loaded.Instance.Objective = s.objective
	return models.NewProblem(loaded.Instance, "")
}
