package numeric

import (
	"slices"
	"strings"
	"testing"

	"tabuloom/instances/internal/heading"
)

// rowsOf scans a text in which a slash ends each line.
func rowsOf(t *testing.T, text string) block {
	p, err := scanner{}.scan(strings.ReplaceAll(text, "/", "\n"))
	if err != nil {
		t.Fatal(err)
	}
	return p.lines
}

func TestEachHeuristicTellsItsShapeFromTheNearestOther(t *testing.T) {
	columns := func(b block) []series { return b.fields(true) }
	for _, c := range []struct {
		name    string
		holds   func(block) bool
		yes, no string
	}{
		{"isNumbered", block.isNumbered, "0 5/1 8/2 6", "1 5/2 8/4 6"},
		{"areOfOneSize", func(b block) bool { return areOfOneSize(columns(b)) }, "5 9/8 3/6 7", "5 90/8 30/6 70"},
		{"hasPlainColumns", func(b block) bool { return table{rows: b}.hasPlainColumns() }, "12 2 40/30 1 95/25 3 60", "5 6 7/8 4 6/3 7 5"},
		{"announcesSizes", func(b block) bool { return announcesSizes(b[0]) }, "number of jobs, machines/3 2", "week three/3 2"},
		{"sizeLines", func(b block) bool { return sizeLines(b) == 1 }, "2/5 6 7/8 4 6", "2 1 1/5 6 7/8 4 6"},
		{"header.counts", func(b block) bool { return newHeader(b[:1]).counts(b[1:]) }, "3 2/5 9/8 3/6 7", "3 2/5 9/8 3/6 7/1 1"},
		{"rowsAre", func(b block) bool { return rowsAre(b) == heading.Machine }, "M1 5 8/M2 9 3", "J1 5 8/J2 9 3"},
		{"withoutFrames", func(b block) bool { return withoutFrames(b, 2).width() == 4 }, "2 0 7 1 5/2 1 6 0 8", "7 0 7 1 5/9 1 6 0 8"},
		{"startsTail", func(b block) bool { return startsTail(b, 2) }, "5 9/8 3/25", "5 9/8 3/6 7"},
		{"areResults", func(b block) bool { return areResults(b, 3) }, "25/3 1 2", "25/30 10 20"},
		{"isSlip", func(b block) bool { return isSlip(b, 4, 3, 2) }, "0 7 1 5/1 6 0/0 1 1 1", "0 7 1 5/1 6 0/0 1 1 1/0 1 1 1"},
		{"looksLikeRows", func(b block) bool { return looksLikeRows(b, 9, 2) }, "0 7 1 5/1 6 0 8/0", "1/0 7 1 5/1 6 0 8"},
		{"countedParts", func(b block) bool { return countedParts(b) != nil }, "2/1/5 9/1/8 3", "3/1/5 9/1/8 3"},
		{"durationsAfterSizes", func(b block) bool { _, m := durationsAfterSizes(b); return m == 2 }, "2/4/5 9 8 3", "2/4/5 9 8 3 1"},
		{"areDueDates", func(b block) bool { return areDueDates(b[0], b[1:], 3) }, "20 15 30/5 9/8 3/6 7", "2 5 3/5 9/8 3/6 7"},
		{"countsMachines", func(b block) bool { return countsMachines(b[0], b[1:]) }, "2 3/50 9/8 30", "2 3/5 9/8 3"},
		{"hasPenaltyRows", hasPenaltyRows, "1/5/20 4 5/6 1 15/13 5 13/13 2 13/12 7 6", "1/5/20 4 50/6 1 15/13 5 33/13 2 63/12 7 6"},
		{"isDistanceMatrix", isDistanceMatrix, "99 2 3 4/2 99 5 6/3 5 99 7/4 6 8 99", "9 2 3 4/2 9 5 6/3 5 9 7/4 6 8 9"},
		{"isSetupMatrix", isSetupMatrix, "0 2 4/3 0 1/5 2 0", "0 1 2/1 0 2/2 1 0"},
		{"cutSetups", func(b block) bool { _, matrices := cutSetups(b); return matrices != nil },
			"5 8 6/Setups/0 2 4/3 0 1/5 2 0", "5 8 6/Transport/0 2 4/3 0 1/5 2 0"},
		{"endInDueDates", endInDueDates, "5 9 20/8 3 15", "5 9 20/8 3 4"},
		{"withoutCounts", func(b block) bool { return len(withoutCounts(b)) == 2 }, "3/1 2 3/7 5 9", "4/1 2 3/7 5 9"},
		{"countsMachinesFirst", func(b block) bool { return newHeader(b[:1]).countsMachinesFirst(b[1:]) },
			"2 3/7 5/6 8/4 9/1 2/2 1/1 2", "2 3/7 5/6 8/4 9/1 2/2 2/1 2"},
		{"mayBeHeadsAndTails", func(b block) bool { return table{rows: b}.mayBeHeadsAndTails() }, "0 6 120/140 3 85", "12 2 40/30 1 95"},
		{"isTwoSquares", isTwoSquares, "4/0 2 3 4 2 0 5 6 3 5 0 7 4 6 7 0/" + strings.Repeat("1 ", 16), "4/" + strings.Repeat("1 ", 32)},
		{"hasSuccessorRows", hasSuccessorRows, "2 1/4/5 1 1 2/0 0 0", "2 1/4/5 1 2 2/0 0 0"},
		{"hasItemRows", hasItemRows, "4 20/9 6/11 5/13 9/15 7", "4 30/9 26/3 15/7 29/5 17"},
		{"hasItemSizes", hasItemSizes, "5/100/50/70/33/41/80", "5/2/50/70/33/41/80"},
	} {
		if !c.holds(rowsOf(t, c.yes)) || c.holds(rowsOf(t, c.no)) {
			t.Errorf("%s should hold for %s, and not for %s", c.name, c.yes, c.no)
		}
	}
}

