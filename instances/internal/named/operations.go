package named

import (
	"cmp"
	"slices"
	"strconv"

	"tabuloom/instances/internal/draft"
	"tabuloom/models"
)

// option is a machine, as the file calls it, with the time that an operation takes on it.
type option struct{ machine, time *value }

// step is an operation with all its options.
type step []option

// readOperations makes the jobs.
func (r *reader) readOperations() error {
	d := r.draft
	rows := r.times.items
	if err := draft.CheckSize(int64(len(rows)), 0, 0); err != nil {
		return err
	}
	routes, err := r.routesByJob()
	if err != nil {
		return err
	}
	ranks := r.take(func(f *field) bool { return f.depth() == 2 && r.besideTimes(f) && areNumbers(f.value) }, steps, order)
	all := make([][]step, len(rows))
	for j := range rows {
		all[j], err = r.steps(&rows[j], &routes[j])
		if err != nil {
			return err
		}
		if ranks != nil {
			all[j] = ranked(all[j], ranks.items[j].items)
		}
	}
	places, err := r.numberMachines(all)
	if err != nil {
		return err
	}
	d.Jobs = make([]draft.Job, len(rows))
	for j, row := range rows {
		d.Jobs[j].Line = int(row.line)
		for _, s := range all[j] {
			operation, err := r.operation(s, places)
			if err != nil {
				return err
			}
			d.Jobs[j].Operations = append(d.Jobs[j].Operations, operation)
		}
	}
	r.nameJobs()
	return r.describeShop()
}

func areNumbers(v value) bool {
	are := true
	v.eachScalar(func(s value) { are = are && s.kind == number })
	return are
}

func (r *reader) routesByJob() ([]value, error) {
	if r.routes != nil {
		return r.byJob(r.routes)
	}
	// A job with one duration may take any machine.
	n, m := len(r.times.items), 1
	if isFlat(r.times) && r.hints.Problem != models.Single {
		m = max(r.machines.size(), 1)
	}
	if err := draft.CheckSize(0, int64(m), int64(n)*int64(m)); err != nil {
		return nil, err
	}
	anyMachine := listOf(make([]value, m), 0)
	for i := range m {
		anyMachine.items[i] = *placed(i, &value{})
	}
	if r.machines != nil && len(r.machines.items) == m {
		anyMachine = r.machines.value
	}
	return slices.Repeat([]value{anyMachine}, n), nil
}

// steps pairs a job's times with its route, or else with the keys or the places of the times.
func (r *reader) steps(times, route *value) (steps []step, err error) {
	cells := times.items
	switch {
	case len(cells) == 0:
		s, err := r.options(times, route)
		return []step{s}, err
	case r.routes == nil && r.hints.Problem == models.Parallel:
		s, err := r.options(times, nil)
		return []step{s}, err
	case r.routes != nil && r.areByMachine(times, route):
		return r.stepsByMachine(times, route)
	case r.routes != nil && len(route.asList()) != len(cells):
		return nil, times.errorf("a job has %s in %s, but %s in %s: give one for each operation", draft.Counted(len(cells), "time"),
			draft.Quote(r.times.name), draft.Counted(len(route.asList()), "machine"), draft.Quote(r.routes.name))
	}
	for k := range cells {
		var machine *value
		if r.routes != nil {
			machine = &route.asList()[k]
		} else if len(cells[k].items) == 0 {
			machine = placed(k, &cells[k])
		}
		if r.routes == nil && cells[k].kind == nothing {
			continue
		}
		s, err := r.options(&cells[k], machine)
		if err != nil {
			return nil, err
		}
		steps = append(steps, s)
	}
	return steps, nil
}

// placed names a machine by the key of its time, or else by its place.
func placed(place int, time *value) *value {
	machine := scalar(cmp.Or(time.key, strconv.Itoa(place+1)), time.line)
	return &machine
}

// options reads one operation. Without machines its times are a list with one for each machine, and 0 where it cannot run.
func (r *reader) options(time, machines *value) (s step, err error) {
	switch {
	case machines == nil:
		for k := range time.items {
			if item := &time.items[k]; item.kind != nothing && item.text != "0" {
				s = append(s, option{placed(k, item), item})
			}
		}
	case len(time.items) > 0 && len(time.items) != len(machines.asList()):
		return nil, time.errorf("an operation has %s, but %s: give a time for each",
			draft.Counted(len(time.items), "time"), draft.Counted(len(machines.asList()), "machine"))
	default:
		all := machines.asList()
		for k := range all {
			s = append(s, option{&all[k], time})
			if len(time.items) > 0 {
				s[k].time = &time.items[k]
			}
		}
	}
	if len(s) == 0 || slices.ContainsFunc(s, func(o option) bool { return !o.machine.isScalar() }) {
		return nil, time.errorf("an operation has no machine: give its name or number")
	}
	return s, nil
}

// areByMachine goes by the flag, or by times that have the names of the route's machines as keys.
func (r *reader) areByMachine(times, route *value) bool {
	if r.inRouteOrder || route.depth() != 1 || len(route.items) == 0 {
		return false
	}
	return r.hints.Layout == draft.ByMachine || route.items[0].kind == word && slices.Contains(times.labels(), route.items[0].text)
}

func (r *reader) stepsByMachine(times, route *value) (steps []step, err error) {
	at := places(times.labels())
	first := draft.If(slices.Contains(route.texts(), "0"), 0, 1)
	for k := range route.items {
		machine := &route.items[k]
		place, found := at[machine.text]
		if machine.kind == number {
			place = machine.count() - first
			found = place >= 0 && place < len(times.items)
		}
		if !found {
			return nil, machine.errorf("%s has no time for machine %s: give one for each machine of the route",
				draft.Quote(r.times.name), draft.Quote(machine.text))
		}
		steps = append(steps, step{{machine, &times.items[place]}})
	}
	if len(steps) < len(times.items) {
		r.draft.Note("the times on machines that are not in a job's route are not used")
	}
	return steps, nil
}

// ranked puts the operations in the order of their numbers. Those with the same number are the options of one.
func ranked(steps []step, ranks []value) (sorted []step) {
	if len(ranks) != len(steps) || slices.ContainsFunc(ranks, func(rank value) bool { return rank.kind != number }) {
		return steps
	}
	order := make([]int, len(steps))
	for k := range order {
		order[k] = k
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(ranks[a].number.Float(), ranks[b].number.Float()) })
	for i, k := range order {
		if i > 0 && ranks[k].number == ranks[order[i-1]].number {
			sorted[len(sorted)-1] = append(sorted[len(sorted)-1], steps[k]...)
		} else {
			sorted = append(sorted, steps[k])
		}
	}
	return sorted
}

func (r *reader) operation(s step, places map[string]int) (operation draft.Operation, err error) {
	for _, o := range s {
		time, err := o.time.amount(r.times.name)
		if err != nil {
			return operation, err
		}
		operation.Machine, operation.Duration = places[o.machine.text], draft.Crisp(time)
		if err := operation.Duration.Check(); err != nil {
			return operation, draft.At(int(o.time.line), err)
		}
		if len(s) > 1 {
			operation.Choices = append(operation.Choices, draft.Operation{Machine: operation.Machine, Duration: operation.Duration})
		}
	}
	return operation, nil
}
