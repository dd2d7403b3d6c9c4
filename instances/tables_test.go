package instances

import (
	"archive/zip"
	"bytes"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/htmlindex"
)

const (
	twoJobs   = "single | A 1.5 w2 d1200 | B 12 w0.5 d40.25"
	namedShop = "jobshop | A Saw:7 Drill:5 | B Drill:6 Saw:8"
	namedFlow = "flowshop | A Cut:5 Sew:9 | B Cut:8 Sew:3 | C Cut:6 Sew:7"
)

var tableCases = []readCase{
	{name: "clean", file: "job,p,w,d\nA,1.5,2,1200\nB,12,0.5,40.25\n", want: twoJobs, note: "-"},
	{name: "as people write", file: "DEADLINE ,Job Name,Processing time (hours),weight_j\n1200,A,1.5,2\n40.25,B,12,.5",
		want: twoJobs, note: "-"},
	{name: "German",
		file: "\ufeffPlan für 2024;;;\r\n;;;\r\nAuftrag;Dauer;Gewicht;Termin\r\nA;1,5;2;1.200\r\n;;;\r\nB;12;0,5;40,25\r\nSumme;13,5;;\r\n",
		want: twoJobs, note: "totals"},
	{name: "thousands in quotes", file: "job,p,w,d\nA,1.5,2,\"1,200\"\nB,12,0.5,40.25\n", want: twoJobs},
	{name: "thousands with spaces", file: "job\tp\tw\td\nA\t1,5\t2\t1\u00a0200\nB\t12\t0,5\t40,25\n", want: twoJobs},
	{name: "thousands alone", file: "p;d\n3;1.200\n4;950\n", want: "single | 3 d1200 | 4 d950", note: "--decimal point"},
	{name: "three places", file: "p,d\n1.250,3\n4,9\n", want: "single | 1.25 d3 | 4 d9", note: "-"},
	{name: "either mark", file: "p;d\n1.125;3\n4;9\n", fault: "line 2…--decimal comma…--decimal point"},
	{name: "--decimal", file: "p;d\n1.125;3\n", options: Options{Decimal: "point"}, want: "single | 1.125 d3"},
	{name: "spaces", file: "2\nJob  Processing time  Weight  Due date\nA 1.5 2 1200\nB 12 0.5 40.25\n", want: twoJobs, note: "-"},
	{name: "Markdown", file: "| job | p | w | d |\n|---|--:|---|---|\n| A | 1.5 | 2 | 1200 |\n| B | 12 | 0.5 | 40.25 |\n", want: twoJobs},
	{name: "a row a field", file: "Job,A,B\np_j,1.5,12\nw_j,2,0.5\nd_j,1200,40.25\n", want: twoJobs, note: "-"},
	{name: "a row a field, numbered", file: "jobs 1 2 3\npj 4 5 6\ndj 9 8 7\n", want: "single | 4 d9 | 5 d8 | 6 d7"},
	{name: "releases", file: "ready,duration,due\n3,4,9\n0,2,\n", want: "single | 4 d9 r3 | 2", note: "no due date"},
	{name: "durations alone", file: "duration\n4\n2\n", want: "single | 4 | 2"},
	{name: "unknown columns", file: "Cake,Colour,Oven,Duration\nTart,red,9,4\n",
		want: "single | Tart 4", note: `ignored "Colour", "Oven"`},
	{name: "id and name", file: "id,name,p,priority\n7,Axle,4,3\n", want: "single | Axle 4 w3", note: "higher number"},
	{name: "units", file: "job,duration (min),due (h)\nA,45,1.5\n", want: "single | A 45 d90", note: "into minutes"},
	{name: "hours and days", file: "job,duration (h),due (days)\nA,4,2\n", fault: "line 1…one unit…--columns job,p,d"},
	{name: "--columns over a header", file: "job,duration (h),due (days)\nA,4,2\n", options: Options{Columns: "job,p,d"},
		want: "single | A 4 d2", note: "-"},
	{name: "--columns for unknown words", file: "Co,Kolik,Kdy\nA,4,9\nB,5,8\n", options: Options{Columns: "p,d"},
		want: "single | A 4 d9 | B 5 d8"},
	{name: "a row an operation", file: "job,machine,duration\nA,Saw,7\nB,Drill,6\nA,Drill,5\nB,Saw,8\n", want: namedShop, note: "-"},
	{name: "steps out of order",
		file: "Order,Operation,Work center,Time\nA,20,Drill,5\nA,10,Saw,7\nB,10,Drill,6\nB,20,Saw,8\n",
		want: namedShop},
	{name: "tasks", file: "Job,Task,Machine,Duration\n0,1,1,5\n0,0,0,7\n1,0,1,6\n", want: "jobshop | 0 M1:7 M2:5 | 1 M2:6"},
	{name: "merged cells", file: "job,machine,duration,due\nA,Saw,7,30\n,Drill,5,\nB,Drill,6,20\n,Saw,8,\n",
		want: "jobshop | A Saw:7 Drill:5 d30 | B Drill:6 Saw:8 d20"},
	{name: "operations of a flow shop", file: "job,machine,p\nA,Cut,5\nA,Sew,9\nB,Cut,8\nB,Sew,3\nC,Cut,6\nC,Sew,7\n",
		want: namedFlow, note: "flow shop"},
	{name: "operations without a header", file: "1,1,7\n1,2,5\n2,2,6\n", options: Options{Columns: "job,machine,p"},
		want: "jobshop | M1:7 M2:5 | M2:6"},
	{name: "low, modal and high", file: "job,machine,low,modal,high\n1,1,3,4,7\n1,2,1,2,3\n2,2,4,5,6\n2,1,2,2,2\n",
		want: fuzzyShop, note: "-"},
	{name: "min and max",
		file: "job,machine,Duration (min),Duration,Duration (max)\n1,1,3,4,7\n1,2,1,2,3\n2,2,4,5,6\n2,1,,2,\n",
		want: fuzzyShop},
	{name: "triples", file: "job;machine;time\n1;1;(3, 4, 7)\n1;2;(1,2,3)\n2;2;(4,5,6)\n2;1;2\n", want: fuzzyShop},
	{name: "pairs", file: "Job,Machine 1,Time 1,Machine 2,Time 2\nA,Saw,7,Drill,5\nB,Drill,6,Saw,8\n", want: namedShop, note: "-"},
	{name: "matrix", file: "Job,Cut,Sew,Total\nA,5,9,14\nB,8,3,11\nC,6,7,13\n", want: namedFlow, note: `"Total"`},
	{name: "matrix with an empty corner", file: ",Cut,Sew\nA,5,9\nB,8,3\nC,6,7\n", want: namedFlow},
	{name: "matrix, a row a machine", file: "Machine,A,B,C\nCut,5,8,6\nSew,9,3,7\n", want: namedFlow},
	{name: "matrix under job numbers", file: "Job,1,2,3\nM1,5,8,6\nM2,9,3,7\n", want: threeByTwo},
	{name: "matrix without labels", file: "M1\tM2\n5\t9\n8\t3\n6\t7\n", want: threeByTwo, note: "-"},
	{name: "matrix with spaces", file: "   M1 M2\nJ1 5 9\nJ2 8 3\n", want: "flowshop | J1 M1:5 M2:9 | J2 M1:8 M2:3"},
	{name: "lettered machines", file: "Job,A,B,C,D\n1,5,9,2,4\n", want: "flowshop | A:5 B:9 C:2 D:4"},
	{name: "matrix with a gap", file: "Job,M1,M2\nA,5,\nB,8,3\n", want: "jobshop | A M1:5 | B M1:8 M2:3", note: "skips"},
	{name: "gap in a flow shop", file: "Job,M1,M2\nA,5,\nB,8,3\n", options: Options{Problem: "flowshop"},
		want: "flowshop | A M1:5 M2:0 | B M1:8 M2:3"},
	{name: "jobs or machines", file: "Job,1,2,3\nCut,5,8,6\nSew,9,3,7\n", fault: "--layout job-rows…--layout machine-rows"},
	{name: "times above routes", file: "Times\nJob,O1,O2\nA,7,5\nB,6,8\n\nMachines\nJob,O1,O2\nA,Saw,Drill\nB,Drill,Saw\n",
		want: namedShop, note: "line 6"},
	{name: "a row of dashes", file: "Job,Cut,Sew\n,-,-\nA,5,9\nB,8,3\nC,6,7\n", want: namedFlow},
	{name: "one job written two ways", file: "job,machine,p\n１,1,7\n1.0,2,5\n2,2,6\n", want: "jobshop | １ M1:7 M2:5 | M2:6"},
	{name: "thousands beside hundreds", file: "p\td\n3\t1,234\n4\t345\n", want: "single | 3 d1234 | 4 d345", note: "--decimal comma"},
	{name: "units in a matrix", file: "Job,Cut,Sew,Pack\nA,5 kg,4,3\nB,4 kg,2,2\n", fault: `line 2, "Cut"`},
	{name: "date", file: "job,p,due\nA,4,12/03/2024\n", fault: `line 2, "due"…--today`},
	{name: "no number", file: "job,p\nA,4\nB,n/a\n", fault: `line 3, "p"…"n/a"`},
	{name: "no duration", file: "job,p,d\nA,4,5\nB,,6\n", fault: "line 3…missing"},
	{name: "no durations", file: "job,effort,due\nA,4,5\nB,5,6\n", fault: "line 1…--columns job,p,d"},
	{name: "operations without durations", file: "job,machine,start\n1,1,5\n1,2,6\n", fault: "line 1…durations"},
	{name: "two durations", file: "p,duration\n4,5\n", fault: "both"},
	{name: "unquoted decimal comma", file: "job,p,d\nA,1,5,9\n", fault: "line 2…4 cells"},
	{name: "unclosed quote", file: "job,p,note\nA,1,\"big\nB,2,x\nC,3,y\n", fault: "line 2…quotation"},
	{name: "header alone", file: "job,p,d\n", fault: "no rows"},
	{name: "two due dates", file: "job,machine,p,d\nA,1,4,9\nA,2,4,8\n", fault: "line 3…one value"},
	{name: "one step twice in a job shop", file: "job,op,machine,p\nA,1,1,4\nA,1,2,5\n", options: Options{Problem: "jobshop"},
		fault: "line 3…--problem flexible"},
}

