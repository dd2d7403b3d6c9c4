package single

import (
	"math/rand/v2"
	"slices"
	"testing"

	"tabuloom/internal/ability"
	"tabuloom/internal/testkit/enumeration"
	"tabuloom/internal/testkit/onemachinetest"
	"tabuloom/models"
)

func TestMovesAgreeWithRecomputation(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 600 {
		jobs := 1 + random.IntN(9)
		if round%4 == 0 {
			jobs = 60 + random.IntN(150) // several blocks
		}
		p := onemachinetest.Awkward(t, random, jobs).(*problem)
		s := p.NewSolution(p.Rules()[random.IntN(len(p.Rules()))].Build(random, func(models.Sequence, int) {}))
		for range 40 {
			kind := p.Neighbourhoods()[random.IntN(len(p.Neighbourhoods()))]
			if s.Moves(kind) == 0 {
				continue
			}
			move := s.Move(kind, random.IntN(s.Moves(kind)))
			before := s.Clone()
			tried := s.Try(move)
			limit := tried - 20 + random.Int64N(40) - random.Int64N(2)*tried/8
			if got := s.(ability.CutOff).TryBelow(move, limit); min(got, limit) != min(tried, limit) {
				t.Fatalf("round %d: %d below the limit %d, want %d", round, got, limit, tried)
			}
			s.Apply(move)
			if want := p.Plain.Evaluate(s.Sequence()); tried != want || s.Value() != want || before.Try(move) != want {
				t.Fatalf("round %d, %v, %+v: tried %d, got %d, want %d", round, p.Objective(), move, tried, s.Value(), want)
			}
			if err := models.CheckSequence(p, s.Sequence()); err != nil {
				t.Fatal(err)
			}
			checkCriteria(t, p, s)
			if random.IntN(2) == 0 {
				s.Reset(before.Sequence())
				checkCriteria(t, p, s)
			}
		}
	}
}

func checkCriteria(t *testing.T, p *problem, s models.Solution) {
	t.Helper()
	got, want := s.(models.Measured).Criteria(), models.Measure(p.Instance(), p.Schedule(s.Sequence()))
	for _, term := range p.Objective() {
		if c := term.Criterion; got[c] != want[c] {
			t.Fatalf("%v of %v is %d, want %d", c, p.Objective(), got[c], want[c])
		}
	}
}

func TestPeakIsTheFirstJobAtTheMaximum(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 9))
	shape := onemachinetest.Shape{Longest: 20, Tardiness: 0.4, Range: 0.8, Releases: 0.3}
	for range 200 {
		p := onemachinetest.Problem(t, shape.Draw(random, 1+random.IntN(20)), "Tmax+Vmax+Emax")
		order := p.Order()
		order.Shuffle(random)
		s := p.NewSolution(order).(ability.Peaked)
		for _, c := range []models.Criterion{models.Tmax, models.Vmax, models.Emax} {
			var heights []int64
			for _, slot := range p.Schedule(order) {
				heights = append(heights, c.Of(&p.Instance().Jobs[slot.Job], slot.End[models.Modal]))
			}
			want := slices.Max(heights)
			if position, height := s.Peak(c); height != want || position != slices.Index(heights, want) {
				t.Fatalf("%v peaks at %d in position %d, but the jobs have %v", c, height, position, heights)
			}
		}
	}
}

func TestNearestUnderMovesAJobJustFarEnough(t *testing.T) {
	// Five jobs of 10 each. The first is due at 40 and the last at 20: one is 30 early, the other 30 late.
	job := onemachinetest.Job
	jobs := []models.Job{job(10, 1, 40, 0), job(10, 1, 20, 0), job(10, 1, 30, 0), job(10, 1, 40, 0), job(10, 1, 20, 0)}
	p := onemachinetest.Problem(t, jobs, "Tmax+Emax")
	s := p.NewSolution(p.Order()).(ability.Peaked)
	for ceiling, distance := range map[int64]int{30: 0, 29: 1, 20: 1, 19: 2, 0: 3} {
		if got := s.NearestUnder(models.Emax, 0, ceiling); got != distance {
			t.Errorf("at most %d early: position %d, want %d", ceiling, got, distance)
		}
		if got := s.NearestUnder(models.Tmax, 4, ceiling); got != 4-distance {
			t.Errorf("at most %d late: position %d, want %d", ceiling, got, 4-distance)
		}
	}
}

func TestScanAgreesWithRecomputation(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 400 {
		p := onemachinetest.Awkward(t, random, 1+random.IntN(1+random.IntN(120))).(*problem)
		scanner := p.NewScanner()
		for range 2 {
			order := p.Order()
			order.Shuffle(random)
			job, partial := order[0], order[1:1+random.IntN(len(order))]
			first := random.IntN(len(partial) + 1)
			got := make([]models.Value, 1+random.IntN(len(partial)+1-first))
			want := slices.Clone(got)
			scanner.Scan(partial, job, first, got)
			models.NewScanner(p.Plain).Scan(partial, job, first, want)
			if !slices.Equal(got, want) || p.Evaluate(partial) != p.Plain.Evaluate(partial) {
				t.Fatalf("%v: got %v, want %v", p.Objective(), got, want)
			}
		}
	}
}

func TestNoLowerBoundExceedsTheOptimum(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for round := range 1500 {
		p := onemachinetest.Awkward(t, random, 1+random.IntN(6))
		if bound, optimum := p.LowerBound(), enumeration.Optimum(p); bound > optimum {
			t.Fatalf("round %d, %v: bound %d above optimum %d", round, p.Objective(), bound, optimum)
		}
	}
}

func TestMovesDoNotAllocate(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	jobs := onemachinetest.Shape{Longest: 20, Tardiness: 0.4, Range: 0.6}.Draw(random, 100)
	for _, objective := range []string{"sumWT", "sumC+Tmax+Vmax"} {
		p := onemachinetest.Problem(t, jobs, objective)
		s := p.NewSolution(p.Order())
		order := p.Order()
		if allocations := testing.AllocsPerRun(20, func() {
			for _, kind := range p.Neighbourhoods() {
				move := s.Move(kind, random.IntN(s.Moves(kind)))
				s.Try(move)
				s.Apply(move)
			}
			s.Reset(order)
		}); allocations > 0 {
			t.Errorf("%s: %v allocations", objective, allocations)
		}
	}
}
