package cli

import (
	"fmt"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"tabuloom/instances"
	"tabuloom/models"
)

// Each row of EXPECTED.tsv is a kind of file that is easily misread, with its right reading. Empty cells are not checked.
func TestAwkwardFilesAreReadRight(t *testing.T) {
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("testdata/cases")); err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
	writeFile(t, "ta01-by-machine.txt", timesByMachine(must(instances.Load("ta01", instances.Options{})).Instance))
	rows := strings.Split(strings.TrimRight(contentOf(t, "EXPECTED.tsv"), "\n"), "\n")
	columns := strings.Split(rows[0], "\t")
	for _, row := range rows[1:] {
		want := map[string]string{}
		for k, cell := range strings.Split(row, "\t") {
			want[columns[k]] = cell
		}
		t.Run(want["file"]+want["flags"], func(t *testing.T) { checkReading(t, want) })
	}
}

func checkReading(t *testing.T, want map[string]string) {
	source := want["file"] + " " + want["flags"]
	got := invoke("convert --to json " + source)
	pattern, forbidden := strings.CutPrefix(want["says"], "!")
	if regexp.MustCompile("(?i)"+pattern).MatchString(strings.ReplaceAll(got.stderr, want["file"], "")) == forbidden {
		t.Errorf("the message does not fit %s: %s", want["says"], got.stderr)
	}
	if refuse := want["problem"] == "refuse"; refuse && got.code == 2 {
		return
	} else if refuse || got.code != 0 {
		t.Fatalf("exit code %d: %s", got.code, got.stderr)
	}
	in := must(instances.Read(strings.NewReader(got.stdout), instances.Options{})).Instance
	if in.Problem != want["problem"] || want["setups"] != "" && in.HasSetups() != (want["setups"] == "yes") {
		t.Errorf("read as %s, with %d setup tables", in.Problem, len(in.Setups))
	}
	for column, figure := range figuresOf(in) {
		if expected, err := strconv.ParseFloat(want[column], 64); err == nil && math.Abs(figure-expected) > 1e-3 {
			t.Errorf("%s is %v, not %v", column, figure, expected)
		}
	}
	if want["best"] != "" {
		invoke("solve --steps 1 --json "+source).expectFields(t, map[string]string{"reference": `{"value":` + want["best"] + ","})
	}
}

func figuresOf(in *models.Instance) map[string]float64 {
	figures := map[string]float64{"jobs": float64(len(in.Jobs))}
	visited := map[int]bool{}
	for _, job := range in.Jobs {
		figures["total"] += float64(job.Work()) / float64(in.TimeScale)
		figures["dues"] += float64(job.Due) / float64(in.TimeScale)
		figures["weights"] += float64(job.Weight) / float64(in.WeightScale)
		for k := range job.Operations {
			for _, option := range job.Options(k) {
				visited[option.Machine] = true
			}
		}
	}
	figures["machines"] = float64(len(visited))
	return figures
}

// timesByMachine writes a job shop as two matrices, the times with a column a machine.
func timesByMachine(in *models.Instance) string {
	var times, routes strings.Builder
	for _, job := range in.Jobs {
		row := make([]int64, len(in.Machines))
		for _, operation := range job.Operations {
			row[operation.Machine] = operation.Duration[models.Modal]
			fmt.Fprint(&routes, operation.Machine+1, " ")
		}
		fmt.Fprintln(&times, strings.Trim(fmt.Sprint(row), "[]"))
		fmt.Fprintln(&routes)
	}
	return fmt.Sprintln(len(in.Jobs), len(in.Machines)) + times.String() + routes.String()
}

func TestAFileThatIsReadInPartClaimsNoPublishedValue(t *testing.T) {
	inEmptyLab(t)
	whole := invoke("convert ta01 --to pairs").stdout
	writeFile(t, "whole.txt", whole)
	writeFile(t, "part.txt", whole+"Blocked periods\n3 100 200\n7 0 50\n")
	writeFile(t, "bound.txt", strings.Replace(whole, "15 15", "15 15 1240", 1))
	writeFile(t, "factories.txt", strings.Replace(whole, "15 15", "15 15 2", 1))
	for file, claims := range map[string]bool{"whole.txt": true, "part.txt": false, "bound.txt": true, "factories.txt": false} {
		writeFile(t, "converted.json", invoke("convert --to json "+file).stdout)
		for _, line := range []string{
			"solve --steps 1 --json --force --save a.run.json " + file,
			"replay a.run.json --json",
			"solve --steps 1 --json converted.json",
			"bench --method descent --evaluations 10 --seeds 1 --out " + file + ".jsonl " + file,
		} {
			got := invoke(line)
			if strings.HasPrefix(line, "bench") {
				got.stdout = contentOf(t, file+".jsonl")
			}
			if got.code != 0 || strings.Contains(got.stdout, `"value":1231`) != claims {
				t.Errorf("%s: %+v", line, got)
			}
		}
	}
}
