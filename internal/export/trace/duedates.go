package trace

import (
	"fmt"
	"slices"

	"tabuloom/models"
)

// UnusedDueDates warns that a run will not heed the instance's due dates, or
// has none to heed, if that is so. The remedy says how to choose another objective.
func UnusedDueDates(problem models.Problem, remedy string) string {
	hasDue := func(job models.Job) bool { return job.HasDue }
	isUndated := func(term models.Term) bool { return !GoesByDueDates(models.Objective{term}) }
	switch dated := slices.ContainsFunc(problem.Instance().Jobs, hasDue); {
	case !dated && !slices.ContainsFunc(problem.Objective(), isUndated):
		return fmt.Sprintf("No job has a due date, so every schedule has %s 0. Add some, or %s %s.",
			problem.Objective(), remedy, models.SumC)
	case !dated, GoesByDueDates(problem.Objective()):
		return ""
	}
	if _, err := models.NewProblem(problem.Instance(), models.SumWT.String()); err != nil {
		return fmt.Sprintf("The jobs have due dates, which %s ignores; this problem has no objective that uses them.", problem.Objective())
	}
	return fmt.Sprintf("The jobs have due dates, which %s ignores. To use them, %s %s.", problem.Objective(), remedy, models.SumWT)
}

// RemedyOnScreen is the remedy for UnusedDueDates in the workbench.
const RemedyOnScreen = "press i, then ctrl+o, and choose"
