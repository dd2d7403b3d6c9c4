package sheet

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

func gridOf(source string) *grid {
	g, _ := split(source, ',')
	return g
}

func rowOf(line string) row { return row{cells: strings.Split(line, ",")} }

// tells checks a heuristic on examples for it and against it.
func tells(t *testing.T, heuristic func(string) bool, yes, no []string) {
	t.Helper()
	for _, example := range slices.Concat(yes, no) {
		if got := heuristic(example); got != slices.Contains(yes, example) {
			t.Errorf("%q gives %v", example, got)
		}
	}
}

func TestIsValue(t *testing.T) {
	tells(t, isValue, []string{"12", "1,5", "1:30", "2h", "10 Mar 2026", "(2, 3, 5)", "=B2*2"},
		[]string{"", "M1", "Job 3", "2 pallets", "-"})
}

func TestIsMatrix(t *testing.T) {
	tells(t, func(header string) bool { return (&table{heads: parseHeadings(rowOf(header).cells)}).isMatrix() },
		[]string{"Job,M1,M2", "Job,Cut,Sew,Due", "Job,Time 1,Time 2", "Pieza,Corte,Fabricación,Pintura"},
		[]string{"Job,p,Height", "Job,Machine,Time", "Job,Machine 1,Time 1,Machine,Time"})
}

func TestIsMatrixHeader(t *testing.T) {
	tells(t, func(line string) bool { return isMatrixHeader(rowOf(line)) },
		[]string{"Job,Cut,Sew", "Job,1,2,3", ",0,1"}, []string{"A,1,2", "Job,2,5", "jobs,machines", "Title"})
}

func TestStatesSize(t *testing.T) {
	tells(t, func(line string) bool { return statesSize(rowOf(line)) },
		[]string{"m = 2", "Machines,2", "Number of jobs:,12"}, []string{"M,2", "Makespan,2", "m = two"})
}

func TestNamesJob(t *testing.T) {
	tells(t, namesJob, []string{"Job 1", "J2", "Order A:", "Trabajo 3"}, []string{"Job", "Job list", "M1", "No 1"})
}

func TestContinuesIn(t *testing.T) {
	isOneTable := func(source string) bool {
		g := gridOf(source)
		left, right := g.cutAt(g.gaps()[0])
		return findHeader(left, draft.Hints{}).continuesIn(right)
	}
	tells(t, isOneTable, []string{"Job,p,,d\nA,1,,2\nB,3,,4", "Job,M1,M2,,M3\nA,1,2,,3\nB,4,5,,6"},
		[]string{"Job,p,,Job,End\nA,1,,A,1\nB,3,,B,4", "Job,M1,M2,,Makespan,9\nA,1,2\nB,4,5",
			"Job,M1,M2,,Seq,In,Out\n1,1,2,,2,0,4\n2,4,5,,1,4,5", "Job,p,,SPT,Due\nA,3,,B,1\nB,1,,A,4"})
}

func TestIsOtherBlock(t *testing.T) {
	endsTable := func(below string) bool {
		found := findHeader(gridOf("Job,p,d\nA,1,2\nB,3,4\n\n"+below), draft.Hints{})
		return found.isOtherBlock(found.rows[2:], found.patternOf(found.rows[:2]))
	}
	tells(t, endsTable, []string{"Makespan,4", "Job,p,d\nB,3,4\nA,1,2", "Start,End\n0,1"}, []string{"C,5,6", "Job,p,d\nC,5,6", "Total,4"})
}

func TestShapeOf(t *testing.T) {
	inOneSeries := func(pair string) bool {
		first, second, _ := strings.Cut(pair, ",")
		return shapeOf(first) != "" && shapeOf(first) == shapeOf(second)
	}
	tells(t, inOneSeries, []string{"A,B", "J1,j12", "1,2.5", "Job A,Job B"}, []string{"A,All", "J1,M1", "Axle,Bolt", "A,Σ", "A,計"})
}

func TestATallyGivesItsStatistics(t *testing.T) {
	var blank table
	var numbers tally
	for _, cell := range []string{"1", "2", "", "7"} {
		numbers.add(blank.figure(cell))
	}
	gives := func(claim string) bool {
		statistic, cell, _ := strings.Cut(claim, "=")
		return numbers.gives(heading.Statistic(statistic), blank.figure(cell))
	}
	tells(t, gives, []string{"total=10", "average=3.33", "average=3.3", "maximum=7", "median=2", "count=3", "standard deviation=3.21"},
		[]string{"total=11", "average=3", "average=3.4", "minimum=0", "total="})
}

func TestVisitsIn(t *testing.T) {
	for cell, want := range map[string]string{
		"M1(7)": "[{M1 7 false}]", "7 (Saw)": "[{Saw 7 false}]", "M1(7)/M2(5)": "[{M1 7 false} {M2 5 true}]",
		"(1, 7), (2, 5)": "[{1 7 false} {2 5 false}]", "M2-1.5": "[{M2 1.5 false}]", "Time (h)": "[]", "WO-12": "[]", "1:30": "[]",
	} {
		if got := fmt.Sprint(visitsIn(cell)); got != want {
			t.Errorf("%q gives %s", cell, got)
		}
	}
}

func TestFindChoices(t *testing.T) {
	firstIsAChoice := func(cells string) bool {
		first, _, _ := strings.Cut(cells, "\n")
		return new(table).findChoices(strings.Split(cells, "\n"))[first] != nil
	}
	tells(t, firstIsAChoice, []string{"M1/M2", "Saw/Mill\nSaw", "Saw or Mill", "[1 2]", "any\nSaw"}, []string{"Cut/Trim\nSew", "M1", "any"})
}

func TestDisplayOf(t *testing.T) {
	for code, want := range map[string]display{
		"[Magenta]0.0": asNumber, `0.0" days"`: asNumber, "General": asNumber, `#,##0\ \h`: asNumber,
		"[h]:mm": asTime, "mm:ss.0": asTime, "[$-407]dd.mm.yyyy": asDate, "[Red]d-mmm": asDate,
	} {
		if got := displayOf(200, code); got != want {
			t.Errorf("%s is shown as %d, not %d", code, got, want)
		}
	}
}

func TestFormOf(t *testing.T) {
	for code, want := range map[string]string{
		`dd\.mm\.yyyy`: "dd.mm.yyyy", "m/d/yy h:mm": "mm/dd/yyyy", "[$-409]d-mmm-yy": "dd mmm yyyy", "yyyy/m/d": "yyyy/mm/dd",
		"yyyy-mm-dd": "", `yyyy"年"m"月"d"日"`: "", "dddd": "", "": "",
	} {
		if got := formOf(code); got != want {
			t.Errorf("%s has the form %q, not %q", code, got, want)
		}
	}
}

func TestOnlyBoundedFormulasAreCalculated(t *testing.T) {
	isBounded := func(formula string) bool {
		_, cells := reach(formula, 100)
		return cells <= mostReached
	}
	tells(t, isBounded,
		[]string{"B2*2", "SUM(B:B)", "ROUND('Raw data'!$B$2/60,1)"}, []string{"RAND()", "SUM(A1:ZZ999999)", `REPT("x",9)`})
}
