package methods_test

import (
	"math/rand/v2"
	"testing"

	"tabuloom/internal/testkit/jobtest"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

// The optimum of these shops is out of list scheduling's reach, so a method that finds it has chosen machines.
func TestSearchesReachWhatNoOrderAloneDoes(t *testing.T) {
	const shops = 8
	searches := []string{
		"anneal", "threshold", "tabu", "genetic", "memetic", "ils", "iterated-greedy", "vns", "grasp", "ant-colony", "random-walk",
	}
	solved := map[string]int{}
	random := rand.New(rand.NewPCG(8, 1))
	for found := 0; found < shops; {
		problem := jobtest.AnyShop(t, random, 5)
		optimum := jobtest.AnyOptimum(t, problem)
		if bestListSchedule(problem, problem.Order(), 0) == optimum {
			continue
		}
		found++
		for _, name := range searches {
			spec := runtest.Spec(t, builtIn(t, name), problem)
			spec.Limits.Evaluations = 2000
			if runtest.Solve(t, spec).BestValue == optimum {
				solved[name]++
			}
		}
	}
	t.Log(solved)
	for _, name := range searches {
		if solved[name] < shops/2 {
			t.Errorf("%s solves %d of %d shops", name, solved[name], shops)
		}
	}
}

// bestListSchedule tries every order of the entries from a position on.
func bestListSchedule(problem models.Problem, order models.Sequence, from int) models.Value {
	best := problem.Evaluate(order)
	for i := from; i < len(order); i++ {
		order[from], order[i] = order[i], order[from]
		best = min(best, bestListSchedule(problem, order, from+1))
		order[from], order[i] = order[i], order[from]
	}
	return best
}
