package instances

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/known"
	"tabuloom/instances/internal/taillard"
	"tabuloom/internal/testkit/publicdata"
	"tabuloom/models"
)

func sizeAndTotal(in *models.Instance) string {
	var total int64
	for j := range in.Jobs {
		total += in.Jobs[j].Work()
	}
	return fmt.Sprint(len(in.Jobs), " ", len(in.Machines), " ", models.Decimal(total, in.TimeScale))
}

// everyInstance reads all instances of a file, cutting it up only once.
func everyInstance(t *testing.T, path string) (all []*models.Instance) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	file, err := request{data: data}.open(draft.Hints{})
	if err != nil {
		t.Fatalf("%s: %v", path, err)
	}
	for k := range file.Names {
		loaded, err := request{stem: stem(filepath.Base(path)), part: strconv.Itoa(k + 1)}.loadPart(file, draft.Hints{})
		if err != nil {
			t.Fatalf("%s:%d: %v", path, k+1, err)
		}
		all = append(all, loaded.Instance)
	}
	return all
}

func TestWildFiles(t *testing.T) {
	for _, row := range publicRows(t, "wild/INDEX.tsv") {
		in := mustLoad(t, publicdata.Path(t, "wild", row[0]), Options{}).Instance
		problem := strings.NewReplacer(" machine", "", " ", "").Replace(row[1])
		if got, want := in.Problem+" "+sizeAndTotal(in), problem+" "+strings.Join(row[4:7], " "); got != want {
			t.Errorf("%s is %s, want %s", row[0], got, want)
		}
		want := map[string]string{"la02.txt": "la02", "some.txt": "la02", "tai20_20_3.fsp": "ta024"}[row[0]]
		if name, _ := Recognise(in); name != want {
			t.Errorf("%s is recognised as %q, want %q", row[0], name, want)
		}
	}
}

func TestTaillardSeedsGiveThePublishedFiles(t *testing.T) {
	for _, set := range []string{"flowshop_seeds.csv", "jobshop_seeds.csv"} {
		rows := publicRows(t, "taillard/"+set)
		for group := range slices.Chunk(rows, 10) {
			folder := map[string]string{"jobshop_seeds.csv": "jobshop"}[set]
			published := everyInstance(t, publicdata.Path(t, "taillard", folder, "tai"+group[0][1]+"_"+group[0][2]+".txt"))
			if len(published) != len(group) {
				t.Fatalf("the file of %s has %d instances", group[0][0], len(published))
			}
			for k, row := range group {
				if !sameNumbers(taillard.Named(row[0]), published[k]) {
					t.Errorf("%s differs from its published file", row[0])
				}
			}
		}
	}
}

func TestJobShopFilesAreRecognised(t *testing.T) {
	found := 0
	for _, row := range publicRows(t, "jobshop/bounds.csv") {
		if path := publicdata.Path(t, "jobshop", row[0]); isFile(new(Options).files(), path) {
			in := mustLoad(t, path, Options{}).Instance
			reference, _ := Reference(in, models.Objective{{Criterion: models.Cmax, Factor: 1}})
			name, _ := Recognise(in)
			sameFigures := fmt.Sprint(len(in.Jobs), len(in.Machines), reference.Value) == row[1]+" "+row[2]+" "+row[4]
			proved := row[3] == row[4]
			if name != row[0] || !sameFigures || (reference.Kind == models.Optimal) != proved {
				t.Errorf("%s is %s, %s, with %v", row[0], name, sizeAndTotal(in), reference)
			}
			found++
		}
	}
	if found != 68 {
		t.Errorf("found %d files", found)
	}
}

func TestFuzzyFilesMatchTheirIndex(t *testing.T) {
	for _, row := range publicRows(t, "fuzzy/index.csv") {
		in := mustLoad(t, publicdata.Path(t, "fuzzy", row[0]+".txt"), Options{}).Instance
		crisp, _ := known.Find(in, known.ModalFingerprint)
		bound := ""
		reference, ok := Reference(in, models.Objective{{Criterion: models.Cmax, Factor: 1}})
		if ok && reference.Kind == models.LowerBound {
			bound = fmt.Sprint(reference.Value)
		}
		got := []string{in.Name, strconv.Itoa(len(in.Jobs)), strconv.Itoa(len(in.Machines)), row[3], crisp.Name, bound}
		if !slices.Equal(got, row[:6]) || !in.IsFuzzy() {
			t.Errorf("got %q, want %q", got, row[:6])
		}
	}
}

func TestPublishedPermutationsGiveTheReference(t *testing.T) {
	for _, row := range publicRows(t, "best/flowshop_flowtime_solutions.csv") {
		in := mustLoad(t, row[0], Options{}).Instance
		ends := make([]int64, len(in.Machines))
		flowtime := int64(0)
		for word := range strings.FieldsSeq(row[2]) {
			j, _ := strconv.Atoi(word)
			var end int64
			for i, operation := range in.Jobs[j].Operations {
				end = max(end, ends[i]) + operation.Duration[models.Modal]
				ends[i] = end
			}
			flowtime += end
		}
		if reference, _ := Reference(in, models.Objective{{Criterion: models.SumC, Factor: 1}}); float64(flowtime) != reference.Value {
			t.Errorf("%s: the permutation gives %d, the reference is %v", row[0], flowtime, reference)
		}
	}
}

// The files of one machine are checked against their numbers taken by position.
func TestOneMachineFilesHaveTheirColumns(t *testing.T) {
	for _, set := range []struct {
		pattern string
		at      func(n, k, j int) (p, w, d int)
	}{
		{"orlib/wt*0.txt", func(n, k, j int) (int, int, int) { return 3*n*k + j, 3*n*k + n + j, 3*n*k + 2*n + j }},
		{"orlib/tanaka/*.dat", func(_, _, j int) (int, int, int) { return 3*j + 1, 3*j + 3, 3*j + 2 }},
		{"orlib/geiger/*.txt", func(_, _, j int) (int, int, int) { return 3 * j, 3*j + 1, 3*j + 2 }},
	} {
		paths, _ := filepath.Glob(publicdata.Path(t, set.pattern))
		for _, path := range slices.DeleteFunc(paths, func(path string) bool { return strings.Contains(path, "wtopt") }) {
			data, _ := os.ReadFile(path)
			words := strings.Fields(strings.ReplaceAll(string(data), ",", " "))
			all := everyInstance(t, path)
			for k, in := range all {
				for j, job := range in.Jobs {
					p, w, d := set.at(len(in.Jobs), k, j)
					want := words[p] + " " + words[w] + " " + words[d]
					if fmt.Sprint(job.Work(), job.Weight, job.Due) != want || len(words)/3 != len(all)*len(in.Jobs) {
						t.Fatalf("%s:%d: job %d is %+v", path, k+1, j+1, job)
					}
				}
			}
		}
	}
}

// Each of OR-Library's instances, however tight its due dates, must be found
// again when it is alone in a file, in any of the usual layouts.
func TestOneInstanceCutOutIsRecognised(t *testing.T) {
	for _, in := range everyInstance(t, publicdata.Path(t, "orlib", "wt40.txt")) {
		var blocks, rows bytes.Buffer
		textLayouts[0].write(&blocks, in)
		for _, job := range in.Jobs {
			fmt.Fprintln(&rows, job.Work(), job.Due, job.Weight)
		}
		for _, file := range []string{blocks.String(), rows.String()} {
			if loaded, err := Read(strings.NewReader(file), Options{}); err != nil || !sameNumbers(loaded.Instance, in) {
				t.Errorf("%s is misread: %v\n%s", in.Name, err, file)
			}
		}
	}
}
