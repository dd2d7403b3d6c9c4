package racing

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"tabuloom/engine"
	"tabuloom/engine/experiment"
	"tabuloom/internal/lab/report"
	"tabuloom/internal/lab/stats"
)

// Verdict is how the winner does on trials that had no part in choosing it.
type Verdict struct {
	// Winner has all its settings, and Changes those that differ from the start's.
	Winner  experiment.Contender
	Changes engine.Settings
	Trials  int
	// StartMean and WinnerMean are their mean values.
	StartMean, WinnerMean float64
	// Gain is over the starting settings.
	Gain Difference
	// Effects has each change, the weightiest first. It is empty unless the gain is sure.
	Effects []Effect
}

// Difference is by how much a setting's values are lower than another's, in
// percent of the start's, with the paired t-test of that.
type Difference struct {
	stats.Interval
	P float64
}

// Sure reports a gain that is more than chance.
func (d Difference) Sure() bool { return d.Low > 0 }

// Effect is what the winner loses if one parameter goes back to its starting value.
type Effect struct {
	Name, Value string
	Loss        Difference // its P is adjusted for the number of effects, by Holm's rule
}

// Matters reports a loss that is more than chance.
func (e Effect) Matters() bool { return e.Loss.Mean > 0 && e.Loss.P < stats.Alpha }

const (
	// VerdictTrials is how many Judge takes.
	VerdictTrials = 30
	// freshSeeds lies past those of any race.
	freshSeeds = 1_000_000
)

// IsFresh reports whether a seed is one of the verdict's.
func (t Task) IsFresh(seed uint64) bool { return seed-t.Seed >= freshSeeds }

// Judge runs the leader against the start. If it is better, each of its changes is undone in turn.
func (r *Race) Judge(run Runner) (*Verdict, error) { return r.JudgeOn(run, VerdictTrials) }

// JudgeOn is Judge on at least so many trials. More of them begin with the same ones.
func (r *Race) JudgeOn(run Runner, trials int) (*Verdict, error) {
	winner := r.field[0].settings
	v := &Verdict{Winner: r.space.contender(winner), Changes: r.space.changes(winner)}
	if len(v.Changes) == 0 {
		return v, nil
	}
	plan := experiment.Plan{Instances: r.task.Test}
	for i := 0; i*len(plan.Instances) < trials; i++ {
		plan.Seeds = append(plan.Seeds, r.task.Seed+freshSeeds+uint64(i))
	}
	values, err := r.valuesOf(run, plan, r.task.Start.Settings, winner)
	if err != nil {
		return nil, err
	}
	start, tuned := values[0], values[1]
	scales := scalesOf(start, tuned, len(plan.Seeds))
	v.Trials = len(start)
	v.StartMean, v.WinnerMean = stat.Mean(start, nil), stat.Mean(tuned, nil)
	v.Gain = differenceOf(start, tuned, scales)
	if !v.Gain.Sure() {
		return v, nil
	}
	for _, name := range slices.Sorted(maps.Keys(v.Changes)) {
		undone := merged(v.Changes, nil)
		delete(undone, name)
		settings, err := r.space.tidy(merged(r.task.Start.Settings, undone))
		if err != nil {
			continue // the other changes cannot do without this one
		}
		values := [][]float64{start}
		if len(r.space.changes(settings)) > 0 {
			values, err = r.valuesOf(run, plan, settings)
		}
		if err != nil {
			return nil, err
		}
		v.Effects = append(v.Effects, Effect{name, v.Changes[name], differenceOf(values[0], tuned, scales)})
	}
	adjustByHolm(v.Effects)
	slices.SortStableFunc(v.Effects, func(a, b Effect) int { return cmp.Compare(b.Loss.Mean, a.Loss.Mean) })
	return v, nil
}

func adjustByHolm(effects []Effect) {
	p := make([]float64, len(effects))
	for i, effect := range effects {
		p[i] = effect.Loss.P
	}
	for i, adjusted := range stats.Holm(p) {
		effects[i].Loss.P = adjusted
	}
}

// valuesOf gives each setting's values, by instance and then by seed.
func (r *Race) valuesOf(run Runner, plan experiment.Plan, settings ...engine.Settings) ([][]float64, error) {
	for _, one := range settings {
		plan.Contenders = append(plan.Contenders, r.space.contender(one))
	}
	results, err := run(plan)
	if err != nil {
		return nil, err
	}
	values := make([][]float64, len(settings))
	for _, result := range results.Runs {
		at := slices.IndexFunc(plan.Contenders, func(c experiment.Contender) bool { return c.Name == result.Contender })
		values[at] = append(values[at], result.Value)
	}
	return values, nil
}

// scalesOf gives each trial its instance's mean value under the start, so that large instances weigh no more than small ones.
func scalesOf(start, tuned []float64, seeds int) (scales []float64) {
	for first := 0; first < len(start); first += seeds {
		scale := cmp.Or(stat.Mean(start[first:first+seeds], nil), stat.Mean(tuned[first:first+seeds], nil), 1)
		scales = append(scales, slices.Repeat([]float64{scale}, seeds)...)
	}
	return scales
}

func differenceOf(other, tuned, scales []float64) Difference {
	percents := make([]float64, len(tuned))
	pairs := make([][]float64, len(tuned))
	for i := range tuned {
		percents[i] = 100 * (other[i] - tuned[i]) / scales[i]
		pairs[i] = []float64{percents[i], 0}
	}
	return Difference{stats.MeanOf(percents), stats.Analyse(pairs).Treatment.P}
}

// Conclusion says how much was gained, and how sure that is.
func (v *Verdict) Conclusion() string {
	gain := v.Gain
	switch {
	case len(v.Changes) == 0:
		return "The starting settings won the race: keep them."
	case gain.Sure():
		return fmt.Sprintf("On %d fresh trials the winner is %s better than the start (95%% interval %s to %s, p %s).",
			v.Trials, Percent(gain.Mean), Percent(gain.Low), Percent(gain.High), report.Relation(gain.P))
	case gain.High < 0:
		return fmt.Sprintf("On %d fresh trials the winner is %s worse than the start: it was lucky in the race. Keep the start.",
			v.Trials, Percent(-gain.Mean))
	}
	return fmt.Sprintf("No gain is shown: on %d fresh trials the winner may be anything from %s worse to %s better (95%% interval, p %s).",
		v.Trials, Percent(math.Abs(gain.Low)), Percent(gain.High), report.Relation(gain.P))
}

// WhatMattered names the changes that the gain rests on, or is "" if there is no gain.
func (v *Verdict) WhatMattered() string {
	var matter, others []string
	for _, effect := range v.Effects {
		if effect.Matters() {
			matter = append(matter, effect.Name)
		} else {
			others = append(others, effect.Name)
		}
	}
	switch {
	case len(v.Effects) == 0:
		return ""
	case matter == nil:
		return "No one change carries the gain: each can be undone alone without a clear loss."
	case others == nil:
		return "What mattered: " + report.List(matter) + "."
	}
	return "What mattered: " + report.List(matter) + ". Not clearly: " + report.List(others) + "."
}

// Percent writes a percentage with the digits that its size calls for.
func Percent(percent float64) string {
	if max(percent, -percent) < 10 {
		return fmt.Sprintf("%.2f%%", percent)
	}
	return fmt.Sprintf("%.1f%%", percent)
}
