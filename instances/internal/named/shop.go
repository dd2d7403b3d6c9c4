package named

import (
	"slices"
	"strconv"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/models"
)

// spellings are the first of each name, by its lower case.
type spellings map[string]string

// respell gives a name its first spelling, if it differs from that only in case.
func (r *reader) respell(spelt spellings, name *value, what string) {
	lower := strings.ToLower(name.text)
	if first, seen := spelt[lower]; !seen {
		spelt[lower] = name.text
	} else if first != name.text {
		r.draft.Note("took names that differ only in case for one %s", what)
		name.text = first
	}
}

// numberMachines gives each machine its place, by the file's list of them, by its number, or by when it first comes.
func (r *reader) numberMachines(jobs [][]step) (map[string]int, error) {
	var visited []*value
	at := map[string]int{}
	options := 0
	spelt := spellings{}
	for _, s := range slices.Concat(jobs...) {
		options += len(s)
		for _, o := range s {
			r.respell(spelt, o.machine, "machine")
			if _, seen := at[o.machine.text]; !seen {
				at[o.machine.text] = len(visited)
				visited = append(visited, o.machine)
			}
		}
	}
	stated := r.machines.size()
	if err := draft.CheckSize(0, int64(max(stated, len(visited))), int64(options)); err != nil {
		return nil, err
	}
	var names []string
	if r.machines != nil {
		names = r.machines.texts()
	}
	listed := places(names)
	switch first, highest, areNumbers := numbering(visited); {
	case !slices.ContainsFunc(visited, func(machine *value) bool { _, isListed := listed[machine.text]; return !isListed }):
		at = listed
	case areNumbers && (stated > 0 || highest <= 2*len(visited)+10):
		for _, machine := range visited {
			at[machine.text] = machine.count() - first
			if stated > 0 && at[machine.text] >= stated {
				return nil, r.noSuchMachine(machine)
			}
		}
		names = append(names, make([]string, max(stated, highest+1-first)-len(names))...)
	case stated > 0 && len(visited) > stated:
		return nil, r.noSuchMachine(visited[stated])
	default:
		names = make([]string, max(stated, len(visited)))
		for i, machine := range visited {
			names[i] = machine.text
		}
	}
	if countsUp(names) {
		clear(names)
	}
	r.draft.Machines = names
	return at, nil
}

func (r *reader) noSuchMachine(machine *value) error {
	return machine.errorf("there is no machine %s, as %s gives %s: correct the one or the other",
		draft.Quote(machine.text), draft.Quote(r.machines.name), draft.Counted(r.machines.size(), "machine"))
}

// numbering finds whether the machines are numbers, and whether those count from 0 or from 1.
func numbering(machines []*value) (first, highest int, areNumbers bool) {
	first = 1
	for _, machine := range machines {
		if machine.kind == number && machine.number == draft.Whole(0) {
			first = 0
		} else if machine.count() == 0 {
			return 0, 0, false
		}
		highest = max(highest, machine.count())
	}
	return first, highest, true
}

// countsUp reports whether the names are 1, 2, 3, … or 0, 1, 2, ….
func countsUp(names []string) bool {
	for i, name := range names {
		if name != strconv.Itoa(i+draft.If(names[0] == "0", 0, 1)) {
			return false
		}
	}
	return true
}

// describeShop settles what kind of shop the durations make, and says what was assumed.
func (r *reader) describeShop() error {
	d := r.draft
	stated := r.machines.size()
	isListed := func(job draft.Job) bool {
		return !slices.IsSortedFunc(job.Operations, func(a, b draft.Operation) int { return a.Machine - b.Machine })
	}
	switch depth := r.times.depth(); {
	case r.routes != nil:
		d.Routed = depth > 1
		if !r.inRouteOrder && r.hints.Layout == "" && d.CouldBeByMachine() && !r.areByMachine(&r.times.items[0], &r.routes.items[0]) {
			d.Rival = draft.TimesByMachine(r.hints)
		}
	case depth == 1 && stated > 1 && r.hints.Problem == models.Single:
		d.Machines = nil
		d.LeaveOut("the file's %d machines are not used, as the flags say how many there are", stated)
	case depth == 1 && stated > 1:
		d.Note("each job has one duration, so the %d machines are identical and parallel", stated)
	case depth != 2 || r.hints.Problem == models.Parallel:
	case !r.times.items[0].isKeyed() && (r.times.width() == 0 || stated > 0 && stated != r.times.width()):
		return r.times.errorf("%s does not have a time for each job on each of %s, and there are no routes: complete it, or add them",
			draft.Quote(r.times.name), draft.Counted(len(d.Machines), "machine"))
	case slices.ContainsFunc(d.Jobs, isListed):
		d.Note("took the order in which a job's machines are listed for its route")
	case r.hints.Problem == "" && len(d.Machines) > 1:
		d.Note("the file gives no routes, so each job visits the machines in their order; " +
			"with --problem parallel it needs only one of them")
	}
	return nil
}
