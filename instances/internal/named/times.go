package named

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/foreign"
)

// noDurations is the error for a file whose names do not show the durations.
type noDurations struct {
	message string
	areRows bool // the names tell nothing, so the numbers may be read by their shape
}

func (e noDurations) Error() string { return e.message }

// findTimes finds the durations, and with pairs also the routes.
func (r *reader) findTimes() error {
	if err := r.otherProblem(); err != nil {
		return err
	}
	if pairs := r.take(r.holdsPairs, duration, jobs, steps, machines, order, unknown); pairs != nil {
		r.splitPairs(pairs)
		return nil
	}
	r.times = r.take(isList, duration)
	if r.times == nil {
		r.times = r.stackedStages()
	}
	if r.times != nil {
		return nil
	}
	// MiniZinc's models call the durations d.
	r.times = r.take(func(f *field) bool { return isList(f) && strings.EqualFold(f.name, "d") }, due)
	if r.times != nil {
		if isFlat(r.times) {
			r.draft.Note("took %s for the durations, as no other list holds them; --columns can say what each list is",
				draft.Quote(r.times.name))
		}
		return nil
	}
	return r.lackOfDurations()
}

// stackedStages makes a matrix of lists such as p1 and p2, or returns nil.
func (r *reader) stackedStages() *field {
	first := r.take(isFlat, stage)
	if first == nil {
		return nil
	}
	stacked := *first
	stacked.value = listOf(nil, first.line)
	for f := first; f != nil; f = r.take(func(f *field) bool { return isFlat(f) && len(f.items) == len(first.items) }, stage) {
		stacked.items = append(stacked.items, f.under(draft.If(strings.HasPrefix(draft.Spaced(f.name), "m"), f.name, "")))
	}
	stacked.value = stacked.transposed()
	stacked.name = "the durations"
	return &stacked
}

func (r *reader) lackOfDurations() error {
	var names []string
	areRows := true
	first := r.find(isList, unknown, jobs, steps)
	for _, f := range r.fields {
		if isList(f) {
			names = append(names, f.name)
			areRows = areRows && (f == first || first != nil && f.depth() == first.depth() && (f.depth() > 1 || f.size() == first.size()))
			areRows = areRows && (f.meaning == unknown || f.meaning == jobs || f.meaning == steps) && areNumbers(f.value)
		}
	}
	spaced := ""
	for _, f := range r.fields[:min(len(r.fields), mostFields)] {
		spaced += draft.Spaced(f.name) + " "
	}
	for _, other := range otherProblems {
		if other.first.MatchString(spaced) && other.second.MatchString(spaced) {
			return other.problem
		}
	}
	if len(names) == 0 {
		return noDurations{`the file has no jobs: give a list of their durations, called "duration"`, true}
	}
	if len(names) == 1 && first != nil && first.depth() == 2 && first.width() > 1 {
		return noDurations{fmt.Sprintf("the file does not say what the %d values of each item of %s are: "+
			"name them with --columns, as in job,p,d,w", first.width(), draft.Quote(first.name)), areRows}
	}
	return noDurations{"no list is known to hold durations, among " + draft.Quote(strings.Join(names, ", ")) +
		`: call one "duration", or say what each is with --columns`, areRows}
}

// otherProblems have two telling names each, and no durations.
var otherProblems = []struct {
	problem       foreign.Problem
	first, second *regexp.Regexp
}{
	{foreign.Routing, regexp.MustCompile(`\bdemand`), regexp.MustCompile(`\b(dist|coord|vehicle|depot)`)},
	{foreign.Assignment, regexp.MustCompile(`\bflows?\b`), regexp.MustCompile(`\bdist`)},
	{foreign.Knapsack, regexp.MustCompile(`\b(profit|value)`), regexp.MustCompile(`\bcap`)},
	{foreign.BinPacking, regexp.MustCompile(`\bbins?\b`), regexp.MustCompile(`\bcap`)},
	{foreign.Salesman, regexp.MustCompile(`\b(dist|coord)`), regexp.MustCompile(`\b(n|cit|nodes?)`)},
}

