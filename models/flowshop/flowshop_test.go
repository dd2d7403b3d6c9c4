package flowshop

import (
	"math/rand/v2"
	"slices"
	"testing"

	"tabuloom/internal/ability"
	"tabuloom/internal/testkit/enumeration"
	"tabuloom/internal/testkit/flowtest"
	"tabuloom/models"
)

// eachProblem calls check on small random problems of every awkward kind.
func eachProblem(t *testing.T, count, mostJobs int, check func(*problem, *rand.Rand)) {
	for seed := range count {
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		in := flowtest.Awkward(random, mostJobs)
		for _, objective := range flowtest.Objectives {
			check(flowtest.Problem(t, in, objective).(*problem), random)
		}
	}
}

func TestMovesEqualRecomputation(t *testing.T) {
	eachProblem(t, 200, 14, func(p *problem, random *rand.Rand) {
		fast, plain := p.NewSolution(p.Order()), p.Plain.NewSolution(p.Order())
		for range 30 {
			kind := neighbourhoods[random.IntN(len(neighbourhoods))]
			if fast.Moves(kind) > 0 {
				move := fast.Move(kind, random.IntN(fast.Moves(kind)))
				if got, want := fast.Try(move), plain.Try(move); got != want {
					t.Fatalf("%v: %+v gives %d, want %d", p.Objective(), move, got, want)
				}
				fast = fast.Clone()
				fast.Apply(move)
				plain.Apply(move)
			}
			sameValue := fast.Value() == plain.Value() && p.Evaluate(fast.Sequence()) == plain.Value()
			if !sameValue || !slices.Equal(fast.Sequence(), plain.Sequence()) {
				t.Fatalf("%v is at %d, want %v at %d", fast.Sequence(), fast.Value(), plain.Sequence(), plain.Value())
			}
		}
	})
}

func TestEvaluateDoesNotAllocate(t *testing.T) {
	p := flowtest.Ta001(t, "sumC")
	order := p.Order()
	if allocations := testing.AllocsPerRun(10, func() { p.Evaluate(order) }); allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestScansEqualRecomputation(t *testing.T) {
	eachProblem(t, 200, 40, func(p *problem, random *rand.Rand) {
		fast, plain := p.NewScanner(), models.NewScanner(p.Plain)
		order := p.Order()
		for range 6 {
			order.Shift(random.IntN(len(order)), random.IntN(len(order)))
			length := random.IntN(len(order))
			first := random.IntN(length + 1)
			count := 1 + random.IntN(length+1-first)
			got, want := make([]models.Value, count), make([]models.Value, count)
			fast.Scan(order[:length], order[length], first, got)
			plain.Scan(order[:length], order[length], first, want)
			if !slices.Equal(got, want) {
				t.Fatalf("%v: the scan gives %v, want %v", p.Objective(), got, want)
			}
		}
	})
}

func TestRulesAreCompleteAndBoundIsValid(t *testing.T) {
	eachProblem(t, 150, 6, func(p *problem, random *rand.Rand) {
		if bound, optimum := p.LowerBound(), enumeration.Optimum(p.Plain); bound > optimum {
			t.Fatalf("%v: the bound %d exceeds the optimum %d", p.Objective(), bound, optimum)
		}
		for _, rule := range p.Rules() {
			if err := models.CheckSequence(p, rule.Build(random, func(models.Sequence, int) {})); err != nil {
				t.Fatalf("%s: %v", rule.Name, err)
			}
		}
	})
}

func TestJohnsonIsOptimalOnTwoMachines(t *testing.T) {
	for seed := range int64(40) {
		p := flowtest.Problem(t, flowtest.Taillard(6, 2, 1000003*(seed+1)), "Cmax").(*problem)
		if got, want := p.Evaluate(p.johnson(nil, nil)), enumeration.Optimum(p); got != want {
			t.Errorf("seed %d: %d, want %d", seed, got, want)
		}
	}
}

// The flowtimes are those of an independent C program; 1286 is NEH's well-known value on ta001.
func TestRulesOnTaillard(t *testing.T) {
	for _, c := range []struct {
		rule, objective string
		jobs            int
		seed, want      int64
	}{{"lr", "sumC", 20, 873654221, 14281}, {"lr", "sumC", 50, 1328042058, 66590}, {"neh", "Cmax", 20, 873654221, 1286}} {
		p := flowtest.Problem(t, flowtest.Taillard(c.jobs, 5, c.seed), c.objective)
		rule := p.Rules()[slices.IndexFunc(p.Rules(), func(r models.Rule) bool { return r.Name == c.rule })]
		if got := p.Evaluate(rule.Build(nil, func(models.Sequence, int) {})); got != c.want {
			t.Errorf("%s on %d jobs: %d, want %d", c.rule, c.jobs, got, c.want)
		}
	}
}

func TestOnlyTheKernelsCasesTakeTheKernel(t *testing.T) {
	in := flowtest.Taillard(3, 2, 1)
	check := func(objective string, want bool) {
		p := flowtest.Problem(t, in, objective)
		_, isKernel := p.(ability.FlowShop)
		if _, isGeneral := p.(ability.Line); isKernel != want || isGeneral == want {
			t.Errorf("%s, setups %v: kernel %v, general path %v", objective, in.HasSetups(), isKernel, isGeneral)
		}
	}
	for objective, want := range map[string]bool{"sumC": true, "Cmax": true, "sumWT": false, "2*Cmax": false, "sumC+Cmax": false} {
		check(objective, want)
	}
	flowtest.AddSetups(in, rand.New(rand.NewPCG(1, 1)), 1, 10, false)
	check("Cmax", false)
}
