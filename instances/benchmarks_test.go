package instances

import (
	"cmp"
	"encoding/csv"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/known"
	"tabuloom/instances/internal/taillard"
	"tabuloom/internal/testkit/publicdata"
	"tabuloom/models"
)

var update = flag.Bool("update", false, "rewrite the table of benchmarks from $TABULOOM_DATA")

func mustLoad(t testing.TB, name string, options Options) *Loaded {
	t.Helper()
	loaded, err := Load(name, options)
	if err != nil {
		t.Fatal(err)
	}
	return loaded
}

// publicRows returns the rows of a public table, below its header.
func publicRows(t *testing.T, path string) [][]string {
	t.Helper()
	file, err := os.Open(publicdata.Path(t, path))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	reader := csv.NewReader(file)
	if strings.HasSuffix(path, ".tsv") {
		reader.Comma = '\t'
	}
	rows, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows[1:]
}

// publishedValues gives each benchmark's columns of values.
func publishedValues(t *testing.T) map[string][]string {
	values := map[string][]string{}
	add := func(name, criterion, lower, upper, source string) {
		values[name] = append(values[name], strings.Join([]string{criterion, lower, upper, source}, " "))
	}
	for name, file := range map[string]string{"wt40": "wtopt40.txt", "wt50": "wtopt50.txt", "wt100": "wtbest100b.txt"} {
		data, err := os.ReadFile(publicdata.Path(t, "orlib", file))
		if err != nil {
			t.Fatal(err)
		}
		for k, optimum := range strings.Fields(string(data))[:125] {
			add(fmt.Sprintf("%s:%d", name, k+1), "sumWT", optimum, optimum, "orlib")
		}
	}
	for _, set := range []string{"tanaka", "geiger"} {
		for _, row := range publicRows(t, "orlib/"+set+"/optima.csv") {
			add(row[0], "sumWT", row[2], row[2], set)
		}
	}
	for _, row := range publicRows(t, "best/flowshop_flowtime.csv") {
		add(row[0], "sumC", "0", row[1], strings.ToLower(strings.Fields(row[2])[0]))
	}
	for _, row := range publicRows(t, "best/flowshop_makespan.csv") {
		add(row[0], "Cmax", "0", row[1], "zenodo")
	}
	for _, row := range publicRows(t, "jobshop/bounds.csv") {
		add(row[0], "Cmax", row[3], row[4], "bks")
	}
	for _, row := range publicRows(t, "fuzzy/index.csv") {
		if row[5] != "" {
			add(row[0], "Cmax", row[5], "0", "bks")
		}
	}
	for _, folder := range furtherSets {
		for _, row := range publicRows(t, folder+"/best.csv") {
			if hasFile := benchmarkFile(t, folder, row[0]) != ""; hasFile {
				add(row[0], draft.If(strings.Contains(folder, "wt"), "sumWT", "Cmax"), cmp.Or(row[1], "0"), row[2], sourceKey(t, row[3]))
			}
		}
	}
	return values
}

// furtherSets are the folders that have a file an instance, and a table best.csv.
var furtherSets = []string{"jobshop-hard", "vrf", "sdst-flowshop", "wtsds", "parallel-wt", "fjsp"}

// benchmarkFile is the path of an instance that a table lists, or "" if it is not among the public files.
func benchmarkFile(t *testing.T, folder, name string) string {
	for _, ending := range []string{"", ".txt", ".instance", "_Gap.txt"} {
		if path := filepath.Join(publicdata.Path(t, folder), name+ending); isFile(new(Options).files(), path) {
			return path
		}
	}
	return ""
}

func sourceKey(t *testing.T, credit string) string {
	for _, source := range [][2]string{
		{"ScheduleOpt", "bks"}, {"Araki", "araki"}, {"Naderi", "naderi"}, {"Oliveira", "oliveira"}, {"Pessoa", "pessoa"},
		{"Gmys", "gmys"}, {"Libralesso", "libralesso"}, {"shopschedulingsolver", "shopsolver"},
	} {
		if strings.Contains(credit, source[0]) {
			return source[1]
		}
	}
	t.Fatalf("no source is known for %q", credit)
	return ""
}

