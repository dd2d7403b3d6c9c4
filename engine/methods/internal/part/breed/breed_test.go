package breed

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// digits reads a paper's string; its jobs count from 1, its bits from 0.
func digits(s string, first rune) []int {
	var genes []int
	for _, digit := range s {
		genes = append(genes, int(digit-first))
	}
	return genes
}

func expect(t *testing.T, what string, got, want []int) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestHMXAsInAlNuaimi(t *testing.T) {
	var crosser Crosser[int]
	daughter, son := make([]int, 9), make([]int, 9)
	crosser.HMX(daughter, son, digits("798251634", '1'), digits("956483271", '1'))
	expect(t, "child 1", daughter, digits("795862413", '1'))
	expect(t, "child 2", son, digits("958623741", '1'))
}

func TestSectionsAsInCrauwels(t *testing.T) {
	a, b := digits("10110101", '0'), digits("00101001", '0')
	ExchangeSection(a, b, 2, 2)
	ExchangeSection(a, b, 5, 2)
	expect(t, "child 1", a, digits("10100001", '0'))
	expect(t, "child 2", b, digits("00111101", '0'))
}

func TestPMXAndLOXTakeTheFathersSection(t *testing.T) {
	var crosser Crosser[int]
	mother, father := digits("123456789", '1'), digits("452187693", '1')
	child := make([]int, 9)
	crosser.PMX(child, mother, father, 3, 7)
	expect(t, "PMX", child, digits("423187659", '1'))
	crosser.LOX(child, mother, father, 3, 7)
	expect(t, "LOX", child, digits("234187659", '1'))
}

func TestChildrenHoldTheirParentsJobs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		var sorted []int
		for job := range 1 + random.IntN(6) {
			sorted = append(sorted, slices.Repeat([]int{job}, 1+random.IntN(3))...)
		}
		n := len(sorted)
		mother, father := slices.Clone(sorted), slices.Clone(sorted)
		daughter, son := make([]int, n), make([]int, n)
		for _, parent := range [][]int{mother, father} {
			random.Shuffle(n, func(i, j int) { parent[i], parent[j] = parent[j], parent[i] })
		}
		var crosser Crosser[int]
		from, to := drawSection(n, random)
		for _, cross := range []func(){
			func() {
				crosser.PMX(daughter, mother, father, from, to)
				crosser.LOX(son, mother, father, from, to)
			},
			func() { crosser.HMX(daughter, son, mother, father) },
			func() { crosser.JOX(daughter, son, mother, father, random) },
		} {
			cross()
			expect(t, "daughter", slices.Sorted(slices.Values(daughter)), sorted)
			expect(t, "son", slices.Sorted(slices.Values(son)), sorted)
		}
	}
}

func TestScalingAndSampling(t *testing.T) {
	var selector Selector
	// Raw fitness 12, 2, 2, 0 has mean 4, and scales to 8, 3, 3, 2.
	selector.FitByValue([]int64{0, 10, 10, 12}, 2)
	if want := []float64{8, 3, 3, 2}; !slices.Equal(selector.fitness, want) {
		t.Errorf("scaled to %v, want %v", selector.fitness, want)
	}
	expect(t, "pool", selector.Sample(), []int{0, 0, 1, 2})
	// Stretching 10, 10, 10, 0 would make the last negative, so it stays.
	selector.FitByValue([]int64{0, 0, 0, 10}, 2)
	if want := []float64{10, 10, 10, 0}; !slices.Equal(selector.fitness, want) {
		t.Errorf("scaled to %v, want %v", selector.fitness, want)
	}
	if pool := selector.Roulette(rand.New(rand.NewPCG(1, 2))); slices.Contains(pool, 3) {
		t.Errorf("the wheel chose a member without fitness: %v", pool)
	}
	selector.FitByRank([]int64{5, 1, 900}, 2)
	expect(t, "ranked pool", selector.Sample(), []int{0, 1, 1})
}
