package named

import (
	"cmp"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// size is the number of jobs or machines that a count or a list of names states, or 0.
func (f *field) size() int {
	if f == nil {
		return 0
	}
	return max(f.count(), len(f.items))
}

func hasRepeats(f *field) bool { return isFlat(f) && len(places(f.texts())) < len(f.items) }

func (v value) texts() []string {
	texts := make([]string, len(v.items))
	for i := range v.items {
		texts[i] = v.items[i].text
	}
	return texts
}

// besideTimes reports whether the field comes from the same records as the durations.
func (r *reader) besideTimes(f *field) bool { return f.origin == r.times.origin && f.name != f.origin }

// groupOperations makes jobs of a flat list of operations, by their job's name or by sets of their places.
func (r *reader) groupOperations() error {
	if r.routes == nil {
		r.routes = r.findRoutes()
	}
	for isFlat(r.times) || r.times.depth() == 2 && r.routes != nil {
		groups := r.groupsByJob()
		if sets := r.finestPartition(); sets != nil {
			groups, sets.used = sets.value, true
		}
		if len(groups.items) == 0 {
			break
		}
		count := len(r.times.items)
		for _, f := range r.fields {
			if len(f.items) == count && (f == r.times || f == r.routes || r.besideTimes(f) || !f.used && f.name == f.origin) {
				f.value = gather(groups, f.value)
			}
		}
		r.inRouteOrder = true
	}
	r.keyByNames()
	return nil
}

func (r *reader) findRoutes() *field {
	routes := r.take(func(f *field) bool { return isList(f) && r.besideTimes(f) }, machines)
	if routes == nil {
		routes = r.take(func(f *field) bool {
			isRoster := isFlat(f) && !f.isGrid && !f.isKeyed() && (!hasRepeats(f) || len(f.items) != len(r.times.items))
			return isList(f) && !isRoster && (f.name == f.origin || f.meaning == order) && (f.meaning != order || !isFlat(f))
		}, machines, order)
	}
	isJobShopLib := routes != nil && routes.name == "machines_matrix" && r.times.name == "duration_matrix"
	r.inRouteOrder = routes != nil && r.besideTimes(routes) && r.times.ofOperations || isJobShopLib && r.hints.Layout == ""
	return routes
}

// groupsByJob lists the places of each job's operations, if the operations name their jobs.
func (r *reader) groupsByJob() (groups value) {
	owners := r.take(func(f *field) bool { return isFlat(r.times) && hasRepeats(f) && len(f.items) == len(r.times.items) }, jobs)
	if owners == nil {
		return groups
	}
	at := map[string]int{}
	spelt := spellings{}
	for i, owner := range owners.items {
		r.respell(spelt, &owner, "job")
		if _, seen := at[owner.text]; !seen {
			at[owner.text] = len(groups.items)
			groups.items = append(groups.items, listOf(nil, owner.line).under(owner.text))
		}
		job := &groups.items[at[owner.text]]
		job.items = append(job.items, value{kind: number, number: draft.Whole(int64(i + 1))})
	}
	return groups
}

func (r *reader) finestPartition() (finest *field) {
	for _, f := range r.fields {
		couldBe := !f.used && (f.meaning == steps || f.meaning == jobs || f.meaning == unknown)
		if couldBe && len(f.items) > finest.size() && r.partitionsTimes(f) {
			finest = f
		}
	}
	return finest
}

// partitionsTimes reports whether the field is sets such as [1..3, 4..6], with each place of the durations once.
func (r *reader) partitionsTimes(f *field) bool {
	if f.depth() != 2 || f.name != f.origin {
		return false
	}
	next := 1
	f.eachScalar(func(place value) { next = draft.If(place.count() == next, next+1, -1) })
	return next == len(r.times.items)+1 && !slices.ContainsFunc(f.items, func(set value) bool { return len(set.items) == 0 })
}

// gather puts the items of a list in the places that the groups give, from 1.
func gather(groups, from value) value {
	gathered := listOf(make([]value, len(groups.items)), from.line)
	for g, group := range groups.items {
		items := make([]value, len(group.items))
		for k, place := range group.items {
			items[k] = from.items[place.count()-1].under("")
		}
		gathered.items[g] = listOf(items, items[0].line).under(group.key)
	}
	return gathered
}

// keyByNames lets the names in a list of records stand as keys of the other fields of those records.
func (r *reader) keyByNames() {
	named := map[string]bool{}
	isName := func(f *field) bool { return isFlat(f) && f.name != f.origin && !named[f.origin] && !hasRepeats(f) }
	for names := r.take(isName, jobs, label, steps); names != nil; names = r.take(isName, jobs, label, steps) {
		named[names.origin] = true
		for _, f := range append([]*field{r.times, cmp.Or(r.routes, r.times)}, r.fields...) {
			for j := 0; f.origin == names.origin && len(f.items) == len(names.items) && j < len(f.items); j++ {
				f.items[j].key = names.items[j].text
			}
		}
	}
}

// findSizes takes the counts and the lists of names. Those that come second are checked as leftovers.
func (r *reader) findSizes() error {
	isRoster := func(f *field) bool { return isFlat(f) && !hasRepeats(f) }
	isCount := func(f *field) bool { return f.count() > 0 }
	r.jobs = r.take(isRoster, jobs, label)
	if r.jobs == nil {
		r.jobs = r.take(isCount, jobCount, jobs)
	}
	r.machines = r.take(isRoster, machines)
	if r.machines != nil {
		return nil
	}
	// A model's M is as often a large number.
	for _, f := range r.fields {
		if f.name == "M" && f.count() > max(len(r.times.items), r.times.width()) && r.routes == nil {
			f.name, f.meaning = "big M", aside
		}
	}
	r.machines = r.take(isCount, machineCount, machines)
	return nil
}

// jobsStated is the number of jobs by a count or by a list of dates or weights, or 0.
func (r *reader) jobsStated() int {
	return cmp.Or(r.jobs.size(), r.find(isFlat, due, weight, release).size(), r.hints.Jobs)
}

// arrange gives the durations and the routes a row a job.
func (r *reader) arrange() error {
	n, m := r.jobsStated(), r.machines.size()
	wasFlat := isFlat(r.times)
	for _, f := range []*field{r.times, r.routes} {
		if f != nil && isFlat(f) {
			f.value = r.unflattened(f.value, n, m)
		}
	}
	rows, width := len(r.times.items), r.times.width()
	if r.times.depth() == 2 && width > 0 && r.times.name == r.times.origin && !r.inRouteOrder {
		turned, sure := r.rowsAreMachines(n, m)
		sure = sure && (!wasFlat || r.routes != nil)
		if !sure && r.routes == nil && r.hints.Layout == "" {
			hints := r.hints
			hints.Layout = draft.MachineRows
			r.draft.Rival = &draft.Rival{Choice: draft.Choice{Description: "a row a machine", Hints: hints}, Taken: "a row a job"}
		}
		if turned {
			r.times.value = r.times.transposed()
		}
		if turned && r.routes != nil && len(r.routes.items) == rows && r.routes.width() == width {
			r.routes.value = r.routes.transposed()
		}
	}
	n = r.jobs.size()
	if n > 0 && n != len(r.times.items) {
		return r.times.errorf("%s gives %s, but %s has %d: correct the one, or complete the other",
			draft.Quote(r.jobs.name), draft.Counted(n, "job"), draft.Quote(r.times.name), len(r.times.items))
	}
	if r.jobs != nil && r.times.isKeyed() {
		timed := places(r.times.labels())
		for _, job := range r.jobs.items {
			if _, found := timed[job.text]; !found {
				return job.errorf("the job %s has no duration in %s: correct its name there or here",
					draft.Quote(job.text), draft.Quote(r.times.name))
			}
		}
	}
	return nil
}

// unflattened cuts a matrix whose rows are run together, by the sizes or else by its lines.
func (r *reader) unflattened(flat value, n, m int) value {
	count := len(flat.items)
	firstLine := slices.IndexFunc(flat.items, func(v value) bool { return v.line != flat.items[0].line })
	switch {
	case n > 0 && m > 1 && count == n*m:
		return flat.inRows(draft.If(r.hints.Layout == draft.MachineRows, m, n))
	case !flat.isGrid:
		return flat
	case n > 0 && count%n == 0:
		return flat.inRows(n)
	case m > 0 && count%m == 0:
		return flat.inRows(count / m)
	case firstLine > 0 && count%firstLine == 0:
		return flat.inRows(count / firstLine)
	}
	return flat
}

// rowsAreMachines goes by the flag, the names of the rows, and the sizes.
func (r *reader) rowsAreMachines(n, m int) (are, sure bool) {
	rows, width := len(r.times.items), r.times.width()
	firstKey := r.times.items[0].key
	isAmong := func(roster *field) bool {
		return roster != nil && firstKey != "" && !draft.IsDigits(firstKey) && slices.Contains(roster.texts(), firstKey)
	}
	switch role := heading.Parse(firstKey).Role; {
	case r.hints.Layout == draft.MachineRows || r.hints.Layout == draft.JobRows:
		return r.hints.Layout == draft.MachineRows, true
	case isAmong(r.jobs) || role == heading.Job:
		return false, true
	case isAmong(r.machines) || role == heading.Machine:
		return true, true
	case rows != width && n > 0:
		return width == n, true
	case rows != width && m > 0:
		return rows == m, true
	}
	return false, false
}
