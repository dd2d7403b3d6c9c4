package runfile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/store/disk"
	"tabuloom/models"
)

func savedLanes(t *testing.T, runs ...*engine.Snapshot) string {
	path := filepath.Join(t.TempDir(), "race"+Extension)
	check(t, SaveLanes(disk.Own, path, false, runs, make([]*models.Reference, len(runs)), len(runs)-1))
	content, err := os.ReadFile(path)
	check(t, err)
	return string(content)
}

func twoLanes(t *testing.T) []*engine.Snapshot {
	first := steered(t)
	run, err := engine.NewRun(first.Again())
	check(t, err)
	defer run.Close()
	check(t, run.Advance(engine.AtStep(4)))
	return []*engine.Snapshot{first, run.Snapshot()}
}

func TestOneLaneIsSavedAsTheReleaseSavedIt(t *testing.T) {
	if content := savedLanes(t, steered(t)); !strings.HasPrefix(content, `{"format":1,"kind":"run","objective"`) {
		t.Errorf("the file begins %.60s", content)
	}
}

func TestEveryLaneComesBackAndReplays(t *testing.T) {
	runs := twoLanes(t)
	content := savedLanes(t, runs...)
	if !strings.HasPrefix(content, `{"format":2,"kind":"run","focus":2,`) || strings.Count(content, `"instance"`) != 1 {
		t.Errorf("the file begins %.60s", content)
	}
	file, err := Parse([]byte(content))
	check(t, err)
	if len(file.Lanes) != 2 || file.Focus != 1 || file.Snapshot != file.Lanes[1].Snapshot {
		t.Fatalf("%d lanes, and the focus on %d", len(file.Lanes), file.Focus)
	}
	for i, lane := range file.Lanes {
		again, err := lane.Replay(t.Context())
		check(t, err)
		shared := again.Problem.Instance() == file.Snapshot.Problem.Instance()
		if again.Steps != runs[i].Steps || again.BestValue != runs[i].BestValue || !shared {
			t.Errorf("lane %d comes back at step %d with %d", i+1, again.Steps, again.BestValue)
		}
	}
}

func TestAFaultInOneLaneIsNamed(t *testing.T) {
	content := savedLanes(t, twoLanes(t)...)
	for _, edit := range [][3]string{
		{`"focus":2`, `"focus":3`, "no lane 3"},
		{`"lanes":[`, `"lanes":[null,`, "lane 1 is empty"},
		{`"lanes":[`, `"lanes":[{},{},{},`, "not 5"},
		{`"reached":4,`, `"reached":3,`, "lane 2: its steps"},
	} {
		if _, err := Parse([]byte(strings.Replace(content, edit[0], edit[1], 1))); err == nil || !strings.Contains(err.Error(), edit[2]) {
			t.Errorf("%s: got %v", edit[1], err)
		}
	}
	file, err := Parse([]byte(strings.Replace(content, `"name":"anneal"`, `"name":"gone"`, 1)))
	check(t, err)
	if file.Stale == nil || file.Lanes[0].Stale == nil || file.Lanes[1].Stale != nil {
		t.Errorf("with lane 1's method gone, the race is stale for %v, and lane 2 for %v", file.Stale, file.Lanes[1].Stale)
	}
}
