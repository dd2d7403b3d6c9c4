package runfile

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/models"
)

func check(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// steered is a run with a change of every kind that a user can make, taken back
// to before the last of them.
func steered(t testing.TB) *engine.Snapshot {
	loaded, err := instances.Load("bakery", instances.Options{})
	check(t, err)
	problem, err := models.NewProblem(loaded.Instance, "")
	anneal, noAnneal := methods.Find("anneal")
	tabu, noTabu := methods.Find("tabu")
	check(t, err, noAnneal, noTabu)
	run, err := engine.NewRun(engine.Spec{
		Problem: problem, Method: anneal, Seed: 3, Settings: engine.Settings{"cooling": "0.8"}, Limits: engine.Limits{Steps: 10},
	})
	check(t, err)
	defer run.Close()
	for i, change := range []engine.Change{
		{Kind: engine.ContinueChange},
		{Kind: engine.ParameterChange, Name: "temperature", Value: "4"},
		{Kind: engine.ScheduleChange, Sequence: problem.Order()},
		{Kind: engine.ParameterChange, Name: "Tmax", Value: "2.5"},
		{Kind: engine.MethodChange, Method: tabu, Settings: engine.Settings{"tenure": "3"}},
		{Kind: engine.ParameterChange, Name: "tenure", Value: "5"},
	} {
		check(t, run.Advance(engine.AtStep(int64(10*(i+1)))), run.Apply(change))
	}
	check(t, run.Seek(engine.AtStep(55)))
	return run.Snapshot()
}

func boundOf(run *engine.Snapshot) *models.Reference {
	return new(models.NewReference(run.Problem, run.Problem.LowerBound(), models.LowerBound, "the model's own bound"))
}

func saved(t testing.TB) (path, content string) {
	path = filepath.Join(t.TempDir(), "a"+Extension)
	run := steered(t)
	check(t, Save(path, false, run, boundOf(run)))
	bytes, err := os.ReadFile(path)
	check(t, err)
	return path, string(bytes)
}

func TestASavedRunOpensWholeAndReplays(t *testing.T) {
	run := steered(t)
	path, _ := saved(t)
	file, err := Open(path)
	check(t, err)
	got := file.Snapshot
	if !Is(path) || file.Stale != nil || *file.Reference != *boundOf(run) || got.Spec.Reached != 60 || len(got.Spec.Changes) != 6 ||
		got.BestValue != run.BestValue || !reflect.DeepEqual(got.Curve, run.Curve) ||
		!reflect.DeepEqual(got.Problem.Instance(), run.Problem.Instance()) {
		t.Errorf("it opens as %+v", file)
	}
	again, err := file.Replay(context.Background())
	check(t, err)
	if !reflect.DeepEqual(again.View, run.View) {
		t.Errorf("the tabu list is %+v, and was %+v", again.View.Tabu, run.View.Tabu)
	}
	if err := Save(path, false, run, nil); !errors.Is(err, fs.ErrExist) {
		t.Errorf("saving over it gave %v", err)
	}
}

func TestAFileSavedAgainByAnEditorOpens(t *testing.T) {
	path, content := saved(t)
	for _, encoding := range []encoding.Encoding{unicode.UTF8BOM, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)} {
		encoded, err := encoding.NewEncoder().Bytes([]byte(content))
		check(t, err, os.WriteFile(path, encoded, 0o666))
		if file, err := Open(path); err != nil || !Is(path) || file.Snapshot.Steps != 55 {
			t.Errorf("%v: %v", encoding, err)
		}
	}
}

