package typed

import (
	"path/filepath"
	"strings"
	"testing"

	"tabuloom/instances"
	"tabuloom/internal/store/disk"
	"tabuloom/models"
)

func oneJob(t *testing.T, name string, duration int64) models.Problem {
	t.Helper()
	job := models.Job{Weight: 1, Operations: []models.Operation{{Duration: models.Crisp(duration)}}}
	in := &models.Instance{Name: name, Problem: models.Single, Machines: []string{""}, TimeScale: 1, WeightScale: 1}
	in.Jobs = []models.Job{job}
	problem, err := models.NewProblem(in, "sumC")
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

func TestKeepingReplacesOnlyWhatWasEdited(t *testing.T) {
	for _, variable := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(variable, t.TempDir())
	}
	long := strings.Repeat("工", 200)
	for _, step := range []struct {
		name           string
		duration, from int64
		file           string
	}{
		{"sheet 1", 5, 0, "sheet-1"},
		{"sheet 1", 5, 0, "sheet-1"},
		{"sheet 1", 6, 0, "sheet-1-2"},
		{"sheet 1", 7, 5, "sheet-1"},
		{"sheet 1", 8, 5, "sheet-1-3"},
		{"../..", 1, 0, "instance"},
		{long, 1, 0, long[:150]},
		{long, 2, 0, long[:144] + "-2"},
	} {
		var from models.Problem
		if step.from > 0 {
			from = oneJob(t, step.name, step.from)
		}
		problem := oneJob(t, step.name, step.duration)
		path, err := Keep(disk.Own, problem, from)
		if err != nil || filepath.Base(path) != step.file+extension || !Has(disk.Own, problem) {
			t.Fatalf("%+v is kept in %s: %v", step, path, err)
		}
		loaded, err := instances.Load(path, instances.Options{})
		if err != nil || loaded.Instance.Jobs[0].Work() != step.duration || loaded.Instance.Objective != "sumC" {
			t.Fatalf("%+v comes back as %+v: %v", step, loaded, err)
		}
	}
	if entries := List(disk.Own); len(entries) != 6 {
		t.Errorf("the list has %v", entries)
	}
}
