package order

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"tabuloom/internal/store/result"
	"tabuloom/internal/store/runfile"
	"tabuloom/internal/text/charset"
	"tabuloom/models"
)

// Load is Parse, or else reads the file of that name: an exported schedule, a
// result, a run file, or just a list of jobs. The note, if any, says what was assumed.
func Load(problem models.Problem, given string) (sequence models.Sequence, note string, err error) {
	sequence, err = Parse(problem, given)
	if err == nil {
		return sequence, "", nil
	}
	if _, absent := os.Stat(given); absent != nil && !looksLikePath(given) {
		return nil, "", err
	}
	sequence, note, err = loadFile(problem, given)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, "", fmt.Errorf("there is no file %s: name an exported schedule, a result or a run file, or list the jobs", given)
	}
	return sequence, note, err
}

func looksLikePath(given string) bool {
	hasEnding := slices.Contains([]string{".csv", ".tsv", ".txt", ".json"}, strings.ToLower(filepath.Ext(given)))
	return hasEnding || strings.ContainsAny(given, `/\`) && !strings.ContainsAny(given, ", ")
}

func loadFile(problem models.Problem, path string) (sequence models.Sequence, note string, err error) {
	content, err := readFile(path)
	switch {
	case err != nil:
	case runfile.Holds(content):
		sequence, err = fromRun(problem, content)
	default:
		sequence, note, err = fromText(problem, content)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		return nil, "", fmt.Errorf("%s: %w", path, err)
	}
	return sequence, note, nil
}

func readFile(path string) ([]byte, error) {
	const mostBytes = 512 << 20
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	content, err := io.ReadAll(io.LimitReader(file, mostBytes))
	return charset.Unmarked(content), err
}

func fromText(problem models.Problem, content []byte) (models.Sequence, string, error) {
	if bytes.HasPrefix(content, []byte("PK\x03\x04")) {
		return nil, "", errors.New("it is a workbook or an archive: save the schedule as CSV")
	}
	source, _, err := charset.Decode(content, "")
	if err != nil {
		return nil, "", err
	}
	if strings.HasPrefix(strings.TrimSpace(source), "{") {
		sequence, err := fromResult(problem, source)
		return sequence, "", err
	}
	if schedule, found := findTable(source); found {
		return schedule.sequence(problem)
	}
	sequence, err := Parse(problem, source)
	if err != nil {
		return nil, "", fmt.Errorf(`it has no column "job", and as a list of jobs: %w`, err)
	}
	return sequence, "", nil
}

// fromRun takes the run's best schedule.
func fromRun(problem models.Problem, content []byte) (models.Sequence, error) {
	file, err := runfile.Parse(content)
	if err != nil {
		return nil, err
	}
	run := file.Snapshot
	scale := float64(run.Problem.Instance().TimeScale)
	var visits []visit
	for _, slot := range run.Problem.Schedule(run.Best) {
		start, end := float64(slot.Start[models.Modal])/scale, float64(slot.End[models.Modal])/scale
		visits = append(visits, visit{job: slot.Job, machine: slot.Machine, start: start, end: end})
	}
	if err := sameInstance(problem.Instance(), visits); err != nil {
		return nil, otherInstance(run.Problem.Instance().Name, err)
	}
	if hasChoice(problem.Instance()) {
		return inOrder(problem, visits)
	}
	return complete(problem, run.Best.Jobs())
}

// storedResult is what an order needs of a result.
type storedResult struct {
	Instance json.RawMessage
	Sequence []int
	Schedule []struct {
		Job, Machine int
		Start, End   modalTime
	}
}

// modalTime is a number, or the middle one of a fuzzy time's three.
type modalTime float64

func (t *modalTime) UnmarshalJSON(data []byte) error {
	var fuzzy [3]float64
	if json.Unmarshal(data, &fuzzy) == nil {
		*t = modalTime(fuzzy[models.Modal])
		return nil
	}
	return json.Unmarshal(data, (*float64)(t))
}

// fromResult takes the sequence. The schedule beside it shows whose it is, and is
// taken in its place where there are machines to choose.
func fromResult(problem models.Problem, source string) (models.Sequence, error) {
	var stored storedResult
	err := json.Unmarshal([]byte(source), &stored)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, fmt.Errorf("line %d: %w: give what solve --json printed", 1+strings.Count(source[:syntax.Offset], "\n"), err)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return nil, fmt.Errorf("its %s has a %s out of place: give what solve --json printed", strings.ToLower(wrong.Field), wrong.Value)
	}
	if err != nil || stored.Sequence == nil {
		return nil, errors.New(`it has no "sequence": give what solve --json printed, or a run file`)
	}
	in := problem.Instance()
	var visits []visit
	for _, slot := range stored.Schedule {
		visits = append(visits, visit{job: slot.Job - 1, machine: slot.Machine - 1, start: float64(slot.Start), end: float64(slot.End)})
	}
	if err := sameInstance(in, visits); visits != nil && err != nil {
		return nil, otherInstance(strings.Trim(string(stored.Instance), `"`), err)
	}
	if visits != nil && hasChoice(in) {
		return inOrder(problem, visits)
	}
	jobs, err := result.SequenceOf(in, stored.Sequence, nil)
	if err != nil {
		return nil, err
	}
	return complete(problem, jobs)
}

func otherInstance(name string, difference error) error {
	if name != "" {
		name = " (" + name + ")"
	}
	return fmt.Errorf("it is for another instance%s: %w. Give that instance, or list the jobs yourself", name, difference)
}
