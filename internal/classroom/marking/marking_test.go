package marking

import (
	"archive/zip"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"tabuloom/engine"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/store/runfile"
	"tabuloom/models"
)

const usual = "generate: flowshop jobs=8 machines=3\nmethods: anneal tabu\nbudget: 1000\nedits: 2"

// honest saves the run that a student gets by pressing space.
func honest(t *testing.T, a *assignment.Assignment, student, path string) string {
	t.Helper()
	rules, spec := begin(t, a, student)
	return save(t, path, rules, made(t, spec, engine.End()))
}

// edited replaces what a pattern finds in a file.
func edited(t *testing.T, path, pattern, replacement string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	check(t, err)
	changed := regexp.MustCompile(pattern).ReplaceAllString(string(content), replacement)
	if changed == string(content) {
		t.Fatalf("%s is not in %.1500s", pattern, content)
	}
	return write(t, path, changed)
}

func wantProblem(t *testing.T, row Row, verified bool, words string) {
	t.Helper()
	if row.Verified != verified || !strings.Contains(strings.Join(row.Problems, "\n"), words) || words == "" && len(row.Problems) > 0 {
		t.Errorf("%s: verified is %v with the problems %q, and not %v with %q", row.File, row.Verified, row.Problems, verified, words)
	}
}

func shifted(sequence models.Sequence, from, to int) engine.Change {
	sequence = slices.Clone(sequence)
	sequence.Shift(from, to)
	return engine.Change{Kind: engine.ScheduleChange, Sequence: sequence}
}

func TestARowHasWhatTheStudentDid(t *testing.T) {
	a := assignmentOf(t, usual)
	rules, spec := begin(t, a, "Ada")
	run, err := engine.NewRun(spec)
	check(t, err)
	defer run.Close()
	check(t, run.Apply(engine.Change{Kind: engine.ParameterChange, Name: "cooling", Value: "0.5"}))
	check(t, run.Advance(engine.AtStep(10)))
	check(t, run.Apply(engine.Change{Kind: engine.ParameterChange, Name: "temperature", Value: "9"}))
	check(t, run.Apply(shifted(run.Snapshot().Best, 0, 5)))
	check(t, run.Advance(engine.AtStep(20)))
	check(t, run.Apply(engine.Change{Kind: engine.MethodChange, Method: method(t, "tabu")}))
	check(t, run.Advance(engine.AtStep(21)))
	end := run.Snapshot()
	row := marks(t, Options{Assignment: a}, save(t, filepath.Join(t.TempDir(), "x"), rules, end))[0]

	wantProblem(t, row, true, "")
	got := fmt.Sprintln(row.Student, *row.Value, row.Evaluations, row.Methods, row.Settings, row.Changes, row.Edits)
	if want := fmt.Sprintln("Ada", end.BestValue, end.Evaluations, "[anneal tabu] map[cooling:0.5] 2 1"); got != want {
		t.Errorf("the row has %s, not %s", got, want)
	}
	least := leastOf(rules.Problem, rules.Problem.Order(), 0)
	if want := 100 * float64(end.BestValue-least) / float64(least); *row.Gap != want || want == 0 {
		t.Errorf("the gap is %v, and %v by enumeration", *row.Gap, want)
	}
}

func leastOf(problem models.Problem, order models.Sequence, fixed int) models.Value {
	least := problem.Evaluate(order)
	for i := fixed; i < len(order); i++ {
		order[fixed], order[i] = order[i], order[fixed]
		least = min(least, leastOf(problem, order, fixed+1))
		order[fixed], order[i] = order[i], order[fixed]
	}
	return least
}

func TestARunThatBreaksARuleReplaysAndIsToldOf(t *testing.T) {
	a := assignmentOf(t, usual)
	_, bills := begin(t, a, "Bill")
	_, adas := begin(t, a, "Ada")
	makespan, err := models.NewProblem(adas.Problem.Instance(), "Cmax")
	check(t, err)
	order := bills.Problem.Order()
	backwards := slices.Clone(order)
	slices.Reverse(backwards)
	adopted := engine.Change{Kind: engine.ScheduleChange, Sequence: backwards, Value: "landscape"}
	changes := func(changes ...engine.Change) func(*engine.Spec) {
		return func(spec *engine.Spec) { spec.Changes = changes }
	}
	for words, breach := range map[string]func(*engine.Spec){
		"budget is 1,000 evaluations, not 3,000": func(spec *engine.Spec) { spec.Limits.Evaluations = 3000 },
		"not ils":                                func(spec *engine.Spec) { spec.Method = method(t, "ils") },
		"not vns":                                changes(engine.Change{Kind: engine.MethodChange, Step: 5, Method: method(t, "vns")}),
		"the assignment gives Ada":               func(spec *engine.Spec) { spec.Problem = bills.Problem },
		"is to be sumC, not Cmax":                func(spec *engine.Spec) { spec.Problem = makespan },
		"a typed order":                          func(spec *engine.Spec) { spec.From = backwards },
		"2 edits, not 3":                         changes(shifted(order, 0, 1), shifted(order, 0, 2), shifted(order, 0, 3)),
		"the landscape works out":                changes(adopted),
		"at step 7 moves several":                changes(engine.Change{Kind: engine.ScheduleChange, Sequence: backwards, Step: 7}),
	} {
		rules, spec := begin(t, a, "Ada")
		breach(&spec)
		row := marks(t, Options{Assignment: a}, save(t, filepath.Join(t.TempDir(), "x"), rules, made(t, spec, engine.End())))[0]
		wantProblem(t, row, true, words)
		if len(row.Broken) != 1 {
			t.Errorf("%s: the rules broken are %q", words, row.Broken)
		}
	}

	rules, spec := begin(t, a, "Ada")
	lane := made(t, spec, engine.End())
	row := marks(t, Options{Assignment: a}, save(t, filepath.Join(t.TempDir(), "x"), rules, lane, lane))[0]
	wantProblem(t, row, true, "a race, fork or sweep")
	wantProblem(t, row, true, "not 2,000")
}

