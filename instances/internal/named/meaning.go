package named

import (
	"regexp"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// meaning is what a name stands for.
type meaning uint8

const (
	unknown meaning = iota
	aside           // known, and not held by an instance
	jobCount
	machineCount
	otherCount
	jobs     // their names, their number, or the jobs themselves
	label    // the name of whatever it is part of
	steps    // an operation's place in its job, or the operations themselves
	order    // steps, or a route if there is no other
	machines // their names, their number, or routes
	duration
	stage // the durations on one machine, as in p1 and p2
	due
	weight
	release
	delivery
	setup
	group
	problem
	objective
)

const counting = `^(n|nb|nbr|no|nr|num|number|total|count)( of)? ?`

// meanings are tried in order on a name as draft.Spaced writes it.
var meanings = []struct {
	meaning meaning
	pattern *regexp.Regexp
}{
	{jobCount, regexp.MustCompile(`^n$|` + counting + `(j|jobs?|orders?)$|^jobs? (count|num)$`)},
	{machineCount, regexp.MustCompile(counting + `(m|mc|mchs?|machs?|machines?|res|resources|stages|processors)$|^machines? (count|num)$`)},
	{otherCount, regexp.MustCompile(counting + `(tasks?|ops?|optt|operations?|steps?|famil.*|groups?)( per job)?$|^size$`)},
	{setup, regexp.MustCompile(`^(s|sij|s ij|st)$`)},
	{delivery, regexp.MustCompile(`^(q|qj|q j|tails?|delivery times?)$`)},
	{due, regexp.MustCompile(`\b(due|deadline)`)},
	{release, regexp.MustCompile(`\b(rel\b|release|ready|arrival|heads?$)`)},
	{weight, regexp.MustCompile(`\bweights?\b|^(tardiness|late) (cost|penalt)|^(priority|priorities|penalties)$`)},
	{group, regexp.MustCompile(`\b(fam|family|families|groups?|class)\b`)},
	{stage, regexp.MustCompile(`^(p|t|m|op|(processing )?times?( m| machine)?|duration|machine|stage) \d+$`)},
	{duration, regexp.MustCompile(`\b(durs?|durations?|proc|processing|process times?|ptimes?|pt|p)\b|` +
		`^((op|operation|task|job|machine|run|exec|execution|service) )*times?( matrix| data| list)?$`)},
	{machines, regexp.MustCompile(`\b(machines?|mchs?|machs?|mc|routes?|routings?|sigma|workcenters?)\b|^(m|processors)$`)},
	{order, regexp.MustCompile(`^((job|op|operation|task) )?(order|seq|sequences?)$`)},
	{steps, regexp.MustCompile(`^(tasks?|ops?|operations?|steps?|stages?|pos|position)( (id|no|number|index|list))?$`)},
	{label, regexp.MustCompile(`^(id|name|title|label|instance|instance name)$`)},
	{jobs, regexp.MustCompile(`^(jobs?|orders)( (data|list|set|ids?|names?))?$|^names$`)},
	{problem, regexp.MustCompile(`^(problem|problem type)$`)},
	{objective, regexp.MustCompile(`^objective$`)},
}

// roleMeanings takes over the words of spreadsheets, in all their languages.
var roleMeanings = map[heading.Role]meaning{
	heading.Job: jobs, heading.Name: label, heading.Step: steps, heading.Machine: machines,
	heading.Duration: duration, heading.Due: due, heading.Weight: weight, heading.Release: release,
	heading.Delivery: delivery,
}

// individual matches the name of one job or machine, which is a key and not a field.
var individual = regexp.MustCompile(`^(job|machine|task|order|operation) (\d+|\pL)$`)

func meaningOf(name string) meaning {
	spaced := draft.Spaced(name)
	switch topic := draft.Topic(name); {
	case topic == draft.SetupTimes:
		return setup
	case topic != "" || draft.IsRemark(name):
		return aside
	}
	for _, entry := range meanings {
		if entry.pattern.MatchString(spaced) && (entry.meaning == stage || !individual.MatchString(spaced)) {
			return entry.meaning
		}
	}
	if h := heading.Parse(name); h.Rank >= heading.Likely && !h.Numbered && roleMeanings[h.Role] != unknown {
		return roleMeanings[h.Role]
	}
	switch {
	case heading.Size(name) == heading.Job:
		return jobCount
	case heading.Size(name) == heading.Machine:
		return machineCount
	case namesItself.MatchString(spaced):
		return label
	}
	return unknown
}

var namesItself = regexp.MustCompile(` (name|id)$`)
