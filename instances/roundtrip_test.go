package instances

import (
	"bytes"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"tabuloom/instances/internal/draft"
	"tabuloom/models"
)

// awkwardInstance draws small instances with small numbers, which are the
// easiest to take for something else.
func awkwardInstance(t *rapid.T) *models.Instance {
	problem := rapid.SampledFrom(draft.BuiltIn[:3]).Draw(t, "problem")
	flag := func(name string) bool { return rapid.IntRange(0, 3).Draw(t, name) == 3 }
	decimals := flag("decimals")
	most := rapid.SampledFrom([]int{2, 9, 3000}).Draw(t, "most")
	number := func(least int) draft.Number {
		s := fmt.Sprint(rapid.IntRange(least, most).Draw(t, "number"))
		if decimals {
			s += "e-3"
		}
		n, _ := draft.ParseNumber(s)
		return n
	}
	names := rapid.SampledFrom([]string{
		"", "1", "2", "A", "d", "Total", "a,b", `say "x"`, "=1+1", "'=1", "x;-y",
		"two\nlines", "# no", "Łódź", "M1", "007", "1.0", "-", "---", "job",
	})
	named := flag("named")
	dated := flag("dated") || problem == models.Single
	weighted := flag("weighted")
	released := flag("released")
	fuzzy := flag("fuzzy") && problem == models.JobShop
	uneven := flag("uneven") && problem == models.JobShop
	gaps := flag("gaps")
	d := draft.Draft{Problem: problem, Objective: rapid.SampledFrom([]string{"", "", "Cmax"}).Draw(t, "objective"), Machines: []string{""}}
	if problem != models.Single {
		d.Machines = make([]string, rapid.IntRange(1, 5).Draw(t, "machines"))
	}
	for i := range d.Machines {
		if named {
			d.Machines[i] = names.Draw(t, "machine")
		}
	}
	for j := range rapid.IntRange(1, 6).Draw(t, "jobs") {
		job := draft.Job{HasDue: dated && !(gaps && flag("gap")), HasWeight: weighted, Weight: number(0)}
		if !weighted {
			job.Weight = draft.Number{}
		}
		if job.HasDue {
			job.Due = number(-2)
		}
		if released {
			job.Release = number(0)
		}
		if named {
			job.Name = names.Draw(t, "name")
		}
		for k := range d.Machines {
			p := []draft.Number{number(0), number(0), number(0)}
			slices.SortFunc(p, func(a, b draft.Number) int { return int(1000*a.Float()-1000*b.Float()+0.5+1e6) - 1e6 })
			operation := draft.Operation{Machine: k, Duration: draft.Crisp(p[j%3])}
			if fuzzy {
				operation.Duration = draft.Triple(p)
			}
			if problem == models.JobShop && j > 0 {
				operation.Machine = rapid.IntRange(0, len(d.Machines)-1).Draw(t, "machine")
			}
			if !uneven || j == 0 || k == 0 || flag("kept") {
				job.Operations = append(job.Operations, operation)
			}
		}
		d.Jobs = append(d.Jobs, job)
	}
	in, err := d.Instance()
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func checkReadsBack(t interface{ Fatalf(string, ...any) }, in *models.Instance) {
	for _, format := range Formats() {
		var file bytes.Buffer
		if err := Write(&file, in, format); err != nil {
			mustHold := format == JSON || KeepsNames(format) && !in.HasSetups() && !in.HasChoices()
			if mustHold || file.Len() > 0 || !strings.Contains(err.Error(), "use --to json") {
				t.Fatalf("%s: %v", format, err)
			}
			continue
		}
		loaded, err := Read(bytes.NewReader(file.Bytes()), Options{})
		if err != nil {
			t.Fatalf("%s: %v\n%s", format, err, &file)
		}
		back := loaded.Instance
		usual := in.Family().Objective(in)
		back.Name = in.Name
		sameObjective := back.Objective == in.Objective || in.Objective == usual && back.Objective == ""
		if KeepsNames(format) && !reflect.DeepEqual(back, in) || !sameNumbers(back, in) || !sameObjective {
			t.Fatalf("%s reads back as\n%+v, want\n%+v\n%s", format, back, in, &file)
		}
	}
}

func TestEveryFormatReadsBackEqual(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { checkReadsBack(t, awkwardInstance(t)) })
	for _, name := range []string{"ta001", "ta021", "ta01"} {
		checkReadsBack(t, mustLoad(t, name, Options{}).Instance)
	}
	for _, entry := range teaching {
		checkReadsBack(t, teachingInstance(entry.name))
	}
}

func TestUsualInstancesAreWrittenWithoutDirective(t *testing.T) {
	for name, formats := range map[string][]string{
		"workshop":     {"orlib", "rows"},
		"ta021":        {"pairs", "taillard"},
		"garage":       {"pairs", "taillard"},
		"garage-fuzzy": {"pairs", "fuzzy"},
	} {
		for _, format := range formats {
			var file strings.Builder
			if err := Write(&file, mustLoad(t, name, Options{}).Instance, format); err != nil || strings.Contains(file.String(), "#") {
				t.Errorf("%s as %s: %v\n%s", name, format, err, &file)
			}
		}
	}
}

func TestWrittenNamesStayText(t *testing.T) {
	in := teachingInstance("workshop")
	in.Jobs[0].Name, in.Jobs[1].Name = "=SUM(A1)", "\x1b[31m\u009bred"
	for _, format := range []string{JSON, "csv"} {
		var file strings.Builder
		err := Write(&file, in, format)
		if err != nil || strings.Contains(file.String(), ",=") || strings.ContainsAny(file.String(), "\x1b\u009b") {
			t.Errorf("%s: %v\n%q", format, err, &file)
		}
	}
}
