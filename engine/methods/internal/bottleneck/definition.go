package bottleneck

import (
	"errors"
	"fmt"
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// Method is the shifting bottleneck procedure.
var Method = &engine.Definition{
	Name:     "shifting-bottleneck",
	Summary:  "Orders a shop machine by machine, the most overloaded first.",
	Source:   "Adams, Balas and Zawack, 1988",
	Revision: 1,
	Code: `
free every machine                    # start
while a machine is free
  for each free machine
    order it alone, by {ordering}     # judge
  fix the order of the {next} one     # fix
  up to {passes} times                # passes!=0
    order each fixed one again        # again passes!=0
return the schedule[[ ({after})]]     # end
`,
	Params:   []*engine.Param{next, ordering, passes},
	Finishes: true,
	Suits:    suits,
	New:      func() engine.Method { return &shiftingBottleneck{} },
}

var (
	next     = engine.Choice("next", "Which free machine is fixed next. The dearest is the bottleneck.", "dearest", "cheapest", "first")
	ordering = engine.Choice("ordering",
		"How one machine is ordered: by a search, or by the rule that the most urgent waiting job goes next.", "search", "rule")
	passes = engine.Int("passes", "3", 0, 100,
		"How often the fixed machines are ordered again after each new one, while that gains.").Slider(0, 10)
)

// The choices of next and of ordering, other than the first.
const cheapest, listed, byRule = 1, 2, 1

var (
	assigned = &engine.StepKind{Name: "assigned", Line: "start",
		Say: "The {word} rule gives each operation its machine. Only the orders are left to find."}
	freed = &engine.StepKind{Name: "freed", Line: "start",
		Say: "If every machine could work on any number of jobs at once, the value would be {after}."}
	judged = &engine.StepKind{Name: "judged", Line: "judge",
		Say: "Taking its jobs one at a time, {machine} would add {delta}: from {before} to {after}."}
	fixedDearest = &engine.StepKind{Name: "fixed", Line: "fix",
		Say: "No free machine adds more than {machine}: it is the bottleneck. Fixing its order gives {after}."}
	fixedCheapest = &engine.StepKind{Name: "fixed", Line: "fix",
		Say: "No free machine adds less than {machine}. Fixing its order gives {after}."}
	fixedListed = &engine.StepKind{Name: "fixed", Line: "fix",
		Say: "{machine} is the first free machine. Fixing its order gives {after}."}
	improved = &engine.StepKind{Name: "reordered", Line: "again",
		Say: "Free {machine} and order it again: {change}, to {after}."}
	unchanged = &engine.StepKind{Name: "rechecked", Line: "again",
		Say: "Free {machine} and order it again: nothing is gained on {after}."}
	finished = &engine.StepKind{Name: "finished", Line: "end", Say: "Every machine has its order, which gives {after}."}
)

// Each step takes time in proportion to the operations times the sinks, and to
// the square of one machine's operations.
const mostOperations, mostJobs = 5000, 500

func suits(problem models.Problem) error {
	in := problem.Instance()
	family := in.Family()
	switch {
	case family.Routes == models.SameRoute:
		return errors.New("it gives each machine an order of its own, and here all share one; allow that with --problem jobshop")
	case family.Lists != models.ListsOperations:
		return errors.New("it is for shops, in which a job visits several machines; use construct")
	case in.IsFuzzy():
		return errors.New("it needs one duration for each operation, not a fuzzy one; use auto")
	case slices.ContainsFunc(problem.Objective(), func(term models.Term) bool { return term.Criterion == models.Emax }):
		return errors.New("it orders each machine to finish early, which Emax punishes; use auto")
	case in.Operations() > mostOperations || len(in.Jobs) > mostJobs:
		return fmt.Errorf("it takes up to %d jobs and %s operations; use auto", mostJobs, text.Count(mostOperations))
	}
	return nil
}
