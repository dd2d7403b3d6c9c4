package numeric

import (
	"strconv"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/models"
)

// durationsAfterSizes finds two sizes, in either order, that are followed by as many numbers as one of them says.
func durationsAfterSizes(b block) (durations block, other int) {
	if b.count() < 6 || len(b[0].values) > 2 || len(b[0].values) == 1 && len(b[1].values) != 1 {
		return nil, 0
	}
	sizes, rest := b.cut(2)
	first, second := size(sizes.values()[0]), size(sizes.values()[1])
	switch count := rest.count(); {
	case len(rest) > 1 && (rest.width() == 2 || rest.width() == 3): // rows of fields
	case count == first:
		return rest, second
	case count == second:
		return rest, first
	}
	return nil, 0
}

// identicalMachines reads the counts of jobs and machines, and then one duration a job.
func (r *reader) identicalMachines(b block) (*draft.Draft, error) {
	durations, machines := durationsAfterSizes(b)
	isOpen := r.hints.Layout == "" && r.columns == nil && r.hints.Jobs != len(b) && (r.hints.Problem == "" || r.hints.Problem == models.Parallel)
	if machines < 2 || 2*machines > durations.count() || !isOpen || r.arity > 1 {
		return nil, errMisfit
	}
	d, err := singleJobs([]series{durations.rewrapped(1).column(0)}, []heading.Role{heading.Duration})
	if err != nil {
		return nil, err
	}
	d.Layout = "the counts of jobs and machines, then a duration a job"
	d.Copies = machines
	advice := "a flow shop would need a time for each job on each machine"
	if b.width() == 1 {
		advice = "if the first two numbers are jobs too, give --jobs " + strconv.Itoa(len(b))
	}
	d.Note("assumed %d jobs on %d identical parallel machines; %s", len(d.Jobs), machines, advice)
	return d, nil
}

// onIdenticalMachines is for a list of jobs whose file says in words how many machines there are.
func onIdenticalMachines(d *draft.Draft, machines int) {
	d.Copies = machines
	d.Note("each job has one duration, so the %d machines are identical and parallel", machines)
}
