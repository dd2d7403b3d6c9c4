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

// The counts are those of Tables 1 and 2 of Crauwels et al. (1998), for n = 40.
func TestCrauwelsPresetsFindThePapersOptima(t *testing.T) {
	path := publicdata.Path(t, "orlib", "wt40.txt")
	var problems []models.Problem
	for k := 1; k <= 125; k++ {
		problems = append(problems, runtest.Problem(t, fmt.Sprintf("%s:%d", path, k)))
	}
	for _, row := range []struct {
		preset, starts string
		optima         int
	}{
		{"au", "", 24}, {"d-p", "2n", 120}, {"dn-p", "5", 105}, {"sa-p", "5", 117}, {"ta-p", "5", 121}, {"ts-p", "5", 118},
		{"d-b", "2n", 121}, {"dn-b", "5", 121}, {"sa-b", "5", 110}, {"ta-b", "5", 116}, {"ts-b", "5", 119}, {"ga-b", "5", 119},
	} {
		found := 0
		for _, problem := range problems {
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
		t.Logf("crauwels-%s, starts=%s: %d optima (paper: %d)", row.preset, row.starts, found, row.optima)
		if found < row.optima-8 {
			t.Fail()
		}
	}
}
