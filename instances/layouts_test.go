package instances

import (
	"bytes"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const (
	fiveJobs   = "single | 12 w2 d40 | 30 d95 | 25 w3 d60 | 8 w5 d20 | 17 w4 d70"
	threeByTwo = "flowshop | M1:5 M2:9 | M1:8 M2:3 | M1:6 M2:7"
	smallShop  = "jobshop | M1:7 M2:5 M3:9 | M3:6 M1:8 M2:4"
	fuzzyShop  = "jobshop | M1:(3,4,7) M2:(1,2,3) | M2:(4,5,6) M1:2"
)

var singleCases = []readCase{
	{name: "count and p w d", file: "5\n12 2 40\n30 1 95\n25 3 60\n8 5 20\n17 4 70", want: fiveJobs, note: "--columns p,w,d"},
	{name: "p d w", file: " 5\r\n 012  040 2\r\n30\t95\t1\r\n25 60 3\r\n8 20 5\r\n17 70 4\r\n", want: fiveJobs, note: "--columns p,d,w"},
	{name: "w p d", file: "2 12 40\n1 30 95\n3 25 60\n5 8 20\n4 17 70\n", want: fiveJobs, note: "--columns w,p,d"},
	{name: "commas, no count", file: "12,2,40\n30,1,95\n25,3,60\n8,5,20\n17,4,70\n", want: fiveJobs},
	{name: "numbered rows", file: "5\n1 12 2 40\n2 30 1 95\n3 25 3 60\n4 8 5 20\n5 17 4 70\n", want: fiveJobs},
	{name: "named rows", file: "A 12 2 40\nB 30 1 95\nC 25 3 60\n", want: "single | A 12 w2 d40 | B 30 d95 | C 25 w3 d60"},
	{name: "a row a field", file: "12 30 25 8 17\n2 1 3 5 4\n40 95 60 20 70\n", want: fiveJobs},
	{name: "count and a row a field", file: "5\n12 30 25 8 17\n40 95 60 20 70\n2 1 3 5 4\n", want: fiveJobs},
	{name: "count and wrapped fields", file: "5\n12 30 25\n8 17\n2 1 3\n5 4\n40 95 60\n20 70\n", want: fiveJobs},
	{name: "count and one line of jobs", file: "5\n12 2 40 30 1 95 25 3 60 8 5 20 17 4 70\n", want: fiveJobs},
	{name: "one line of blocks", file: "12 30 25 8 17 2 1 3 5 4 40 95 60 20 70", want: fiveJobs, note: "--jobs 5"},
	{name: "blocks by --jobs", file: "4 6 2\n1 5 9\n7 7 1\n1 3 3\n", options: Options{Jobs: 2},
		want: "single | 4 w2 d5 | 6 d9", note: "2 instances"},
	{name: "--columns", file: "4 6 2\n1 5 9\n", options: Options{Columns: "d,p,w"}, want: "single | 6 w2 d4 | 5 w9 d1", note: "-"},
	{name: "--columns with releases", file: "2\n1 0 4 9 77\n2 3 5 8 77\n", options: Options{Columns: "job,r,p,d,-"},
		want: "single | 4 d9 | 5 d8 r3"},
	{name: "--columns for a row a field", file: "4 6 1 3\n9 5 2 2\n", options: Options{Columns: "d,p"},
		want: "single | 9 d4 | 5 d6 | 2 d1 | 2 d3"},
	{name: "fields in a comment", file: "# columns: d, w, p\n2\n3 4 5\n6 7 8\n", want: "single | 5 w4 d3 | 8 w7 d6", note: "-"},
	{name: "labelled lists", file: "Number of jobs\n2\nDue dates\n3 4\nProcessing times:\n5 6\nWeights\n7 8\n",
		want: "single | 5 w7 d3 | 6 w8 d4", note: "-"},
	{name: "assignments", file: "n = 2;\np = [5, 6];\nd = [3, 4];\n", want: "single | 5 d3 | 6 d4"},
	{name: "count and one machine", file: "5 1\n12 2 40\n30 1 95\n25 3 60\n8 5 20\n17 4 70\n", want: fiveJobs},
	{name: "count and optimum", file: "5 913\n12 2 40\n30 1 95\n25 3 60\n8 5 20\n17 4 70\n", want: fiveJobs, note: "ignored"},
	{name: "title with digits",
		file: "Course 101, sheet 3 of 2024\nInstance 7\n5\n12 2 40 # first\n30 1 95\n\n25 3 60\n8 5 20\n17 4 70\nopt: 12\n",
		want: fiveJobs},
	{name: "title with a comma", file: "Week one, group B\n12,2,40\n30,1,95\n25,3,60\n8,5,20\n17,4,70\n", want: fiveJobs},
	{name: "title with commas above a count",
		file: "Week one, group B, final\n5\n12,2,40\n30,1,95\n25,3,60\n8,5,20\n17,4,70\n",
		want: fiveJobs},
	{name: "decimal commas", file: "1,5;2;40\n3;1;95,25\n", options: Options{Columns: "p,w,d"}, want: "single | 1.5 w2 d40 | 3 d95.25"},
	{name: "durations alone", file: "3\n5\n9\n2\n", want: "single | 5 | 9 | 2"},
	{name: "several with counts", file: "2\n12 2 40\n30 1 95\n3\n25 3 60\n8 5 20\n17 4 70\n",
		want: "single | 12 w2 d40 | 30 d95", note: "2 instances"},
	{name: "alike columns", file: "4\n5 6 7\n8 4 6\n3 7 5\n6 6 8\n", fault: "line 2…--columns p,w,d…--columns p,d,w…--problem flowshop"},
	{name: "perhaps releases", file: "6\n0 4 21\n14 7 30\n9 3 12\n20 6 41\n5 5 19\n11 2 25\n", fault: "--columns r,p,d"},
	{name: "too few rows", file: "5\n12 2 40\n30 1 95\n25 3 60\n8 5 20\n", fault: "line 1…promises 5 jobs"},
	{name: "too many rows", file: "3\n12 2 40\n30 1 95\n25 3 60\n8 5 20\n", fault: "line 1…promises 3 jobs"},
	{name: "short row", file: "5\n12 2 40\n30 1 95\n25 3\n8 5 20\n17 4 70\n", fault: "line 4…2 numbers"},
	{name: "slip in the first row", file: "l2 2 40\n30 1 95\n25 3 60\n", fault: `line 1…"l2"`},
	{name: "slip in the last row", file: "12 2 40\n30 1 95\n25 3 6O\n", fault: `line 3…"6O"`},
	{name: "spreadsheet error", file: "#DIV/0!,2,40\n30,1,95\n25,3,60\n", fault: `line 1…"#DIV/0!"`},
	{name: "a word in the first row", file: "about 12,2,40\n30,1,95\n25,3,60\n", fault: `line 1…"about"`},
	{name: "no jobs", file: "0 0\n", fault: "at least one"},
	{name: "a shop", file: "2 3\n0 7 1 5 2 9\n2 6 0 8 1 4\n", options: Options{Problem: "single"}, fault: "pairs…--problem single"},
	{name: "a date", file: "12 2 40\n30 1 2024-03-01\n25 3 60\n", fault: "line 2…is a date"},
	{name: "negative duration", file: "12 2 40\n-3 1 95\n", options: Options{Columns: "p,w,d"}, fault: "line 2…negative"},
	{name: "wrong count of columns", file: "12 2 40\n30 1 95\n25 3 60\n8 5 20\n17 4 70\n", options: Options{Columns: "p,d"},
		fault: "--columns p,d"},
	{name: "unknown column", file: "1 2", options: Options{Columns: "p,x"}, fault: `"x"`},
	{name: "blocks that do not divide", file: "4 6 2 1 5\n9 7 7\n", options: Options{Jobs: 2}, fault: "line 2…instance 2"},
	{name: "too large", file: "3\n99999999999999999999 2 3\n1 2 3\n1 2 3\n", fault: "line 2…18 digits"},
	{name: "overflow", file: "900000000000000000 2 3\n900000000000000000 2 3\n", options: Options{Columns: "p,w,d"}, fault: "overflow"},
	{name: "huge promise", file: "999999999999\n1 2 3\n", fault: "line 1…limit"},
}

var shopCases = []readCase{
	{name: "a row a job", file: "3 2\n5 9\n8 3\n6 7\n", want: threeByTwo},
	{name: "a row a machine", file: "3 2\n5 8 6\n9 3 7\n", want: threeByTwo, note: "-"},
	{name: "sizes on two lines", file: "3\n2\n5 8 6\n9 3 7", want: threeByTwo},
	{name: "extra header lines", file: "3\n2\n12345\n30\n5 8 6\n9 3 7", want: threeByTwo},
	{name: "sizes in words", file: "jobs: 3\nmachines: 2\n5 8 6\n9 3 7", want: threeByTwo},
	{name: "machines counted first", file: "Number of machines\n2\nNumber of jobs\n3\n5 8 6\n9 3 7", want: threeByTwo},
	{name: "few jobs", file: "2 3\n5 8 6\n9 3 7\n", want: "flowshop | M1:5 M2:8 M3:6 | M1:9 M2:3 M3:7", note: "--layout machine-rows"},
	{name: "machines first by flag", file: "2 3\n5 8 6\n9 3 7\n", options: Options{Layout: "machine-rows"}, want: threeByTwo},
	{name: "Taillard's square", file: "2 2 873654221 20 18\n5 8\n9 3\n", want: "flowshop | M1:5 M2:9 | M1:8 M2:3"},
	{name: "Taillard's text",
		file: "number of jobs, number of machines, initial seed, upper bound and lower bound :\n" +
			" 3 2 873654221 28 20\nprocessing times :\n 5 8 6\n 9 3 7\n",
		want: threeByTwo, note: "-"},
	{name: "two without text", file: "3 2 873654221 28 20\n5 8 6\n9 3 7\n3 2 379008056 9 9\n1 1 1\n2 2 2\n",
		want: threeByTwo, note: "2 instances"},
	{name: "square", file: "3 3\n5 8 6\n9 4 7\n4 5 6\n", fault: "--layout job-rows…--layout machine-rows"},
	{name: "wrapped rows", file: "3 2\n5 8\n6\n9 3\n7\n", want: threeByTwo},
	{name: "labelled machines", file: "M1 5 8 6\nM2 9 3 7\n", want: threeByTwo},
	{name: "labelled jobs", file: "3 2\nJob 1: 5 9\nJob 2: 8 3\nJob 3: 6 7\n",
		want: "flowshop | Job 1 M1:5 M2:9 | Job 2 M1:8 M2:3 | Job 3 M1:6 M2:7"},
	{name: "numbered jobs", file: "3 2\n1 5 9\n2 8 3\n3 6 7\n", want: threeByTwo},
	{name: "bare, by flag", file: "5 9\n8 3\n6 7\n", options: Options{Problem: "flowshop"}, want: threeByTwo, note: "a row a job"},
	{name: "bare and wide", file: "5 8 6 4 4 7 9\n9 3 7 5 6 8 2\n4 4 9 6 7 5 5\n", note: "a row a machine",
		want: "flowshop | M1:5 M2:9 M3:4 | M1:8 M2:3 M3:4 | M1:6 M2:7 M3:9 " +
			"| M1:4 M2:5 M3:6 | M1:4 M2:6 M3:7 | M1:7 M2:8 M3:5 | M1:9 M2:2 M3:5"},
	{name: "one route", file: "3 2\n0 5 1 9\n0 8 1 3\n0 6 1 7\n", want: threeByTwo, note: "--problem jobshop"},
	{name: "one route as a job shop", file: "3 2\n0 5 1 9\n0 8 1 3\n0 6 1 7\n", options: Options{Problem: "jobshop"},
		want: "jobshop | M1:5 M2:9 | M1:8 M2:3 | M1:6 M2:7", note: "-"},
	{name: "one route backwards", file: "2 2\n1 5 0 9\n1 8 0 3\n", options: Options{Problem: "flowshop"},
		want: "flowshop | M2:5 M1:9 | M2:8 M1:3"},
	{name: "pairs from 0", file: "# c\nShop 2x3 (Table 1, instance 2)\n2 3\n0 7 1 5 2 9\n2 6 0 8 1 4", want: smallShop, note: "-"},
	{name: "pairs from 1", file: "2\t3\t55\n1 7 2 5 3 9\n3 6 1 8 2 4\n", want: smallShop},
	{name: "pairs without sizes", file: "0 7 1 5 2 9\n2 6 0 8 1 4\n", want: smallShop, note: "--layout pairs"},
	{name: "pairs in brackets", file: "[(0, 7), (1, 5), (2, 9)],\n[(2, 6), (0, 8), (1, 4)]\n", want: smallShop},
	{name: "pairs with commas", file: "2 3\n0,7 1,5 2,9\n2,6 0,8 1,4\n", fault: "line 2…--decimal point…--decimal comma"},
	{name: "pairs a line", file: "2 3\n0 7\n1 5\n2 9\n2 6\n0 8\n1 4\n", want: smallShop},
	{name: "all on one line", file: "2 3 0 7 1 5 2 9 2 6 0 8 1 4", want: smallShop},
	{name: "time first", file: "2 3\n7 0 5 1 9 2\n6 2 8 0 4 1\n", want: smallShop, note: "time-pairs"},
	{name: "closed by -1", file: "2 3\n0 7 1 5 2 9 -1 -1\n2 6 0 8 1 4 -1 -1\n", want: smallShop},
	{name: "counted operations", file: "2 3\n3 0 7 1 5 2 9\n1 2 6\n", want: "jobshop | M1:7 M2:5 M3:9 | M3:6"},
	{name: "unequal and revisiting", file: "3 2\n0 7 1 5 0 9\n1 6\n1 0 0 2\n",
		want: "jobshop | M1:7 M2:5 M1:9 | M2:6 | M2:0 M1:2", note: "line 2 has 3"},
	{name: "unequal without sizes", file: "0 7 1 5 0 9\n1 6\n1 0 0 2\n", want: "jobshop | M1:7 M2:5 M1:9 | M2:6 | M2:0 M1:2"},
	{name: "pairs or a matrix", file: "3 4\n0 5 1 7\n2 3 3 9\n1 6 2 8\n", fault: "--layout pairs…--layout job-rows"},
	{name: "two matrices", file: "2 3\n7 5 9\n6 8 4\n1 2 3\n3 1 2", want: smallShop, note: "--layout times-by-machine"},
	{name: "machines, then times", file: "2 3\n0 1 2\n2 0 1\n\n7 5 9\n6 8 4\n", want: smallShop},
	{name: "two matrices without sizes", file: "7 5 9\n6 8 4\n1 2 3\n3 1 2", want: smallShop},
	{name: "two narrow matrices", file: "2 2\n7 5\n6 8\n\n1 2\n2 1\n", want: "jobshop | M1:7 M2:5 | M2:6 M1:8"},
	{name: "labelled matrices", file: "2 2\nMachines\n1 2\n2 1\nTimes\n2 1\n2 1\n", want: "jobshop | M1:2 M2:1 | M2:2 M1:1"},
	{name: "either matrix", file: "2 2\n1 2\n2 1\n2 1\n2 1\n", fault: "--layout times-machines…--layout machines-times"},
	{name: "times by machine", file: "2 3\n7 5 9\n8 4 6\n1 2 3\n3 1 2", options: Options{Layout: "times-by-machine"}, want: smallShop},
	{name: "best value below", file: "2 3\n0 7 1 5 2 9\n2 6 0 8 1 4\n25\n", want: smallShop, note: "line 4"},
	{name: "fuzzy",
		file: "//Numero de trabajos\n2\n//Numero de tareas\n2\n//Matriz de operaciones\n0 1\n1 0\n" +
			"DURACIONES\n( 3, 4, 7)(1,2,3)\n(4,5,6) (2,2,2)\n" +
			"TIEMPOS MAXIMOS DE FIN\n(9,12) (9,12)\nDESV:0.05\n",
		want: fuzzyShop, note: "fuzzy due dates are not used"},
	{name: "fuzzy pairs", file: "2 2\n0 (3,4,7) 1 (1,2,3)\n1 (4,5,6) 0 (2,2,2)\n", want: fuzzyShop, note: "-"},
	{name: "fuzzy without brackets", file: "2 2\n0 1\n1 0\n3 4 7 1 2 3\n4 5 6 2 2 2\n", want: fuzzyShop},
	{name: "fuzzy out of order", file: "2 2\n0 1\n1 0\n(3,4,7) (1,2,3)\n(4,9,6) (2,2,2)\n", fault: "line 5…out of order"},
	{name: "no such machine", file: "2 3\n0 7 1 5 2 9\n2 6 0 8 7 4\n", fault: "line 3…no machine 7"},
	{name: "no such machine in a matrix", file: "2 3\n7 5 9\n6 8 4\n1 2 3\n3 1 5\n", fault: "line 5…no machine 5"},
	{name: "a job missing", file: "3 3\n0 7 1 5 2 9\n2 6 0 8 1 4\n", fault: "line 1…promises 3 jobs on 3 machines"},
	{name: "a job too many", file: "3 2\n5 9\n8 3\n6 7\n4 4\n4 5\n", options: Options{Problem: "flowshop", Jobs: 3}, fault: "line 1"},
	{name: "routes cut short", file: "2 3\nTimes\n7 5 9\n6 8 4\nMachines\n1 2 3\n", fault: "promises"},
	{name: "half a pair", file: "3 3\n0 7 1 5 2 9\n2 6 0 8 1\n0 7 1 5 2 9\n", fault: "line 3…5 numbers"},
	{name: "cut in the last line", file: "5 2\n0 1 1 2\n1 1 0 2\n0 3 1 2\n1 4 0 2\n0 5", fault: "line 6…cut short…--layout pairs"},
	{name: "negative time", file: "2 3\n0 7 1 5 2 9\n2 6 0 -8 1 4\n", fault: "line 3…negative"},
	{name: "huge promise", file: "2000000000 2000000000\n0 1\n", fault: "line 1…limit"},
	{name: "large promise", file: "100000 20\n0 1 1 1\n", fault: "line 1…promises"},
	{name: "not a flow shop", file: "2 3\n0 7 1 5 2 9\n2 6 0 8 1 4\n", options: Options{Problem: "flowshop"}, fault: "another route"},
	{name: "prose", file: "Dear all,\nsee you on Monday.\n", fault: "no rows of numbers"},
	{name: "empty", file: " \n", fault: "empty"},
	{name: "binary", file: "\x7fELF\x02\x01\x01\x00\x03\x04\x05\x06\x07", fault: "not text"},
	{name: "web page", file: "\n<!DOCTYPE html>\n<html>1 2 3", fault: "web page"},
}

var jsonCases = []readCase{
	{name: "exact decimals",
		file: `{"format": 1, "problem": "single", "jobs": [{"name": "A", "due": 0.30000000000000004, ` +
			`"weight": 0.25, "release": 1e1, "operations": [{"machine": 1, "duration": 0.1}]}]}`,
		want: "single | A 0.1 w0.25 d0.3 r10", note: "-"},
	{name: "problem from the routes", file: `{"jobs": [{"operations": [{"machine": 2, "duration": [1, 2, 4]}]}]}`,
		want: "jobshop | M2:(1,2,4)"},
	{name: "unknown field", file: `{"format": 1, "jobs": [{"deadline": 4, "operations": [{"machine": 1, "duration": 2}]}]}`,
		want: "single | 2", note: `"deadline"`},
	{name: "newer format", file: `{"jobs": 7, "format": 3}`, fault: "format 3…newer"},
	{name: "syntax", file: "{\"jobs\": [\n{\"operations\": []},\n]}", fault: "line 3"},
	{name: "machine 0", file: "{\"format\": 1, \"jobs\": [\n\n{\"operations\": [{\"machine\": 0, \"duration\": 2}]}]}",
		fault: "line 3…job 1…from 1"},
	{name: "huge machine", file: `{"format": 1, "jobs": [{"operations": [{"machine": 4000000000, "duration": 2}]}]}`, fault: "100,000"},
	{name: "no duration", file: `{"format": 1, "jobs": [{"operations": [{"machine": 1, "time": 2}]}]}`, fault: `no "duration"`},
	{name: "negative",
		file: "{\"jobs\": [{\"operations\": [{\"machine\": 1, \"duration\": 2}]},\n" +
			"{\"operations\": [{\"machine\": 1, \"duration\": -2}]}]}",
		fault: "line 2…negative"},
	{name: "date", file: `{"jobs": [{"due": "2024-05-01", "operations": [{"machine": 1, "duration": 2}]}]}`, fault: "is a date"},
	{name: "too fine", file: `{"jobs": [{"operations": [{"machine": 1, "duration": 0.3333333333333333}]}]}`,
		want: "single | 0.333333", note: "rounded"},
	{name: "unknown problem", file: `{"problem": "flowshp", "jobs": []}`, fault: "did you mean flowshop"},
	{name: "bad objective", file: `{"objective": "sumX", "jobs": []}`, fault: "sumX"},
	{name: "no jobs", file: `{"format": 1}`, fault: "no jobs"},
	{name: "a list", file: `[{"format": 1}]`, fault: "one object"},
}

func TestOneMachineLayouts(t *testing.T) { runCases(t, singleCases) }
func TestShopLayouts(t *testing.T)       { runCases(t, shopCases) }
func TestJSON(t *testing.T)              { runCases(t, jsonCases) }

func TestTheDocumentedLayoutsAreRead(t *testing.T) {
	var manual []byte
	for _, page := range []string{"../docs/layouts.md", "../docs/instances.md"} {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		manual = append(manual, text...)
	}
	var got []string
	for _, example := range regexp.MustCompile("(?s)```text\r?\n(.*?)```").FindAllSubmatch(manual, -1) {
		loaded, err := Read(bytes.NewReader(example[1]), Options{})
		if err != nil {
			t.Fatalf("%v\n%s", err, example[1])
		}
		got = append(got, show(loaded.Instance))
	}
	fourJobs := strings.TrimSuffix(fiveJobs, " | 17 w4 d70")
	want := []string{
		fourJobs, fourJobs, fiveJobs, threeByTwo, smallShop, smallShop, fuzzyShop, twoFlexibleRead,
		"flowshop | M1:5 M2:9 d20 | M1:8 M2:3 w5 d15",
		"jobshop | A Saw:7 Drill:(4,5,8) d22", "parallel | White Press A:4/Press B:6 d9 | Black Press A:3 d5",
		"single | Axle 1.5 w2 d1200 | Bolt 12 w0.5 d40.25", namedShop, namedShop,
		"flowshop | Shirt Cut:5 Sew:9 | Coat Cut:8 Sew:3", namedShop, "single | 4 d9 | 5 d8 r3",
	}
	if !slices.Equal(got, want) {
		t.Errorf("the examples are read as\n%s", strings.Join(got, "\n"))
	}
}