func TestTables(t *testing.T) { runCases(t, tableCases) }

func TestEncodings(t *testing.T) {
	var cases []readCase
	for _, c := range [][2]string{
		{"utf-16le", "Bühne"}, {"utf-16be", "Bühne"}, {"windows-1252", "Café Größe"},
		{"windows-1250", "Łódź część"}, {"windows-1251", "Заказ один"},
		{"gbk", "订单加工"}, {"shift_jis", "注文のギア"}, {"euc-kr", "주문 작업"}, {"macintosh", "Bühne Größe"},
	} {
		encoding, _ := htmlindex.Get(c[0])
		file, err := encoding.NewEncoder().String("job;p\r" + c[1] + ";1,5\r")
		if err != nil {
			t.Fatal(err)
		}
		want := "single | " + c[1] + " 1.5"
		cases = append(cases,
			readCase{name: c[0], file: file, want: want},
			readCase{name: c[0] + " named", file: file, options: Options{Encoding: c[0]}, want: want, note: "-"})
	}
	runCases(t, append(cases,
		readCase{name: "stray byte", file: "job,p\nCaf\xe9,1\nBühne,2\n", want: "single | Café 1 | Bühne 2", note: "--encoding"},
		readCase{name: "unknown", file: "job,p\nA,1\n", options: Options{Encoding: "klingon"}, fault: "unknown encoding"},
	))
}

