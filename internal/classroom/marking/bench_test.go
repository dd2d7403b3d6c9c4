package marking

import (
	"fmt"
	"path/filepath"
	"testing"

	"tabuloom/engine"
)

// BenchmarkMarkingAClass marks 300 hand-ins of 100,000 evaluations, each on its student's own 20×5 flow shop under sumWT.
func BenchmarkMarkingAClass(b *testing.B) {
	const students, budget = 300, 100_000
	allowed := []string{"anneal", "tabu", "ils", "iterated-greedy", "threshold", "genetic"}
	homework := assignmentOf(b, fmt.Sprintf("generate: flowshop-due jobs=20 machines=5\nobjective: sumWT\nbudget: %d", budget))
	folder := b.TempDir()
	for i := range students {
		rules, spec := begin(b, homework, fmt.Sprint("Student ", i))
		spec.Method = method(b, allowed[i%len(allowed)])
		run := made(b, spec, engine.End())
		if run.Evaluations < budget {
			b.Fatalf("%s stops after %d evaluations", spec.Method.Name, run.Evaluations)
		}
		save(b, filepath.Join(folder, rules.FileStem()+".run.json"), rules, run)
	}
	for b.Loop() {
		rows := marks(b, Options{Assignment: homework}, folder)
		for _, row := range rows {
			if !row.Verified || row.Reference == nil || len(row.Problems) > 0 || len(rows) != students {
				b.Fatalf("one of %d rows is %+v", len(rows), row)
			}
		}
	}
}
