package order

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tabuloom/models"
)

// loadText reads a file for three jobs on one machine, which take 2, 3 and 4.
func loadText(t *testing.T, content string) (models.Sequence, string, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "mine.csv")
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return Load(shop(t, 1, "Rye", "=Bun", "Éclair"), path)
}

func TestAFileGivesItsOrderHoweverItWasSaved(t *testing.T) {
	for content, wantNote := range map[string]string{
		"job,job_name,start,end\n2,'=Bun,0,3\n3,Éclair,3,7\n1,Rye,7,9\n":                        "",
		"\ufeffMy plan\r\n\r\nJob;Start time;End time\r\n2;0,0;3,0\r\n;;\r\n3;3;7\r\n1;7;9\r\n": "",
		"Job name\n=Bun\n\xc9clair\nrye\n":                                                      "",
		"job\tstart\n1\t7\n2\t0\n3\t3\n":                                                        "not of the rows",
		"job,start\n1,\"1,000\"\n2,5\n3,999\n":                                                  "only the order is taken",
		"job;start;end\n1;7,125;9,125\n2;0;3\n3;3;7\n":                                          "only the order is taken",
		"job\n2.00\n3E+00\n1\n":                                                                 "",
		"2\n3\n1\n":                                                                             "",
		`{"sequence": [2, 3, 1]}`:                                                               "",
	} {
		got, note, err := loadText(t, content)
		if err != nil || !slices.Equal(got, models.Sequence{1, 2, 0}) || !strings.Contains(note, wantNote) || wantNote == "" && note != "" {
			t.Errorf("%q gives %v, the note %q and the error %v", content, got, note, err)
		}
	}
}

func TestAWrongFileSaysWhereAndWhy(t *testing.T) {
	for content, want := range map[string]string{
		"job\n2\n3\n":                  "job Rye is missing",
		"job\n2\n3\n7\n":               `line 4: there is no job "7"`,
		"job,job_name\n1,Éclair\n":     "line 2: job 1 is called Rye here",
		"job,start,end\n1,0,5\n":       "line 2: job Rye has no operation of duration 5",
		"job,start\n1,noon\n":          `line 2: "noon" is not a time`,
		"step,best\n1,5\n":             `no column "job"`,
		"PK\x03\x04":                   "save the schedule as CSV",
		`{"jobs": []}`:                 `no "sequence"`,
		`{"sequence": [0, 1, 2]}`:      "there is no job 0",
		`{"sequence": ["a"]}`:          "its sequence has a string",
		"{\n\"sequence\": [1,":         "line 2",
		`{"format": 1, "kind": "run"}`: "damaged",
		`{"sequence": [1], "schedule": [{"job": 1, "machine": 1, "start": 0, "end": 2}]}`: "another instance: it has 1 jobs, not 3",
	} {
		if _, _, err := loadText(t, content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, not %q", content, err, want)
		}
	}
}

func TestAJobShopsRowsMayBeSortedByJob(t *testing.T) {
	problem := shop(t, 2, "", "")
	schedule, _ := findTable("job,start,end\n1,0,2\n1,3,6\n2,0,3\n2,3,7\n")
	got, _, err := schedule.sequence(problem)
	if err != nil || !slices.Equal(got, models.Sequence{0, 1, 0, 1}) {
		t.Errorf("got %v, %v", got, err)
	}
}