// page is a sheet: its name, and its rows.
type page struct {
	name string
	rows [][]any
}

func workbook(t testing.TB, pages ...page) string {
	book := excelize.NewFile()
	for i, p := range pages {
		if _, err := book.NewSheet(p.name); err != nil {
			t.Fatal(err)
		}
		for k, row := range p.rows {
			cell, _ := excelize.CoordinatesToCellName(1+i, 1+k)
			if err := book.SetSheetRow(p.name, cell, &row); err != nil {
				t.Fatal(err)
			}
		}
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestWorkbooks(t *testing.T) {
	jobs := page{"Jobs", [][]any{{"Plan 2024"}, {}, {"Job", "Duration", "Weight", "Due"}, {"A", 1.5, 2, 1200}, {"B", "12", "0,5", 40.25}}}
	notes := page{"Notes", [][]any{{"Made on", "Monday"}, {"Version", 3}}}
	times := page{"Processing Time", [][]any{{nil, "O1", "O2"}, {"A", 7, 5}, {"B", 6, 8}}}
	routes := page{"Machines Sequence", [][]any{{nil, "O1", "O2"}, {"B", "Drill", "Saw"}, {"A", "Saw", "Drill"}}}
	byMachine := page{"One", [][]any{{"Job", "Saw", "Drill"}, {"A", 7, 5}, {"B", 8, 6}}}
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: 1 << 40})
	if err != nil || archive.Close() != nil {
		t.Fatal(err)
	}
	whole := workbook(t, jobs)
	runCases(t, []readCase{
		{name: "one sheet", file: whole, want: twoJobs, note: "-"},
		{name: "after notes", file: workbook(t, notes, jobs), want: twoJobs, note: `sheet "Jobs"`},
		{name: "binary fractions", file: workbook(t, page{"S", [][]any{{"p", "d"}, {0.1 + float64(len("ab"))/10, 1.125}}}),
			want: "single | 0.3 d1.125", note: "-"},
		{name: "two sheets", file: workbook(t, times, routes), want: namedShop, note: "order of each route"},
		{name: "times by machine", file: workbook(t, page{"Two", routes.rows}, byMachine), want: namedShop, note: "a column a machine"},
		{name: "two bare sheets",
			file: workbook(t, page{"a", [][]any{{7, 5, 9}, {6, 8, 4}}}, page{"b", [][]any{{1, 2, 3}, {3, 1, 2}}}),
			want: smallShop},
		{name: "machines head both",
			file: workbook(t,
				page{"Times", [][]any{{"Job", "M1", "M2"}, {1, 7, 5}, {2, 6, 8}}},
				page{"Routes", [][]any{{"Job", "M1", "M2"}, {1, 1, 2}, {2, 2, 1}}}),
			fault: "--layout times-machines…--layout times-by-machine"},
		{name: "a route missing", file: workbook(t, times, page{"Routes", [][]any{{"A", 1, 2}}}), fault: "2 jobs…1 routes"},
		{name: "two instances", file: workbook(t, byMachine, page{"Two", times.rows}),
			want: "flowshop | A Saw:7 Drill:5 | B Saw:8 Drill:6", note: "2 instances"},
		{name: "bare numbers", file: workbook(t, page{"S", [][]any{{3, 2}, {5, 8, 6}, {9, 3, 7}}}), want: threeByTwo},
		{name: "date",
			file:  workbook(t, page{"S", [][]any{{"p", "due"}, {1, time.Date(2024, 3, 1, 0, 0, 0, 0, time.UTC)}}}),
			fault: `sheet "S", row 2, "due"…--today`},
		{name: "clock", file: workbook(t, page{"S", [][]any{{"job", "p"}, {"A", 90 * time.Minute}}}), want: "single | A 90"},
		{name: "no table", file: workbook(t, page{"S", [][]any{{"hello"}}}), fault: "no sheet"},
		{name: "cut short", file: whole[:len(whole)/2], fault: "damaged"},
		{name: "unpacks hugely", file: bomb.String(), fault: "unpacks"},
		{name: "old format", file: "\xd0\xcf\x11\xe0" + strings.Repeat("\x00", 99), fault: "save it as xlsx"},
	})
}
