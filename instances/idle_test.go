package instances_test

import (
	"strings"
	"testing"

	"tabuloom/instances"
)

func TestAJobShopsVisitOfNoDurationGetsANote(t *testing.T) {
	for content, noted := range map[string]bool{
		"2 2\n0 3 1 0\n1 2 0 4\n": true,
		"2 2\n0 3 1 1\n1 2 0 4\n": false,
		"job,machine,duration\nA,Saw,3\nA,Drill,0\nB,Drill,2\nB,Saw,4\n":                                                   true,
		"job,machine,duration\nA,Saw,3\nB,Drill,2\nB,Saw,4\n":                                                              false,
		`{"format":1,"problem":"jobshop","jobs":[{"operations":[{"machine":1,"duration":3},{"machine":2,"duration":0}]}]}`: true,
	} {
		loaded, err := instances.Read(strings.NewReader(content), instances.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if notes := strings.Join(loaded.Notes, " "); strings.Contains(notes, "to skip the visit") != noted {
			t.Errorf("%q has the notes %q", content, notes)
		}
	}
}
