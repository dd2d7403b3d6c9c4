package flowline_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tabuloom/internal/ability"
	"tabuloom/internal/testkit/enumeration"
	"tabuloom/internal/testkit/flowtest"
	"tabuloom/models"
	_ "tabuloom/models/flowshop"
	_ "tabuloom/models/single"
)

func plainTwin(t *testing.T, p models.Problem) *models.Plain {
	t.Helper()
	plain, err := models.NewPlain(p.Instance(), p.Objective(), models.Earliest)
	if err != nil {
		t.Fatal(err)
	}
	return plain
}

func shuffled(p models.Problem, random *rand.Rand) models.Sequence {
	order := p.Order()
	order.Shuffle(random)
	return order
}

func TestMovesAgreeWithRecomputation(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 1000 {
		p := flowtest.AwkwardLine(t, random, 2+random.IntN(1+random.IntN(25)))
		plain, s := plainTwin(t, p), p.NewSolution(shuffled(p, random))
		for range 20 {
			kind := p.Neighbourhoods()[random.IntN(len(p.Neighbourhoods()))]
			move := s.Move(kind, random.IntN(s.Moves(kind)))
			before, tried := s.Clone(), s.Try(move)
			s.Apply(move)
			if want := plain.Evaluate(s.Sequence()); tried != want || s.Value() != want || before.Try(move) != want {
				t.Fatalf("round %d, %v, %+v: tried %d, got %d, want %d", round, p.Objective(), move, tried, s.Value(), want)
			}
			got, want := s.(models.Measured).Criteria(), models.Measure(p.Instance(), p.Schedule(s.Sequence()))
			for _, term := range p.Objective() {
				if c := term.Criterion; got[c] != want[c] {
					t.Fatalf("round %d: %v is %d, want %d", round, c, got[c], want[c])
				}
			}
			if random.IntN(3) == 0 {
				s.Reset(before.Sequence())
			}
		}
	}
}

func TestScansAgreeWithRecomputation(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for round := range 1000 {
		p := flowtest.AwkwardLine(t, random, 1+random.IntN(15))
		plain, scanner, order := plainTwin(t, p), p.(models.Scannable).NewScanner(), shuffled(p, random)
		for range 5 {
			// The scanner keeps what one partial sequence shares with the last, at either end.
			order.Shift(random.IntN(len(order)), 0)
			job, partial := order[0], order[1+random.IntN(2)*random.IntN(len(order)):]
			first := random.IntN(len(partial) + 1)
			got := make([]models.Value, 1+random.IntN(len(partial)+1-first))
			want := slices.Clone(got)
			scanner.Scan(partial, job, first, got)
			models.NewScanner(plain).Scan(partial, job, first, want)
			if !slices.Equal(got, want) || p.Evaluate(partial) != plain.Evaluate(partial) {
				t.Fatalf("round %d, %v: got %v, want %v", round, p.Objective(), got, want)
			}
		}
	}
}

func TestMovesAndScansDoNotAllocate(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 30 {
		p := flowtest.AwkwardLine(t, random, 20)
		order, values := p.Order(), make([]models.Value, 20)
		s, scanner := p.NewSolution(order).Clone(), models.NewScanner(p)
		if allocations := testing.AllocsPerRun(5, func() {
			move := s.Move(models.Mixed, random.IntN(s.Moves(models.Mixed)))
			s.Try(move)
			s.Apply(move)
			s.(models.Measured).Criteria()
			scanner.Scan(s.Sequence()[1:], s.Sequence()[0], 0, values)
			s.Reset(order)
		}); allocations > 0 {
			t.Fatalf("%v: %v allocations", p.Objective(), allocations)
		}
	}
}

