package report

import (
	"math"
	"slices"
	"sort"

	"tabuloom/internal/export/document"
)

// perTenfold is the number of counts in each tenfold of evaluations at which results files keep the curves exactly.
const perTenfold = 20

// bestAfter is the run's best value after some evaluations, as far as its curve tells.
func (r Run) bestAfter(evaluations float64) float64 {
	next := sort.Search(len(r.Curve), func(i int) bool { return r.Curve[i][0] > evaluations })
	return r.Curve[max(next-1, 0)][1]
}

// allBegun is the first count of evaluations at which every run has a value.
func (runs Runs) allBegun() float64 {
	return max(slices.Max(runs.Each(func(run Run) float64 { return run.Curve[0][0] })), 1)
}

// Curves is the best value of each run as it went, as IOHanalyzer reads it. That
// reader ends a run at the first count that another has and it lacks, so a
// method's runs on an instance all get the same counts.
func (r *Report) Curves() *document.Document {
	d := new(document.Document)
	table := d.Table("Curves", "evaluations", "value", "function", "algorithm", "dimension", "run")
	names, sets := r.Runs.Split(func(run Run) string { return run.Instance + "\x00" + run.Contender })
	for _, name := range names {
		counts := sharedCounts(sets[name])
		for _, run := range sets[name] {
			for _, count := range counts {
				table.Row(document.Count(int64(count)), document.Number(run.bestAfter(count), -1), document.Words(run.Instance),
					document.Words(run.Contender), document.Count(run.Info.Jobs), document.Count(run.Seed))
			}
		}
	}
	return d
}

// sharedCounts has each run's last improvement and its end. The other improvements
// are put off to the next exact count, or the rows would be too many.
func sharedCounts(runs Runs) []float64 {
	first := runs.allBegun()
	counts := []float64{first}
	for _, run := range runs {
		lastGain := run.Curve[len(run.Curve)-1][0]
		counts = append(counts, lastGain, evaluations(run))
		for _, point := range run.Curve {
			exact := math.Floor(math.Pow(10, math.Ceil(perTenfold*math.Log10(max(point[0], 1)))/perTenfold))
			counts = append(counts, min(max(exact, point[0]), lastGain))
		}
	}
	slices.Sort(counts)
	return slices.Compact(counts[slices.Index(counts, first):])
}
