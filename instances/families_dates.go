package instances

import (
	"math"

	"tabuloom/instances/internal/taillard"
	"tabuloom/models"
)

// drawSingleSetups follows Cicirello (2003), who took the scheme from Lee, Bhaskaran and Pinedo (1997).
func drawSingleSetups(values map[string]float64, draw taillard.Draw) *models.Instance {
	const meanDuration = 100
	const setupsNeeded = million * 3 / 10 // a good order needs about this share of the mean setup
	in := taillard.Blank(models.Single, int(values["jobs"]), 1)
	in.Objective = models.SumWT.String()
	jobs := int64(len(in.Jobs))
	tf, rdd, severity := millionths(values["tf"]), millionths(values["rdd"]), millionths(values["setups"])
	makespan := jobs*meanDuration + shareOf(shareOf(jobs*meanDuration, severity), setupsNeeded)
	meanDue := shareOf(makespan, million-tf)
	for j := range in.Jobs {
		job := &in.Jobs[j]
		job.Operations[0].Duration = models.Crisp(draw(meanDuration/2, meanDuration*3/2))
		job.Weight, job.HasDue = draw(0, 10), true
		if draw(1, million) <= tf {
			job.Due = draw(shareOf(meanDue, million-rdd), meanDue)
		} else {
			job.Due = draw(meanDue, meanDue+shareOf(makespan-meanDue, rdd))
		}
	}
	longest := shareOf(2*meanDuration, severity)
	table := drawSetups(models.AnyMachine, len(in.Jobs), draw, 0, longest)
	for range in.Jobs {
		table.First = append(table.First, draw(0, longest))
	}
	in.Setups = []models.SetupTable{table}
	return in
}

// drawFlowShopSetups follows Ruiz and Stützle (2008), whose four sets have setups up to 9, 49, 99 and 124.
func drawFlowShopSetups(values map[string]float64, draw taillard.Draw) *models.Instance {
	in := drawFlowShop(values, draw)
	in.Objective = models.Cmax.String()
	longest := max(shareOf(100, millionths(values["setups"]))-1, 0)
	for machine := range in.Machines {
		in.Setups = append(in.Setups, drawSetups(machine, len(in.Jobs), draw, min(1, longest), longest))
	}
	return in
}

func drawSetups(machine, jobs int, draw taillard.Draw, shortest, longest int64) models.SetupTable {
	table := models.SetupTable{Machine: machine, Between: make([][]int64, jobs)}
	for from := range jobs {
		table.Between[from] = make([]int64, jobs)
		for to := range jobs {
			if to != from {
				table.Between[from][to] = draw(shortest, longest)
			}
		}
	}
	return table
}

// drawFlowShopDue follows Vallada, Ruiz and Minella (2008), and adds weights.
func drawFlowShopDue(values map[string]float64, draw taillard.Draw) *models.Instance {
	in := drawFlowShop(values, draw)
	in.Objective = models.SumWT.String()
	drawDueDates(in, values, draw, makespanBound(in))
	drawWeights(in, draw)
	return in
}

// makespanBound is that of Taillard (1993) for a flow shop: the longest job, or a
// machine's work with the least that must come before and after it.
func makespanBound(in *models.Instance) (bound int64) {
	before, after := make([]int64, len(in.Jobs)), make([]int64, len(in.Jobs))
	for j := range in.Jobs {
		after[j] = in.Jobs[j].Work()
		bound = max(bound, after[j])
	}
	for machine := range in.Machines {
		var work int64
		head, tail := int64(math.MaxInt64), int64(math.MaxInt64)
		for j, job := range in.Jobs {
			duration := job.Operations[machine].Duration[models.Modal]
			after[j] -= duration
			head, tail = min(head, before[j]), min(tail, after[j])
			before[j] += duration
			work += duration
		}
		bound = max(bound, head+work+tail)
	}
	return bound
}

// drawJobShopDue follows Singer and Pinedo (1998): a fifth of the jobs matter most, and a fifth least.
func drawJobShopDue(values map[string]float64, draw taillard.Draw) *models.Instance {
	in := drawJobShop(values, draw)
	in.Objective = models.SumWT.String()
	fifth := len(in.Jobs) / 5
	for j := range in.Jobs {
		job := &in.Jobs[j]
		job.Due, job.HasDue = shareOf(job.Work(), millionths(values["allowance"])), true
		switch {
		case j < fifth:
			job.Weight = 4
		case j < len(in.Jobs)-fifth:
			job.Weight = 2
		}
	}
	return in
}
