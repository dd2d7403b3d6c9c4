package instances

import (
	"fmt"
	"strings"
	"testing"
)

var shorthandCases = []readCase{
	{name: "ditto marks", file: "job,machine,p\nA,Saw,7\n〃,Drill,5\nB,ditto,6\n-\"-,Saw,8\n", want: namedShop, note: "the cell before"},
	{name: "quotes around rows", file: "job,machine,p\nA,Saw,7\n\",Drill,5\nB,Drill,6\n\",Saw,8\n", fault: "line 3…quotation mark"},
	{name: "a remark of two lines", file: "job,p,note\nA,7,\"red, blue,\nand green\"\n", want: "single | A 7"},
	{name: "fractions", file: "job,p\nA,1 1/2\nB,3/4\nC,2¼\n", want: "single | A 1.5 | B 0.75 | C 2.25", note: "for a fraction"},
	{name: "fractions of hours", file: "job,p\nA,½ h\nB,1 1/4 h\nC,10 min\n", want: "single | A 30 | B 75 | C 10"},
	{name: "a third", file: "job,p\nA,⅓\n", want: "single | A 0.333333", note: "round"},
	{name: "no fraction in a matrix", file: "Job,M1,M2\nA,1/4,2\n", fault: "line 2"},
}

var digitDateCases = []readCase{
	{name: "year first", file: "job,p,d\nA,3,260313\n", options: march, want: "single | A 3 d12"},
	{name: "year last", file: "job,p,d\nA,3,130326\nB,1,20426\n", options: march, want: "single | A 3 d12 | B 1 d32"},
	{name: "a long year last", file: "job,p,d\nA,3,03132026\n", options: march, want: "single | A 3 d12"},
	{name: "day or month in digits", file: "job,p,d\nA,3,04032026\n", options: march, fault: "day-first…month-first"},
	{name: "with an hour", file: "job,p (h),d\nA,3,202603011400\n", options: march, want: "single | A 3 d14"},
	{name: "seconds since 1970", file: "job,p,d\nA,3,1773360000\n", options: march, want: "single | A 3 d12"},
	{name: "far off", file: "job,p,d\nA,3,260313\n", want: "single | A 3 d260313", note: "--today"},
	{name: "far off and no date", file: "job,p,d\nA,3,999999\n", options: march, want: "single | A 3 d999999", note: "far beyond"},
	{name: "as large as the work", file: "job,p,d\nA,90000,260313\n", want: "single | A 90000 d260313", note: "-"},
	{name: "a clock without a colon", file: "job,p,d\nA,40,0930\n", want: "single | A 40 d930", note: "09:30"},
	{name: "time zones", file: "job,p (h),d\nA,1,2026-03-01T10:00:00+01:00\nB,1,2026-03-01T10:00Z\nC,1,2026-03-01 10:00 -0500\n",
		options: march, want: "single | A 1 d10 | B 1 d11 | C 1 d16", note: "time zone"},
	{name: "the zone of today", file: "job,p (h),d\nA,1,2026-03-01T10:00Z\n", options: Options{Today: "2026-03-01T08:00+02:00"},
		want: "single | A 1 d4"},
}

var routeColumnCases = []readCase{
	{name: "routes by name", file: "Job,Saw,Drill,Route\nA,7,5,Saw-Drill\nB,8,6,Drill-Saw\n", want: namedShop},
	{name: "routes by number", file: "Job;Sequence;M1;M2\n1;1, 2;7;5\n2;2;-;6\n", want: "jobshop | M1:7 M2:5 | M2:6"},
	{name: "routes run together", file: "Job,M1,M2,Sequence\n1,7,5,12\n2,8,6,21\n", want: "jobshop | M1:7 M2:5 | M2:6 M1:8"},
	{name: "a time off the route", file: "Job,M1,M2,Route\nA,7,5,1-2\nB,8,6,2\n", fault: "line 3…route lacks"},
	{name: "a machine without times", file: "Job,M1,M2,Route\nA,7,5,1-2\nB,8,6,2-3\n", fault: "line 3…no column"},
	{name: "distances", file: ",X,Y,Z\nX,0,3,4\nY,3,0,7\nZ,4,7,0\n", fault: "distances…setups"},
	{name: "heads and tails", file: "Head,p,Tail\n1,4,9\n", want: "single | 4 d-9 r1"},
}

var callCases = []readCase{
	{name: "R", file: "p <- c(6, 2)\nd<-c(8, 6)\n", want: "single | 6 d8 | 2 d6"},
	{name: "lists in a call", file: "x = [1]\njobs = dict(p=[6, 2], d=[8, 6])\n", want: "single | 6 d8 | 2 d6"},
	{name: "a matrix by columns", file: "d <- c(8, 6)\np <- matrix(c(1, 2, 3, 4), nrow = 2)\n", want: "single | 8 | 6",
		note: `ignored "p"`},
	{name: "a call that computes", file: "p = [6, 2]\nd = np.cumsum([8, 6])\n", fault: "line 2…cumsum"},
	{name: "rows bound in R", file: "d <- c(8, 6)\np <- rbind(c(1, 2, 3), c(4, 5, 6))\n",
		want: "flowshop | M1:1 M2:2 M3:3 d8 | M1:4 M2:5 M3:6 d6"},
	{name: "no slip of a layout", file: "10 3\n1 2 3 4\n5 6\n7 8 9 1 2\n", fault: "no layout"},
	{name: "rows without sizes", file: "1 2 3 4\n5 6 7 8\n9 1 2\n3 4 5 6\n", fault: "line 3…no layout"},
}

func TestShorthand(t *testing.T)          { runCases(t, shorthandCases) }
func TestDatesAsDigits(t *testing.T)      { runCases(t, digitDateCases) }
func TestAColumnOfRoutes(t *testing.T)    { runCases(t, routeColumnCases) }
func TestCallsAndRaggedRows(t *testing.T) { runCases(t, callCases) }

func TestColumnsOfAlternativeMachines(t *testing.T) {
	for file, want := range map[string]string{
		"Job,Machine,Alternative machine,Time\nA,M1,M2,5\nA,M3,,4\n":                        "flexible | M1:5/M2:5 M3:4",
		"Job,Primary machine,Time,Backup machine,Backup time\nA,Saw,5,Mill,7\nB,Saw,3,-,\n": "parallel | Saw:5/Mill:7 | Saw:3",
		"Job,Machine,Alt 1,Alt 2,Time\nA,1,2,3,5\n":                                         "parallel | M1:5/M2:5/M3:5",
		"Job;Machine;Time (h);Alt machine;Alt time;Due\nA;Saw;0,5;Mill;1,5;90 min\n":        "parallel | Saw:30/Mill:90",
		"job,machine,p (h),d\nA,M1/M2,1/2,90 min\n":                                         "parallel | M1:60/M2:120",
	} {
		loaded, err := Read(strings.NewReader(file), Options{})
		if err != nil {
			t.Errorf("%q: %v", file, err)
		} else if got := choicesAndSetups(loaded); got != want || !strings.Contains(fmt.Sprint(loaded.Notes), "choice of machines") {
			t.Errorf("%q: read as %s, with notes %q", file, got, loaded.Notes)
		}
	}
}
