package landscape

import (
	"math/rand/v2"
	"testing"

	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

func TestAChoiceOfMachinesIsSampledAndMeasuredByItsSchedules(t *testing.T) {
	for _, name := range []string{"printers", "toolroom"} {
		problem := runtest.Problem(t, name)
		land, err := Of(t.Context(), problem, models.Swap)
		if err != nil || land.Exact || len(land.Valleys) < 2 {
			t.Fatalf("%s: %+v, %v", name, land, err)
		}
		origin := land.Valleys[0].Sequence
		ruler := land.RulerFrom(origin)
		random := rand.New(rand.NewPCG(2, 2))
		for range 50 {
			other := problem.Order()
			other.Shuffle(random)
			if got, want := ruler.Distance(other), differences(problem.Schedule(origin), problem.Schedule(other)); got != want {
				t.Fatalf("%s: %v is %d away, not %d", name, other, got, want)
			}
		}
	}
}

// differences looks at every operation, and at every pair of them.
func differences(a, b models.Schedule) (count int) {
	inB := map[[2]int]int{}
	for at, slot := range b {
		inB[[2]int{slot.Job, slot.Operation}] = at
	}
	for i, first := range a {
		x := inB[[2]int{first.Job, first.Operation}]
		if b[x].Machine != first.Machine {
			count++
			continue
		}
		for _, second := range a[i+1:] {
			if y := inB[[2]int{second.Job, second.Operation}]; second.Machine == first.Machine && b[y].Machine == first.Machine && y < x {
				count++
			}
		}
	}
	return count
}
