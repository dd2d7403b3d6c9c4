package priority

import (
	"math"
	"slices"

	"tabuloom/models"
)

// Means describes an instance to the rules that scale themselves to it.
type Means struct {
	Duration, Setup float64 // of one operation
	Makespan        float64 // an estimate
}

// MeansOf spreads the work and its setups evenly over the machines, and adds the
// time that an average job needs to get through.
func MeansOf(in *models.Instance) Means {
	var work float64
	for j := range in.Jobs {
		work += float64(in.Jobs[j].Work())
	}
	operations := float64(in.Operations())
	means := Means{Duration: work / operations, Setup: meanSetup(in)}
	turns := operations/float64(len(in.Machines)) + operations/float64(len(in.Jobs)) - 1
	means.Makespan = float64(turns * (means.Duration + means.Setup))
	return means
}

// meanSetup is over the machines, and over all ordered pairs of different jobs.
func meanSetup(in *models.Instance) float64 {
	n := len(in.Jobs)
	if !in.HasSetups() || n < 2 {
		return 0
	}
	var total float64
	for machine := range in.Machines {
		table := in.SetupsOf(machine)
		if table == nil {
			continue
		}
		sizes := make([]int, len(table.Between))
		for j := range n {
			if group := in.GroupOf(j); group < len(sizes) {
				sizes[group]++
			}
		}
		for from, row := range table.Between {
			for to, setup := range row {
				total += float64(float64(setup) * float64(sizes[from]*sizes[to]))
			}
			total -= float64(float64(row[from]) * float64(sizes[from]))
		}
	}
	return total / float64(len(in.Machines)*n*(n-1))
}

// NewApparentCost sets the scales to k₁ mean durations and k₂ mean setups, by
// the formulas of Lee, Bhaskaran and Pinedo (1997). These take the tightness τ
// and the range R of the due dates, and the ratio η of setup to duration.
func NewApparentCost(in *models.Instance, means Means) ApparentCost {
	tightness, spread := dueDateFactors(in, max(means.Makespan, 1))
	k1 := 4.5 + spread
	if spread > 0.5 {
		k1 = 6 - float64(2*spread)
	}
	duration := max(means.Duration, 1)
	cost := ApparentCost{SlackScale: k1 * duration, SetupScale: 1}
	if means.Setup > 0 {
		k2 := tightness / (2 * math.Sqrt(means.Setup/duration))
		cost.SetupScale = k2 * means.Setup
	}
	return cost
}

// dueDateFactors keeps τ and R within the range in which the formulas give positive scales.
func dueDateFactors(in *models.Instance, makespan float64) (tightness, spread float64) {
	var dues []float64
	var sum float64
	for j := range in.Jobs {
		if job := &in.Jobs[j]; job.HasDue {
			dues = append(dues, float64(job.Due))
			sum += float64(job.Due)
		}
	}
	if len(dues) == 0 {
		return 1, 0
	}
	tightness = 1 - sum/float64(len(dues))/makespan
	return min(max(tightness, 0.1), 1), min((slices.Max(dues)-slices.Min(dues))/makespan, 2)
}
