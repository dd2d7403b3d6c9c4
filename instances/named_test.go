package instances

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	twoLettered = "single | A 6 w2 d8 | B 2 d6"
	twoUnnamed  = "single | 6 w2 d8 | 2 d6"
	letteredOps = "jobshop | A M1:7 M2:5 M3:9 | B M3:6 M1:8 M2:4"
)

var assignmentCases = []readCase{
	{name: "MiniZinc's matrices", file: "% ex\nn = 2; m = 3;\nd = [| 7,5,9 | 6,8,4 |];\nmc = [| 1,2,3\n | 3,1,2 |];\n",
		want: smallShop, note: "--layout times-by-machine"},
	{name: "times by machine", file: "p = [| 7,5,9 | 8,4,6 |];\nroute = [| 1,2,3 | 3,1,2 |];\n",
		options: Options{Layout: "times-by-machine"}, want: smallShop, note: "-"},
	{name: "a row of pairs", file: "n = 2;\nm = 3;\njob = [| 0,7, 1,5, 2,9\n | 2,6, 0,8, 1,4 |];", want: smallShop, note: "-"},
	{name: "array2d", file: "n=3;\ndur = array2d(1..n, 1..2, [5,9,8,3,6,7]);", want: threeByTwo, note: "--problem parallel"},
	{name: "array2d by its lines", file: "dur = array2d(J, T, [\n5,9,\n8,3,\n6,7]);", want: threeByTwo},
	{name: "a row a machine", file: "nbJobs = 3;\np = [[5 8 6] [9 3 7]];", want: threeByTwo},
	{name: "MATLAB", file: "p = [5 9; 8 3; 6 7];", want: threeByTwo, note: "--layout machine-rows"},
	{name: "a list a machine", file: "p1 = [5, 8, 6]\np2 = [9, 3, 7]\n", want: threeByTwo},
	{name: "enums", file: "JOB = {A, B};\nduration = [6, 2];\ndue = [8, 6];\nweight = [2, 1];", want: twoLettered, note: "-"},
	{name: "d for durations", file: "d = [6, 2];\nw = [2, 1];", want: "single | 6 w2 | 2", note: `took "d"`},
	{name: "--columns", file: "a = [8, 6];\nb = [6, 2];\nc = [2, 1];", options: Options{Columns: "d,p,w"}, want: twoUnnamed, note: "-"},
	{name: "sets of operations",
		file: "no_task = 3;\ntasks = [1..2, 3..3];\noptts = [{1}, {2}, {3}];\noptt_mach = [1, 2, 2];\noptt_dur = [7, 5, 6];",
		want: "jobshop | M1:7 M2:5 | M2:6", note: "-"},
	{name: "in a model", file: "int: n = 2;\narray[1..n] of int: p = [6, 2];\nvar 0..9: x;\nconstraint x = 1;\nsolve satisfy;",
		want: "single | 6 | 2", note: "also holds a model"},
	{name: "OPL's tuples", file: "/* OPL\n Data */\nOps = [[<0,7>,<1,5>,<2,9>],[<2,6> <0,8> <1,4>]];", want: smallShop, note: "-"},
	{name: "OPL's keys", file: `p = #["A": 6, "B": 2]#; d = #[B: 6, A: 8]#; w = #[A: 2, B: 1]#;`, want: twoLettered, note: "-"},
	{name: "OPL's records", file: "Jobs = {#<id: A, p: 6, due: 8, w: 2>#, #<id: B, p: 2, due: 6, w: 1>#};", want: twoLettered, note: "-"},
	{name: "tuples without names", file: "Jobs = {\n<6, 2, 8>,\n<2, 1, 6>\n};", options: Options{Columns: "p,w,d"}, want: twoUnnamed},
	{name: "Python", file: "jobs_data = [  # (machine, time)\n [(0, 7), (1, 5), (2, 9)],\n [(2, 6), (0, 8), (1, 4)],\n]", want: smallShop},
	{name: "time first", file: "jobs = [[(7, 0), (5, 1), (9, 2)], [(6, 2), (8, 0), (4, 1)]]", want: smallShop, note: "time-pairs"},
	{name: "a dict", file: "JOBS = {'A': {'duration': 6, 'due': 8, 'weight': 2},\n'B': {'duration': 2, 'due': 6, 'weight': 1}}",
		want: twoLettered},
	{name: "a title", file: "Exercise three\np = [6, 2]\nd = [8, 6]\nw = [2, 1]\n", want: twoUnnamed, note: "-"},
	{name: "rows with names", file: "J1 = [5, 9]\nJ2 = [8, 3]\nJ3 = [6, 7]\n", options: Options{Problem: "flowshop"},
		want: "flowshop | J1 M1:5 M2:9 | J2 M1:8 M2:3 | J3 M1:6 M2:7"},
	{name: "delivery times", file: "r = [0, 3];\np = [6, 2];\nq = [9, 4];", want: "single | 6 d-9 | 2 d-4 r3", note: "Tmax"},
	{name: "an unknown list", file: "p = [6, 2];\nsize = [1, 4];\nd = [8, 6];",
		want: "single | 6 d8 | 2 d6", note: `ignored "size" in line 2`},
	{name: "precedences", file: "p = [6, 2];\nprec = [| 1, 2 |];", want: "single | 6 | 2", note: "gives precedences"},
	{name: "a large M", file: "M = 1000;\np = [6, 2];", want: "single | 6 | 2", note: "big M"},
	{name: "long decimals", file: "p = [0.3333333333333333, 2];", want: "single | 0.333333 | 2", note: "rounded"},
	{name: "a short list", file: "p = [6, 2];\nd = [8];", fault: `line 2…"d" has 1 value…2 jobs`},
	{name: "transposed in MATLAB", file: "p = [6 2; 3 4; 5 1]';\n", fault: "line 1…transposed"},
	{name: "transposed in NumPy", file: "n = 3\np = np.array([[6, 2, 1], [3, 4, 5]]).T\n", fault: "line 2…transposed"},
	{name: "a wrong count", file: "n = 3;\np = [6, 2];", fault: "3 jobs…has 2"},
	{name: "no such machine", file: "m = 2;\nops = [[<1,7>,<3,5>]];", fault: "line 2…no machine"},
	{name: "an open bracket", file: "p = [6, 2;\nd = [8, 6];", fault: "line 2…] for line 1"},
	{name: "no durations", file: "x = [6, 2];\ndue = [8, 6];", fault: "x, due…--columns"},
}

