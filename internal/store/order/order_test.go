package order

import (
	"slices"
	"strings"
	"testing"

	"tabuloom/models"
	_ "tabuloom/models/jobshop"
	_ "tabuloom/models/single"
)

// shop has a job for each name, which visits every machine.
func shop(t *testing.T, machines int, names ...string) models.Problem {
	t.Helper()
	in := &models.Instance{Name: "shop", Problem: models.Single, Machines: make([]string, machines), TimeScale: 1, WeightScale: 1}
	if machines > 1 {
		in.Problem = models.JobShop
	}
	for j, name := range names {
		job := models.Job{Name: name, Weight: 1, HasDue: machines == 1}
		for m := range machines {
			job.Operations = append(job.Operations, models.Operation{Machine: (m + j) % machines, Duration: models.Crisp(int64(2 + j + m))})
		}
		in.Jobs = append(in.Jobs, job)
	}
	problem, err := models.NewProblem(in, "")
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

func TestAnOrderIsTypedByNumbersOrNames(t *testing.T) {
	named := shop(t, 1, "Rye", "Hot cross bun", "Éclair")
	for _, c := range []struct {
		problem models.Problem
		typed   string
		want    models.Sequence
	}{
		{named, "2,1,3", models.Sequence{1, 0, 2}},
		{named, " 2 1  3 ", models.Sequence{1, 0, 2}},
		{named, "[2, 1, 3]", models.Sequence{1, 0, 2}},
		{named, "2;1;3;", models.Sequence{1, 0, 2}},
		{named, "Hot cross bun, rye, éclair", models.Sequence{1, 0, 2}},
		{named, "Éclair 2 Rye", models.Sequence{2, 1, 0}},
		{shop(t, 1, "3", "1", "2"), "1,2,3", models.Sequence{1, 2, 0}},
		{shop(t, 1, "2", "40", "50"), "2,1,3", models.Sequence{1, 0, 2}},
		{shop(t, 1, "2", "40", "50"), "50,2,40", models.Sequence{2, 0, 1}},
		{shop(t, 1, "a", "A"), "A,a", models.Sequence{1, 0}},
		{shop(t, 1, "A", "A"), "2,1", models.Sequence{1, 0}},
		{shop(t, 2, "", "", ""), "3,1,2", models.Sequence{2, 2, 0, 0, 1, 1}},
		{shop(t, 2, "", "", ""), "3,1,2,1,3,2", models.Sequence{2, 0, 1, 0, 2, 1}},
	} {
		if got, err := Parse(c.problem, c.typed); err != nil || !slices.Equal(got, c.want) {
			t.Errorf("%q gives %v (%v), not %v", c.typed, got, err, c.want)
		}
	}
}

func TestAWrongOrderNamesTheJob(t *testing.T) {
	named := shop(t, 1, "Rye", "Hot cross bun", "Scone")
	for _, c := range []struct {
		problem     models.Problem
		typed, want string
	}{
		{named, " ", "the order is empty"},
		{named, "1,2", "job Scone is missing"},
		{named, "1,1,2", "job Rye is repeated, and job Scone is missing"},
		{named, "0,1,2", `there is no job "0": the jobs count from 1 to 3`},
		{named, "1,2,4", `there is no job "4"`},
		{named, "Rye,Hot cros bun,Scone", "did you mean Hot cross bun?"},
		{shop(t, 1, "A", "A"), "A,A", "jobs 1 and 2 are both called"},
		{shop(t, 2, "", "", ""), "3", "jobs 1, 2 are missing"},
		{shop(t, 2, "", "", ""), "3,1,2,1,3", "job 2 has 2 operations, and the order has 1"},
	} {
		if _, err := Parse(c.problem, c.typed); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q gives %v, not %q", c.typed, err, c.want)
		}
	}
}
