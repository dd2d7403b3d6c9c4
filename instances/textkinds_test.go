package instances

import (
	"fmt"
	"strings"
	"testing"
)

const (
	shopWithDates = "jobshop | M1:7 M2:5 M3:9 d30 | M3:6 M1:8 M2:4 d25"
	threeInTwo    = "jobshop | M1:7 M2:5 | M2:6 M1:8 | M1:4 M2:9"
	fourOnTwo     = "parallel | M1:4/M2:4 d9 | M1:7/M2:7 d19 | M1:3/M2:3 d12 | M1:8/M2:8 d25"
)

var routeLineCases = []readCase{
	{name: "times in brackets", file: "Job 1: M1(7) M2(5) M3(9)\nJob 2: M3(6) M1(8) M2(4)\n", want: smallShop, note: "-"},
	{name: "pairs, and sizes", file: "2 3\nA: (M1,7) (M2,5) (M3,9)\nB: (M3,6) (M1,8) (M2,4)\n", want: letteredOps, note: "-"},
	{name: "no colons", file: "A M1(7) M2(5) M3(9)\nB M3(6) M1(8) M2(4)\n", want: letteredOps},
	{name: "one job", file: "A: Saw (7), Drill (5)\n", want: "flowshop | A Saw:7 Drill:5"},
	{name: "a line a machine", file: "M1: A 5, B 8\nM2: A 9, B 3\n", want: "flowshop | A M1:5 M2:9 | B M1:8 M2:3"},
	{name: "a total", file: "A: Saw 7, Drill 5\nB: Drill 6, Saw 8\nTotal: Saw 15, Drill 11\n", want: namedShop, note: `left out "Total"`},
	{name: "a job called Total", file: "A: Saw 7\nB: Saw 8\nTotal: Saw 4\n", want: "single | A 7 | B 8 | Total 4"},
	{name: "named machines", file: "Sheet 4\nA: Saw 7, Drill 5\nB: Drill = 6, Saw = 8\n", want: namedShop},
	{name: "route, then times", file: "1: M1 -> M2 -> M3; 7 5 9\n2: M3 -> M1 -> M2; 6 8 4\n", want: smallShop},
	{name: "a due date and a choice", file: "A: Saw/Drill 7, due 20\nB: Drill 6, due 9\n",
		want: "parallel | A Saw:7/Drill:7 d20 | B Drill:6 d9"},
	{name: "names of two words", file: "A: Band saw 7, Drill 5\nB: drill\u00a06, Band saw 8\n", note: "one machine",
		want: "jobshop | A Band saw:7 Drill:5 | B Drill:6 Band saw:8"},
	{name: "a time missing", file: "A: Saw 7\nB: Drill 6\nC: Saw 2, Drill\n", fault: "line 3…not a job like the others"},
	{name: "names without colons", file: "Job 1\nMachines 1 2 3\nTimes 7 5 9\nJob 2\nMachines 3 1 2\nTimes 6 8 4\n", want: smallShop},
}

var dataFileCases = []readCase{
	{name: "operations and modes",
		file: "Params = <2, 2>;\nOps = {<1,1,1>, <2,1,0>, <3,2,0>};\nModes = {<1,1,5>, <1,2,7>, <2,2,4>, <3,1,6>};",
		want: "flexible | M2:4 M1:5/M2:7 | M1:6", note: "operation, machine and time"},
	{name: "tuples without names", file: `Jobs = {<"A", 6, 8, 2>, <"B", 2, 6, 1>};`, fault: "4 values…--columns"},
	{name: "tuples by --columns", file: `Jobs = {<"A", 6, 8, 2>, <"B", 2, 6, 1>};`, options: Options{Columns: "job,p,d,w"},
		want: twoLettered},
	{name: "eligible machines", file: `{"capable": [[2], [2, 0]], "duration": [[1, 2, 3], [4, 5, 6]]}`,
		want: "parallel | M3:3 | M3:6/M1:4"},
	{name: "a matrix of them", file: "m = 2;\np = [4, 7];\neligible = [|1, 1|0, 1|];", want: "parallel | M1:4/M2:4 | M2:7", note: "allows"},
	{name: "a job in two cases", want: namedShop, note: "one job", file: `[{"job": "A", "machine": "Saw", "p": 7},
		{"job": "a", "machine": "Drill", "p": 5}, {"job": "B", "machine": "Drill", "p": 6}, {"job": "B", "machine": "Saw", "p": 8}]`},
	{name: "keys of job and machine", want: "jobshop | A Saw:7 Drill:5 | B Drill:6",
		file: `TASKS = {("A", "Saw"): {"dur": 7}, ("A", "Drill"): {"dur": 5}, ("B", "Drill"): {"dur": 6}}`},
	{name: "wrapped", file: `{"instance": {"data": {"jobs": [{"p": 6, "d": 8, "w": 2}, {"p": 2, "d": 6, "w": 1}]}}}`, want: twoUnnamed},
	{name: "job_shop_lib's order", file: `{"duration_matrix": [[7, 5, 9], [6, 8, 4]], "machines_matrix": [[0, 1, 2], [2, 0, 1]]}`,
		want: smallShop, note: "-"},
	{name: "edges are no pairs", file: `{"edges": [["A", "B"]], "due": {"A": 4, "B": 9}}`, fault: "no list is known to hold durations"},
	{name: "a model alone", file: "using CP;\nint nbJobs = 10;\nint shortest = 10;\nint longest = 40;\ndvar interval x;\n",
		fault: "is a model"},
	{name: "a program", file: "import random\njobs = 10\nshortest = 10\nlongest = 40\nseed = 3\n", fault: "a program"},
	{name: "an open shop by its type", file: `{"type": "open_shop", "durations": [[5, 9], [8, 3]]}`, fault: "open shop"},
	{name: "alpha and beta", file: "p = [4, 7];\nalpha = [1, 2];\nbeta = [3, 2];\nh = 0.4;", fault: "common due date"},
	{name: "modes of a project", file: "rcap = [4];\nsucc = [{2}, {}];\ndur = [1, 4];", fault: "RCPSP"},
}