// TestBenchmarkTable derives the embedded table from the public files.
func TestBenchmarkTable(t *testing.T) {
	values := publishedValues(t)
	var table strings.Builder
	table.WriteString("# Derived by `go test ./instances -run BenchmarkTable -update`; known.go credits the sources.\n")
	table.WriteString("# name, problem, jobs, machines, set, file, fingerprint, then for each value: criterion lower upper source\n")
	add := func(in *models.Instance, set, file string) {
		fields := []string{in.Name, in.Problem, fmt.Sprint(len(in.Jobs)), fmt.Sprint(len(in.Machines)), set, file, known.Fingerprint(in)}
		fmt.Fprintln(&table, strings.Join(append(fields, values[in.Name]...), "\t"))
		delete(values, in.Name)
	}
	for _, name := range taillard.Names() {
		add(taillard.Named(name), "", "")
	}
	for _, group := range []struct{ set, pattern string }{
		{"wt", "orlib/wt[45]0.txt"},
		{"wt", "orlib/wt100.txt"},
		{"tanaka", "orlib/tanaka/*.dat"},
		{"geiger", "orlib/geiger/*.txt"},
		{"jobshop", "orlib/jobshop1.txt"},
		{"flowshop", "orlib/flowshop1.txt"},
		{"fuzzy", "fuzzy/*.txt"},
	} {
		paths, _ := filepath.Glob(publicdata.Path(t, group.pattern))
		for _, path := range paths {
			for _, in := range everyInstance(t, path) {
				add(in, group.set, stem(filepath.Base(path)))
			}
		}
	}
	for _, folder := range furtherSets {
		for _, row := range publicRows(t, folder+"/best.csv") {
			if _, isNew := values[row[0]]; isNew {
				path := benchmarkFile(t, folder, row[0])
				in := mustLoad(t, path, Options{}).Instance
				in.Name = row[0]
				add(in, draft.If(folder == "jobshop-hard", "dmu", folder), stem(filepath.Base(path)))
			}
		}
	}
	if len(values) > 0 {
		t.Fatalf("values without an instance: %v", values)
	}
	const path = "internal/known/benchmarks.tsv"
	if *update {
		if err := os.WriteFile(path, []byte(table.String()), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if stored, _ := os.ReadFile(path); strings.ReplaceAll(string(stored), "\r", "") != table.String() {
		t.Errorf("%s is not what the public files give; if that is meant, run this test with -update", path)
	}
}

// Each instance is asked for by its name alone, and must open under the objective of its published value.
func TestEveryFurtherInstanceFindsItsValue(t *testing.T) {
	expected := regexp.MustCompile("identical machines|one route|to choose from on average")
	for _, folder := range furtherSets {
		t.Run(folder, func(t *testing.T) {
			hasNoFile := func(row []string) bool { return benchmarkFile(t, folder, row[0]) == "" }
			rows := slices.DeleteFunc(publicRows(t, folder+"/best.csv"), hasNoFile)
			files := publicdata.Path(t, folder)
			emptyHome(t)
			t.Setenv("TABULOOM_DATA", files)
			for _, row := range rows {
				loaded := mustLoad(t, row[0], Options{})
				objective, _ := models.ParseObjective(objectiveOf(loaded.Instance))
				reference, ok := Reference(loaded.Instance, objective)
				sameKind := (reference.Kind == models.Optimal) == (row[1] == row[2])
				if !ok || fmt.Sprint(reference.Value) != row[2] || !sameKind || reference.Source == "" {
					t.Errorf("%s has %+v, want %q", row[0], reference, row[1:])
				}
				for _, note := range loaded.Notes {
					if !expected.MatchString(note) {
						t.Errorf("%s: %s", row[0], note)
					}
				}
			}
			if entries, _ := os.ReadDir(files); len(entries) != len(rows)+1 {
				t.Errorf("%d files, and %d have values", len(entries)-1, len(rows))
			}
		})
	}
}