var amplCases = []readCase{
	{name: "lists", file: "set J := A B;\nparam p := A 6 B 2;\nparam d :=\nB 6\nA 8;\nparam w default 1 := A 2;\nend;",
		want: twoLettered, note: "-"},
	{name: "columns", file: "data;\nparam: JOBS: p w d :=\nA 6 2 8\nB 2 . 6;", want: twoLettered, note: "weight 1"},
	{name: "a table", file: "param n := 3;\nparam p: 1 2 :=\n1 5 9\n2 8 3\n3 6 7;", want: threeByTwo},
	{name: "a turned table", file: "param p (tr): 1 2 3 :=\n1 5 8 6\n2 9 3 7;", want: threeByTwo},
	{name: "two subscripts", file: "param p :=\n1 1 5\n1 2 9\n2 1 8\n2 2 3\n3 1 6\n3 2 7;", want: threeByTwo},
	{name: "routes of names", file: "param route: 1 2 :=\nA Saw Drill\nB Drill Saw;\nparam p: Saw Drill :=\nA 7 5\nB 8 6;",
		want: namedShop, note: "-"},
	{name: "chained tasks",
		file: "param: TASKS: dur :=\nA Saw 7\nA Drill 5\nB Drill 6\nB Saw 8;\nset TASKORDER := (A,Saw,A,Drill) (B,Drill,B,Saw);",
		want: namedShop, note: "for its route"},
	{name: "an unknown job", file: "param p := A 6 B 2;\nparam d := A 8 C 6;", fault: `line 2…"C"`},
	{name: "a short row", file: "param p: 1 2 :=\n1 5 9\n2 8;", fault: "line 1…complete its rows"},
	{name: "a model alone", file: "set J;\nparam p {J};\nvar x {J};\n", fault: "open its data file"},
}

