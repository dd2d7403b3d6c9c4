package bottleneck

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/instances"
	"tabuloom/internal/testkit/jobtest"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

func problemOf(t *testing.T, in *models.Instance, objective string) models.Problem {
	t.Helper()
	problem, err := models.NewProblem(in, objective)
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

// Pinedo's worked example: 22 with no machine fixed; the four machines add 5, 5, 4
// and 0; 27 with the first fixed; then 1, 1 and 0; and 28 in the end.
func TestPinedosExample(t *testing.T) {
	in := &models.Instance{Problem: models.JobShop, Machines: make([]string, 4), TimeScale: 1, WeightScale: 1}
	for _, route := range [][]int64{{1, 10, 2, 8, 3, 4}, {2, 8, 1, 3, 4, 5, 3, 6}, {1, 4, 2, 7, 4, 3}} {
		job := models.Job{Weight: 1}
		for pair := range slices.Chunk(route, 2) {
			job.Operations = append(job.Operations, models.Operation{Machine: int(pair[0]) - 1, Duration: models.Crisp(pair[1])})
		}
		in.Jobs = append(in.Jobs, job)
	}
	moments, end := runtest.Trace(t, runtest.Spec(t, Method, problemOf(t, in, "")), math.MaxInt64)
	var values []models.Value
	for _, moment := range moments[:10] {
		values = append(values, moment.Step.After)
	}
	if want := []models.Value{22, 27, 27, 26, 22, 27, 28, 28, 27, 28}; !slices.Equal(values, want) || end.BestValue != 28 {
		t.Errorf("got %v and then %d, want %v and 28", values, end.BestValue, want)
	}
}

// awkward adds due dates and weights, and by chance setups and a second machine for some operations.
func awkward(random *rand.Rand) *models.Instance {
	in := jobtest.Awkward(random, 5, 4)
	for in.IsFuzzy() {
		in = jobtest.Awkward(random, 5, 4)
	}
	choices := len(in.Machines) > 1 && random.IntN(3) == 0
	between := make([][]int64, len(in.Jobs))
	for j := range in.Jobs {
		job := &in.Jobs[j]
		job.Due, job.HasDue, job.Weight = random.Int64N(30), random.IntN(5) > 0, random.Int64N(4)
		for range in.Jobs {
			between[j] = append(between[j], random.Int64N(9))
		}
		for _, operation := range job.Operations {
			longer := operation.Duration.Plus(models.Crisp(1))
			other := models.Operation{Machine: (operation.Machine + 1) % len(in.Machines), Duration: longer}
			if choices {
				in.Problem = models.Flexible
				job.Choices = append(job.Choices, []models.Operation{operation, other})
			}
		}
	}
	if random.IntN(2) == 0 {
		in.Setups = []models.SetupTable{{Machine: models.AnyMachine, First: between[0], Between: between}}
	}
	return in
}

func TestTheGraphEndsAsThePlainScheduleDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(14, 1))
	objectives := []string{"Cmax", "sumWT", "Tmax", "sumU", "sumV+0.5*sumF", "2*Cmax+Vmax+sumWC"}
	for trial := range 600 {
		problem := problemOf(t, awkward(random), objectives[trial%len(objectives)])
		settings := []string{"passes=3", "passes=0", "ordering=rule", "next=cheapest", "next=first"}[trial%5]
		moments, end := runtest.Trace(t, runtest.Spec(t, Method, problem, settings), math.MaxInt64)
		plain, err := models.NewPlain(problem.Instance(), problem.Objective(), models.Earliest)
		if err != nil {
			t.Fatal(err)
		}
		if got := moments[len(moments)-2].Step.After; got != plain.Evaluate(end.Best) || models.CheckSequence(problem, end.Best) != nil {
			t.Fatalf("trial %d: the graph gives %d, and the schedule %d", trial, got, plain.Evaluate(end.Best))
		}
	}
}

func TestOneMachineUnderTheMakespanIsSolvedExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(14, 2))
	for trial := range 150 {
		in := jobtest.Classic(random, 2+trial%5, 5, false)
		problem := jobtest.Problem(t, in)
		p := newGraph(problem, problem.Schedule(problem.Order())).alone(0)
		order := p.schrage(p.heads, p.urgencies())
		_, got := p.carlier(order, p.evaluate(order), p.urgencies())
		if want := leastOfAllOrders(p, slices.Clone(order), 0); got != want {
			t.Fatalf("trial %d: got %d, want %d", trial, got, want)
		}
	}
}

func leastOfAllOrders(p *oneMachine, order []int, from int) models.Value {
	least := p.evaluate(order)
	for i := from; i < len(order); i++ {
		order[from], order[i] = order[i], order[from]
		least = min(least, leastOfAllOrders(p, order, from+1))
		order[from], order[i] = order[i], order[from]
	}
	return least
}

func TestItBeatsEveryRuleOnTaillardsShops(t *testing.T) {
	for _, name := range []string{"ta01", "ta11", "ta21"} {
		problem := runtest.Problem(t, name)
		got := runtest.Solve(t, runtest.Spec(t, Method, problem)).BestValue
		for _, rule := range problem.Rules() {
			if value := problem.Evaluate(rule.Build(rand.New(rand.NewPCG(1, 1)), func(models.Sequence, int) {})); value <= got {
				t.Errorf("%s: %s gives %d, and the procedure %d", name, rule.Name, value, got)
			}
		}
	}
}

func TestAGivenScheduleIsImprovedAndNotThrownAway(t *testing.T) {
	spec := runtest.Spec(t, Method, runtest.Problem(t, "ta01"))
	spec.From = spec.Problem.Order()
	moments, end := runtest.Trace(t, spec, math.MaxInt64)
	if slices.ContainsFunc(moments, func(m engine.Moment) bool { return m.Step.Kind == freed }) ||
		end.BestValue >= spec.Problem.Evaluate(spec.From) {
		t.Errorf("it began anew, or ended at %d", end.BestValue)
	}
}

func TestItSaysWhyItDeclines(t *testing.T) {
	for name, want := range map[string]string{"ta001": "--problem jobshop", "orders": "several machines", "garage-fuzzy": "fuzzy"} {
		if _, err := Method.For(runtest.Problem(t, name)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", name, err)
		}
	}
	loaded, err := instances.Load("ta001", instances.Options{Problem: models.JobShop})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := Method.For(problemOf(t, loaded.Instance, "")); err != nil {
		t.Errorf("the remedy does not work: %v", err)
	}
}