func TestNoLowerBoundExceedsTheOptimum(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	var bounds, optima models.Criteria
	for round := range 4000 {
		p := flowtest.AwkwardLine(t, random, 1+random.IntN(6))
		bound, optimum := p.LowerBound(), enumeration.Optimum(p)
		if bound > optimum {
			t.Fatalf("round %d, %v: bound %d above optimum %d", round, p.Objective(), bound, optimum)
		}
		if c := p.Objective()[0].Criterion; p.Objective().Is(c) && optimum > 0 {
			bounds[c] += 100 * bound / optimum
			optima[c] += 100
		}
	}
	for c := range bounds {
		if 2*bounds[c] <= optima[c] {
			t.Errorf("the bound on %v is on average %d/%d of the optimum", models.Criterion(c), bounds[c], optima[c])
		}
	}
}

// Three colours that are 10 apart need two changeovers, though each job has a neighbour that needs none.
func TestTheMakespanBoundCountsAChangeoverForEachGroup(t *testing.T) {
	in := flowtest.Instance(6, 1, func() int64 { return 4 })
	in.Problem = models.Single
	in.Setups = []models.SetupTable{{Machine: models.AnyMachine, Between: [][]int64{{0, 10, 10}, {10, 0, 10}, {10, 10, 0}}}}
	for j := range in.Jobs {
		in.Jobs[j].Group = 1 + j%3
	}
	if got := flowtest.Problem(t, in, "Cmax").LowerBound(); got != 6*4+2*10 {
		t.Errorf("the bound is %d", got)
	}
}

// leastAfter checks every bound beneath a prefix. It returns the best value there, and the best that is not dominated.
func leastAfter(t *testing.T, p models.Problem, brancher ability.Brancher, prefix models.Sequence) (least, undominated models.Value) {
	if len(prefix) == len(p.Instance().Jobs) {
		return p.Evaluate(prefix), p.Evaluate(prefix)
	}
	least, undominated = math.MaxInt64, math.MaxInt64
	for job := range p.Instance().Jobs {
		if slices.Contains(prefix, job) {
			continue
		}
		best, bestUndominated := leastAfter(t, p, brancher, append(prefix, job))
		brancher.Set(prefix)
		if bound := brancher.Bound(job); bound > best || bound < best && len(prefix)+1 == len(p.Instance().Jobs) {
			t.Fatalf("%v: %v and then %d is bounded by %d, and its best is %d", p.Objective(), prefix, job, bound, best)
		}
		least = min(least, best)
		if !brancher.Dominated(job) {
			undominated = min(undominated, bestUndominated)
		}
	}
	return least, undominated
}

func TestBranchingLosesNoOptimum(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for round := range 1200 {
		p := flowtest.AwkwardLine(t, random, 1+random.IntN(6))
		if least, undominated := leastAfter(t, p, p.(ability.Line).NewBrancher(), nil); undominated != least {
			t.Fatalf("round %d, %v: dominance leaves %d, and the optimum is %d", round, p.Objective(), undominated, least)
		}
	}
}

func TestTheBestBlockMoveIsThatOfPlainEvaluation(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 9))
	for round := range 300 {
		n := 1 + random.IntN(9)
		p := flowtest.AwkwardLine(t, random, n)
		order, at, longest := shuffled(p, random), random.IntN(n), 1+random.IntN(5)
		want := p.Evaluate(order)
		for from := range n {
			for beyond := from + 1; beyond <= min(from+longest, n); beyond++ {
				others := slices.Delete(slices.Clone(order), from, beyond)
				for to := 0; to <= len(others) && (from == at || beyond-1 == at); to++ {
					want = min(want, p.Evaluate(slices.Concat(others[:to], order[from:beyond], others[to:])))
				}
			}
		}
		move, got, _ := p.NewSolution(order).(ability.BlockMover).BestBlockMove(at, longest, math.MaxInt64)
		move.Apply(order)
		if got != want || p.Evaluate(order) != want {
			t.Fatalf("round %d: %+v claims %d and gives %d, want %d", round, move, got, p.Evaluate(order), want)
		}
	}
}
