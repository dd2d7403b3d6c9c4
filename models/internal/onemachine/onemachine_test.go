package onemachine_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"tabuloom/internal/ability"
	"tabuloom/internal/testkit/onemachinetest"
	"tabuloom/models"
	"tabuloom/models/internal/onemachine"
	_ "tabuloom/models/single"
)

func costsOf(t *testing.T, problem models.Problem) *onemachine.Costs {
	t.Helper()
	plain, err := models.NewPlain(problem.Instance(), problem.Objective(), models.Earliest)
	if err != nil {
		t.Fatal(err)
	}
	return onemachine.NewCosts(plain)
}

func shuffled(problem models.Problem, random *rand.Rand) models.Sequence {
	order := problem.Order()
	order.Shuffle(random)
	return order
}

func TestOutlooksNeverExceedASequence(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 1500 {
		problem := onemachinetest.Awkward(t, random, 2+random.IntN(7))
		costs := costsOf(t, problem)
		// The better the sequence and the lower the ceiling, the sharper the test.
		order := shuffled(problem, random)
		for range 30 {
			if other := shuffled(problem, random); problem.Evaluate(other) < problem.Evaluate(order) {
				order = other
			}
		}
		value := problem.Evaluate(order)
		outlook := onemachine.NewOutlook(costs, value+1)
		prefix := onemachine.Prefix{}
		for k, job := range order {
			outlook.Fill(1 << len(order))
			prefix = costs.Extend(&prefix, job)
			if bound := outlook.Bound(&prefix); bound > value || k == len(order)-1 && bound != value {
				t.Fatalf("round %d, %v: bound %d after %d jobs of a sequence at %d",
					round, problem.Objective(), bound, k+1, value)
			}
			if random.IntN(2) == 0 {
				outlook = outlook.Sharpen(prefix, value+1)
			}
		}
	}
}

// bestSet is the dynamic programme again, with every move priced from scratch.
func bestSet(problem models.Problem, order models.Sequence, reach int) models.Value {
	value := problem.Evaluate(order)
	change := make([]models.Value, len(order)+1)
	for j := range order {
		change[j+1] = change[j]
		for i := max(j-reach, 0); i < j; i++ {
			for _, move := range []models.Move{
				{Kind: models.Swap, From: i, To: j},
				{Kind: models.Insert, From: i, To: j},
				{Kind: models.Insert, From: j, To: i},
			} {
				neighbour := slices.Clone(order)
				neighbour.Apply(move)
				change[j+1] = min(change[j+1], change[i]+problem.Evaluate(neighbour)-value)
			}
		}
	}
	return value + change[len(order)]
}

func TestDynasearchChoosesTheBestSet(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for round := 0; round < 400; {
		problem := onemachinetest.Awkward(t, random, 1+random.IntN(17))
		costs := costsOf(t, problem)
		if costs.HasPeaks || costs.HasReleases {
			continue
		}
		round++
		table := onemachine.NewDynasearch(costs)
		order := shuffled(problem, random)
		reach := 1 + random.IntN(len(order))
		all := ability.Stretch{Last: len(order) - 1}
		// Later passes look only at what the one before has changed.
		for focus := all; !focus.Empty(); {
			want := bestSet(problem, order, reach)
			promised := problem.Evaluate(order)
			table.Begin(order, focus, reach)
			for done, all := table.Progress(); done < all; done, _ = table.Progress() {
				table.Advance(20)
			}
			focus = ability.NoStretch
			for _, gain := range table.BestSet(order, nil) {
				order.Apply(gain.Move)
				promised += gain.Change
				focus = focus.Join(ability.StretchOf(gain.Move))
			}
			if got := problem.Evaluate(order); got != want || got != promised {
				t.Fatalf("round %d, %v: got %d, promised %d, want %d", round, problem.Objective(), got, promised, want)
			}
		}
		before := problem.Evaluate(order)
		table.Tidy(order, all)
		if problem.Evaluate(order) > before {
			t.Fatalf("round %d: tidying costs something", round)
		}
	}
}
