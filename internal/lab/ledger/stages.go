package ledger

import (
	"math"
	"slices"
	"sort"

	"tabuloom/engine/experiment"
)

// Stage is how some settings stood when their runs had used a part of the budget.
type Stage struct {
	Evaluations int64
	Means       []float64
}

// Place counts from 1. Equal means share one.
func (s Stage) Place(setting int) int {
	place := 1
	for _, mean := range s.Means {
		if mean < s.Means[setting] {
			place++
		}
	}
	return place
}

// Leader is the first setting with the lowest mean.
func (s Stage) Leader() int { return slices.Index(s.Means, slices.Min(s.Means)) }

// Stages reads the named settings' curves from a hundredth of the budget up to all of it, on the seeds
// that each of them has had. It leaves out a stage at which some run had no schedule yet, or all were still level.
func (l Ledger) Stages(names []string, budget int64) (stages []Stage) {
	runs := l.paired(names)
	if len(runs) == 0 {
		return nil
	}
	for _, part := range []int64{100, 30, 10, 3, 1} {
		stage := Stage{partOf(budget, part), make([]float64, len(names))}
		for _, seed := range runs {
			for i, run := range seed {
				if part == 1 {
					stage.Means[i] += run.Value // its last step may have gone past the budget
				} else {
					stage.Means[i] += bestAfter(run, stage.Evaluations)
				}
			}
		}
		for i := range stage.Means {
			stage.Means[i] /= float64(len(runs))
		}
		// The least of some means is NaN if any is.
		if differ := slices.Min(stage.Means) < slices.Max(stage.Means); stage.Evaluations > 0 && (differ || part == 1) {
			stages = append(stages, stage)
		}
	}
	return stages
}

// partOf is rounded to two digits, unless it is the whole.
func partOf(budget, part int64) int64 {
	unit := int64(1)
	for part > 1 && budget/part/unit >= 100 {
		unit *= 10
	}
	return budget / part / unit * unit
}

// paired has a row for each seed that all the settings have had.
func (l Ledger) paired(names []string) (rows [][]*experiment.Result) {
	rowOf := map[uint64]int{}
	for i, run := range l.Runs {
		setting := slices.Index(names, run.Contender)
		if setting < 0 {
			continue
		}
		if _, known := rowOf[run.Seed]; !known {
			rowOf[run.Seed] = len(rows)
			rows = append(rows, make([]*experiment.Result, len(names)))
		}
		rows[rowOf[run.Seed]][setting] = &l.Runs[i]
	}
	return slices.DeleteFunc(rows, func(row []*experiment.Result) bool { return slices.Contains(row, nil) })
}

func bestAfter(run *experiment.Result, evaluations int64) float64 {
	found := sort.Search(len(run.Curve), func(i int) bool { return run.Curve[i][0] > float64(evaluations) })
	if found == 0 {
		return math.NaN()
	}
	return run.Curve[found-1][1]
}
