package marking

import (
	"fmt"
	"path/filepath"
	"testing"

	"tabuloom/engine"
)

// BenchmarkMarkingAClass marks 300 hand-ins of 100,000 evaluations, each on its student's own instance. Six methods take
// turns, and every fifth student has ended with an edit by hand, for which the run is made twice.
func BenchmarkMarkingAClass(b *testing.B) {
	const students, budget = 300, 100_000
	allowed := []string{"anneal", "tabu", "ils", "iterated-greedy", "threshold", "genetic"}
	for _, family := range []string{"crauwels", "flowshop", "flowshop-due", "jobshop machines=10", "parallel"} {
		b.Run(family, func(b *testing.B) {
			homework := assignmentOf(b, fmt.Sprintf("generate: %s\nbudget: %d\nedits: 3", family, budget))
			folder := b.TempDir()
			for i := range students {
				rules, spec := begin(b, homework, fmt.Sprint("Student ", i))
				spec.Method = method(b, allowed[i%len(allowed)])
				save(b, filepath.Join(folder, rules.FileStem()+".run.json"), rules, worked(b, spec, i%5 == 0))
			}
			for b.Loop() {
				rows := marks(b, Options{Assignment: homework}, folder)
				var evaluations int64
				for _, row := range rows {
					evaluations += row.Evaluations
					if !row.Verified || row.Reference == nil || len(row.Problems) > 0 {
						b.Fatalf("a row is %+v", row)
					}
				}
				b.ReportMetric(float64(evaluations)/students, "evaluations/hand-in")
			}
		})
	}
}

func worked(b *testing.B, spec engine.Spec, edits bool) *engine.Snapshot {
	run, err := engine.NewRun(spec)
	check(b, err)
	defer run.Close()
	check(b, run.Advance(engine.End()))
	if edits {
		check(b, run.Apply(shifted(run.Snapshot().Best, 0, 1)))
	}
	return run.Snapshot()
}
