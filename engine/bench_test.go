package engine_test

import "testing"

// BenchmarkStep gives the time and the allocations of one step without a screen.
func BenchmarkStep(b *testing.B) {
	for _, pair := range [][2]string{
		{"anneal", "orders"}, {"threshold", "orders"}, {"tabu", "orders"}, {"genetic", "orders"}, {"crauwels-ts-b", "orders"},
		{"iterated-greedy", "ta031"}, {"anneal", "ta01"}, {"memetic", "ta01"}, {"auto", "orders"}, {"auto", "ta01"},
	} {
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