var dialectCases = []readCase{
	{name: "job_shop_lib",
		file: `{"name": "x", "duration_matrix": [[7,5,9],[6,8,4]], "machines_matrix": [[0,1,2],[2,0,1]], "metadata": {"optimum": 25},
			"release_dates_matrix": [[0,0,0],[0,0,0]], "deadlines_matrix": [[null,null,null],[null,null,null]]}`,
		want: smallShop, note: `"metadata"`},
	{name: "a collection", file: `{"one": {"durations": [[7]], "machines": [[0]]}, "two": {"durations": [[5]], "machines": [[0]]}}`,
		want: "single | 7", note: "2 instances"},
	{name: "a list of jobs", file: `[{"id": "A", "p": 6, "dueDate": 8, "weight": 2}, {"id": "B", "p": "2", "dueDate": 6, "weight": 1}]`,
		want: twoLettered, note: "-"},
	{name: "JSON Lines", file: "{\"p\": 6, \"d\": 8, \"w\": 2}\n{\"p\": 2, \"d\": 6, \"w\": 1}\n", want: twoUnnamed},
	{name: "an unknown field", file: `{"jobs": [{"duration": 6, "paint": "red"}]}`, want: "single | 6", note: `ignored "paint"`},
	{name: "jobs by name", file: `{"A": [[1,7],[2,5],[3,9]], "B": [[3,6],[1,8],[2,4]]}`, want: letteredOps, note: "-"},
	{name: "times by name", file: `{"processing_times": {"A": 6, "B": 2, "C": 1, "D": 4}}`, want: "single | A 6 | B 2 | C 1 | D 4"},
	{name: "machines from 0", file: `{"jobs": [{"id": "A", "operations": [{"machine": 1, "duration": 7}, {"machine": 0, "duration": 5}]}]}`,
		want: "jobshop | A M2:7 M1:5", note: "-"},
	{name: "our shape, other words", file: `{"jobs": [{"due_date": 4, "operations": [{"machine": 1, "duration": 2}]}]}`,
		want: "single | 2 d4", note: "-"},
	{name: "a row an operation",
		file: `[{"job": "A", "step": 2, "machine": "Drill", "time": 5}, {"job": "B", "step": 1, "machine": "Drill", "time": 6},
			{"job": "A", "step": 1, "machine": "Saw", "time": 7}, {"job": "B", "step": 2, "machine": "Saw", "time": 8}]`,
		want: namedShop, note: "-"},
	{name: "jobs apart from operations",
		file: `{"machines": [{"id": "Saw", "speed": 2}, {"id": "Drill", "speed": 1}],
			"jobs": [{"id": "B", "due": 9}, {"id": "A", "due": 4}],
			"operations": [{"job_id": "A", "machine_id": "Saw", "duration": 7}, {"job_id": "A", "machine_id": "Drill", "duration": 5},
			{"job_id": "B", "machine_id": "Drill", "duration": 6}]}`,
		want: "jobshop | A Saw:7 Drill:5 d4 | B Drill:6 d9", note: "speeds of machines"},
	{name: "a field a machine", file: `[{"job": "A", "M1": 5, "M2": 9}, {"job": "B", "M1": 8, "M2": 3}]`,
		want: "flowshop | A M1:5 M2:9 | B M1:8 M2:3"},
	{name: "a field twice", file: `[{"p": 6, "p": 7}]`, fault: "given twice"},
	{name: "no duration", file: "[{\"p\": 6},\n{\"d\": 2}]", fault: `line 2…"p" is missing`},
}