var bareNumberCases = []readCase{
	{name: "a matrix in one line", file: "[[5, 9], [8, 3], [6, 7]]", options: Options{Problem: "flowshop"}, want: threeByTwo},
	{name: "pairs in one line", file: "[[(0, 7), (1, 5), (2, 9)], [(2, 6), (0, 8), (1, 4)]]\n", want: smallShop},
	{name: "a count above each job", file: "2 3\n3\n1 2 3\n7 5 9\n3\n3 1 2\n6 8 4\n", want: smallShop},
	{name: "a row an operation", file: "2 3\n1 1 7\n1 2 5\n1 3 9\n2 3 6\n2 1 8\n2 2 4\n",
		want: smallShop, note: "each row for an operation"},
	{name: "with its number", file: "2 3\n0 0 0 7\n0 1 1 5\n0 2 2 9\n1 0 2 6\n1 1 0 8\n1 2 1 4\n", want: smallShop},
	{name: "labelled lists after pairs", file: pairsOfSmallShop + "Due dates\n30 25\nRelease times\n0 0\n", want: shopWithDates, note: "-"},
	{name: "a list too short", file: pairsOfSmallShop + "Due dates\n30 25 9\n", want: smallShop, note: `"Due dates"`},
	{name: "a due date ends each row", file: "2 3\n0 7 1 5 2 9 30\n2 6 0 8 1 4 25\n", want: shopWithDates, note: "due date"},
	{name: "after two times", file: "3 2\n5 9 20\n8 3 15\n6 7 30\n", options: Options{Problem: "flowshop"},
		want: "flowshop | M1:5 M2:9 d20 | M1:8 M2:3 d15 | M1:6 M2:7 d30"},
	{name: "machines counted first", file: "2 3\n7 5\n6 8\n4 9\n1 2\n2 1\n1 2\n", want: threeInTwo},
	{name: "and labelled", file: "2 3\nProcessing times:\n7 5\n6 8\n4 9\nRoutes:\n1 2\n2 1\n1 2\nDue dates:\n9\n8\n7\n",
		want: "jobshop | M1:7 M2:5 d9 | M2:6 M1:8 d8 | M1:4 M2:9 d7"},
	{name: "machines, jobs and fields", file: "2\n4\n4 9\n7 19\n3 12\n8 25\n", options: Options{Columns: "p,d"}, want: fourOnTwo},
	{name: "sizes after tabs", file: "n:\t4\nm:\t2\nPi:U[1-99]\t4\t7\t3\t8\nDue dates:\n9 19 12 25\n", want: fourOnTwo},
	{name: "machines in a title", file: "2 machines\np d\n4 9\n7 19\n3 12\n8 25\n", want: fourOnTwo},
	{name: "machines, then a count", file: "m = 2\n4\n4 9\n7 19\n3 12\n8 25\n", want: fourOnTwo, note: "identical"},
	{name: "in Spanish", file: "Número de máquinas: 2\n4 7 3\n", want: "parallel | M1:4/M2:4 | M1:7/M2:7 | M1:3/M2:3"},
	{name: "a first job that could count the rest", file: "3 jobs\n2\n7\n3\n", want: "single | 2 | 7 | 3"},
	{name: "machines that disagree", file: "machines: 4\n" + pairsOfSmallShop, want: smallShop, note: "speaks of 4 machines"},
	{name: "due dates after two matrices", file: "2 3\n7 5 9\n6 8 4\n0 1 2\n2 0 1\n30 25\n", want: shopWithDates, note: "line 6"},
	{name: "a web page", file: "<!DOCTYPE html>\n<p>12 2 40\n30 1 95\n", fault: "web page"},
	{name: "routes like setups", file: "3 3\n5 9 4\n8 3 2\n6 7 1\n0 2 1\n1 0 1\n2 1 0\n",
		want: "jobshop | M1:5 M3:9 M2:4 | M2:8 M1:3 M2:2 | M3:6 M2:7 M1:1"},
	{name: "q as a heading", file: "r p q\n0 6 20\n14 3 8\n", want: "single | 6 d-20 | 3 d-8 r14", note: "Tmax"},
	{name: "tails without sizes", file: strings.Repeat("10 50 70\n45 20 30\n", 3), note: "--columns r,p,q",
		want: "flowshop" + strings.Repeat(" | M1:10 M2:50 M3:70 | M1:45 M2:20 M3:30", 3)},
	{name: "no second instance", file: "1\n3\n2 1.0\n3 0.5\n3 0.5\n5\n5\n4\n4.5\n9.25\n2\n", fault: "no layout that is known"},
	{name: "points", file: "1 565.0 575.0\n2 25.0 185.0\n3 345.0 750.0\nEOF\n", fault: "salesman"},
	{name: "time lags", file: "1 1 0 0\n0 1 1 1 [0]\n1 1 1 2 [4]\n2 1 0\n", fault: "RCPSP"},
	{name: "a common due date in words", file: "common due date: 20\np alpha beta\n4 1 3\n7 2 2\n", fault: "common due date"},
}

