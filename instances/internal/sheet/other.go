package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"tabuloom/instances/internal/foreign"
	"tabuloom/instances/internal/heading"
)

var errSchedule = errors.New("the table is a finished schedule, with start and end times and no durations: open the list of jobs " +
	"that it was made from; --from then starts from a schedule")

var errDistances = errors.New("the table has distances between its rows, as a travelling salesman problem (TSP) has, and no durations: " +
	"if they are setups, add a column called duration; --problem flowshop takes the columns for machines")

// isBetweenItsRows reports whether the rows have the names of the columns, with nothing from each to itself.
func (t *table) isBetweenItsRows() bool {
	for i, r := range t.rows {
		if len(t.heads) != len(t.rows)+1 || r.cell(0) != t.heads[i+1].Text || !isRuledOut(r.cell(i+1)) {
			return false
		}
	}
	return len(t.rows) > 2
}

// otherContent names what a table holds if its headings show that to be no list of jobs. Flags overrule it.
func (t *table) otherContent() error {
	if t.hints.Columns != "" || t.hints.Problem != "" || t.hints.Layout != "" || t.turned != nil {
		return nil
	}
	var words []string
	for _, h := range t.heads[:min(len(t.heads), searchedRows)] {
		words = append(words, strings.Trim(heading.Fold(h.Text), " _"))
	}
	begins := func(starts ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool {
			return slices.ContainsFunc(starts, func(start string) bool { return strings.HasPrefix(word, start) })
		})
	}
	is := func(names ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(names, word) })
	}
	has := func(role heading.Role) bool { return len(t.columnsOf(role)) > 0 }
	hasPlaces := is("x") && is("y") && !is("z") || begins("x_co", "x co", "xco") && begins("y_co", "y co", "yco") ||
		is("lat", "latitude") && is("lon", "lng", "long", "longitude")
	switch {
	case hasPlaces && begins("demand"):
		return foreign.Routing
	case has(heading.Precedence) && has(heading.Duration) && is("r1", "r 1", "res1", "resource 1", "resource1", "resource_1"):
		return foreign.Project
	case has(heading.Duration) && !has(heading.Due) && t.hasPenalty("earl") && t.hasPenalty("tard", "late"):
		return foreign.CommonDueDate
	case has(heading.Duration) || has(heading.Modal):
	case hasPlaces && (len(words) == 2 || !has(heading.Job) || t.heads[0].Rank < heading.Likely):
		return fmt.Errorf("%w; --problem flowshop takes the columns for machines", foreign.Salesman)
	case t.isBetweenItsRows():
		return errDistances
	case has(heading.Weight) && is("value", "profit") && len(words) <= 4:
		return foreign.Knapsack
	case begins("start", "begin") && begins("end", "finish", "completion") && (t.machineColumn() >= 0 ||
		!slices.ContainsFunc(t.used(), t.mayBeMachine)):
		return errSchedule
	}
	return nil
}

// hasPenalty reports whether a heading gives the price of being early, or late.
func (t *table) hasPenalty(stems ...string) bool {
	return slices.ContainsFunc(t.heads, func(h heading.Heading) bool {
		says := func(stem string) bool { return strings.Contains(strings.ToLower(h.Text), stem) }
		return slices.ContainsFunc(stems, says) && slices.ContainsFunc([]string{"penalt", "cost", "weight"}, says)
	})
}

// mayBeMachine is true of a column of numbers that is neither a job's field nor its start or end.
func (t *table) mayBeMachine(k int) bool {
	h := t.heads[k]
	isEdge := slices.ContainsFunc([]string{"start", "begin", "end", "finish"}, func(word string) bool {
		return strings.HasPrefix(heading.Fold(h.Text), word)
	})
	return (h.Role == heading.Unknown || h.Role == heading.Machine) && !isEdge && !t.holdsText(k)
}

// saysOpenShop looks at the sheets' names and first rows.
func saysOpenShop(grids []*grid) bool {
	var words []string
	for _, g := range grids {
		words = append(words, g.name)
		for _, r := range g.rows[:min(len(g.rows), 3)] {
			words = append(words, r.cells[:min(len(r.cells), 3)]...)
		}
	}
	return foreign.SaysOpenShop(strings.Join(words, "\n"))
}
