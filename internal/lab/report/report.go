// Package report turns the results of an experiment into tables, tests, plain
// sentences and charts.
package report

import (
	"math"
	"slices"

	"tabuloom/engine/experiment"
	"tabuloom/internal/lab/stats"
	"tabuloom/models"
)

// Run is a result with what it is judged by.
type Run struct {
	experiment.Result
	Info *experiment.InstanceInfo
	// Reference is the value that RPD, the relative percentage deviation, is from.
	Reference, RPD float64
}

// Hit reports whether the run met its reference, or beat it.
func (r Run) Hit() bool { return r.Value <= r.Reference }

// Runs are in order of instance, contender and seed.
type Runs []Run

// Basis says what deviations are measured from.
type Basis string

const (
	// Known is an instance's optimum or best known value, and without one Found.
	Known Basis = "known"
	// Found is the best value of any run on the instance.
	Found Basis = "found"
	// Bound is Known, but takes a lower bound before it takes Found.
	Bound Basis = "bound"
)

// Report is an experiment's runs, judged.
type Report struct {
	Runs       Runs
	contenders []experiment.ContenderInfo
	basis      Basis
}

// New judges the runs.
func New(results *experiment.Results, basis Basis) *Report {
	infos := map[string]*experiment.InstanceInfo{}
	found := map[string]float64{}
	for i, info := range results.Instances {
		infos[info.Name] = &results.Instances[i]
		found[info.Name] = math.Inf(1)
	}
	for _, run := range results.Runs {
		found[run.Instance] = min(found[run.Instance], run.Value)
	}
	r := &Report{basis: basis}
	ran := map[string]bool{}
	for _, result := range results.Runs {
		run := Run{Result: result, Info: infos[result.Instance], Reference: found[result.Instance]}
		if r.knows(run.Info) {
			run.Reference = run.Info.Reference.Value
		}
		run.RPD = RPD(run.Value, run.Reference)
		r.Runs = append(r.Runs, run)
		ran[run.Contender] = true
	}
	r.contenders = slices.DeleteFunc(slices.Clone(results.Contenders), func(c experiment.ContenderInfo) bool { return !ran[c.Name] })
	return r
}

func (r *Report) knows(info *experiment.InstanceInfo) bool {
	return info.Reference != nil && (r.basis == Bound || r.basis == Known && info.Reference.Kind != models.LowerBound)
}

// ZeroRule states what RPD does where the reference is 0.
const ZeroRule = "Where the reference is 0, a run that reaches it counts as 0% and any other as 100%."

// RPD is the relative percentage deviation of a value from a reference.
func RPD(value, reference float64) float64 {
	switch {
	case value == reference:
		return 0
	case reference == 0:
		return 100
	}
	return 100 * (value - reference) / reference
}

// Where picks out some runs.
func (runs Runs) Where(keep func(Run) bool) Runs {
	var kept Runs
	for _, run := range runs {
		if keep(run) {
			kept = append(kept, run)
		}
	}
	return kept
}

// Of picks out a contender's runs.
func (runs Runs) Of(contender string) Runs {
	return runs.Where(func(run Run) bool { return run.Contender == contender })
}

// In picks out the runs on a group of instances.
func (runs Runs) In(group string) Runs {
	return runs.Where(func(run Run) bool { return run.Info.Group == group })
}

// Split sorts the runs by a name, and lists the names in order of appearance.
func (runs Runs) Split(nameOf func(Run) string) ([]string, map[string]Runs) {
	var names []string
	parts := map[string]Runs{}
	for _, run := range runs {
		name := nameOf(run)
		if parts[name] == nil {
			names = append(names, name)
		}
		parts[name] = append(parts[name], run)
	}
	return names, parts
}

// ByGroup, ByInstance and ByContender are names to Split by.
func ByGroup(run Run) string     { return run.Info.Group }
func ByInstance(run Run) string  { return run.Instance }
func ByContender(run Run) string { return run.Contender }

// Each gives a figure for each run.
func (runs Runs) Each(figure func(Run) float64) []float64 {
	figures := make([]float64, len(runs))
	for i, run := range runs {
		figures[i] = figure(run)
	}
	return figures
}

// Mean is the mean of a figure, and NaN if there are no runs.
func (runs Runs) Mean(figure func(Run) float64) float64 {
	var sum float64
	for _, run := range runs {
		sum += figure(run)
	}
	return sum / float64(len(runs))
}

// ARPD is the average RPD, with its confidence interval.
func (runs Runs) ARPD() stats.Interval { return stats.MeanOf(runs.Each(rpd)) }

// MRPD is the largest RPD. It needs at least one run.
func (runs Runs) MRPD() float64 { return slices.Max(runs.Each(rpd)) }

// Hits counts the runs that met their reference.
func (runs Runs) Hits() int { return len(runs.Where(Run.Hit)) }

func rpd(run Run) float64         { return run.RPD }
func seconds(run Run) float64     { return run.Seconds }
func evaluations(run Run) float64 { return float64(run.Evaluations) }
