package kernel

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"tabuloom/internal/testkit/jobtest"
	"tabuloom/models"
)

func randomGraph(in *models.Instance, random *rand.Rand) *Graph {
	shop := NewShop(in)
	var sequence models.Sequence
	for _, job := range shop.Job {
		sequence = append(sequence, int(job))
	}
	sequence.Shuffle(random)
	return shop.NewGraph(sequence)
}

func eachGraph(t *testing.T, check func(*Graph, *rand.Rand)) {
	t.Helper()
	for seed := range uint64(600) {
		random := rand.New(rand.NewPCG(seed, 0))
		in := jobtest.Awkward(random, 7, 5)
		if seed%3 == 0 {
			in = jobtest.Classic(random, 8, 4, seed%2 == 0)
		}
		check(randomGraph(in, random), random)
		if t.Failed() {
			t.Fatalf("with seed %d", seed)
		}
	}
}

// plainEstimate works out the heads and tails of the shifted operations one by one.
func plainEstimate(g *Graph, shift Shift) (estimate models.Value) {
	low, high := min(shift.From, shift.To), max(shift.From, shift.To)
	moved := g.line[shift.From]
	ops := slices.DeleteFunc(slices.Clone(g.line[low:high+1]), func(x Op) bool { return x == moved })
	ops = slices.Insert(ops, int(shift.To-low), moved)
	for _, l := range g.layers {
		ends := make([]int64, len(ops))
		end := l.end[g.before[g.line[low]].machine]
		for k, x := range ops {
			end = max(end, l.end[g.before[x].job]) + l.duration[x]
			ends[k] = end
		}
		var longest int64
		if l.end[moved]+l.tail(moved) < l.makespan {
			longest = l.makespan
		}
		rest := l.rest[g.after[g.line[high]].machine]
		for k, x := range slices.Backward(ops) {
			tail := max(rest, l.rest[g.after[x].job])
			longest = max(longest, ends[k]+tail)
			rest = tail + l.duration[x]
		}
		estimate += l.weight * longest
	}
	return estimate
}

func TestEstimatesEqualThePlainOnes(t *testing.T) {
	eachGraph(t, func(g *Graph, random *rand.Rand) {
		for _, c := range g.Candidates(random.Uint64()) {
			if want := plainEstimate(g, c.Shift); c.Estimate != want {
				t.Errorf("%+v, want %d", c, want)
			}
			surely, feasible := g.SurelyFeasible(c.Shift), g.Feasible(c.Shift)
			if obstacle := g.Obstacle(c.Shift); surely && obstacle != nil || feasible != (obstacle == nil) {
				t.Errorf("%+v: surely feasible %t, feasible %t, obstacle %v", c, surely, feasible, obstacle)
			}
		}
	})
}

func TestTheSurelyFeasibleCandidatesAreN7(t *testing.T) {
	eachGraph(t, func(g *Graph, _ *rand.Rand) {
		if len(g.layers) > 1 {
			return
		}
		var got []Shift
		for _, c := range g.Candidates(0) {
			if c.From == c.To+1 {
				got = append(got, reversal(c.To))
			} else if c.To == c.From+1 || g.SurelyFeasible(c.Shift) {
				got = append(got, c.Shift)
			}
		}
		slices.SortFunc(got, func(a, b Shift) int { return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To)) })
		if want := g.Shifts(models.Block); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}

func TestAWalkReachesItsGuide(t *testing.T) {
	eachGraph(t, func(g *Graph, random *rand.Rand) {
		guide := randomGraph(g.Instance, random)
		distance := 0
		for x, place := range g.place {
			distance += int(max(place-guide.place[x], guide.place[x]-place))
		}
		steps := 0
		for ; steps <= distance; steps++ {
			shift, found := g.Towards(guide.Places(), random.IntN(g.Size()))
			if !found {
				break
			}
			g.Make(shift)
		}
		if !slices.Equal(g.line, guide.line) || g.Value() != guide.Value() || steps > distance || 2*steps < distance {
			t.Errorf("after %d steps of a distance of %d: %v, want %v", steps, distance, g.line, guide.line)
		}
	})
}

func TestCompetingPairsLeavesOutAJobsOwn(t *testing.T) {
	in := jobtest.Example()
	in.Jobs[0].Operations[1].Machine = 0
	if got := NewShop(in).CompetingPairs(); got != 6 {
		t.Errorf("got %d, want 5 on M1 and 1 on M2", got)
	}
}
