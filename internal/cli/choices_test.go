package cli

import (
	"encoding/csv"
	"strings"
	"testing"
)

// twoPresses takes 3 at best. Every job is quickest on Fast, and C can take no other.
const twoPresses = `{"format":2,"problem":"parallel","objective":"Cmax","machines":["Fast","Slow"],"jobs":[
{"name":"A","operations":[{"choices":[{"machine":1,"duration":1},{"machine":2,"duration":3}]}]},
{"name":"B","operations":[{"choices":[{"machine":1,"duration":1},{"machine":2,"duration":7}]}]},
{"name":"C","operations":[{"machine":1,"duration":2}]}]}`

func TestWhatARunWroteKeepsItsMachines(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"presses", "printers", "laundry", "toolroom", "paint"} {
		// A random sample has machines that no rule would choose.
		first := invoke("solve " + name + " --method random-walk --set sampling=true --steps 30 " +
			"--json --force --save a.run.json --export a.csv")
		writeFile(t, "a.json", first.stdout)
		fields := first.fields(t)
		want := map[string]string{"value": string(fields["value"]), "schedule": string(fields["schedule"])}
		invoke("replay a.run.json --json").expectFields(t, want)
		if saved := contentOf(t, "a.run.json"); !strings.HasPrefix(saved, `{"format":2,`) {
			t.Errorf("%s is saved as %.20s", name, saved)
		}
		for _, file := range []string{"a.run.json", "a.csv", "a.json"} {
			invoke("solve "+name+" --method construct --json --force --save b.run.json --from "+file).expectFields(t, want)
			invoke("replay b.run.json --json").expectFields(t, want)
		}
	}
}

func TestAStartNamesItsMachinesOrLeavesThemOpen(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "two.json", twoPresses)
	const evaluate = "solve two.json --method construct --json --from "
	invoke(evaluate+"A,B,C").expectFields(t, map[string]string{"value": "4", "sequence": "[1,2,3]"})
	invoke(evaluate+"C,B,A").expectFields(t, map[string]string{"value": "3"})
	for rows, value := range map[string]string{"A,Fast\nB,slow\nC,Fast": "7", "A,2\nB,2\nC,": "10", "A,Slow\nB,\nC,": "3"} {
		writeFile(t, "mine.csv", "job,machine\n"+rows)
		invoke(evaluate+"mine.csv").expectFields(t, map[string]string{"value": value})
	}
	for rows, refusal := range map[string]string{
		"job,machine\nA,Fast\nB,Fast\nC,Slow":                    "job C cannot run on Slow: give it Fast",
		"job,machine\nA,Fast\nB,Slw\nC,Fast":                     "did you mean Slow",
		"job,machine,machine_name\nA,1,Slow\nB,1,Fast\nC,1,Fast": "line 2: machine 1 is Fast here, not Slow",
	} {
		writeFile(t, "mine.csv", rows)
		invoke(evaluate+"mine.csv").expectRefusal(t, refusal)
	}
}

func TestMachinesAreToldBesideTheJobs(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "two.json", twoPresses)
	writeFile(t, "mine.csv", "job,machine\nC,1\nA,2\nB,1")
	solved := invoke("solve two.json --method construct --from mine.csv --save a.run.json --export a-steps.csv")
	if !strings.Contains(solved.stdout, "sequence   C A B\nmachines   Fast: C B; Slow: A\n") {
		t.Errorf("the summary is:\n%s%s", solved.stdout, solved.stderr)
	}
	table, err := csv.NewReader(strings.NewReader(contentOf(t, "a-steps.csv"))).ReadAll()
	if err != nil || strings.Join(table[0][5:7], ",") != "sequence,machines" || strings.Join(table[1][5:7], ",") != "3 1 2,1 2 1" {
		t.Errorf("the steps are %v, %v", table, err)
	}
	saved := contentOf(t, "a.run.json")
	const best = `"best":[3,1,2],"bestMachines":[1,2,1]`
	if !strings.Contains(saved, best) || !strings.Contains(saved, `"from":[3,1,2],"fromMachines":[1,2,1]`) {
		t.Fatalf("the run file is %s", saved)
	}
	for machines, refusal := range map[string]string{"[1,2]": "has 2 machines beside it", "[1,3,1]": "no machine 3", "[1,2,2]": "has 10"} {
		writeFile(t, "a.run.json", strings.Replace(saved, best, `"best":[3,1,2],"bestMachines":`+machines, 1))
		invoke("replay a.run.json").expectRefusal(t, refusal)
	}
}

func TestSolveSaysWhenThereIsNoDueDateToGoBy(t *testing.T) {
	for objective, times := range map[string]int{"sumWT": 1, "Tmax+sumU": 1, "Cmax+Tmax": 0} {
		solved := invoke("solve garage --method construct --objective " + objective)
		if strings.Count(solved.stderr, "No job has") != times {
			t.Errorf("%s: %q", objective, solved.stderr)
		}
	}
}

func TestSolveSaysWhenDueDatesGoUnused(t *testing.T) {
	for flags, times := range map[string]int{
		"canteen --objective Cmax": 1, "workshop --objective sumC+sumF": 1, "canteen": 0, "canteen --objective Cmax+Emax": 0, "ta001": 0,
	} {
		solved := invoke("solve --method construct " + flags)
		if strings.Count(solved.stderr, "due dates") != times || strings.Count(solved.stderr, "--objective sumWT") != times {
			t.Errorf("%s: %q", flags, solved.stderr)
		}
	}
}