func TestEditedFilesAreFoundOut(t *testing.T) {
	_, content := saved(t)
	for _, edit := range [][3]string{
		{`"seed":3`, `"seed":4`, "does not match"},
		{`"value":"4"`, `"value":"400"`, "does not match"},
		{`"low":\d+`, `"low":1`, "another curve"},
		{`"value":[\d.]+,"best"`, `"value":1,"best"`, "its best schedule has"},
		{`"best":\[\d+`, `"best":[99`, "damaged"},
		{`"sequence":\[1`, `"sequence":[-1`, "change at step 30"},
		{`^{"format":1`, `{"format":3`, "install a newer one"},
		{`"reference":{"value":`, `"reference":{"value":1`, "its reference does not"},
		{`"kind":"lower-bound"`, `"kind":"optimal"`, "its reference does not"},
		{`"seconds":`, `"stopped":"optimal","seconds":`, "not as optimal"},
		{`"counters":{[^}]*}`, `"counters":{"scans":7}`, "scans, not 7"},
		{`"was":"anneal"`, `"was":"exact"`, `not "exact"`},
		{`"3"}},"counters"`, `"9"}},"counters"`, "other settings"},
		{`"kind":"run"`, `"kind":"walk"`, "not a run file"},
		{`"curve".*`, ``, "damaged (line"},
	} {
		file, err := Parse(regexp.MustCompile(edit[0]).ReplaceAll([]byte(content), []byte(edit[1])))
		if err == nil {
			_, err = file.Replay(context.Background())
		}
		if err == nil || !strings.Contains(err.Error(), edit[2]) {
			t.Errorf("%s: got %v, want %q", edit[1], err, edit[2])
		}
	}
}

func TestARunOfAnotherRevisionOpensButCannotBeStepped(t *testing.T) {
	run := steered(t)
	_, content := saved(t)
	for _, edit := range [][2]string{
		{`"name":"tabu","revision":`, `"name":"tabu","revision":9`}, {`"name":"anneal"`, `"name":"gone"`}, {`"cooling":`, `"retired":`},
	} {
		file, err := Parse([]byte(strings.ReplaceAll(content, edit[0], edit[1])))
		check(t, err)
		if _, err := file.Replay(context.Background()); err == nil || !strings.Contains(err.Error(), "cannot be stepped") {
			t.Errorf("%s: got %v", edit[1], err)
		}
		if !reflect.DeepEqual(file.Snapshot.Curve, run.Curve) || !reflect.DeepEqual(file.Snapshot.Best, run.Best) {
			t.Errorf("%s: the curve or the schedule is lost", edit[1])
		}
	}
}

func TestTheLastRunComesBack(t *testing.T) {
	for _, variable := range []string{"HOME", "XDG_CACHE_HOME", "LocalAppData"} {
		t.Setenv(variable, t.TempDir())
	}
	if _, err := Last(); err == nil || !strings.Contains(err.Error(), "no run to resume") {
		t.Errorf("got %v", err)
	}
	runs := []*engine.Snapshot{steered(t)}
	references := []*models.Reference{nil}
	check(t, KeepLast(runs, references, 0, nil), KeepLast(runs, references, 0, nil))
	if file, err := Last(); err != nil || file.Snapshot.Steps != 55 {
		t.Errorf("got %+v, %v", file, err)
	}
}

func FuzzRunFile(f *testing.F) {
	_, content := saved(f)
	f.Add([]byte(content))
	f.Add([]byte(`{"format":1,"kind":"run"}`))
	f.Fuzz(func(t *testing.T, content []byte) {
		file, err := Parse(content)
		if err != nil {
			return
		}
		if run := file.Snapshot; run.Problem.Evaluate(run.Best) != run.BestValue {
			t.Error("the best schedule does not have its value")
		}
		if file.Snapshot.Steps <= 100 {
			if _, err := file.Replay(context.Background()); err != nil && strings.Contains(err.Error(), "goroutine") {
				t.Error(err)
			}
		}
	})
}

func TestASavedRunHasItsParametersBeforeItIsReplayed(t *testing.T) {
	path, _ := saved(t)
	file, err := Open(path)
	check(t, err)
	got, want := file.Snapshot, steered(t)
	if !reflect.DeepEqual(got.Code()[2], want.Code()[2]) || fmt.Sprint(got.Given, got.Factors) != fmt.Sprint(want.Given, want.Factors) {
		t.Errorf("got %v and %v, want %v and %v", got.Given, got.Code()[2], want.Given, want.Code()[2])
	}
}
