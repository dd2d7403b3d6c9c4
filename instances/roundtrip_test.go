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
	problem := rapid.SampledFrom(draft.BuiltIn).Draw(t, "problem")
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
	uneven := flag("uneven") && (problem == models.JobShop || problem == models.Flexible)
	identical := problem == models.Parallel && rapid.Bool().Draw(t, "identical")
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
			if problem == models.Parallel || problem == models.Flexible {
				machines := rapid.Permutation([]int{0, 1, 2, 3, 4}[:len(d.Machines)]).Draw(t, "machines")
				// A table does not hold a machine that no job may take.
				if !identical && j+k > 0 {
					machines = machines[:rapid.IntRange(1, len(machines)).Draw(t, "choices")]
				}
				for _, machine := range machines {
					duration := draft.If(identical, operation.Duration, draft.Crisp(number(0)))
					operation.Choices = append(operation.Choices, draft.Operation{Machine: machine, Duration: duration})
				}
				operation.Duration = draft.Triple{} // the choices stand in its place, and it must not set the scale
			}
			if k == 0 || problem != models.Parallel && (!uneven || j == 0 || flag("kept")) {
				job.Operations = append(job.Operations, operation)
			}
		}
		d.Jobs = append(d.Jobs, job)
	}
	if !fuzzy && rapid.Bool().Draw(t, "setups") {
		addSetups(t, &d, func() draft.Number { return number(0) })
	}
	in, err := d.Instance()
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// addSetups draws tables by job or by group, for some machines or for all.
func addSetups(t *rapid.T, d *draft.Draft, time func() draft.Number) {
	groups := len(d.Jobs)
	if rapid.Bool().Draw(t, "grouped") {
		groups = min(2, len(d.Jobs)) // formats that write groups out job by job drop one that no job has
		for j := range d.Jobs {
			d.Jobs[j].Group = 1 + j%groups
		}
	}
	row := func() (times []draft.Number) {
		for range groups {
			times = append(times, time())
		}
		return times
	}
	for m := range rapid.IntRange(1, len(d.Machines)).Draw(t, "tables") {
		table := draft.SetupTable{Machine: m}
		if rapid.IntRange(0, 5).Draw(t, "first") == 5 {
			table.First = row()
		}
		for range groups {
			table.Between = append(table.Between, row())
		}
		for g := range draft.If(len(d.Jobs) < 2*groups, groups, 0) {
			table.Between[g][g] = draft.Number{} // no schedule may need it, and then some formats leave it out
		}
		d.Setups = append(d.Setups, table)
	}
	if rapid.Bool().Draw(t, "for all") {
		d.Setups[len(d.Setups)-1].Machine = models.AnyMachine
	}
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
		back.Name = in.Name
		sameObjective := objectiveOf(back) == objectiveOf(in)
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
