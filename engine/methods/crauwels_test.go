package methods_test

import (
	"fmt"
	"testing"

	"tabuloom/engine"
	"tabuloom/instances"
	"tabuloom/internal/testkit/publicdata"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

// The counts are those of Tables 1 to 3 of Crauwels et al. (1998). The margin is our own.
func TestCrauwelsPresetsFindThePapersOptima(t *testing.T) {
	const margin = 8
	problems := map[int][]models.Problem{40: weightedTardiness(t, 40), 50: weightedTardiness(t, 50), 100: weightedTardiness(t, 100)}
	for _, row := range []struct {
		jobs           int
		preset, starts string
		optima         int
	}{
		{40, "au", "", 24}, {40, "d-p", "1", 74}, {40, "d-p", "2n", 120}, {40, "dn-p", "5", 105},
		{40, "sa-p", "5", 117}, {40, "ta-p", "5", 121}, {40, "ts-p", "5", 118},
		{40, "d-b", "2n", 121}, {40, "dn-b", "5", 121}, {40, "sa-b", "5", 110},
		{40, "ta-b", "5", 116}, {40, "ts-b", "5", 119}, {40, "ga-b", "5", 119},
		{50, "d-p", "1", 57}, {50, "d-p", "2n", 119}, {100, "d-p", "1", 38},
	} {
		t.Run(fmt.Sprintf("%s,starts=%s,n=%d", row.preset, row.starts, row.jobs), func(t *testing.T) {
			found := 0
			for _, problem := range problems[row.jobs] {
				optimum, _ := instances.Reference(problem.Instance(), problem.Objective())
				spec := runtest.Spec(t, builtIn(t, "crauwels-"+row.preset), problem)
				// A target alone leaves the preset's own rule in force, and saves time.
				spec.Limits.Target = &optimum.Value
				if row.starts != "" {
					spec.Settings = engine.Settings{"starts": row.starts}
				}
				if models.Units(problem, runtest.Solve(t, spec).BestValue) == optimum.Value {
					found++
				}
			}
			t.Logf("%d optima (paper: %d)", found, row.optima)
			if found < row.optima-margin {
				t.Fail()
			}
		})
	}
}

func weightedTardiness(t *testing.T, jobs int) (problems []models.Problem) {
	path := publicdata.Path(t, "orlib", fmt.Sprintf("wt%d.txt", jobs))
	for k := 1; k <= 125; k++ {
		problems = append(problems, runtest.Problem(t, fmt.Sprintf("%s:%d", path, k)))
	}
	return problems
}
