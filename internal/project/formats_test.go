package project

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tabuloom/instances"
	"tabuloom/internal/cli"
	"tabuloom/internal/store/runfile"
	"tabuloom/models"
)

// The files under testdata/formats were written by the release that brought in
// their format, and are never written again.

func kept(name string) string { return filepath.Join("testdata", "formats", name) }

func TestAKeptInstanceOpensWhole(t *testing.T) {
	loaded, err := instances.Load(kept("instance-1.json"), instances.Options{})
	if err != nil {
		t.Fatal(err)
	}
	in := loaded.Instance
	job := in.Jobs[1]
	if in.Name != "kept" || in.Problem != models.JobShop || in.Objective != "Cmax" ||
		!slices.Equal(in.Machines, []string{"Saw", "Drill"}) ||
		in.TimeScale != 10 || job.Name != "Shelf" || job.Release != 5 || job.Due != 90 || job.Weight != 2*in.WeightScale ||
		!slices.Equal(job.Operations, []models.Operation{
			{Machine: 1, Duration: models.Time{10, 15, 30}}, {Machine: 0, Duration: models.Crisp(20)},
		}) {
		t.Errorf("it opens as %+v", in)
	}
}

func TestAKeptInstanceWithChoicesAndSetupsOpensWhole(t *testing.T) {
	loaded, err := instances.Load(kept("instance-2.json"), instances.Options{})
	if err != nil {
		t.Fatal(err)
	}
	in := loaded.Instance
	const white, black = 0, 1
	choices := []models.Operation{{Machine: 0, Duration: models.Crisp(60)}, {Machine: 1, Duration: models.Crisp(40)}}
	setups := []int64{in.Setup(0, models.NoJob, white), in.Setup(0, white, black), in.Setup(0, black, white), in.Setup(1, black, white)}
	if in.Problem != models.Parallel || in.TimeScale != 10 || len(loaded.Notes) > 0 ||
		!slices.Equal(in.Jobs[white].Options(0), choices) || !slices.Equal(setups, []int64{20, 50, 30, 5}) {
		t.Errorf("it opens as %+v", in)
	}
	var written strings.Builder
	if err := instances.Write(&written, in, instances.JSON); err != nil || written.String() != read(t, kept("instance-2.json")) {
		t.Errorf("it is written as %s, %v", &written, err)
	}
}

func TestAKeptRunOpensWhole(t *testing.T) {
	file, err := runfile.Open(kept("run-1.json"))
	if err != nil {
		t.Fatal(err)
	}
	var stored struct {
		Changes []json.RawMessage
		State   struct {
			Steps int64
			Value float64
		}
		Curve struct{ Buckets, Bests []json.RawMessage }
	}
	if err := json.Unmarshal([]byte(read(t, kept("run-1.json"))), &stored); err != nil {
		t.Fatal(err)
	}
	run := file.Snapshot
	if run.Steps != stored.State.Steps || models.Units(run.Problem, run.BestValue) != stored.State.Value ||
		len(run.Spec.Changes) != len(stored.Changes) ||
		len(run.Curve.Buckets) != len(stored.Curve.Buckets) || len(run.Curve.Bests) != len(stored.Curve.Bests) || len(stored.Changes) < 5 {
		t.Errorf("it opens as %+v", run)
	}
	if _, err := file.Replay(context.Background()); err != file.Stale {
		t.Errorf("it is not stale, and yet: %v", err)
	}
}

// Only if the student still gets the same instance is the hand-in without a problem.
func TestAKeptHandInKeepsTheRulesOfAKeptAssignment(t *testing.T) {
	var output strings.Builder
	args := []string{"mark", kept("hand-in-1.json"), "--assignment", kept("assignment-1.assignment"), "--json"}
	cli.Run(context.Background(), args, strings.NewReader(""), &output, &output)
	var rows []struct {
		Student, Assignment string
		Verified            bool
		Edits               int
		Methods, Problems   []string
	}
	if err := json.Unmarshal([]byte(output.String()), &rows); err != nil ||
		fmt.Sprint(rows) != "[{Ada Lovelace Week 3: the queue true 1 [anneal tabu] []}]" {
		t.Errorf("it is marked as %s", &output)
	}
}

// The lesson, the preset and the results are read in full beside their packages.
func TestCommandsTakeEachKeptFormatAndRefuseANewerOne(t *testing.T) {
	version := regexp.MustCompile(`(format": ?|tabuloom (?:lesson|assignment) )[12]\b`)
	for path, line := range map[string]string{
		kept("instance-1.json"):                          "convert FILE --to json",
		kept("instance-2.json"):                          "convert FILE --to json",
		kept("assignment-1.assignment"):                  "FILE --student Ada",
		kept("hand-in-1.json"):                           "FILE --paused",
		kept("run-1.json"):                               "FILE --paused",
		"../classroom/lesson/testdata/format1.lesson":    "lesson FILE --check",
		"../store/presets/testdata/format1.json":         "solve workshop --steps 10 --method FILE",
		"../../engine/experiment/testdata/format1.jsonl": "report FILE",
	} {
		newer := filepath.Join(t.TempDir(), filepath.Base(path))
		if err := os.WriteFile(newer, []byte(version.ReplaceAllString(read(t, path), "${1}99")), 0o666); err != nil {
			t.Fatal(err)
		}
		run := func(file string) (int, string) {
			var output strings.Builder
			args := strings.Fields(line)
			args[slices.Index(args, "FILE")] = file
			return cli.Run(context.Background(), args, strings.NewReader(""), &output, &output), output.String()
		}
		if code, output := run(path); code != 0 && !strings.Contains(output, "needs a terminal") {
			t.Errorf("%s: %s", path, output)
		}
		if code, output := run(newer); code != 2 || !strings.Contains(output, "99") || !strings.Contains(output, "newer") {
			t.Errorf("a newer %s gives exit code %d: %s", path, code, output)
		}
	}
}
