package instances

import (
	"errors"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

const (
	twoLengths = "single | A 90 d120 | B 30 d60"
	nightShift = "Job,Release,Duration (min),Due\nA,22:00,60,23:30\nB,23:00,90,01:30\n"
)

var annotatedCases = []readCase{
	{name: "units above the header", file: ",Minutes,Hours\nJob,Duration,Due\nA,90,2\nB,30,1\n", want: twoLengths, note: "from line 1"},
	{name: "a column of units", file: "Job,Duration,Unit,Due (h)\nA,1.5,h,2\nB,30,min,1\n", want: twoLengths},
	{name: "a column of sizes", file: "Job,p,Size\nA,6,S\nB,2,M\n", want: "single | A 6 | B 2", note: `"Size"`},
	{name: "times under an unknown heading", file: "Task,Takes,Due\nA,1.5h,2h\nB,30 min,1h\n", want: twoLengths, note: `took "Takes"`},
	{name: "times for one piece", file: "Job,Qty,Time per unit,Due\nA,10,9,120\nB,5,6,60\n", want: twoLengths, note: "multiplied"},
	{name: "times for all pieces", file: "Job,Qty,Time,Due\nA,10,90,120\nB,5,30,60\n", want: twoLengths, note: `ignored "Qty"`},
	{name: "half a piece", file: "Job,Qty,Unit time\nA,1.5,9\n", fault: `line 2, "Qty"…whole number`},
	{name: "fines", file: "Job,p,Penalty\nA,6,$20\nB,2,5 €\n", want: "single | A 6 w20 | B 2 w5"},
	{name: "one due date above", file: "Due date for all jobs:,10\nJob,p\nA,6\nB,2\n",
		want: "single | A 6 d10 | B 2 d10", note: "every job"},
	{name: "one due date among lists", file: "d = 10\np = 4 2 6\nw = 1 2 5\n", want: "single | 4 d10 | 2 w2 d10 | 6 w5 d10"},
	{name: "the homework's due date", file: "Due date,2026-03-10\nJob,p\nA,6\nB,2\n", want: "single | A 6 | B 2", note: "left out"},
	{name: "day and month", file: "Job;Dauer (Tage);Termin\nA;3;15.03\nB;2;02.04\n", options: march, want: "single | A 3 d14 | B 2 d32"},
	{name: "day and month, or decimals", file: "Job,p,d\nA,3,15.03\nB,2,2.04\n", want: "single | A 3 d15.03 | B 2 d2.04", note: "--today"},
	{name: "decimals that are no dates", file: "Job,p,d\nA,3,15.03\nB,2,2.25\n", want: "single | A 3 d15.03 | B 2 d2.25", note: "-"},
	{name: "weekdays", file: "Job;Days;Due\nA;3;jue 2 abr 2026\nB;2;Do, 05.03.2026\nC;1;mar 10 mar 2026\n", options: march,
		want: "single | A 3 d32 | B 2 d4 | C 1 d9"},
	{name: "past midnight", file: nightShift, options: Options{Today: "2026-03-01T22:00"}, want: "single | A 60 d90 | B 90 d210 r60"},
	{name: "past midnight, unsaid", file: nightShift, want: "single | A 60 d1410 r1320 | B 90 d90 r1380", note: "before its job arrives"},
	{name: "a total on top", file: strings.Replace(abc, "A,", "All orders,15,\nA,", 1), want: abcRead, note: "totals in line 2"},
	{name: "a stale total", file: abc + "Total,12,\n", want: abcRead, note: "not the total"},
	{name: "an odd last row", file: abc + "Available,40,40\n", want: abcRead + " | Available 40 d40", note: "unlike the others"},
	{name: "a third job that is a sum", file: "p: 4 2 6\nd: 6 3 9\nw: 1 2 3\n", want: "single | 4 d6 | 2 w2 d3 | 6 w3 d9", note: "kept"},
	{name: "a cell of two lines", file: "job,remark,machine,p\nA,\"x\ny\",Saw,7\nA,\"x\ny\",Drill,5\nB,,Drill,6\nB,,Saw,8\n",
		want: namedShop},
	{name: "a name of two lines", file: "job,name,machine,p\n1,\"x\ny\",1,7\n1,\"x\ny\",2,5\n2,,2,6\n2,,1,8\n",
		want: "jobshop | x y M1:7 M2:5 | M2:6 M1:8", note: "-"},
	{name: "pairs that look like routes", file: "4 2\n0 3 1 2\n1 2 0 3\n0 7 1 9\n1 8 0 6\n",
		want: "jobshop | M1:3 M2:2 | M2:2 M1:3 | M1:7 M2:9 | M2:8 M1:6"},
	{name: "a footnote", file: abc + "Note: B is urgent\n", want: abcRead, note: "line 5"},
	{name: "a job that lacks its times", file: abc + "Paint the door\n", fault: "line 5…duration is missing"},
	{name: "precedences below", file: strings.ReplaceAll(abc, ",", " ") + "Precedence: A -> B, A -> C\n",
		want: abcRead, note: "precedences"},
	{name: "lettered machines", file: "Machine A: 5 2 7\nMachine B: 3 6 1\n",
		want: "flowshop | Machine A:5 Machine B:3 | Machine A:2 Machine B:6 | Machine A:7 Machine B:1"},
	{name: "hours with a point", file: "Job,Duration (h.mm),Due (h.mm)\nA,1.3,2\nB,0.30,1.00\n", want: twoLengths},
	{name: "percentages", file: "Job,p,Weight\nA,6,70%\nB,2,30%\n", want: "single | A 6 w70 | B 2 w30", note: "percentages"},
	{name: "no due date", file: "Job,p,d\nA,6,8\nB,2,n/a\n", want: "single | A 6 d8 | B 2", note: "no due date"},
	{name: "machines a stage", file: "Job,Cut,Sew\nA,5,9\nB,8,3\nC,6,7\nNumber of machines,5,3\n", want: namedFlow,
		note: `"Number of machines"`},
	{name: "units in keys", file: `[{"name":"A","duration_min":90,"due_hours":2},{"name":"B","duration_min":30,"due_hours":1}]`,
		want: twoLengths, note: "into minutes"},
	{name: "units in comments", file: "p = [1.5, 2] # hours\nd = [100, 60] # in minutes\n", want: "single | 90 d100 | 120 d60"},
	{name: "days in comments", file: "p = [3, 2] # hours\nd = [1, 2] # days\n", want: "single | 3 d1 | 2 d2", note: "one unit"},
	{name: "times in JSON", file: `[{"name":"A","duration":"1:30","due":"2h"},{"name":"B","duration":"30 min","due":"1h"}]`,
		want: twoLengths},
	{name: "JSON dates", file: `{"jobs":[{"id":"A","days":3,"due":"2026-03-05"},{"id":"B","days":2,"due":null},{"id":"C","days":1}]}`,
		options: march, want: "single | A 3 d4 | B 2 | C 1"},
	{name: "dates in JSON, unsaid", file: `[{"id":"A","duration":3,"due":"2026-03-05"}]`, fault: `job 1, "due"…--today`},
}

var titleCases = []struct {
	title, file string
	options     Options
	problem     string
	machines    int
	objective   string
	partial     bool
	note        string
}{
	{title: "P2||Cmax", file: abc, problem: "parallel", machines: 2, objective: "Cmax", note: `as "P2||Cmax" says`},
	{title: "P2||Cmax", file: abc, options: Options{Machines: 3}, problem: "parallel", machines: 3, objective: "Cmax"},
	{title: "P2||Cmax", file: abc, options: Options{Problem: "single"}, problem: "single", machines: 1, objective: "Cmax"},
	{title: "Pm||Cmax", file: abc, problem: "single", machines: 1, objective: "Cmax", partial: true, note: "--machines"},
	{title: "# Three identical machines", file: abc, problem: "parallel", machines: 3},
	{title: "Tres máquinas paralelas idénticas", file: abc, problem: "parallel", machines: 3},
	{title: "No-wait flow shop", file: "Job,M1,M2\nA,4,6\nB,2,3\n", problem: "flowshop", machines: 2, partial: true, note: "no waiting"},
	{title: "Unrelated parallel machines", file: "Job,M1,M2\nA,4,6\nB,2,\n", problem: "parallel", machines: 2},
	{title: "A flow shop without parallel machines", file: "Job,M1,M2\nA,4,6\nB,2,3\n", problem: "flowshop", machines: 2},
	{title: "Exercise 3 (F2 | prmu | ΣCj)", file: "Job,M1,M2\nA,4,6\nB,2,3\n", problem: "flowshop", machines: 2, objective: "sumC"},
	{title: "F3||Cmax", file: "Job,M1,M2\nA,4,6\nB,2,3\n", problem: "flowshop", machines: 2, objective: "Cmax", partial: true},
	{title: "1||sum w_j T_j", file: abc, problem: "single", machines: 1, objective: "sumWT"},
	{title: "1|prec|Tmax", file: abc, problem: "single", machines: 1, objective: "Tmax", partial: true, note: "precedences"},
	{title: "Minimise the number of late jobs", file: abc, problem: "single", machines: 1, note: "--objective sumU"},
	{title: "1||Lmax", file: abc, problem: "single", machines: 1, note: `"Lmax" of the title is not used`},
	{title: "# a) 1||Tmax\n# b) P2||Cmax", file: abc, problem: "single", machines: 1},
}

func TestWhatStandsAroundTheNumbers(t *testing.T) { runCases(t, annotatedCases) }

func titledFiles() (files []readCase) {
	for _, c := range titleCases {
		files = append(files, readCase{file: c.title + "\n" + c.file})
	}
	return files
}

func TestATitleStatesTheProblem(t *testing.T) {
	for _, c := range titleCases {
		loaded, err := Read(strings.NewReader(c.title+"\n"+c.file), c.options)
		if err != nil {
			t.Errorf("%s: %v", c.title, err)
			continue
		}
		in, notes := loaded.Instance, strings.Join(loaded.Notes, "\n")
		if in.Problem != c.problem || len(in.Machines) != c.machines || in.Objective != c.objective || in.Partial != c.partial ||
			!strings.Contains(notes, c.note) {
			t.Errorf("%s: %s, objective %q, partial %t, notes %q", c.title, show(in), in.Objective, in.Partial, notes)
		}
	}
	runCases(t, []readCase{
		{name: "an open shop", file: "O2||Cmax\nJob,M1,M2\nA,4,6\nB,2,3\n", fault: "open shop"},
		{name: "in a workbook", file: workbook(t, page{"S", [][]any{{"O2||Cmax"}, {"Job", "M1", "M2"}, {"A", 4, 6}}}), fault: "open shop"},
	})
}

func TestASubtotalIsNotSaidToBeKept(t *testing.T) {
	loaded, err := Read(strings.NewReader("Job,Machine,p\nA,Saw,3\n,Drill,2\nSubtotal,,5\nB,Drill,4\n,Saw,2\nSubtotal,,6\n"), Options{})
	if err != nil {
		t.Fatal(err)
	}
	if len(loaded.Instance.Jobs) != 2 || strings.Contains(strings.Join(loaded.Notes, "\n"), "kept") {
		t.Errorf("%s, with notes %q", show(loaded.Instance), loaded.Notes)
	}
}

func TestWhatAWorkbooksStylesSay(t *testing.T) {
	rows := [][]any{{"job", "p", "d"}, {"A", 90, 2}, {"B", 30, 1}}
	styled := func(durations, dates excelize.Style) string {
		return edited(t, rows, func(f *excelize.File) error {
			first, err := f.NewStyle(&durations)
			second, other := f.NewStyle(&dates)
			return errors.Join(err, other, f.SetCellStyle("S", "B2", "B3", first), f.SetCellStyle("S", "C2", "C3", second))
		})
	}
	format := func(code string) excelize.Style { return excelize.Style{CustomNumFmt: &code} }
	const asStored = "single | A 90 d2 | B 30 d1"
	runCases(t, []readCase{
		{name: "two units", file: styled(format(`0" min"`), format(`0.0\ \h`)), want: twoLengths, note: "minutes"},
		{name: "one unit", file: styled(format(`0" h"`), format(`0.0 "hours"`)), want: asStored, note: "-"},
		{name: "struck out", file: styled(excelize.Style{Font: &excelize.Font{Strike: true}}, format("0")),
			want: asStored, note: "struck out"},
		{name: "hidden", file: edited(t, rows, func(f *excelize.File) error { return f.SetRowVisible("S", 3, false) }), want: asStored,
			note: `hidden, as in sheet "S", row 3`},
	})
}
