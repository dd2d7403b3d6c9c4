package methods_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"tabuloom/internal/testkit/flowtest"
	"tabuloom/internal/testkit/jobtest"
	"tabuloom/internal/testkit/onemachinetest"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

var courseMethods = []string{"random-walk", "vns", "grasp", "ant-colony"}

func manyJobs(t *testing.T, n int) models.Problem {
	random := rand.New(rand.NewPCG(3, 4))
	jobs := make([]models.Job, n)
	for j := range jobs {
		jobs[j] = onemachinetest.Job(1+random.Int64N(100), 1+random.Int64N(10), random.Int64N(int64(30*n)), 0)
	}
	return onemachinetest.Problem(t, jobs, "sumWT")
}

func oneOfEachFamily(t *testing.T) []models.Problem {
	return []models.Problem{
		manyJobs(t, 25),
		flowtest.Problem(t, flowtest.Taillard(15, 8, 99), "Cmax"),
		jobtest.ClassicProblem(t, 5, 8, 8, false),
		jobtest.ClassicProblem(t, 6, 8, 8, true),
	}
}

func TestSearchBeatsRandomSamplingAtEqualEvaluations(t *testing.T) {
	for _, problem := range oneOfEachFamily(t) {
		best := func(method string, settings ...string) models.Value {
			spec := runtest.Spec(t, builtIn(t, method), problem, settings...)
			spec.Limits.Evaluations = 4000
			return runtest.Solve(t, spec).BestValue
		}
		baseline := best("random-walk", "sampling=true")
		for name, value := range map[string]models.Value{
			"vns": best("vns"), "grasp": best("grasp"), "ants": best("ant-colony"), "ants alone": best("ant-colony", "descend=false"),
		} {
			if value >= baseline {
				t.Errorf("%s: %s reaches %d, and sampling %d", problem.Instance().Problem, name, value, baseline)
			}
		}
	}
}

func TestCourseMethodsSolveAPlainProblem(t *testing.T) {
	problem, want := flowtest.RepeatedJobs(t)
	for _, name := range courseMethods {
		spec := runtest.Spec(t, builtIn(t, name), problem)
		spec.Limits.Evaluations = 20_000
		if end := runtest.Solve(t, spec); end.BestValue != want {
			t.Errorf("%s ends at %d, want %d", name, end.BestValue, want)
		}
	}
}

func TestCourseMethodsDoNotAllocateAtEachStep(t *testing.T) {
	const steps = 1000
	for _, problem := range append(oneOfEachFamily(t), runtest.Problem(t, "printers"), runtest.Problem(t, "toolroom")) {
		for _, name := range courseMethods {
			// Solve takes no checkpoints, whose number would follow the clock.
			allocations := func(limit int64) float64 {
				spec := runtest.Spec(t, builtIn(t, name), problem)
				spec.Limits.Steps = limit
				spec.PastBound = true
				return testing.AllocsPerRun(1, func() {
					if end := runtest.Solve(t, spec); end.Steps != limit {
						t.Errorf("%s stopped at step %d", name, end.Steps)
					}
				})
			}
			if more := allocations(2*steps) - allocations(steps); more > steps/5 {
				t.Errorf("%s on %s: %v allocations in %d steps", name, problem.Instance().Problem, more, steps)
			}
		}
	}
}

func TestCourseMethodsTakeShortStepsOnManyJobsOrDecline(t *testing.T) {
	problem := manyJobs(t, 23_000)
	for _, name := range []string{"random-walk", "vns", "grasp"} {
		moments, _ := runtest.Trace(t, runtest.Spec(t, builtIn(t, name), problem, "start=edd"), 30)
		for i := 1; i < len(moments); i++ {
			if made := moments[i].Evaluations - moments[i-1].Evaluations; made > 25 {
				t.Errorf("step %d of %s makes %d evaluations", i+1, name, made)
			}
		}
	}
	if _, err := builtIn(t, "ant-colony").For(problem); err == nil || !strings.Contains(err.Error(), "this one has 23,000") {
		t.Errorf("ant-colony says %v", err)
	}
}
