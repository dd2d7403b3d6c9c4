package marking

import (
	"os"
	"path/filepath"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/store/disk"
	"tabuloom/models"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func write(t testing.TB, path, content string) string {
	t.Helper()
	check(t, os.MkdirAll(filepath.Dir(path), 0o777))
	check(t, os.WriteFile(path, []byte(content), 0o666))
	return path
}

func assignmentOf(t testing.TB, directives string) *assignment.Assignment {
	t.Helper()
	path := write(t, filepath.Join(t.TempDir(), "homework"), "tabuloom assignment 1\ntitle: Homework\nDo well.\n"+directives)
	a, err := assignment.Open(disk.Own, path)
	check(t, err)
	return a
}

func begin(t testing.TB, a *assignment.Assignment, student string) (*assignment.Rules, engine.Spec) {
	t.Helper()
	rules, err := a.For(student)
	check(t, err)
	spec, err := rules.Start()
	check(t, err)
	return rules, spec
}

func method(t testing.TB, name string) *engine.Definition {
	t.Helper()
	found, err := methods.Find(name)
	check(t, err)
	return found
}

func made(t testing.TB, spec engine.Spec, goal engine.Goal) *engine.Snapshot {
	t.Helper()
	run, err := engine.NewRun(spec)
	check(t, err)
	defer run.Close()
	check(t, run.Advance(goal))
	return run.Snapshot()
}

// save writes an ordinary run file if the rules are nil.
func save(t testing.TB, path string, rules *assignment.Rules, lanes ...*engine.Snapshot) string {
	t.Helper()
	check(t, os.MkdirAll(filepath.Dir(path), 0o777))
	check(t, rules.HandIn().Save(disk.Own, path, true, lanes, make([]*models.Reference, len(lanes)), 0))
	return path
}

func marks(t testing.TB, options Options, paths ...string) []Row {
	t.Helper()
	rows, err := Mark(t.Context(), Find(paths), options)
	check(t, err)
	return rows
}
