package instances

import (
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/taillard"
	"tabuloom/models"
)

// drawParallel divides the due dates of one machine by the number of machines, as Pessoa et al. (2010) do.
func drawParallel(values map[string]float64, draw taillard.Draw) *models.Instance {
	in := drawCrauwels(values, draw)
	machines := int(values["machines"])
	for j := range in.Jobs {
		in.Jobs[j].Due /= int64(machines)
	}
	in.Problem = models.Parallel
	_ = draft.Spread(in, machines) // the size has been checked
	return in
}

func drawUnrelated(values map[string]float64, draw taillard.Draw) *models.Instance {
	in := taillard.Blank(models.Parallel, int(values["jobs"]), int(values["machines"]))
	for j := range in.Jobs {
		choices := in.Jobs[j].Operations
		for i := range choices {
			choices[i].Duration = models.Crisp(draw(1, 100))
		}
		draft.SetChoices(&in.Jobs[j], [][]models.Operation{choices})
	}
	return in
}

func drawFlexibleFlowShop(values map[string]float64, draw taillard.Draw) *models.Instance {
	in := taillard.FlowShop(int(values["jobs"]), int(values["stages"]), draw)
	in.Problem = models.Flexible
	_ = draft.Spread(in, int(values["machines"])) // the size has been checked
	return in
}

// drawFlexible follows Brandimarte (1993): each operation has up to so many machines, each with its own duration.
func drawFlexible(values map[string]float64, draw taillard.Draw) *models.Instance {
	in := taillard.Blank(models.Flexible, int(values["jobs"]), 0)
	in.Machines = make([]string, int(values["machines"]))
	machines := make([]int, len(in.Machines))
	for i := range machines {
		machines[i] = i
	}
	for j := range in.Jobs {
		route := make([][]models.Operation, int(values["operations"]))
		for k := range route {
			for i := range draw(1, int64(min(values["choices"], values["machines"]))) {
				other := draw(i, int64(len(machines)-1))
				machines[i], machines[other] = machines[other], machines[i]
				route[k] = append(route[k], models.Operation{Machine: machines[i], Duration: models.Crisp(draw(1, 20))})
			}
			slices.SortFunc(route[k], func(a, b models.Operation) int { return a.Machine - b.Machine })
		}
		draft.SetChoices(&in.Jobs[j], route)
	}
	return in
}
