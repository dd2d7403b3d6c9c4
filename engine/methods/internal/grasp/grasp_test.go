package grasp

import (
	"testing"

	"tabuloom/internal/testkit/runtest"
)

// builds lists the values of the schedules built in 2,000 steps, and their mean.
func builds(t *testing.T, instance, alpha string) (values map[float64]bool, mean float64) {
	moments, _ := runtest.Trace(t, runtest.Spec(t, Method, runtest.Problem(t, instance), "descend=false", alpha), 2000)
	values = map[float64]bool{}
	count := 0.0
	for _, moment := range moments {
		if moment.Step.Kind == built {
			values[moment.Current] = true
			mean += moment.Current
			count++
		}
	}
	return values, mean / count
}

func TestAlphaRunsFromGreedyToRandom(t *testing.T) {
	for _, instance := range []string{"orders", "ta001", "garage"} {
		_, greedy := builds(t, instance, "alpha=0")
		_, between := builds(t, instance, "alpha=0.5")
		values, random := builds(t, instance, "alpha=1")
		if !(greedy < between && between < random) || len(values) < 10 {
			t.Errorf("%s: means of %v, %v and %v, and %d different random values", instance, greedy, between, random, len(values))
		}
	}
}

func TestTheListHasTheCostsWithinAlphaOfTheRange(t *testing.T) {
	list := candidateList{candidates: []candidate{{cost: 100}, {cost: 100}, {cost: 125}, {cost: 126}, {cost: 200}}}
	for alpha, want := range map[float64]int{0: 2, 0.25: 3, 0.99: 4, 1: 5} {
		list.restrict(alpha)
		if list.restricted != want {
			t.Errorf("alpha %v lists %d, want %d", alpha, list.restricted, want)
		}
	}
}
