package numeric

import (
	"fmt"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// diagnose says how numbers that fit no layout fall short of the nearest one.
func (r *reader) diagnose(b block) error {
	if r.hints.Layout != "" || r.hints.Jobs != 0 || r.wantsSingle() {
		flags := strings.Join(r.hints.FlagsBeyond(draft.Hints{}), " ")
		plain := &reader{arity: r.arity}
		if d, err := plain.sized(b); err == nil {
			return draft.Errorf(b[0].number, "the file holds %s (%s), and cannot be read with %s: leave that out",
				draft.Counted(len(d.Jobs), "job"), d.Layout, flags)
		}
		return fmt.Errorf("%w (read with %s)", plain.diagnose(b), flags)
	}
	header := sizeLines(b)
	body := b[header:]
	var jobs, machines int64
	if sizes := b[:header].values(); len(sizes) > 0 {
		jobs, _ = sizes[0].Int()
		if len(sizes) > 1 {
			machines, _ = sizes[1].Int()
		}
	}
	operations := jobs * machines // looked at only if both are within their limits
	if err := draft.CheckSize(jobs, machines, operations); err != nil {
		return draft.At(b[0].number, err)
	}
	if odd, usual := oddLine(body); odd != nil && isSlip(body, usual, jobs, machines) {
		if jobs == 0 {
			return draft.Errorf(odd.number, "the line has %d numbers where most have %d, so the file is in no layout that is known: "+
				"a table needs rows of one length", len(odd.values), usual)
		}
		return draft.Errorf(odd.number, "the line has %d numbers where most have %d: add what is missing, or remove what is too much",
			len(odd.values), usual)
	}
	found := draft.Counted(body.count(), "number") + " on " + draft.Counted(len(body), "line")
	switch {
	case jobs == 0:
		return draft.Errorf(b[0].number, "the file has %s, which fit no known layout: "+
			"give the numbers of jobs and machines on a first line, or use --jobs, --columns or --layout", found)
	case !looksLikeRows(body, jobs, machines):
		return draft.Errorf(b[0].number, "the file is in no layout that is known: "+
			"if this line gives its sizes, the %s that follow do not fit them; docs/layouts.md shows those that are", found)
	case machines == 0:
		return draft.Errorf(b[0].number, "the header promises %d jobs, but is followed by %s: "+
			"correct the count, or complete the file", jobs, found)
	}
	return draft.Errorf(b[0].number, "the header promises %d jobs on %d machines, which take %d numbers, or %d with routes, "+
		"but is followed by %s: correct the sizes, or complete the file",
		jobs, machines, int64(r.arity)*operations, int64(r.arity+1)*operations, found)
}

// isSlip reports whether the lines are a known layout but for one or two: as many as the sizes say, and as long.
func isSlip(body block, usual int, jobs, machines int64) bool {
	odd := 0
	for _, l := range body {
		odd += draft.If(len(l.values) == usual, 0, 1)
	}
	rows := int64(len(body))
	counted := jobs == 0 || rows == jobs || rows == 2*jobs || rows == machines && int64(usual) == jobs
	return odd <= 2 && (odd == 1 || 2*int64(odd) < rows) && counted && fitsWidth(int64(usual), jobs, machines)
}

// looksLikeRows reports whether the lines are those of a known layout, though too few or too many.
func looksLikeRows(body block, jobs, machines int64) bool {
	if len(body) <= 1 {
		return true
	}
	whole := body[:len(body)-1] // the last line may be cut short
	return !slices.ContainsFunc(whole, func(l line) bool { return !fitsWidth(int64(len(l.values)), jobs, machines) })
}

// fitsWidth reports whether some layout has rows of that width: a job's fields, times, pairs or fuzzy times, or a machine's times.
func fitsWidth(width, jobs, machines int64) bool {
	if machines <= 1 {
		return jobs == 0 || width <= mostFields || width == jobs
	}
	return width == jobs || width%machines <= 1 && width >= machines && width <= 4*machines+1
}

// sizeLines counts the first lines that can be nothing but a header.
func sizeLines(b block) int {
	isSize := func(n draft.Number) bool {
		value, whole := n.Int()
		return whole && value > 0
	}
	first := b[0].values
	switch {
	case !isSize(first[0]) || len(first) > 1 && !isSize(first[1]) || len(first) > mostHeaderNumbers || b[0].label != "":
		return 0
	case len(b) > 2 && len(first) == 1 && len(b[1].values) == 1 && isSize(b[1].values[0]) && b.width() == 0:
		return 2
	case announcesSizes(b[0]) || len(first) <= 2 && (len(b) == 1 || len(b) <= 3 && first[0].Float() > draft.MostJobs):
		return 1
	case len(b) > 1 && len(first) != len(b[1].values) && (len(first) <= 2 || len(b) > 3 && b[1:len(b)-1].width() != 0):
		return 1
	}
	return 0
}

// firstSize tells which size the text above a line announces first, if any.
func firstSize(l line) heading.Role {
	first, _, _ := strings.Cut(l.above, ",")
	return heading.Size(first)
}

func announcesSizes(l line) bool { return firstSize(l) != heading.Unknown }

// oddLine finds the first line whose length is not that of most others.
func oddLine(b block) (odd *line, usual int) {
	counts := map[int]int{}
	for i := range b {
		width := len(b[i].values)
		counts[width]++
		if counts[width] > counts[usual] {
			usual = width
		}
	}
	at := slices.IndexFunc(b, func(l line) bool { return len(l.values) != usual && 4*counts[len(l.values)] <= len(b)+1 })
	if at < 0 {
		return nil, 0
	}
	return &b[at], usual
}
