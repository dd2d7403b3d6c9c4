package cli

import (
	"encoding/csv"
	"encoding/json"
	"os"
	"strings"
	"testing"
)

// handIns makes a folder with a run, a copy of it under an awkward name, and a torn one.
func handIns(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	if solved := invoke("solve workshop --method tabu --evaluations 500 --save ada.run.json"); solved.code != 0 {
		t.Fatal(solved.stderr)
	}
	run, _ := os.ReadFile("ada.run.json")
	for name, content := range map[string]string{
		"=1+1\u202e.run.json": string(run), "torn.json": string(run[:200]),
		"week3": "tabuloom assignment 1\ntitle: Week 3\ninstance: workshop\nmethods: anneal\nbudget: 1000\nDo well.",
	} {
		if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func TestMarksHaveThePromisedFields(t *testing.T) {
	handIns(t)
	var rows []map[string]json.RawMessage
	marked := invoke("mark ada.run.json t*.json --json --assignment week3")
	if err := json.Unmarshal([]byte(marked.stdout), &rows); err != nil || marked.code != 0 || len(rows) != 2 {
		t.Fatalf("%+v, %v", marked, err)
	}
	replayed := invoke("replay ada.run.json --json").fields(t)
	for i, want := range []map[string]string{
		{
			"file": `"ada.run.json"`, "verified": "true",
			"value": string(replayed["value"]), "evaluations": string(replayed["evaluations"]),
			"methods": `[ "tabu" ]`, "edits": "0", "problems": `[ "the assignment allows only anneal, not tabu" ]`,
		},
		{"file": `"torn.json"`, "verified": "false", "value": "null", "evaluations": "0", "methods": "[]", "edits": "0"},
	} {
		for name, value := range want {
			if got := strings.Join(strings.Fields(string(rows[i][name])), " "); got != value {
				t.Errorf("%s of row %d is %s, want %s", name, i+1, got, value)
			}
		}
	}
}

func TestANameStaysTextInTheMarks(t *testing.T) {
	handIns(t)
	records, err := csv.NewReader(strings.NewReader(invoke("mark . --format csv").stdout)).ReadAll()
	if err != nil || len(records) != 4 {
		t.Fatalf("%q, %v", records, err)
	}
	for _, record := range records {
		for _, cell := range record {
			if strings.HasPrefix(cell, "=") {
				t.Errorf("%q is a formula", cell)
			}
		}
	}
	table := invoke("mark .").stdout
	if !strings.Contains(table, "=1+1") || strings.Contains(table, "\u202e") || !strings.Contains(table, "Files: 3. Replayed: 2.") {
		t.Errorf("the table is %q", table)
	}
}

func TestMarkSaysWhatIsWrongWithItsArguments(t *testing.T) {
	handIns(t)
	if err := os.Mkdir("empty", 0o777); err != nil {
		t.Fatal(err)
	}
	for line, words := range map[string]string{
		"mark":                          "needs run files",
		"mark empty":                    "has no file to mark",
		"mark hand-ins":                 "there is no file or folder hand-ins",
		"mark . --json --format csv":    "leave out one",
		"mark . --patience 0s":          "leaves no time",
		"mark . --assignment week4":     "there is no file week4",
		"mark . --assignment torn.json": "torn.json:1: this is no assignment",
		"mark week3 .":                  "--assignment week3",
	} {
		if got := invoke(line); got.code != 2 || !strings.Contains(got.stderr, words) {
			t.Errorf("%s gives %+v", line, got)
		}
	}
}