func TestUnnamedFieldsAreToldByTheirSizes(t *testing.T) {
	for text, want := range map[string]string{
		"12 2 40/30 1 95/25 3 60/8 5 20":       "p,w,d",
		"2 12 40/1 30 95/3 25 60/5 8 20/4 9 7": "w,p,d",
		"12 40/30 95/25 60/8 20":               "p,d",
		"0 4 21/14 7 30/9 3 12/20 6 41/5 5 19": "", // the first may be release dates
		"0 6 120/140 3 85/60 9 210/200 4 30":   "", // heads and tails
	} {
		rows := rowsOf(t, text)
		if roles, sure := (table{rows: rows}).roles(rows.fields(true)); sure != (want != "") || sure && heading.List(roles) != want {
			t.Errorf("%s: %v, sure %v, want %q", text, roles, sure, want)
		}
	}
}

func TestBlocksHaveTheSizeAtWhichDueDatesStandOut(t *testing.T) {
	b := rowsOf(t, strings.Repeat("12 30 25 8 17/2 1 3 5 4/40 95 60 20 70/", 2))
	var values []float64
	for _, n := range b.values() {
		values = append(values, n.Float())
	}
	if got := blockSize(b, values, []heading.Role{heading.Duration, heading.Weight, heading.Due}); got != 5 {
		t.Errorf("blocks of %d", got)
	}
}

func TestDataAreToldFromTitles(t *testing.T) {
	p, err := scanner{}.scan("Course 101, sheet 3\nInstance 7\njobs: 2\nbuffer = 4\n5 9\n8 3\nwait 5 minutes between them\n")
	want := []aside{{4, "buffer", false, "4"}, {7, "wait 5 minutes between them", true, ""}}
	if err != nil || !slices.Equal(p.asides, want) {
		t.Errorf("set aside %v, %v", p.asides, err)
	}
}
