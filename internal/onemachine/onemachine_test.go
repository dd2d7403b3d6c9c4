package onemachine_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"tabuloom/internal/onemachine"
	"tabuloom/internal/testkit/onemachinetest"
	"tabuloom/models"
	_ "tabuloom/models/single"
)

func shuffled(problem models.Problem, random *rand.Rand) models.Sequence {
	order := problem.Order()
	order.Shuffle(random)
	return order
}

func TestOutlooksNeverExceedASequence(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 1500 {
		problem := onemachinetest.Awkward(t, random, 2+random.IntN(7))
		costs := problem.(onemachine.Problem).Costs()
		// The better the sequence and the lower the ceiling, the sharper the test.
		order := shuffled(problem, random)
		for range 30 {
			if other := shuffled(problem, random); problem.Evaluate(other) < problem.Evaluate(order) {
				order = other
			}
		}
		value := problem.Evaluate(order)
		outlook, prefix := onemachine.NewOutlook(costs, value+1), onemachine.Prefix{}
		for k, job := range order {
			outlook.Fill(1 << len(order))
			prefix = costs.Extend(&prefix, job)
			if bound := outlook.Bound(&prefix); bound > value || k == len(order)-1 && bound != value {
				t.Fatalf("round %d, %v: bound %d after %d jobs of a sequence at %d", round, problem.Objective(), bound, k+1, value)
			}
			if random.IntN(2) == 0 {
				outlook = outlook.Sharpen(prefix, value+1)
			}
		}
	}
}

// bestSet is the dynamic programme again, with every move priced from scratch.
func bestSet(problem models.Problem, order models.Sequence, reach int) models.Value {
	value, change := problem.Evaluate(order), make([]models.Value, len(order)+1)
	for j := range order {
		change[j+1] = change[j]
		for i := max(j-reach, 0); i < j; i++ {
			for _, move := range []models.Move{{Kind: models.Swap, From: i, To: j}, {Kind: models.Insert, From: i, To: j}, {Kind: models.Insert, From: j, To: i}} {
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
	var table onemachine.Dynasearch
	for round := 0; round < 400; {
		problem := onemachinetest.Awkward(t, random, 1+random.IntN(17))
		costs := problem.(onemachine.Problem).Costs()
		if costs.HasPeaks || costs.HasReleases {
			continue
		}
		round++
		order := shuffled(problem, random)
		reach, all := 1+random.IntN(len(order)), onemachine.Span{Last: len(order) - 1}
		// Later passes look only at what the one before has changed.
		for focus := all; !focus.Empty(); {
			want, promised := bestSet(problem, order, reach), problem.Evaluate(order)
			table.Begin(costs, order, focus, reach)
			for done, all := table.Progress(); done < all; done, _ = table.Progress() {
				table.Advance(20)
			}
			focus = onemachine.NoSpan
			for _, gain := range table.Chosen(order, nil) {
				order.Apply(gain.Move)
				promised, focus = promised+gain.Change, focus.Join(onemachine.SpanOf(gain.Move))
			}
			if got := problem.Evaluate(order); got != want || got != promised {
				t.Fatalf("round %d, %v: got %d, promised %d, want %d", round, problem.Objective(), got, promised, want)
			}
		}
		before := problem.Evaluate(order)
		if costs.Tidy(order, all); problem.Evaluate(order) > before {
			t.Fatalf("round %d: tidying costs something", round)
		}
	}
}
