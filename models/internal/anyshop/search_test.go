package anyshop_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tabuloom/internal/ability"
	"tabuloom/internal/testkit/jobtest"
	"tabuloom/models"
)

func TestTheTreeHoldsAnOptimumAndNoBoundExceedsWhatLiesBelowIt(t *testing.T) {
	eachProblem(t, 400, 5, func(_ *rand.Rand, problem, plain models.Problem) {
		extender, size := problem.(ability.GeneralShop).NewExtender(), len(problem.Order())
		var bestBelow func(models.Sequence) models.Value
		bestBelow = func(prefix models.Sequence) models.Value {
			if len(prefix) == size {
				return plain.Evaluate(prefix)
			}
			best := models.Value(math.MaxInt64)
			extensions, _ := extender.Extend(prefix)
			for _, next := range slices.Clone(extensions) {
				value := bestBelow(append(prefix, next.Entry))
				if next.Bound > value || len(prefix) == size-1 && next.Bound != value {
					t.Errorf("%+v after %v leads to %d", next, prefix, value)
				}
				best = min(best, value)
			}
			return best
		}
		if best, optimum := bestBelow(nil), jobtest.AnyOptimum(t, problem); best != optimum || problem.LowerBound() > optimum {
			t.Errorf("the tree has %d and the bound is %d; the optimum is %d", best, problem.LowerBound(), optimum)
		}
	})
}

// reaches walks through everything that a kind of move leads to, the best first, until it meets a value.
func reaches(problem models.Problem, start models.Sequence, kind models.MoveKind, goal models.Value) bool {
	open, seen := []models.Solution{problem.NewSolution(start)}, map[string]bool{}
	for len(open) > 0 {
		slices.SortFunc(open, func(a, b models.Solution) int { return int(a.Value() - b.Value()) })
		solution := open[0]
		open = open[1:]
		if solution.Value() == goal {
			return true
		}
		for k := range solution.Moves(kind) {
			next := solution.Clone()
			next.Apply(solution.Move(kind, k))
			if key := fmt.Sprint(linesOf(problem, next.Sequence())); !seen[key] {
				seen[key], open = true, append(open, next)
			}
		}
	}
	return false
}

func TestTheUsualMovesLeadFromAnywhereToAnOptimum(t *testing.T) {
	eachProblem(t, 400, 5, func(random *rand.Rand, problem, _ models.Problem) {
		if start := mixedSequence(random, problem); !reaches(problem, start, problem.Neighbourhoods()[0], jobtest.AnyOptimum(t, problem)) {
			t.Errorf("no optimum is reached from %v", start)
		}
	})
}
