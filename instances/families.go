package instances

import (
	"math"

	"tabuloom/instances/internal/taillard"
	"tabuloom/models"
)

// Shares are held in millionths, so that no processor's rounding changes an instance.
const million = 1_000_000

func millionths(share float64) int64 { return int64(math.Round(share * million)) }

// shareOf is that many millionths of total, rounded down.
func shareOf(total, share int64) int64 {
	rest := total % million * share
	if rest < 0 {
		rest -= million - 1
	}
	return total/million*share + rest/million
}

// drawSingle draws durations from 1 to longest, and due dates within the total work.
func drawSingle(values map[string]float64, draw taillard.Draw, longest int64, objective string) (in *models.Instance, work int64) {
	in = taillard.Blank(models.Single, int(values["jobs"]), 1)
	in.Objective = objective
	for j := range in.Jobs {
		in.Jobs[j].Operations[0].Duration = models.Crisp(draw(1, longest))
		work += in.Jobs[j].Work()
	}
	drawDueDates(in, values, draw, work)
	return in, work
}

// drawDueDates draws them between P(1 − TF − RDD/2) and P(1 − TF + RDD/2), where P is the makespan.
func drawDueDates(in *models.Instance, values map[string]float64, draw taillard.Draw, makespan int64) {
	middle, half := million-millionths(values["tf"]), millionths(values["rdd"])/2
	latest := shareOf(makespan, middle+half)
	earliest := min(-shareOf(makespan, half-middle), latest)
	for j := range in.Jobs {
		in.Jobs[j].Due, in.Jobs[j].HasDue = draw(earliest, latest), true
	}
}

func drawCrauwels(values map[string]float64, draw taillard.Draw) *models.Instance {
	in, _ := drawSingle(values, draw, 100, "sumWT")
	drawWeights(in, draw)
	return in
}

// drawWeights also raises negative due dates to 0, as OR-Library's files do.
func drawWeights(in *models.Instance, draw taillard.Draw) {
	for j := range in.Jobs {
		in.Jobs[j].Weight = draw(1, 10)
		in.Jobs[j].Due = max(in.Jobs[j].Due, 0)
	}
}

func drawAlNuaimi(values map[string]float64, draw taillard.Draw) *models.Instance {
	in, _ := drawSingle(values, draw, 10, "sumC+Tmax+Vmax")
	return in
}

func drawAlZuwaini(values map[string]float64, draw taillard.Draw) *models.Instance {
	in, work := drawSingle(values, draw, 10, "sumF+Emax")
	latest := shareOf(work, millionths(values["alpha"]))
	for j := range in.Jobs {
		in.Jobs[j].Release = draw(0, latest)
	}
	return in
}

func drawFlowShop(values map[string]float64, draw taillard.Draw) *models.Instance {
	return taillard.FlowShop(int(values["jobs"]), int(values["machines"]), draw)
}

func drawJobShop(values map[string]float64, draw taillard.Draw) *models.Instance {
	return taillard.JobShop(int(values["jobs"]), int(values["machines"]), draw, draw)
}

func drawFuzzy(values map[string]float64, draw taillard.Draw) *models.Instance {
	in := drawJobShop(values, draw)
	fuzzify(in, draw, values["spread"])
	return in
}

// fuzzify widens each duration by the same amount on both sides, up to the share
// spread of it. That is rounded to the nearest unit, so that the short durations
// of small instances become uncertain too.
func fuzzify(in *models.Instance, draw taillard.Draw, spread float64) {
	for _, job := range in.Jobs {
		for k := range job.Operations {
			modal := job.Operations[k].Duration[models.Modal]
			by := draw(0, (shareOf(2*modal, millionths(spread))+1)/2)
			job.Operations[k].Duration = models.Time{modal - by, modal, modal + by}
		}
	}
}
