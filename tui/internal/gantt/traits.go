package gantt

import (
	"slices"

	"tabuloom/internal/export/trace"
	"tabuloom/models"
)

// Traits are facts about a problem that take a pass over all its jobs, or a
// look at its family. A Plan has them, and hands them on to the next.
type Traits struct {
	Fuzzy, Releases, Due bool
	OneMachine           bool
	// OwnOrders says that each machine takes the jobs in an order of its own, so
	// that a move concerns operations and not whole jobs.
	OwnOrders bool
	// Choices says that an operation may have several machines, and Parallel that it is also its job's only one.
	Choices, Parallel bool
	// Dated says that the objective of a shop goes by due dates, which its chart then shows.
	Dated bool

	critical      bool // whether there are critical paths, and they bear on the objective
	in            *models.Instance
	work, lastDue int64
}

// For gives a problem's traits, without a new pass if these are of its instance.
func (t Traits) For(problem models.Problem) Traits {
	if in := problem.Instance(); t.in != in {
		t = traitsOf(in)
	}
	objective := problem.Objective()
	_, graphed := problem.(models.Graphed)
	t.critical = graphed && trace.Counts(objective, models.Cmax) && !t.Parallel // whose ends say it all
	t.Dated = t.Due && !t.OneMachine && trace.GoesByDueDates(objective)
	return t
}

func traitsOf(in *models.Instance) Traits {
	family := in.Family()
	traits := Traits{
		Fuzzy:      in.IsFuzzy(),
		Releases:   in.HasReleases(),
		OneMachine: family.Routes == models.OneMachine,
		OwnOrders:  family.Lists == models.ListsOperations,
		Choices:    family.Routes == models.ChoiceOfMachines,
		in:         in,
	}
	traits.Parallel = traits.Choices && in.Operations() == len(in.Jobs)
	for j := range in.Jobs {
		job := &in.Jobs[j]
		traits.work += job.Work()
		if job.HasDue {
			traits.Due = true
			traits.lastDue = max(traits.lastDue, job.Due)
		}
	}
	return traits
}

// HasBlocks reports whether the chart shows critical operations and their blocks.
func (t *Traits) HasBlocks() bool { return t.OwnOrders && t.critical }

// movesOnMachines reports whether a move concerns some machines only, and not all alike.
func (t *Traits) movesOnMachines() bool { return t.OwnOrders || t.Choices }

const mostJobRows = 24

// Heights gives the lines with which a chart shows all that it has to, and then,
// ascending, all the numbers of lines that it puts to use. byMachine rules out a row a job.
func (t Traits) Heights(byMachine bool) (whole int, useful []int) {
	jobs, machines := len(t.in.Jobs), len(t.in.Machines)
	jobRows := jobs <= mostJobRows && !byMachine
	switch {
	case t.OneMachine && byMachine:
		whole, useful = 7, []int{4, 5, 6, 7, 8, 9, 10, 11, 12}
	case t.OneMachine && jobRows:
		whole, useful = jobs+3, []int{4, 5, 6, 7, 8, 9, jobs + 3, jobs + 4, jobs + 6}
	case t.OneMachine:
		whole, useful = 7, []int{4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14}
	case t.Dated:
		whole, useful = machines+4, []int{(machines+1)/2 + 2, machines + 1, machines + 2, machines + 3, machines + 4, machines + 5}
		under := mostDateLines
		if jobRows {
			under = jobs + 1
			whole = machines + under + 2
		}
		useful = append(useful, machines+under+2)
		if t.HasBlocks() {
			under++
		}
		useful = append(useful, 2*machines+under+2, 3*machines+under+2, 4*machines+under+2)
	case t.Parallel && machines <= 4: // few enough for a line over each, in which a move shows
		whole, useful = 2*machines+1, []int{machines + 1, machines + 2, 2*machines + 1, 3*machines + 1, 4*machines + 1}
	case t.OwnOrders:
		// The blocks have a line, and from two lines a machine so has the move.
		whole = machines + 2
		useful = []int{(machines+1)/2 + 2, machines + 1, machines + 2, 2*machines + 2, 2*machines + 3, 3*machines + 3, 4*machines + 3}
		if t.Fuzzy {
			whole = 2*machines + 2
		}
	default:
		whole, useful = machines+2, []int{machines + 1, machines + 2, 2*machines + 1, 3*machines + 1, 4*machines + 1}
	}
	for groups := 3; groups <= (machines+1)/2; groups++ {
		useful = append(useful, groups+1)
	}
	slices.Sort(useful)
	return whole, slices.Compact(useful)
}