var furtherSetupCases = []extendedCase{
	{readCase{name: "one matrix", file: "3 2\n5 9\n8 3\n6 7\nSetup times\n" + threeSetups, want: threeByTwo, note: "line 6 on for setup"},
		"[{-1 [] [[0 2 4] [3 0 1] [5 2 0]]}]"},
	{readCase{name: "after a row a machine", file: "3 2\n5 8 6\n9 3 7\n" + threeSetups + "0 1 3\n2 0 4\n1 6 0\n", want: threeByTwo},
		"[{0 [] [[0 2 4] [3 0 1] [5 2 0]]} {1 [] [[0 1 3] [2 0 4] [1 6 0]]}]"},
	{readCase{name: "after a list of jobs", file: "3\n4 19\n7 22\n3 6\n" + threeSetups, options: Options{Columns: "p,d"},
		want: "single | 4 d19 | 7 d22 | 3 d6"}, "[{-1 [] [[0 2 4] [3 0 1] [5 2 0]]}]"},
	{readCase{name: "a column for no job", file: "Pi: 6 2\nSij:U[1-9]\n0 1 4\n7 0 3\n8 5 0\n", want: "single | 6 | 2", note: "last job"},
		"[{-1 [1 4] [[0 3] [5 0]]}]"},
	{readCase{name: "machines last", file: "m = 3;\np = [6, 2];\ns = [[[0, 0, 0], [1, 2, 3]], [[4, 5, 6], [0, 0, 0]]];",
		want: "parallel | M1:6/M2:6/M3:6 | M1:2/M2:2/M3:2"}, "[{0 [] [[0 1] [4 0]]} {1 [] [[0 2] [5 0]]} {2 [] [[0 3] [6 0]]}]"},
}

func TestALineAJob(t *testing.T)            { runCases(t, routeLineCases) }
func TestDataFiles(t *testing.T)            { runCases(t, dataFileCases) }
func TestBareNumberLayouts(t *testing.T)    { runCases(t, bareNumberCases) }
func TestSetupsAfterAnyLayout(t *testing.T) { runSetupCases(t, furtherSetupCases) }

func TestRoundingLeavesTheSmallestScale(t *testing.T) {
	loaded, err := Read(strings.NewReader("p = [2.99999999999, 0.50000000001]"), Options{})
	if err != nil || show(loaded.Instance) != "single | 3 | 0.5" || loaded.Instance.TimeScale != 10 {
		t.Errorf("%+v, %v", loaded, err)
	}
}

// The last line would be a fault, if it were reached.
func TestTooManyRoutesAreRefusedUnread(t *testing.T) {
	runCases(t, []readCase{{name: "lines", file: strings.Repeat("A: S 7\n", 1_001_000) + "B: S 7 S\n", fault: "limit of 1,000,000"}})
}

func filesOf(cases []extendedCase) (files []readCase) {
	for _, c := range cases {
		files = append(files, c.readCase)
	}
	return files
}

func runSetupCases(t *testing.T, cases []extendedCase) {
	runCases(t, filesOf(cases))
	for _, c := range cases {
		if loaded, err := Read(strings.NewReader(c.file), c.options); err == nil && fmt.Sprint(loaded.Instance.Setups) != c.setups {
			t.Errorf("%s has the setups %v, want %s", c.name, loaded.Instance.Setups, c.setups)
		}
	}
}
