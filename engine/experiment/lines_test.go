package experiment_test

import (
	"bytes"
	"encoding/json"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"tabuloom/engine/experiment"
	"tabuloom/models"
)

func sortedKeys(t *testing.T, data []byte) (sorted []byte) {
	for line := range bytes.Lines(data) {
		var fields map[string]json.RawMessage
		if err := json.Unmarshal(line, &fields); err != nil {
			t.Fatal(err)
		}
		line, _ = json.Marshal(fields)
		sorted = append(append(sorted, line...), '\n')
	}
	return sorted
}

func TestResultsSavedByOtherProgramsAreReadAndResumed(t *testing.T) {
	plan := smallPlan(t)
	plan.Instances[0].Name = "Σ 工場"
	want := run(t, plan, experiment.Options{})
	file := filepath.Join(t.TempDir(), "results")
	begun := plan
	begun.Seeds = plan.Seeds[:2]
	run(t, begun, experiment.Options{File: file})
	original := contents(t, file)
	in := func(to encoding.Encoding) []byte {
		data, _ := to.NewEncoder().Bytes(bytes.ReplaceAll(original, []byte("\n"), []byte("\r\n")))
		return data
	}
	for name, data := range map[string][]byte{
		"a byte-order mark": in(unicode.UTF8BOM),
		"UTF-16":            in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16, unmarked":  in(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-16, torn":      append(in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)), "{\x00\"\x00i"...),
		"sorted keys":       sortedKeys(t, original),
		"spaces":            append([]byte("\n "), bytes.ReplaceAll(original, []byte(`":`), []byte(`": `))...),
		"no last newline":   bytes.TrimSpace(original),
	} {
		write(t, file, data)
		if got := len(read(t, file).Runs); got != 8 {
			t.Errorf("%s: %d runs were read, of 8", name, got)
		}
		run(t, plan, experiment.Options{File: file})
		sameRuns(t, name, read(t, file), want)
	}
}

func TestAMissingFigureIsNotTakenForZero(t *testing.T) {
	plan := smallPlan(t)
	plan.Instances[0].Reference = &models.Reference{Value: 7, Kind: models.BestKnown}
	file := filepath.Join(t.TempDir(), "results")
	run(t, plan, experiment.Options{File: file})
	good := string(contents(t, file))
	for _, c := range []struct{ pattern, replacement, want string }{
		{`,"value":\d+`, "", `:2: the line is damaged (it has no "value")`},
		{`,"value":\d+`, `,"value":null`, `it has no "value"`},
		{`,"value":\d+`, `,"value":"12"`, `"value" cannot be this string`},
		{`"seed":`, `"sead":`, `it has no "seed"`},
		{`"seconds":`, `"time":`, `it has no "seconds"`},
		{`"curve":\[`, `"curve":[[4],`, "not pairs of numbers"},
		{`\{"value":7,`, "{", `the reference of "a" lacks its value`},
		{`"seeds":`, `"sead":`, `:1: the plan on this line is damaged (it has no "seeds")`},
		{`"a"`, "\"\xe9\"", "not in UTF-8"},
	} {
		write(t, file, []byte(regexp.MustCompile(c.pattern).ReplaceAllLiteralString(good, c.replacement)))
		if _, err := experiment.Read(file); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s as %s: got %v, want %s", c.pattern, c.replacement, err, c.want)
		}
	}
}