func TestABestFromALongLastStepIsPointedOut(t *testing.T) {
	for budget, late := range map[string]bool{"150": true, "20,000": false} {
		homework := assignmentOf(t, "instance: orders\nmethods: tabu\nbudget: "+budget)
		rules, spec := begin(t, homework, "Ada")
		path := save(t, filepath.Join(t.TempDir(), "ada.run.json"), rules, made(t, spec, engine.End()))
		row := marks(t, Options{Assignment: homework}, path)[0]
		if told := strings.Contains(strings.Join(row.Problems, ""), "crossed the budget"); told != late || len(row.Broken) > 0 {
			t.Errorf("with a budget of %s the row is %+v", budget, row)
		}
	}
}

func TestHandsOnlyAndAnyMethodHaveTheirLimits(t *testing.T) {
	for _, c := range [][3]string{
		{"hands only", "descent", "no method may run"}, {"1000", "exact", "proves the optimum"}, {"1000", "vns", ""},
	} {
		a := assignmentOf(t, "instance: joinery\nbudget: "+c[0])
		rules, spec := begin(t, a, "Ada")
		spec.Method, spec.Limits.Evaluations = method(t, c[1]), 1000
		wantProblem(t, marks(t, Options{}, save(t, filepath.Join(t.TempDir(), "x"), rules, made(t, spec, engine.End())))[0], true, c[2])
	}
}

func TestAnEditedFileIsCaught(t *testing.T) {
	a := assignmentOf(t, usual)
	for _, c := range []struct {
		pattern, replacement string
		verified             bool
		words                string
	}{
		{`("value": ?)([0-9]+,\s*"best")`, "${1}1$2", false, "but its best schedule has"},
		{`("evaluations": ?)1000(,\s*"seconds")`, "${1}900$2", false, "it makes 1000 evaluations, not 900"},
		{`("limits": ?\{\s*"evaluations": ?)1000`, "${1}2000", false, "does not match"},
		{`("seed": ?)`, "${1}1", false, "does not match"},
		{`("duration": ?)`, "${1}1", false, "but its best schedule has"},
		{`("student": ?)"Ada"`, `$1"Bill"`, true, "the assignment gives Bill"},
		{`("student": ?)"Ada"`, `$1"\u001b[2J"`, false, "cannot be shown"},
		{`("evaluations": ?)1000(,\s*"edits": ?)2`, "${1}5000${2}-1", true, "which allow 5,000 evaluations, and any number of edits"},
		{`"tabu"`, `"exact"`, true, "other terms"},
	} {
		path := edited(t, honest(t, a, "Ada", filepath.Join(t.TempDir(), "x")), c.pattern, c.replacement)
		wantProblem(t, marks(t, Options{Assignment: a}, path)[0], c.verified, c.words)
	}
}

func TestOnlyTheAssignmentItselfShowsThatTermsWereForged(t *testing.T) {
	path := honest(t, assignmentOf(t, strings.Replace(usual, "1000", "4000", 1)), "Ada", filepath.Join(t.TempDir(), "x"))
	wantProblem(t, marks(t, Options{}, path)[0], true, "")
	wantProblem(t, marks(t, Options{Assignment: assignmentOf(t, usual)}, path)[0], true, "the budget is 1,000 evaluations, not 4,000")
}

