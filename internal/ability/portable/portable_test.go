package portable

import (
	"encoding/binary"
	"hash/crc32"
	"math"
	"math/rand/v2"
	"testing"
)

// sumOf covers the arguments that methods give: exponents of chances, ratios, shares and counts of levels.
func sumOf(exp, log func(float64) float64, pow func(x, y float64) float64) uint32 {
	random := rand.New(rand.NewPCG(1, 2))
	var bits []byte
	for range 200_000 {
		share := random.Float64()
		ratio := math.Ldexp(random.Float64(), random.IntN(80)-40)
		levels := float64(random.IntN(3000))
		for _, x := range []float64{exp(-share * 760), exp(-ratio), log(ratio), pow(ratio, share), pow(share, levels)} {
			bits = binary.LittleEndian.AppendUint64(bits, math.Float64bits(x))
		}
	}
	return crc32.ChecksumIEEE(bits)
}

func TestEveryProcessorGivesTheSameBits(t *testing.T) {
	const ofMath = 2575936006 // package math of Go 1.26 on an amd64 with FMA, as the first release used it
	if got := sumOf(Exp, Log, Pow); got != ofMath {
		t.Errorf("the sum is %d, not %d; package math gives %d here", got, uint32(ofMath), sumOf(math.Exp, math.Log, math.Pow))
	}
}

func TestEdgesAreThoseOfMath(t *testing.T) {
	edges := []float64{0, 1, -1, 0.5, -0.5, 0.3, 2.7, 700, 800, -800, 1e300, math.Inf(1), math.Inf(-1), math.NaN()}
	near := func(a, b float64) bool { return a == b || math.Abs(a/b-1) < 1e-12 || math.IsNaN(a) && math.IsNaN(b) }
	for _, x := range edges {
		if !near(Exp(x), math.Exp(x)) || !near(Log(x), math.Log(x)) {
			t.Errorf("of %v, Exp is %v and Log %v", x, Exp(x), Log(x))
		}
		for _, y := range edges {
			if !near(Pow(x, y), math.Pow(x, y)) {
				t.Errorf("Pow(%v, %v) is %v", x, y, Pow(x, y))
			}
		}
	}
}

func TestACloseDrawIsDecidedByExp(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 20_000 {
		x := -40 * random.Float64()
		chance := Exp(x)
		for _, drawn := range []float64{0, math.Nextafter(chance, 0), chance, math.Nextafter(chance, 1), random.Float64()} {
			if drawn < ExpAgainst(x, drawn) != (drawn < chance) {
				t.Fatalf("exp(%v) against %v", x, drawn)
			}
		}
	}
}
