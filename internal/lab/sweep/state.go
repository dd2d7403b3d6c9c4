package sweep

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"tabuloom/engine"
	"tabuloom/engine/experiment"
	"tabuloom/internal/lab/ledger"
	"tabuloom/internal/lab/stats"
	"tabuloom/internal/text"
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
	// Stages has the cells' means at growing parts of the budget.
	Stages []ledger.Stage
	// Fitted is the Sweep's. The stages are then those of runs that have yet to cool.
	Fitted bool
	Ledger ledger.Ledger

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

// Names has those of the parameters, with a comma between.
func (s *State) Names() string { return s.eachAxis(func(name string) string { return name }) }

// Levels has a cell's values in the same way.
func (s *State) Levels(cell int) string {
	return s.eachAxis(func(name string) string { return s.Cells[cell].Settings[name] })
}

func (s *State) eachAxis(word func(name string) string) string {
	var words []string
	for _, axis := range s.Axes {
		words = append(words, word(axis.Name))
	}
	return strings.Join(words, ", ")
}

// Order lists the cells as they are, or else from the lowest mean up.
func (s *State) Order(byMean bool) []int {
	order := make([]int, len(s.Cells))
	for i := range order {
		order[i] = i
	}
	if byMean {
		slices.SortStableFunc(order, func(i, j int) int {
			a, b := s.Cells[i], s.Cells[j]
			return cmp.Or(min(b.Runs, 1)-min(a.Runs, 1), cmp.Compare(a.Mean, b.Mean))
		})
	}
	return order
}

// tally holds the values so far: a row a seed, NaN where the run is to come.
type tally struct {
	sweep    Sweep
	settings []experiment.Contender
	names    []string
	ledger   ledger.Ledger
	values   [][]float64
	progress experiment.Progress

	// The analysis changes only when one more seed is complete.
	analysed int
	means    []float64
	hsd      float64
	stages   []ledger.Stage
}

func newTally(sweep Sweep, plan experiment.Plan, earlier ledger.Ledger) *tally {
	t := &tally{sweep: sweep, settings: experiment.Contender{}.Cross(sweep.Axes...), ledger: earlier}
	for _, setting := range t.settings {
		t.names = append(t.names, setting.Name)
	}
	for range plan.Seeds {
		t.values = append(t.values, slices.Repeat([]float64{math.NaN()}, len(t.settings)))
	}
	for _, run := range earlier.Runs {
		t.add(run)
	}
	return t
}

func (t *tally) add(run experiment.Result) {
	if cell, seed := slices.Index(t.names, run.Contender), run.Seed-t.sweep.Spec.Seed; cell >= 0 && seed < uint64(len(t.values)) {
		t.values[seed][cell] = run.Value
	}
}

func (t *tally) state() *State {
	s := &State{Axes: t.sweep.Axes, Best: -1, Done: t.progress.Done, Total: t.progress.Total, Left: t.progress.Left, Ledger: t.ledger}
	s.Fitted = t.sweep.Fitted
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
		t.stages = t.ledger.Stages(t.names, t.sweep.Evaluations)
	}
	s.Stages = t.stages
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

// CellOf is the index of the cell that has these values, or −1.
func (s *State) CellOf(params []engine.ParamValue) int {
	return slices.IndexFunc(s.Cells, func(cell Cell) bool {
		return !slices.ContainsFunc(params, func(p engine.ParamValue) bool {
			value, swept := cell.Settings[p.Name]
			return swept && value != p.String()
		})
	})
}

// Against says in a sentence whether the best is a gain over the starting settings' cell, or is "" if that is not known.
func (s *State) Against(start int) string {
	switch {
	case start < 0 || len(s.Stages) == 0:
		return ""
	case start == s.Best:
		return "The start has the best mean: keep it."
	case s.Cells[start].Worse:
		gain := 100 * (1 - s.Cells[s.Best].Mean/s.Cells[start].Mean)
		return fmt.Sprintf("It gains %.2f%% over the start.", gain)
	}
	return "No gain over the start is shown."
}

// ByBudget says in a sentence whether a smaller budget would have had another winner, or is "" if that is not known.
func (s *State) ByBudget() string {
	if len(s.Stages) < 2 {
		return ""
	}
	if s.Fitted {
		return "Early places are of runs yet to cool: a smaller budget needs its own sweep."
	}
	best := s.Stages[len(s.Stages)-1].Leader()
	from := len(s.Stages) - 1
	for from > 0 && s.Stages[from-1].Place(best) == 1 {
		from--
	}
	if from == 0 {
		return fmt.Sprintf("%s leads from %s evaluations on.", s.Cells[best].Name, text.Count(s.Stages[0].Evaluations))
	}
	early := s.Stages[from-1]
	return fmt.Sprintf("At %s evaluations, %s was in the lead.",
		text.Count(early.Evaluations), s.Cells[early.Leader()].Name)
}
