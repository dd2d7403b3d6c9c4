// Package about says in plain words what is being solved.
package about

import (
	"strings"

	"tabuloom/internal/text"
	"tabuloom/models"
)

// Meaning is a criterion for a beginner.
type Meaning struct {
	// Words fit into "the lower the … the better".
	Words string
	// Rule says how it is worked out.
	Rule string
}

const tardiness = "A job's tardiness T is how long after its due date it is finished, or 0 if it is on time."

var meanings = [len(models.Criteria{})]Meaning{
	models.SumC:  {"sum of finishing times", "Add up the times C at which the jobs are finished."},
	models.SumWC: {"weighted finishing time", "Multiply each job's finishing time C by its weight W, and add up."},
	models.SumF:  {"time in the shop", "A job's flow time F runs from its release until it is finished. Add them up."},
	models.SumT:  {"total tardiness", tardiness + " Add them up."},
	models.SumWT: {"cost of lateness", "Weighted tardiness. " + tardiness +
		" Its weight W is what each unit of that costs. Add up W × T over the jobs."},
	models.SumU: {"number of late jobs", "Count the jobs that are finished after their due dates. U is 1 for such a job."},
	models.SumV: {"work done late", "A job's late work V is the part of it that is done after its due date. Add them up."},
	models.Cmax: {"last finishing time", "The makespan: the time C at which the last job is finished."},
	models.Tmax: {"worst lateness", "The longest time T by which any job misses its due date."},
	models.Vmax: {"most late work on a job", "The largest part V of any one job that is done after its due date."},
	models.Emax: {"worst earliness", "The longest time E by which any job is finished before its due date."},
}

// Criteria lists them all.
func Criteria() []models.Criterion {
	criteria := make([]models.Criterion, len(meanings))
	for i := range criteria {
		criteria[i] = models.Criterion(i)
	}
	return criteria
}

// Criterion is what one means.
func Criterion(c models.Criterion) Meaning { return meanings[c] }

// Size says what there is to schedule, as in "9 jobs on one machine".
func Size(in *models.Instance) string {
	family := in.Family()
	jobs := counted(len(in.Jobs), "job")
	size := jobs + ", " + counted(len(in.Machines), "machine") + ", " + family.Title
	switch choices := family.Routes == models.ChoiceOfMachines; {
	case family.Routes == models.OneMachine && strings.HasSuffix(family.Title, "machine"):
		size = jobs + " on " + family.Title
	case choices && strings.HasSuffix(family.Title, "machines") && len(in.Machines) > 1:
		size = jobs + " on " + text.Count(int64(len(in.Machines))) + " " + family.Title
	case choices && hasStages(in):
		size = strings.Replace(size, "flexible shop", "flexible flow shop", 1)
	case choices:
		size = strings.Replace(size, "flexible shop", "flexible job shop", 1)
	}
	if in.HasSetups() {
		size += " with setups"
	}
	return size
}

func counted(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return text.Count(int64(count)) + " " + noun
}

// Cost is the objective in words, as in "time in the shop + 3 × worst earliness".
func Cost(problem models.Problem) string {
	var terms []string
	for _, term := range problem.Objective() {
		words := meanings[term.Criterion].Words
		if term.Criterion == models.Cmax && problem.Instance().IsFuzzy() {
			words = "expected " + words
		}
		if term.Factor != 1 {
			words = text.Full(term.Factor) + " × " + words
		}
		terms = append(terms, words)
	}
	return strings.Join(terms, " + ")
}

// Problem has sentences that say what is being solved, the fullest first and the shortest last.
func Problem(problem models.Problem) []string {
	size, cost := Size(problem.Instance()), Cost(problem)
	formula := problem.Objective().String()
	return []string{
		size + "; the lower the " + cost + " (" + formula + ") the better",
		size + "; the lower the " + cost + " the better",
		size + "; lower " + cost + " is better",
		size + "; lowest " + cost,
		"The lower the better: " + cost,
		size + "; the lower " + formula + " the better",
	}
}
