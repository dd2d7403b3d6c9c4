package numeric

import (
	"cmp"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/instances/internal/named"
)

// section is the lines that stand under or after one name.
type section struct {
	name  string
	role  heading.Role // of a job's field, or Unknown
	lines block
}

// cutAtTexts starts a section at each label or title.
func cutAtTexts(b block) (all []section) {
	start := 0
	for i, l := range b {
		if words := cmp.Or(l.label, l.above); words != "" || i == 0 {
			h := heading.Parse(words)
			all = append(all, section{name: words, role: draft.If(isField(h), h.Role, heading.Unknown)})
			start = i
		}
		all[len(all)-1].lines = b[start : i+1]
	}
	return all
}

// sections gives the sections, and apart from them the counts of jobs and machines, in that order, or 0.
func sections(b block) (all []section, sizes [2]int) {
	all = cutAtTexts(slices.DeleteFunc(slices.Clone(b), func(l line) bool {
		if len(l.values) > 1 || l.label == "" && l.above == "" {
			return false
		}
		size := heading.Size(cmp.Or(l.label, l.above))
		if size != heading.Unknown {
			sizes[draft.If(size == heading.Job, 0, 1)] = sizeOf(l)
		}
		return size != heading.Unknown
	}))
	if len(all) > 0 && all[0].role == heading.Unknown && all[0].lines.count() <= 2 {
		h := newHeader(all[0].lines)
		return all[1:], [2]int{h.jobs, cmp.Or(h.machines, sizes[1])}
	}
	return all, sizes
}

func sizeOf(l line) int { return size(l.values[0]) }

// labelledLists reads lists that each stand under or after their name, such as "Processing times" or "w =".
// A matrix of times with nothing but sizes and routes is left to the layouts of shops.
func (r *reader) labelledLists(b block) (*draft.Draft, error) {
	const mostLists = 32
	all, sizes := sections(b)
	with := func(roles ...heading.Role) int {
		return slices.IndexFunc(all, func(s section) bool { return slices.Contains(roles, s.role) })
	}
	times, other := with(heading.Duration), with(heading.Weight, heading.Due, heading.Release, heading.Job)
	if times < 0 || len(all) > mostLists || all[0].name == "" || r.arity > 1 || r.columns != nil || repeatsARole(all) {
		return nil, errMisfit
	}
	n, m := cmp.Or(sizes[0], r.page.jobs), cmp.Or(sizes[1], r.page.machines)
	durations := all[times].lines
	if other >= 0 && n != m && all[other].lines.count() == m && durations.count() == n*m {
		n, m = m, n // the machines were counted first
	}
	isList := durations.count() == n || n == 0 && (len(durations) == 1 || durations.width() <= 1)
	hasSetups := slices.ContainsFunc(all, func(s section) bool { return draft.Topic(s.name) == draft.SetupTimes })
	if other < 0 && !hasSetups && !(isList && (m > 1 || len(all) > 1)) {
		return nil, errMisfit
	}
	perJob := cmp.Or(n, all[draft.If(other < 0 || m == 0 && durations.width() == 0, times, other)].lines.count())
	lists := make([]named.List, len(all))
	for i, s := range all {
		lists[i] = s.list(perJob)
	}
	d, err := named.ReadLists(lists, n, m, r.hints)
	if err != nil {
		return nil, final{err}
	}
	return d, nil
}

func repeatsARole(all []section) bool {
	for i, s := range all {
		if s.role != heading.Unknown && slices.ContainsFunc(all[:i], func(before section) bool { return before.role == s.role }) {
			return true
		}
	}
	return false
}

// list keeps the lines apart only where they are the rows of a matrix, and not one list that goes on.
func (s section) list(jobs int) named.List {
	list := named.List{Name: s.name, Line: s.lines[0].number, Rows: [][]draft.Number{s.lines.values()}}
	if !isDateOrWeight(s.role) && s.lines.count() != jobs && s.lines.width() > 1 {
		list.Rows = nil
		for _, l := range s.lines {
			list.Rows = append(list.Rows, l.values)
		}
	}
	return list
}
