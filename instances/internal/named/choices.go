package named

import (
	"slices"
	"strconv"

	"tabuloom/instances/internal/draft"
	"tabuloom/models"
)

func isTriples(f *field) bool { return f.name == f.origin && f.depth() == 2 && f.width() == 3 }

// joinModes reads OPL's flexible job shop: tuples of operation, job and place, and tuples of operation, machine and time.
func (r *reader) joinModes() error {
	triples := slices.DeleteFunc(slices.Clone(r.fields), func(f *field) bool { return f.used || !isTriples(f) })
	if len(triples) != 2 || r.find(isList, duration) != nil {
		return nil
	}
	operations, modes := triples[0], triples[1]
	at := places(operations.transposed().items[0].texts())
	owners := places(modes.transposed().items[0].texts())
	if len(at) != len(operations.items) || len(owners) != len(at) {
		return nil
	}
	rows := make([]value, len(modes.items))
	for i, mode := range modes.items {
		k, found := at[mode.items[0].text]
		if !found {
			return nil
		}
		rows[i] = listOf(slices.Concat(operations.items[k].items[1:], mode.items[1:]), mode.line)
	}
	operations.used, modes.used = true, true
	columns := listOf(rows, modes.line).transposed()
	for i, name := range []string{"job", "position", "machine", "time"} {
		r.fields = append(r.fields,
			&field{value: columns.items[i], name: name, meaning: meaningOf(name), origin: modes.name, ofOperations: true})
	}
	r.draft.Note("read %s as operation, job and place in the job, and %s as operation, machine and time",
		draft.Quote(operations.name), draft.Quote(modes.name))
	return nil
}

// limitMachines gives each job one operation, on the machines that a list or a matrix of 0 and 1 allows it.
func (r *reader) limitMachines() error {
	allowed := r.find(func(f *field) bool {
		return draft.Topic(f.name) == draft.Eligibility && f.depth() == 2 && len(f.items) == len(r.times.items)
	}, aside)
	machines := max(r.machines.size(), r.times.width())
	isOpen := r.hints.Problem == "" || r.hints.Problem == models.Parallel
	if allowed == nil || r.routes != nil || !isOpen || machines == 0 || !isFlat(r.times) && r.times.width() != machines {
		return nil
	}
	byJob, ok := r.allowedPlaces(allowed.value, machines)
	if !ok || allowed.isKeyed() && !slices.Equal(allowed.labels(), r.times.labels()) {
		return nil
	}
	routes := *allowed
	routes.value = listOf(make([]value, len(byJob)), allowed.line)
	for j, own := range byJob {
		row := &r.times.items[j]
		var names, times []value
		for _, place := range own {
			names = append(names, scalar(strconv.Itoa(place+1), row.line))
			times = append(times, row.asList()[min(place, len(row.asList())-1)])
		}
		routes.items[j] = listOf([]value{listOf(names, row.line)}, row.line)
		*row = listOf([]value{listOf(times, row.line)}, row.line).under(row.key)
	}
	allowed.used = true
	r.routes, r.inRouteOrder = &routes, true
	r.draft.Note("each job takes one of the machines that %s allows it", draft.Quote(allowed.name))
	return nil
}

// allowedPlaces lists each job's machines by their places from 0. It fails if one of them is no machine.
func (r *reader) allowedPlaces(allowed value, machines int) (byJob [][]int, ok bool) {
	first := 1
	isMatrix := allowed.width() == machines
	allowed.eachScalar(func(v value) {
		first = draft.If(v.text == "0", 0, first)
		isMatrix = isMatrix && slices.Contains([]string{"0", "1", "true", "false"}, v.text)
	})
	// With two machines, [0, 1] for every job allows both.
	isMatrix = isMatrix && (machines > 2 || slices.ContainsFunc(allowed.items, func(row value) bool {
		return !slices.Equal(row.texts(), []string{"0", "1"})
	}))
	var named map[string]int
	if r.machines != nil {
		named = places(r.machines.texts())
	}
	byJob = make([][]int, len(allowed.items))
	for j, row := range allowed.items {
		for k, v := range row.asList() {
			place, isNamed := named[v.text]
			switch {
			case isMatrix && (v.text == "0" || v.text == "false"):
				continue
			case isMatrix:
				place = k
			case isNamed:
			case v.text != "0" && v.count() == 0 || v.count()-first >= machines:
				return nil, false
			default:
				place = v.count() - first
			}
			byJob[j] = append(byJob[j], place)
		}
	}
	return byJob, true
}
