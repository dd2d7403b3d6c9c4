package numeric

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// aside is a line of text with numbers that no layout reads.
type aside struct {
	line    int
	name    string
	isProse bool   // and not "name: numbers"
	value   string // of "name: number", or ""
}

var titleWords = regexp.MustCompile(`(?i)^\W*(instance|problem|example|exercise|name|data|test|case|sheet|` +
	`date\b|end\b|(job|machine) ?\d+\W*$)`)

// asideOf tells a line that gives data from a title. Before the first row, only a name with its numbers gives data.
func asideOf(raw *rawLine, followsRows bool) (a aside, is bool) {
	isNamed := raw.demoted && (strings.ContainsAny(raw.text, ":=") || raw.numbers > 1 || draft.Topic(raw.label) != "")
	if raw.numbers == 0 || titleWords.MatchString(raw.text) || !isNamed && !followsRows {
		return a, false
	}
	a = aside{line: raw.number, name: draft.If(isNamed, raw.label, raw.text), isProse: !isNamed}
	if isNamed && raw.numbers == 1 {
		a.value = strings.Trim(raw.text[strings.LastIndexAny(raw.text, ":=")+1:], " \t;")
	}
	return a, true
}

// shareDueDate takes a line such as "d = 10" for the due date of jobs that have none, and reports whether it did.
func (a aside) shareDueDate(d *draft.Draft) bool {
	due, err := draft.ParseNumber(a.value)
	if err != nil {
		return false
	}
	h := heading.Parse(a.name)
	if h.Role != heading.Due || h.Numbered || slices.ContainsFunc(d.Jobs, func(job draft.Job) bool { return job.HasDue }) {
		return false
	}
	for j := range d.Jobs {
		d.Jobs[j].Due, d.Jobs[j].HasDue = due, true
	}
	d.Note("took %s in line %d for the due date of every job", draft.Quote(a.value), a.line)
	return true
}

// nameAsides notes those between two lines. Prose in a file of several instances is the title of the next.
func (p page) nameAsides(d *draft.Draft, after, through int, withProse bool) {
	start, _ := slices.BinarySearchFunc(p.asides, after, func(a aside, line int) int { return a.line - line })
	for _, a := range p.asides[start:] {
		if a.line <= through && (withProse || !a.isProse) && !a.shareDueDate(d) {
			d.SetAside(a.name, a.line)
		}
	}
}

// nameExtras notes the numbers of a header past those that were used, unless they are Taillard's seeds and bounds.
func (h header) nameExtras(d *draft.Draft, used int) {
	hasSeeds := h.taillard || len(h.values) == 6 && max(h.values[2].Float(), h.values[3].Float()) > 1e5
	if len(h.values) <= used || hasSeeds {
		return
	}
	var extras []string
	for _, n := range h.values[used:] {
		extras = append(extras, n.String())
		// A seed or a best value is large. A small number may count factories, or the places in a buffer.
		d.Partial = d.Partial || n.Float() > 0 && n.Float() < d.Jobs[0].Work()
	}
	advice := ""
	if used == 1 && h.machines > 1 && h.machines < h.jobs && len(d.Jobs[0].Operations) == 1 {
		d.Partial = true
		advice = "; if that counts identical machines, give --machines " + extras[0]
		if h.machines == 2 && d.Jobs[0].HasWeight {
			advice += ", and if a row is two times and a due date, --problem flowshop"
		}
	}
	d.Note("ignored %s after the %s in line %d%s",
		strings.Join(extras, " "), draft.If(used == 1, "count of jobs", "sizes"), h.number, advice)
}

// startsTail reports whether the line may start what follows an instance: it has a label of its own, or is a last lone number.
func startsTail(b block, at int) bool {
	l := b[at]
	return at == len(b)-1 && len(l.values) == 1 && len(b[at-1].values) > 1 || l.above != "" || l.label != "" && b[at-1].label == ""
}

// areResults reports whether each line is one value, or an order of the jobs.
func areResults(tail block, jobs int) bool {
	isOther := func(l line) bool { return len(l.values) > 1 && (len(l.values) != jobs || !isOrder(l, jobs)) }
	return !slices.ContainsFunc(tail, isOther) && len(tail) < max(jobs, 4)
}

// isOrder reports whether no number of the line comes twice, or is above the highest.
func isOrder(l line, highest int) bool {
	distinct := map[draft.Number]bool{}
	for _, n := range l.values {
		distinct[n] = true
	}
	return len(distinct) == len(l.values) && longest(block{l}) <= float64(highest)
}

// sizedWithTail reads an instance that is followed by more.
func (r *reader) sizedWithTail(b block) (*draft.Draft, error) {
	const mostTries = 6
	tries := 0
	for end := len(b) - 1; end > 1 && tries < mostTries; end-- {
		if !startsTail(b, end) {
			continue
		}
		words := cmp.Or(b[end].label, b[end].above)
		if heading.Mentions(words) != heading.Unknown && draft.Topic(words) == "" && !isDateOrWeight(heading.Parse(words).Role) &&
			len(b[end].values) > 1 {
			break // routes or times that do not fit are a fault, not a tail
		}
		tries++
		if d, err := r.sized(b[:end]); !errors.Is(err, errMisfit) {
			if err == nil {
				err = readTail(d, b[end:])
			}
			return d, err
		}
	}
	return nil, errMisfit
}

func isDateOrWeight(role heading.Role) bool {
	return role == heading.Due || role == heading.Release || role == heading.Weight
}

// readTail takes the labelled dates and weights that the jobs lack, and names the rest.
func readTail(d *draft.Draft, tail block) error {
	words := cmp.Or(tail[0].label, tail[0].above)
	if areResults(tail, len(d.Jobs)) && draft.Topic(words) == "" && !isField(heading.Parse(words)) {
		d.Note("ignored the numbers from line %d on, which look like results", tail[0].number)
		return nil
	}
	has := map[heading.Role]bool{
		heading.Due: d.Jobs[0].HasDue, heading.Weight: d.Jobs[0].HasWeight,
		heading.Release: slices.ContainsFunc(d.Jobs, func(job draft.Job) bool { return job.Release.Float() != 0 }),
	}
	for _, s := range cutAtTexts(tail) {
		if !isDateOrWeight(s.role) || has[s.role] || s.lines.count() != len(d.Jobs) {
			d.SetAside(strings.TrimRight(s.name, ": "), s.lines[0].number)
			continue
		}
		has[s.role] = true
		if err := setField(d, s.lines.rewrapped(1).column(0), s.role); err != nil {
			return err
		}
	}
	return nil
}
