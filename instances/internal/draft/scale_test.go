package draft

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"tabuloom/models"
)

func TestLongDecimalsAreRounded(t *testing.T) {
	for written, want := range map[string]string{
		"2.333333333333333": "2.333333333", "-0.6666666666666666": "-0.666666667", "1e-12": "0", "0.30000000000000004": "0.3",
		"1.123456789": "1.123456789", "1e-400": "0",
	} {
		if n, err := ParseNumber(written); err != nil || n.String() != want {
			t.Errorf("%s is read as %s (%v), want %s", written, n, err, want)
		}
	}
}

func TestRoundedNumbersLeaveRoomForTheObjective(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func(most float64) Number {
		n, _ := ParseNumber(strconv.FormatFloat(random.Float64()*most, 'f', -1, 64))
		return n
	}
	for _, jobs := range []int{3, 100, 20_000} {
		var d Draft
		for range jobs {
			operations := []Operation{{Duration: Crisp(draw(100))}}
			d.Jobs = append(d.Jobs,
				Job{Due: draw(50 * float64(jobs)), HasDue: true, Weight: draw(10), HasWeight: true, Operations: operations})
		}
		in, err := d.Instance()
		if err == nil {
			_, err = models.NewProblem(in, "sumWT+sumC")
		}
		if err != nil {
			t.Fatalf("%d jobs: %v", jobs, err)
		}
		off := float64(in.Jobs[0].Work())/float64(in.TimeScale) - d.Jobs[0].Operations[0].Duration[0].Float()
		if in.TimeScale < 100 || math.Abs(off) > 0.51/float64(in.TimeScale) || !strings.Contains(d.Notes[0], "rounded the times") {
			t.Errorf("%d jobs: scale %d, off by %g, notes %q", jobs, in.TimeScale, off, d.Notes)
		}
	}
}
