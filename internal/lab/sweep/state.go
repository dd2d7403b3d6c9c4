package sweep

import (
	"fmt"
	"math"
	"slices"
	"time"

	"tabuloom/engine"
	"tabuloom/engine/experiment"
	"tabuloom/internal/lab/stats"
)

// State is a sweep at one moment. It never changes.
type State struct {
	Axes []Axis
	// Cells has one for each combination of levels, the last axis changing fastest.
	Cells []Cell
	// Best is the index of the cell with the lowest mean, or −1 before any run.
	Best int
	// Verdict says in a sentence whether the best is better than the others.
	Verdict string

	Done, Total int
	Left        time.Duration
	// Finished marks the last state. Err is set if a run failed.
	Finished bool
	Err      error
}

// Cell is one setting, and the best values that its runs reached.
type Cell struct {
	Name string // such as "tenure=7"
	// Settings has the swept parameters alone.
	Settings engine.Settings
	Runs     int
	// Interval is the mean in the user's units, with its 95% confidence interval.
	stats.Interval
	// Worse says that it is worse than the best by more than chance (Tukey's test).
	Worse bool
}

// At is the cell at a level of each axis.
func (s *State) At(levels ...int) Cell {
	index := 0
	for axis, level := range levels {
		index = index*len(s.Axes[axis].Levels) + level
	}
	return s.Cells[index]
}

// tally holds the values so far: a row a seed, NaN where the run is to come.
type tally struct {
	axes      []Axis
	settings  []experiment.Contender
	firstSeed uint64
	values    [][]float64
	progress  experiment.Progress

	// The analysis changes only when one more seed is complete.
	analysed int
	means    []float64
	hsd      float64
}

func newTally(axes []Axis, plan experiment.Plan) *tally {
	t := &tally{axes: axes, settings: experiment.Contender{}.Cross(axes...), firstSeed: plan.Seeds[0]}
	for range plan.Seeds {
		t.values = append(t.values, slices.Repeat([]float64{math.NaN()}, len(t.settings)))
	}
	return t
}

func (t *tally) add(progress experiment.Progress) {
	t.progress = progress
	if run := progress.Last; run != nil {
		cell := slices.IndexFunc(t.settings, func(c experiment.Contender) bool { return c.Name == run.Contender })
		t.values[run.Seed-t.firstSeed][cell] = run.Value
	}
}

func (t *tally) state() *State {
	s := &State{Axes: t.axes, Best: -1, Done: t.progress.Done, Total: t.progress.Total, Left: t.progress.Left}
	for i, setting := range t.settings {
		var sample []float64
		for _, row := range t.values {
			if !math.IsNaN(row[i]) {
				sample = append(sample, row[i])
			}
		}
		cell := Cell{Name: setting.Name, Settings: setting.Settings, Runs: len(sample), Interval: stats.MeanOf(sample)}
		if cell.Runs > 0 && (s.Best < 0 || cell.Mean < s.Cells[s.Best].Mean) {
			s.Best = i
		}
		s.Cells = append(s.Cells, cell)
	}
	t.judge(s, slices.DeleteFunc(slices.Clone(t.values), func(row []float64) bool { return slices.ContainsFunc(row, math.IsNaN) }))
	return s
}

// judge compares the cells on the seeds that all of them have had.
func (t *tally) judge(s *State, seeds [][]float64) {
	const fewestSeeds = 3
	if len(seeds) < fewestSeeds || len(s.Cells) < 2 {
		s.Verdict = "Too few runs to tell the settings apart."
		return
	}
	if len(seeds) > t.analysed {
		anova := stats.Analyse(seeds)
		t.analysed = len(seeds)
		t.means = anova.Means
		t.hsd = anova.HSD(len(s.Cells))
	}
	worse := 0
	for i, mean := range t.means {
		s.Cells[i].Worse = mean-t.means[s.Best] > t.hsd
		if s.Cells[i].Worse {
			worse++
		}
	}
	best := s.Cells[s.Best].Name
	others := len(s.Cells) - 1
	switch worse {
	case 0:
		s.Verdict = fmt.Sprintf("No setting is clearly better: over %d seeds, chance explains the differences.", len(seeds))
	case others:
		s.Verdict = fmt.Sprintf("%s is better than every other setting, by more than chance.", best)
	default:
		s.Verdict = fmt.Sprintf("%s is clearly better than %d of the other %d settings, and level with the rest.", best, worse, others)
	}
}