var paragraphCases = []readCase{
	{name: "a textbook's table", file: "Table 7.1\njobs  machine sequence  processing times\nA  1, 2, 3  p11 = 7, p21 = 5, p31 = 9\n" +
		"B  3, 1, 2  p12 = 8, p22 = 4, p32 = 6\n", want: letteredOps, note: "-"},
	{name: "single spaces", file: "job machine sequence processing times\n1 1, 2, 3 7, 5, 9\n2 3, 1, 2 6, 8, 4\n", want: smallShop},
	{name: "Markdown", file: "| Job | Route | Times | Due |\n|---|---|---|---|\n| A | Saw → Drill | 7, 5 | 20 |\n| B | Drill | 6 | 9 |\n",
		want: "jobshop | A Saw:7 Drill:5 d20 | B Drill:6 d9"},
	{name: "quoted lists", file: "Job,Machines,Durations\nA,M1-M2-M3,\"7,5,9\"\nB,M3-M1-M2,\"6,8,4\"\n", want: letteredOps},
	{name: "a time too few", file: "job\troute\ttimes\n1\t1,2\t7,5\n2\t2,1\t6,8,4\n", fault: "line 3…3 times…2 machines"},
	{name: "name: value", file: "Job A\nDuration: 6\nDue date: 8\nWeight: 2\n\nJob B\nDuration: 2\nDue date: 6\nWeight: 1\n",
		want: twoLettered},
	{name: "names in one line", file: "Job A, time: 6, due: 8, w = 2\nJob B, time: 2, due: 6, w = 1\n", want: twoLettered, note: "-"},
	{name: "operations in YAML", want: namedShop,
		file: "- name: A\n  operations:\n  - machine: Saw\n    time: 7\n  - machine: Drill\n    time: 5\n" +
			"- name: B\n  operations:\n  - machine: Drill\n    time: 6\n  - machine: Saw\n    time: 8\n"},
	{name: "quoted cells", file: "\"job\"\t\"route\"\t\"times\"\n\"1.0\"\t\"1,2,3\"\t\"7,5,9\"\n\"2\"\t\"3,1,2\"\t\"6,8,4\"\n",
		want: smallShop},
	{name: "a row without numbers", file: "job\troute\ttimes\nA\t1,2\t7,5\nB\tSaw\tsoon\n", fault: `line 3…"soon"`},
	{name: "YAML", file: "jobs:\n  - id: A\n    p: 6\n    d: 8\n    w: 2\n  - id: B\n    p: 2\n    d: 6\n    w: 1\n",
		want: twoLettered, note: "-"},
	{name: "lists in paragraphs", file: "Job 1:\nmachines: 1 2 3\ntimes: 7 5 9\nJob 2:\nmachines: 3 1 2\ntimes: 6 8 4\n", want: smallShop},
}

func TestAssignments(t *testing.T)         { runCases(t, assignmentCases) }
func TestAMPL(t *testing.T)                { runCases(t, amplCases) }
func TestOtherProgramsJSON(t *testing.T)   { runCases(t, dialectCases) }
func TestTablesAndParagraphs(t *testing.T) { runCases(t, paragraphCases) }

