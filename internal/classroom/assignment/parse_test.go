package assignment

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"

	"tabuloom/internal/store/disk"
)

const head = "tabuloom assignment 1\ntitle: Week 3\nDo well.\n"

func parsed(t testing.TB, source string) *Assignment {
	t.Helper()
	a, err := parse(disk.Own, "a", []byte(source))
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func rulesOf(t testing.TB, directives, student string) *Rules {
	t.Helper()
	rules, err := parsed(t, head+directives).For(student)
	if err != nil {
		t.Fatal(err)
	}
	return rules
}

const whole = `tabuloom assignment 1
title: Week 3: the café
// for the lecturer alone
instance: doors
| job,duration,due
| Door,4,6
| Shelf,2.5,3
objective: sumT
Methods : Tabu, anneal
budget: 100,000 evaluations
edits: 3

Find the best
order. Hint: think.

1. Run it.
2. Save it.
 note: this is text
`

func TestAnAssignmentIsReadWholeHoweverItIsSaved(t *testing.T) {
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(whole)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	want := Terms{
		Title: "Week 3: the café", Task: "Find the best order. Hint: think.\n\n1. Run it.\n2. Save it. note: this is text",
		Methods: []string{"tabu", "anneal"}, Evaluations: 100_000, Edits: 3,
	}
	for name, content := range map[string]string{
		"plain": whole, "CRLF": strings.ReplaceAll(whole, "\n", "\r\n"), "CR": strings.ReplaceAll(whole, "\n", "\r"),
		"marked": "\ufeff" + whole, "UTF-16": string(wide), "Windows-1252": strings.ReplaceAll(whole, "é", "\xe9"),
		"lower down": "\n\n" + whole,
	} {
		path := filepath.Join(t.TempDir(), "week3.txt")
		if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
		a, err := Open(disk.Own, path)
		if err != nil || !Is(disk.Own, path) {
			t.Fatalf("%s is not taken for an assignment: %v", name, err)
		}
		in := a.problem.Instance()
		if !reflect.DeepEqual(a.Terms, want) || in.Name != "doors" ||
			in.Jobs[1].Name != "Shelf" || a.problem.Objective().String() != "sumT" {
			t.Errorf("%s is read as %+v on %+v", name, a.Terms, in)
		}
	}
}

func TestWhatIsLeftOutHasADefault(t *testing.T) {
	if r := rulesOf(t, "instance: workshop\nbudget: 5", "Ada"); r.Edits != 0 || r.Methods != nil || r.HandsOnly() {
		t.Errorf("with a budget: %+v", r.Terms)
	}
	if r := rulesOf(t, "instance: workshop\nbudget: Hands Only", "Ada"); r.Edits != AnyEdits || !r.HandsOnly() {
		t.Errorf("by hand: %+v", r.Terms)
	}
}

func TestAnInstanceFileIsLookedForBesideTheAssignment(t *testing.T) {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "jobs.csv"), []byte("job,duration,due\nA,1,1\nB,2,2\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	a, err := parse(disk.Own, filepath.Join(folder, "a"), []byte(head+"instance: jobs.csv\nbudget: 5"))
	if err != nil || len(a.problem.Instance().Jobs) != 2 {
		t.Errorf("it is read as %+v, %v", a, err)
	}
}

var mistakes = []struct {
	source        string
	line          int
	cause, remedy string
}{
	{"", 1, "no assignment", `first line is "tabuloom assignment 1"`},
	{"\ntabuloom assignment 2", 2, "format 2", "install a newer"},
	{"tabuloom assignment 1\ninstance: workshop\nbudget: 5\nGo.", 1, "no title", `add "title:`},
	{"tabuloom assignment 1\ninstance: workshop\nbudget: 5\ntitle: A", 1, "no task", "say in plain lines"},
	{head + "budget: 5", 1, "no instance", `add "instance:"`},
	{head + "instance: workshop", 1, "no budget", `add "budget:"`},
	{head + "title: Again", 4, "on line 2 already", "remove one"},
	{head + "budgte: 5", 4, "budgte", "budget"},
	{head + "instance: workshop\nbudget: 5\nMethod: tabu", 6, "method", "methods"},
	{head + "instance: workshop\nbudget: 5\n  method: tabu", 6, "method", "methods"},
	{head + "instance: workshop\nbudget: 5\nedits = 3", 6, "colon", `"edits: 5"`},
	{head + "budget:", 4, "needs a value", `"budget: 100000"`},
	{head + "budget: 0", 4, `"0" is not allowed`, "whole number from 1"},
	{head + "budget: 100.000", 4, `"100.000" is not allowed`, "whole number"},
	{head + "edits: -1", 4, `"-1" is not allowed`, `or "any"`},
	{head + "methods: tabbu", 4, "tabbu", "tabu"},
	{head + "methods: ,", 4, "no method is named", "methods: any"},
	{head + "| 1 2", 4, "part of an instance", `put "instance: NAME" above`},
	{head + "instance: workshop\ngenerate: flowshop", 5, "one instance", "keep"},
	{head + "budget: 5\ninstance: workshp", 5, "workshp", "workshop"},
	{head + "budget: 5\ninstance: -", 5, "standard input", "name an instance"},
	{head + "budget: 5\ninstance: mine\n| job,duration\n| A,1\n| B,-2", 8, "-2", "duration"},
	{head + "budget: 5\ninstance: mine\n| 4 1 7\n| 2 3 9\n| 5 2 3\n| 6 8 8", 5, "several ways", "tabuloom convert"},
	{head + "budget: 5\ngenerate: flowshp", 5, "flowshp", "flowshop"},
	{head + "budget: 5\ngenerate: flowshop 20", 5, "not understood", "name=value"},
	{head + "budget: 5\ngenerate: flowshop jobs=many", 5, "jobs=many", "give a number"},
	{head + "budget: 5\ngenerate: flowshop job=5", 5, "job", "jobs"},
	{head + "budget: 5\ninstance: workshop\nobjective: sumX", 6, "sumX", "sumT"},
	{head + "budget: 5\ninstance: garage\nmethods: dynasearch", 6, "dynasearch", "machine"},
	{head + "budget: hands only\ninstance: garage\nmethods: tabu", 6, "no method runs", "name none"},
	{head + "budget: hands only\ninstance: garage\nedits: none", 6, "nothing to do", "allow some edits"},
	{head + strings.Repeat("word ", longestTask), 4, "longer than 20 kB", "shorten it"},
}

func TestAMistakeIsToldWithItsLineCauseAndRemedy(t *testing.T) {
	for _, m := range mistakes {
		_, err := parse(disk.Own, "a", []byte(m.source))
		told := fmt.Sprint(err)
		if !strings.HasPrefix(told, fmt.Sprintf("a:%d: ", m.line)) ||
			!strings.Contains(told, m.cause) || !strings.Contains(told, m.remedy) {
			t.Errorf("%.120q gives %s", m.source, told)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(whole)
	f.Add(head + "generate: jobshop jobs=3 machines=2 seed=4\nbudget: hands only\nedits: 2")
	for _, m := range mistakes[:len(mistakes)-1] {
		f.Add(m.source)
	}
	root, err := os.OpenRoot(f.TempDir())
	if err != nil {
		f.Fatal(err)
	}
	defer root.Close()
	d := disk.Confine(root, disk.Quota{})
	withLine := regexp.MustCompile(`^a:[1-9][0-9]*: .`)
	large := regexp.MustCompile(`=\S*([0-9_]{3}|[eExXpP])`)
	f.Fuzz(func(t *testing.T, source string) {
		if large.MatchString(source) || len(source) > mostBytes {
			t.Skip("a large instance only takes time")
		}
		a, err := parse(d, "a", []byte(source))
		if err != nil {
			if !withLine.MatchString(err.Error()) {
				t.Errorf("no line is named: %v", err)
			}
			return
		}
		if strings.ContainsAny(a.Title+a.Task, "\x1b\a\r\x00") {
			t.Errorf("a control character is let through: %+v", a.Terms)
		}
		rules, err := a.For("Ada")
		if err != nil {
			t.Fatal(err)
		}
		start, err := rules.Start()
		if err == nil {
			err = errors.Join(start.Check(), rules.Check(start))
		}
		if err != nil {
			t.Errorf("the assignment cannot be begun: %v", err)
		}
	})
}