func isOfVehicles(f *field) bool { return strings.Contains(draft.Spaced(f.name), "vehicle") }

func isUsage(f *field) bool {
	return isFlat(f) && strings.HasPrefix(strings.ToLower(f.name), "res") && areNumbers(f.value)
}

// otherProblem tells the problems that have durations too.
func (r *reader) otherProblem() error {
	has := func(topic string) bool {
		return r.find(func(f *field) bool { return draft.Topic(f.name) == topic }, aside) != nil
	}
	hasList := func(name string) bool {
		return r.find(func(f *field) bool { return isList(f) && strings.EqualFold(f.name, name) }, unknown) != nil
	}
	switch {
	case r.hints.Problem != "":
		return nil
	case has(draft.Resources) && (has(draft.Precedences) && r.find(isList, machines) == nil || r.find(isUsage, machines) != nil):
		return foreign.Project
	case (has(draft.Earliness) || hasList("alpha") && hasList("beta")) && r.find(isList, due) == nil:
		return foreign.CommonDueDate
	case has(draft.Resources) && r.find(isOfVehicles, unknown, aside) != nil:
		return foreign.Routing
	}
	return nil
}

// holdsPairs reports whether each job is a list of (machine, time), or of lists of them, or a row of as many pairs as there are machines.
func (r *reader) holdsPairs(f *field) bool {
	hasOthers := func(m meaning) bool {
		return r.find(func(g *field) bool { return g != f && isList(g) && !isFlat(g) }, m) != nil
	}
	depth := f.depth()
	switch {
	case depth < 2 || depth > 4 || f.meaning == duration && hasOthers(machines) || f.meaning != duration && r.find(isList, duration) != nil:
		return false
	case depth == 2:
		count := r.find(isScalar, machineCount, machines)
		return f.meaning != duration && count != nil && f.width() > 0 && f.width() == 2*count.count()
	}
	return allArePairs(f.value) && (f.meaning != duration || !f.items[0].isKeyed() && !innermost(f.value).isKeyed())
}

func innermost(v value) value {
	for len(v.items) > 0 && !v.items[0].isScalar() {
		v = v.items[0]
	}
	return v
}

func allArePairs(v value) bool {
	if len(v.items) == 0 || v.items[0].isScalar() {
		return len(v.items) == 2 && v.items[1].isScalar() && (v.items[0].kind == number || v.items[1].kind == number)
	}
	return !slices.ContainsFunc(v.items, func(item value) bool { return !allArePairs(item) })
}

// half keeps one side of each pair.
func half(v value, side int) value {
	if v.items[0].isScalar() {
		return v.items[side].under(v.key)
	}
	v.items = slices.Clone(v.items)
	for i := range v.items {
		v.items[i] = half(v.items[i], side)
	}
	return v
}

func (r *reader) splitPairs(pairs *field) {
	if pairs.depth() == 2 {
		for j, row := range pairs.items {
			pairs.items[j] = row.inRows(len(row.items) / 2)
		}
	}
	times, routes := *pairs, *pairs
	routes.value, times.value = half(pairs.value, 0), half(pairs.value, 1)
	swapped := r.hints.Layout == draft.TimePairs
	if r.hints.Layout == "" && likenessToRoutes(times.value) > likenessToRoutes(routes.value) {
		swapped = true
		r.draft.Assume("pairs of time and machine", []string{"--layout", draft.TimePairs})
	}
	if swapped {
		times, routes = routes, times
	}
	r.times, r.routes, r.inRouteOrder = &times, &routes, true
}

// likenessToRoutes is highest for names, then for numbers from 0 or 1 without a gap, and lowest for those with many gaps.
func likenessToRoutes(v value) int {
	seen := map[string]bool{}
	highest, isNamed := 0.0, false
	v.eachScalar(func(s value) {
		seen[s.text] = true
		highest = max(highest, s.number.Float())
		isNamed = isNamed || s.kind == word
	})
	gaps := highest - float64(len(seen)) + draft.If(seen["0"], 1.0, 0)
	switch {
	case isNamed:
		return 3
	case gaps == 0 && seen["0"]:
		return 2
	case gaps == 0:
		return 1
	}
	return 0
}
