package instances

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// tableShapes have # for each number. Rows in braces come once for each job, which @ names.
var tableShapes = []string{
	"job,p,w,d,r\n{@,#,#,#,#\n}", "Job,A,B,C\np,#,#,#\nd,#,#,#\n", "job,p,Height\n{@,#,#\n}", "job,p,after\n{@,#,#\n}",
	"job,machine,p,d\n{@,Saw,#,#\n,Mill,#,\n}", "job,machine,low,modal,high\n{@,Saw,#,1#0,9#00\n}", "Job,M1,M2,M3,Due\n{@,#,#,#,#\n}",
	"Machine,A,B,C\nCut,#,#,#\nSew,#,#,#\n", "Job,Machine 1,Time 1,Machine 2,Time 2\n{@,#,#,1#0,#\n}",
	"Times\nJob,O1,O2\n{@,#,#\n}\nMachines\nJob,O1,O2\n{@,Saw,Mill\n}\nJob,Weight\n{@,#\n}", "Job,O1,O2\n{@,M1(#),M2(#)\n}",
	"Trabajo;Ruta;Tiempos\n{@;2, 1;#, #\n}", "Job,Operation,M1,M2\n{@,O1,#,#\n@,O2,-,#\n}", "job,machine,p\n{@,M1/M2,#/#\n}",
	"Job,Setup M1,Time M1,Setup M2,Time M2\n{@,#,#,#,#\n}", "job,p,setup\n{@,#,#\n}", "job,p\n{@,#\n}\nSetups,A,B,C\n{@,#,#,#\n}",
	"job,p,A,B,C\n{@,#,#,#,#\n}", "job,p,d\n{@,#h,#:30\n}", "job,p,d,,Start,End\n{@,#,#,,#,#\n}", "Rate,#\n\njob,p\n{@,#\n}\nIdle,#\n",
	"job,p,d\n{@,#,#\n}Total,#,#\n", "Machines,#\njob,p\n{@,#\n}", "job,p\n{@,#\n}m = #\n", "r,p,q\n{#,#,#\n}",
	"Job,,O1,O2,Due\n{@,Machine,#,1#0,#\n,Time,#,#,\n}", "J1,,J2\nMachine,Time,Machine,Time\n{#,#,#,#\n}",
	"{Job @\nMachine,Time\nSaw,#\nMill,#\n}", "Job,M1,,M2\n,Setup,Run,Setup,Run\n{@,#,#,#,#\n}",
}

var (
	repeatedRows = regexp.MustCompile(`\{[^}]*\}`)
	namesALoss   = regexp.MustCompile(`left out|ignored|not used|the file says`)
)

func TestAChangedNumberInATableChangesTheInstanceOrIsNamed(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 1))
	for _, shape := range tableShapes {
		pieces := strings.Split(repeatedRows.ReplaceAllStringFunc(shape, func(rows string) string {
			rows = strings.Trim(rows, "{}")
			return strings.ReplaceAll(rows, "@", "A") + strings.ReplaceAll(rows, "@", "B") + strings.ReplaceAll(rows, "@", "C")
		}), "#")
		for round := range 6 {
			numbers := make([]int, len(pieces)-1)
			for i := range numbers {
				numbers[i] = 1 + random.IntN(8)
			}
			read := func() (*Loaded, error) {
				return Read(strings.NewReader(filledTable(t, pieces, numbers, round == 0)), Options{})
			}
			before, err := read()
			if err != nil {
				t.Fatalf("%v\n%s", err, filledTable(t, pieces, numbers, false))
			}
			for i := range numbers {
				numbers[i]++
				after, err := read()
				if err == nil && reflect.DeepEqual(after.Instance, before.Instance) &&
					!namesALoss.MatchString(strings.Join(after.Notes, " ")) {
					t.Errorf("number %d counts for nothing in\n%s", i+1, filledTable(t, pieces, numbers, false))
				}
				numbers[i]--
			}
		}
	}
}

func filledTable(t *testing.T, pieces []string, numbers []int, asWorkbook bool) string {
	file := pieces[0]
	for i, number := range numbers {
		file += strconv.Itoa(number) + pieces[i+1]
	}
	if !asWorkbook || strings.Contains(file, ";") {
		return file
	}
	sheet := page{name: "S"}
	for line := range strings.SplitSeq(file, "\n") {
		var row []any
		for cell := range strings.SplitSeq(line, ",") {
			row = append(row, cell)
		}
		sheet.rows = append(sheet.rows, row)
	}
	return workbook(t, sheet)
}

// A reader that is linear takes about ten times as much for ten times the jobs.
func BenchmarkLoadingTables(b *testing.B) {
	for i, shape := range tableShapes {
		for _, jobs := range []int{1_000, 10_000} {
			file := strings.ReplaceAll(repeatedRows.ReplaceAllStringFunc(shape, func(rows string) string {
				var all strings.Builder
				for j := range jobs {
					all.WriteString(strings.ReplaceAll(strings.Trim(rows, "{}"), "@", "J"+strconv.Itoa(j+1)))
				}
				return all.String()
			}), "#", "3")
			if len(file) < jobs {
				continue // its size is fixed
			}
			b.Run(fmt.Sprintf("shape=%d/jobs=%d", i+1, jobs), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if _, err := Read(strings.NewReader(file), Options{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
