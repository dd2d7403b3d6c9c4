package pool

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestDiversityFollowsThePaper(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var c census
	for range 100 {
		n := 2 + random.IntN(6)
		x := 2 + random.IntN(8)
		members := make([]member, x)
		places, blocks := map[[2]int]bool{}, map[[2]int]bool{}
		for i := range members {
			members[i].sequence = random.Perm(n)
			for at, job := range members[i].sequence {
				places[[2]int{at, job}] = true
				if at > 0 {
					blocks[[2]int{members[i].sequence[at-1], job}] = true
				}
			}
		}
		alpha, beta := len(places), len(blocks)
		want := (float64(alpha-n)/float64(n*min(n, x-1)) + float64(beta-n+1)/float64((n-1)*min(n-1, x-1))) / 2
		if got := c.diversity(members); math.Abs(got-want) > 1e-12 {
			t.Fatalf("%v: %v, want %v", members, got, want)
		}
	}
}