// choiceAndSetupCases give a piece of the JSON that each file converts to.
var choiceAndSetupCases = [][2]string{
	{"m = 2;\np = [4, 7];", `{"choices": [{"machine": 1, "duration": 7}, {"machine": 2, "duration": 7}]}`},
	{"n = 4\nm = 2\np: 4 7 3 8\n", `"parallel"`},
	{"Processing times\n4 7 3 8\nDue dates\n9 9 20 20\nMachines: 2\n", `"parallel"`},
	{"jobs: 4\nmachines: 2\n4 7 3 8\n", `"parallel"`},
	{"2\n4\n4\n7\n3\n8\n", `"parallel"`},
	{`{"duration_matrix": [[7, 5]], "machines_matrix": [[[0, 1], [1]]]}`,
		`[{"choices": [{"machine": 1, "duration": 7}, {"machine": 2, "duration": 7}]}, {"machine": 2, "duration": 5}]`},
	{"jobs = [[[(3, 0), (9, 1)], [(5, 1)]]]", `{"choices": [{"machine": 1, "duration": 3}, {"machine": 2, "duration": 9}]}`},
	{"p = [6, 2];\ns = [| 0, 3 | 5, 0 |];", `{"between": [[0, 3], [5, 0]]}`},
	{"p = [6, 2];\nsetup = [1, 4];", `"first": [1, 4], "between": [[1, 4], [1, 4]]`},
	{"p = [6, 2];\nsetup = [[1, 4], [0, 3], [5, 0]];", `"first": [1, 4], "between": [[0, 3], [5, 0]]`},
	{"p = [6, 2, 1];\nfamily = [2, 1, 2];\nsetup = [[0, 3], [5, 0]];", `"group": 2, "operations": [{"machine": 1, "duration": 6}]`},
	{"param p := A 6 B 2;\nparam s: B A :=\nB 0 5\n0 4 1\nA 3 0;", `"first": [1, 4], "between": [[0, 3], [5, 0]]`},
	{"m = 2;\np = [6, 2];\ns = [[[0, 3], [5, 0]], [[0, 1], [2, 0]]];", `"machine": 2, "between": [[0, 1], [2, 0]]`},
	{"Processing times\n6 2\nSetup times\n0 3\n5 0\n", `{"between": [[0, 3], [5, 0]]}`},
	{"p = [6, 2];\ns = [| 0, 3, 1 |];", `"partial": true`},
}

func choiceAndSetupFiles() (cases []readCase) {
	for _, c := range choiceAndSetupCases {
		cases = append(cases, readCase{file: c[0]})
	}
	return cases
}

func wantJSON(t *testing.T, loaded *Loaded, err error, pieces ...string) {
	t.Helper()
	var out strings.Builder
	if err == nil {
		err = Write(&out, loaded.Instance, JSON)
	}
	for _, piece := range pieces {
		if err != nil || !strings.Contains(strings.Join(strings.Fields(out.String()), ""), strings.ReplaceAll(piece, " ", "")) {
			t.Errorf("lacks %s: %v\n%s", piece, err, &out)
		}
	}
}

func TestNamedListsGiveChoicesAndSetups(t *testing.T) {
	for _, c := range choiceAndSetupCases {
		loaded, err := Read(strings.NewReader(c[0]), Options{})
		wantJSON(t, loaded, err, c[1])
	}
}

const (
	lekinJobs = "Shop: Flow\nJob: X\n  RGB: 1;2;3\n  Release: 2\n  Due: 8\n  Weight: 3\n  Oper: Cut;6;B\n  Oper: Sew;4;A\n\n" +
		"Job: Y\n  Oper: Cut;2;A\n  Oper: Sew;5;A\n"
	lekinMachines = "Flexible:\nWorkcenter: Cut\n  Setup: A;B;3 B;A;5\n  Machine: C1\n    Status: A\n  Machine: C2\n    Status: B\n" +
		"    Release: 10\n\nWorkcenter: Sew\n  Release: 0\n  Status: A\n"
)

func TestLekinsJobsAreReadWithTheirMachines(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, content := range map[string]string{"a.job": lekinJobs, "a.mch": lekinMachines, "b.job": lekinJobs, "c.mch": lekinMachines} {
		if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for _, name := range []string{"a.job", filepath.Join(".", "a.mch")} {
		loaded, err := Load(name, Options{})
		wantJSON(t, loaded, err, `"flexible"`, `["C1", "C2", "Sew"]`, `"release": 2, "due": 8, "weight": 3, "group": 1`,
			`{"machine": 1, "first": [3, 0], "between": [[0, 5], [3, 0]]}`, `{"machine": 2, "first": [10, 15]`)
	}
	alone, err := Load("b.job", Options{})
	if err != nil || show(alone.Instance) != "flowshop | X Cut:6 Sew:4 w3 d8 r2 | Y Cut:2 Sew:5" ||
		!strings.Contains(alone.Notes[0], "no .mch") {
		t.Errorf("without its machines: %+v, %v", alone, err)
	}
	if _, err := Load("c.mch", Options{}); err == nil || !strings.Contains(err.Error(), ".job file") {
		t.Errorf("without its jobs: %v", err)
	}
}
