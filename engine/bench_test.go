package engine_test

import (
	"testing"

	"tabuloom/engine"
)

// timedPairs are a method and an instance each.
var timedPairs = [][2]string{
	{"anneal", "orders"}, {"threshold", "orders"}, {"tabu", "orders"}, {"genetic", "orders"}, {"crauwels-ts-b", "orders"},
	{"iterated-greedy", "ta031"}, {"anneal", "ta01"}, {"memetic", "ta01"}, {"auto", "orders"}, {"auto", "ta01"},
	{"anneal", "paint"}, {"anneal", "canteen"}, {"tabu", "repairs"}, {"anneal", "printers"}, {"tabu", "toolroom"},
	{"genetic", "toolroom"}, {"memetic", "printers"}, {"iterated-greedy", "toolroom"}, {"ils", "printers"},
}

// A run allocates for its buffers and its curve, but twice the steps must take next to nothing more.
func TestAStepDoesNotAllocate(t *testing.T) {
	const steps = 3000
	for _, pair := range timedPairs {
		spec := specOf(pair[0], pair[1])
		spec.PastBound = true
		allocations := func(limit int64) float64 {
			spec.Limits = engine.Limits{Steps: limit}
			return testing.AllocsPerRun(1, func() { solve(spec) })
		}
		if more := allocations(2*steps) - allocations(steps); more > steps/10 {
			t.Errorf("%s on %s: %d more steps make %.0f more allocations", pair[0], pair[1], steps, more)
		}
	}
}

// BenchmarkStep gives the time and the allocations of one step without a screen.
func BenchmarkStep(b *testing.B) {
	for _, pair := range timedPairs {
		b.Run(pair[0]+"/"+pair[1], func(b *testing.B) {
			spec := specOf(pair[0], pair[1])
			spec.Limits.Steps = int64(b.N)
			b.ReportAllocs()
			b.ResetTimer()
			if end := solve(spec); end.Steps != int64(b.N) {
				b.Fatalf("stopped for %q at step %d", end.Stopped, end.Steps)
			}
		})
	}
}
