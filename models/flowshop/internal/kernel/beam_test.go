package kernel

import (
	"cmp"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"tabuloom/internal/testkit/flowtest"
)

func takeLevel(b *Beam, width int, best int64) {
	b.Open(width)
	for b.waiting() > 0 {
		b.Expand(best)
	}
	b.Advance()
}

func differentJobs(sequence []int) int {
	return len(slices.Compact(slices.Sorted(slices.Values(sequence))))
}

func startedBeam(shop *Shop) *Beam {
	b := shop.NewBeam()
	b.Start(rand.New(rand.NewPCG(1, 2)), 0.5)
	return b
}

func TestBeamIsTheSameOnBothPathsAndInAClone(t *testing.T) {
	for seed := range uint64(120) {
		random := rand.New(rand.NewPCG(seed, 5))
		shop := NewShop(flowtest.Awkward(random, 70), seed%2 == 0)
		plainShop := *shop
		plainShop.Vector = false
		fast, plain := startedBeam(shop), startedBeam(&plainShop)
		width := 1 + random.IntN(20)
		front := make([]int64, shop.Machines)
		best := int64(math.MaxInt64)
		if shop.Makespan && seed%4 == 0 {
			best = shop.Evaluate(random.Perm(shop.Jobs), front)
		}
		for fast.Size() > 0 && fast.Depth() < shop.Jobs {
			takeLevel(fast, width, best)
			takeLevel(plain, width, best)
			if !slices.Equal(fast.list.children, plain.list.children) {
				t.Fatalf("seed %d, level %d: %v, want %v", seed, fast.Depth(), fast.list.children, plain.list.children)
			}
			fast = fast.Clone().(*Beam)
		}
		if fast.Size() == 0 {
			continue
		}
		least := fast.value(0)
		for i := range fast.Size() {
			least = min(least, fast.value(i))
		}
		got := shop.Evaluate(fast.Leader(), front)
		if got != least || got >= best || differentJobs(fast.Leader()) != shop.Jobs {
			t.Fatalf("seed %d: the leader %v gives %d, want %d", seed, fast.Leader(), got, least)
		}
	}
}

func TestBeamPlacesMoreJobsThanItTriesAtOnce(t *testing.T) {
	const jobs = mostCandidates + 70
	b := startedBeam(NewShop(flowtest.Taillard(jobs, 2, 12345), false))
	for range jobs {
		takeLevel(b, 2, math.MaxInt64)
	}
	if got := differentJobs(b.Leader()); got != jobs {
		t.Errorf("%d different jobs, want %d", got, jobs)
	}
}

func TestBeamKeepsToItsMemory(t *testing.T) {
	const limit = 2 << 20
	heap := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	for _, makespan := range []bool{false, true} {
		shop := NewShop(flowtest.Taillard(60, 10, 12345), makespan)
		b := startedBeam(shop)
		before := heap()
		for range shop.Jobs {
			takeLevel(b, b.Widest(limit), math.MaxInt64)
		}
		if used := heap() - before; used > limit || used < limit/2 {
			t.Errorf("a beam of %d holds %d bytes, with a limit of %d", b.Size(), used, limit)
		}
		runtime.KeepAlive(b)
	}
}

func TestShortlistKeepsTheBestOfEachKey(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 6))
	var list shortlist
	for range 200 {
		list.reset(1 + random.IntN(30))
		all := make([]child, random.IntN(400))
		span := int64(2) << random.IntN(50)
		for i := range all {
			all[i] = child{score: random.Int64N(span) - span/2, key: random.Uint64N(60) << 32, rank: int32(i)}
			if all[i].score < list.threshold {
				list.add(all[i])
			}
		}
		list.prune()
		slices.SortStableFunc(all, func(a, b child) int { return cmp.Compare(a.score, b.score) })
		var want []child
		for _, c := range all {
			if len(want) < list.width && !slices.ContainsFunc(want, func(w child) bool { return w.key == c.key }) {
				want = append(want, c)
			}
		}
		if !slices.Equal(list.children, want) {
			t.Fatalf("%v, want %v", list.children, want)
		}
	}
}