func TestCopiesArePointedOutAndOwnWorkIsNot(t *testing.T) {
	a := assignmentOf(t, "instance: ta001\nbudget: 1000")
	folder := t.TempDir()
	in := func(name string) string { return filepath.Join(folder, name) }
	_, spec := begin(t, a, "Ada")
	as := func(student string) *assignment.Rules {
		rules, _ := begin(t, a, student)
		return rules
	}
	save(t, in("1"), as("Ada"), made(t, spec, engine.End()))
	edited(t, save(t, in("2"), as("Renamed"), made(t, spec, engine.End())), `"ta001"`, `"mine"`)
	save(t, in("3"), as("Saved earlier"), made(t, spec, engine.AtStep(800)))
	spec.Changes = []engine.Change{{Kind: engine.ParameterChange, Step: 850, Name: "first-chance", Value: "0.9"}}
	save(t, in("4"), as("Changed in vain"), made(t, spec, engine.End()))
	honest(t, a, "Bill", in("5"))
	honest(t, a, "Carl", in("6"))
	rows := marks(t, Options{Assignment: a}, folder)
	for _, row := range rows[1:4] {
		wantProblem(t, row, true, "identical to the run in "+in("1"))
	}
	if !slices.Equal(rows[0].SameAs, []string{in("2"), in("3"), in("4")}) {
		t.Errorf("the first is the same as %q", rows[0].SameAs)
	}
	wantProblem(t, rows[4], true, "")
	wantProblem(t, rows[5], true, "")
}

func TestATornForeignOrHugeFileIsOneBadRow(t *testing.T) {
	a := assignmentOf(t, usual)
	folder := t.TempDir()
	in := func(name string) string { return filepath.Join(folder, name) }
	whole, err := os.ReadFile(honest(t, a, "Ada", in("whole")))
	check(t, err)
	const steps = `("(reached|state)": ?(\{\s*"steps": ?)?)\d+`
	want := map[string]string{
		in("whole"):                            "",
		write(t, in("empty"), ""):              "not a run file",
		write(t, in("report"), "%PDF-1.4\x00"): "not a run file",
		write(t, in("deep"), `{"kind":"run","x":`+strings.Repeat("[", 1e6)):                          "damaged",
		write(t, in("crowded"), `{"kind":"run","lanes":[`+strings.Repeat("{},", mostObjects)+`{}]}`): "larger than a hand-in",
		write(t, in("huge"), ""): "larger than a hand-in",
		edited(t, honest(t, a, "B", in("newer")), `^\{\s*"format": ?\d`, `{"format":99`): "newer",
		edited(t, honest(t, a, "C", in("long")), steps, "${1}900000000"):                 "curve ends at step",
		edited(t, honest(t, a, "D", in("longer")), steps, "${1}9000000000000"):           "no replay would finish",
		in("absent"): "cannot be read",
	}
	check(t, os.Truncate(in("huge"), mostBytes+1))
	for cut := 100; cut < len(whole)-1; cut += len(whole) / 20 {
		want[write(t, in(fmt.Sprint("torn", cut)), string(whole[:cut]))] = "damaged"
	}
	rows := marks(t, Options{Assignment: a}, folder, in("absent"))
	for _, row := range rows {
		wantProblem(t, row, row.File == in("whole"), want[row.File])
	}
	if len(rows) != len(want) {
		t.Errorf("%d files have %d rows", len(want), len(rows))
	}
}

// endless is a run file of a hundred thousand million steps, which only a replay can tell from a true one.
func endless(t *testing.T) File {
	t.Helper()
	_, spec := begin(t, assignmentOf(t, usual), "Ada")
	spec.Limits.Evaluations, spec.PastBound = 1e15, true
	run := *made(t, spec, engine.AtStep(10))
	run.Steps, run.Spec.Reached, run.Timeline.Steps = 1e11, 1e11, 1e11
	run.Curve.Buckets[len(run.Curve.Buckets)-1].Steps = 1e11
	return File{Path: save(t, filepath.Join(t.TempDir(), "x"), nil, &run)}
}

func TestAReplayIsGivenUpWhenTimeOrMemoryRunsOut(t *testing.T) {
	for words, options := range map[string]Options{"may be endless": {Patience: 200 * time.Millisecond}, "of memory": {memory: 1}} {
		rows, err := Mark(t.Context(), []File{endless(t)}, options)
		check(t, err)
		wantProblem(t, rows[0], false, words)
	}
}

func TestRunsOfTheFirstReleaseAreMarked(t *testing.T) {
	archive, err := zip.OpenReader("../../store/runfile/testdata/released.zip")
	check(t, err)
	defer archive.Close()
	folder := t.TempDir()
	check(t, os.CopyFS(folder, archive))
	steered, _ := filepath.Glob(filepath.Join(folder, "*_steered"+runfile.Extension))
	rows := marks(t, Options{}, steered...)
	for _, row := range rows {
		if !row.Verified || row.Edits == 0 || row.Changes == 0 || len(row.Methods) == 0 || row.Reference == nil {
			t.Errorf("it is marked as %+v", row)
		}
	}
	if len(rows) < 10 {
		t.Errorf("only %d are marked", len(rows))
	}
}
