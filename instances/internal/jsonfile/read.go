// Package jsonfile reads and writes the project's own JSON instance format.
package jsonfile

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// newest is the format that has choices and setups. An instance without them is written as format 1.
const newest = 2

var (
	topFields       = []string{"format", "name", "problem", "objective", "machines", "jobs", "setups"}
	jobFields       = []string{"name", "release", "due", "weight", "group", "operations"}
	operationFields = []string{"machine", "duration", "choices"}
	choiceFields    = []string{"machine", "duration"}
)

type reader struct {
	source        string
	decoder       *json.Decoder
	draft         draft.Draft
	hasSetups     bool
	line, counted int // the line at byte counted
}

var leadingComments = regexp.MustCompile(`^(\s*//.*\n)*`)

// IsJSON reports whether the text starts as an object, or as a list of them.
func IsJSON(source string) bool {
	start := strings.TrimSpace(source[len(leadingComments.FindString(source)):])
	return strings.HasPrefix(strings.TrimLeft(start, "[ \t\n"), "{") && !strings.HasPrefix(start, "{{")
}

var (
	ownMarks = regexp.MustCompile(`"format"\s*:\s*"?-?\d|"(between|choices)"\s*:`)
	ownJobs  = regexp.MustCompile(`(?s)"jobs"\s*:\s*\[\s*(\]|.*"operations".*"duration")`)
)

// Resembles reports whether the text has jobs as this format writes them, or an empty list of them.
func Resembles(source string) bool { return ownJobs.MatchString(source[:min(len(source), 1<<16)]) }

// IsMarked reports whether the text has a field that only this format has.
func IsMarked(source string) bool {
	const ends = 4096 // where a format is written; a search of the whole would be slow
	return ownMarks.MatchString(source[:min(len(source), ends)]) || ownMarks.MatchString(source[max(len(source)-ends, 0):])
}

// Read reads an instance. Lines of comment may come before it.
func Read(source string) (*draft.Draft, error) {
	comments := leadingComments.FindString(source)
	source = strings.Repeat("\n", strings.Count(comments, "\n")) + source[len(comments):]
	objects := strings.Count(source, "{") - strings.Count(source, `"choices"`) - strings.Count(source, `"between"`)
	if objects > draft.MostJobs+draft.MostOperations+1 {
		return nil, fmt.Errorf("the file has more than the limit of %s jobs or %s operations: use a smaller instance",
			text.Count(draft.MostJobs), text.Count(draft.MostOperations))
	}
	// The format is looked at first, as a newer one may differ anywhere.
	var head struct{ Format, Setups json.RawMessage }
	if err := json.Unmarshal([]byte(source), &head); err != nil {
		return nil, malformed(source, err)
	}
	if err := checkFormat(head.Format); err != nil {
		return nil, err
	}
	if err := draft.CheckSetups(int64(bytes.Count(head.Setups, []byte(",")))); err != nil {
		return nil, err
	}
	r := reader{source: source, decoder: json.NewDecoder(strings.NewReader(source)), hasSetups: given(head.Setups), line: 1}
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
		return fmt.Errorf(`%s is not a format: write "format": 1 or %d`, draft.Quote(string(raw)), newest)
	case n > newest:
		return fmt.Errorf("the instance has format %d, newer than format %d that this program reads: use a newer tabuloom", n, newest)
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
		d.Problem = problemName(d.Problem)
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
	case "clock":
		if r.decoder.Decode(&d.Clock) != nil {
			return errors.New(`"clock" must be like {"unit": "days", "start": "2026-03-01"}`)
		}
		return nil
	case "partial":
		return r.readPartial()
	case "machines":
		return r.readList(`"machines" must be a list of names: ["Saw", "Drill"]`, func() error {
			d.Machines = append(d.Machines, "")
			err := r.decode(&d.Machines[len(d.Machines)-1], "a machine's name must be text in quotes")
			return cmp.Or(err, draft.CheckSize(0, int64(len(d.Machines)), 0))
		})
	case "jobs":
		return r.readList(`"jobs" must be a list: [{…}, {…}]`, r.readJob)
	case "setups":
		if r.hasSetups {
			return r.readList(`"setups" must be a list of tables: [`+tableExample+`]`, r.readSetupTable)
		}
	}
	r.noteUnknown(key, topFields)
	return r.decoder.Decode(new(json.RawMessage))
}

func (r *reader) readPartial() error {
	partial := false
	if r.decoder.Decode(&partial) != nil {
		return errors.New(`"partial" must be true or false`)
	}
	if partial {
		r.draft.LeaveOut(`the instance is marked "partial": the file that it was made from had more in it`)
	}
	return nil
}

// problemName forgives the case and the spaces of "Job Shop".
func problemName(given string) string {
	plain := strings.ToLower(strings.NewReplacer(" ", "", "-", "", "_", "").Replace(given))
	if slices.Contains(draft.BuiltIn, plain) {
		return plain
	}
	return given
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
	if slices.Contains(known, strings.ToLower(key)) || len(r.draft.Notes) >= mostNotes && r.draft.Partial {
		return
	}
	if topic := draft.Topic(key); topic != "" && topic != draft.SetupTimes {
		r.draft.SetAside(key, 0)
		return
	}
	r.draft.Partial = r.draft.Partial || !draft.IsRemark(key)
	if len(r.draft.Notes) < mostNotes {
		r.draft.Note("ignored the unknown field %s; the fields there are %s", draft.Quote(key), strings.Join(known, ", "))
	}
}
