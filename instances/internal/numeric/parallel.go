package numeric

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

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
	isOpen := r.hints.Layout == "" && r.columns == nil && r.hints.Jobs != len(b) &&
		(r.hints.Problem == "" || r.hints.Problem == models.Parallel)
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

// machinesThenJobs reads the counts of machines and of jobs, and then a row for each job or for each of their fields.
func (r *reader) machinesThenJobs(b block) (*draft.Draft, error) {
	k := sizeLines(b)
	if k == 0 || b[:k].count() != 2 || r.arity > 1 || r.hints.Problem != "" && r.hints.Problem != models.Parallel {
		return nil, errMisfit
	}
	sizes, body := b[:k].values(), b[k:]
	machines, jobs := size(sizes[0]), size(sizes[1])
	hasFields := len(body) == jobs && body.width() > 1 && body.width() <= mostFields || body.width() == jobs && len(body) <= mostFields
	// With a row a machine, or with about as many machines as jobs, it is more likely a shop that lacks some rows.
	if machines < 2 || 2*machines > jobs || !hasFields || body.width() == jobs && len(body) > 3 {
		return nil, errMisfit
	}
	list := *r
	list.hints.Problem = models.Single
	d, err := list.table(table{rows: body, jobs: jobs, titles: []string{body[0].above}, counted: true})
	if doubt, isDoubt := errors.AsType[*draft.Doubt](err); isDoubt {
		doubt.Question += fmt.Sprintf(" They may be %d jobs on %d identical machines.", jobs, machines)
		for i := range doubt.Choices {
			doubt.Choices[i].Hints.Problem = r.hints.Problem
			doubt.Choices[i].Description = strings.TrimPrefix(doubt.Choices[i].Description, "one machine, ")
		}
	}
	if err != nil {
		return nil, err
	}
	d.Copies = machines
	d.Notes = nil
	d.Note("assumed %d jobs on %d identical parallel machines, %s; --columns can say what each is", jobs, machines, d.Layout)
	return d, nil
}

// accountForMachines sees to it that a count of machines in words is not lost, whatever the layout.
func (r *reader) accountForMachines(d *draft.Draft) {
	stated, held := r.page.machines, max(len(d.Machines), 1)*max(d.Copies, 1)
	switch {
	case !r.page.namesMachines || stated < 2 || stated == held:
	case held == 1 && r.hints.Problem != models.Single:
		onIdenticalMachines(d, stated)
	case held == 1:
		d.LeaveOut("the file's %d machines are not used, as the flags say how many there are", stated)
	default:
		d.LeaveOut("the file speaks of %d machines, but its rows have %d", stated, held)
	}
}

// onIdenticalMachines is for a list of jobs whose file says in words how many machines there are.
func onIdenticalMachines(d *draft.Draft, machines int) {
	d.Copies = machines
	d.Note("each job has one duration, so the %d machines are identical and parallel", machines)
}
