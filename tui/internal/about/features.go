package about

import (
	"slices"

	"tabuloom/internal/export/trace"
	"tabuloom/models"
)

// Feature is something about a problem that its size and its cost leave unsaid.
type Feature struct{ Name, Means string }

// Features says how machines are chosen, and what part setups and a shop's due dates play.
func Features(problem models.Problem) (features []Feature) {
	in := problem.Instance()
	routes := in.Family().Routes
	if routes == models.ChoiceOfMachines {
		features = append(features, Feature{"machines", choiceOfMachines(in)})
	}
	if in.HasSetups() {
		features = append(features, Feature{"setups", "Between two jobs a machine has to be changed over. How long that takes depends " +
			"on both, so the order decides how much time is lost. It may be done before the job arrives."})
	}
	switch due := slices.ContainsFunc(in.Jobs, func(job models.Job) bool { return job.HasDue }); {
	case !due || routes == models.OneMachine:
	case !trace.GoesByDueDates(problem.Objective()):
		features = append(features, Feature{"due dates", "The jobs have them, but this objective does not look at them. sumT does."})
	case in.Operations() > len(in.Jobs):
		features = append(features, Feature{"due dates", "A job is late if its last operation ends after its due date."})
	}
	return features
}

func choiceOfMachines(in *models.Instance) string {
	const decides = " The search chooses the machines, and the order on each."
	switch parallel := in.Operations() == len(in.Jobs); {
	case parallel && identicalMachines(in):
		return "Each job needs just one of the machines. They are identical: it takes as long on any." + decides
	case parallel:
		return "Each job needs just one of the machines. They are unrelated: how long it takes, and whether it can be done at all, " +
			"depends on which." + decides
	case hasStages(in):
		return "All jobs pass through the same stages in the same order, and need one machine of each stage." + decides
	}
	return "Each job is a chain of operations of its own. An operation may have several machines that can do it, " +
		"and needs one of them." + decides
}

// identicalMachines reports whether each job's first operation may take any machine, for the same time.
func identicalMachines(in *models.Instance) bool {
	for j := range in.Jobs {
		options := in.Jobs[j].Options(0)
		differs := func(option models.Operation) bool { return option.Duration != options[0].Duration }
		if len(options) < len(in.Machines) || slices.ContainsFunc(options, differs) {
			return false
		}
	}
	return true
}

// hasStages reports whether the jobs have equally many operations, and each machine serves the same one of all.
func hasStages(in *models.Instance) bool {
	stages := make([]int, len(in.Machines)) // from 1
	for j := range in.Jobs {
		job := &in.Jobs[j]
		if len(job.Operations) != len(in.Jobs[0].Operations) {
			return false
		}
		for k := range job.Operations {
			for _, option := range job.Options(k) {
				if stage := stages[option.Machine]; stage != 0 && stage != k+1 {
					return false
				}
				stages[option.Machine] = k + 1
			}
		}
	}
	return true
}
