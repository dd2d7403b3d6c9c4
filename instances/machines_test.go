package instances

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tabuloom/instances/internal/known"
	"tabuloom/internal/testkit/publicdata"
	"tabuloom/models"
)

func TestMachinesAndProblemAdaptAnInstance(t *testing.T) {
	const list, table = "job,p,d\nA,4,9\nB,3,5\n", "Job,Cut,Sew\nA,5,9\nB,8,3\n"
	runCases(t, []readCase{
		{name: "a list", file: list, options: Options{Machines: 2}, want: "parallel | A M1:4/M2:4 d9 | B M1:3/M2:3 d5", note: "-"},
		{name: "bare rows", file: "2\n4 2 9\n3 1 15\n", options: Options{Machines: 2, Problem: "parallel"},
			want: "parallel | M1:4/M2:4 w2 d9 | M1:3/M2:3 d15"},
		{name: "a directive", file: "# tabuloom: machines=2 columns=p\n4\n3\n", want: "parallel | M1:4/M2:4 | M1:3/M2:3"},
		{name: "a flag over a directive", file: "# tabuloom: machines=2 columns=p\n4\n3\n", options: Options{Machines: 3},
			want: "parallel | M1:4/M2:4/M3:4 | M1:3/M2:3/M3:3"},
		{name: "no count", file: list, options: Options{Problem: "parallel"}, fault: "--machines 2"},
		{name: "unrelated", file: table, options: Options{Problem: "parallel"},
			want: "parallel | A Cut:5/Sew:9 | B Cut:8/Sew:3", note: "just one of the 2"},
		{name: "stages", file: table, options: Options{Problem: "flexible", Machines: 2},
			want: "flexible | A Cut 1:5/Cut 2:5 Sew 1:9/Sew 2:9 | B Cut 1:8/Cut 2:8 Sew 1:3/Sew 2:3"},
		{name: "out of range", file: list, options: Options{Machines: -1}, fault: "--machines -1"},
		{name: "too many choices", file: "p\n" + strings.Repeat("1\n", 30), options: Options{Machines: 100_000}, fault: "limit"},
	})
	for want, c := range map[string]struct {
		name    string
		options Options
	}{
		"add --problem flexible":    {"garage", Options{Machines: 2}},
		"3 machines of its own":     {"printers", Options{Machines: 2}},
		"make the problem flexible": {"garage", Options{Problem: "parallel"}},
		"has a choice of machines":  {"laundry", Options{Problem: "jobshop"}},
	} {
		if _, err := Load(c.name, c.options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: %v", c, err)
		}
	}
}

func TestIdenticalMachinesKeepTheSetups(t *testing.T) {
	for name, options := range map[string]Options{"paint": {Machines: 3}, "setups": {Machines: 3, Problem: "flexible"}} {
		one := teachingInstance(name)
		if one == nil {
			one = mustGenerate(t, "flowshop-setups", 1, nil)
		}
		var file bytes.Buffer
		if err := Write(&file, one, JSON); err != nil {
			t.Fatal(err)
		}
		loaded, err := Read(&file, options)
		if err != nil {
			t.Fatal(err)
		}
		for m := range 3 * len(one.Machines) {
			if got, want := loaded.Instance.Setup(m, 7, 1), one.Setup(m/3, 7, 1); got != want || want == 0 {
				t.Errorf("%s: machine %d has the setup %d, want %d", name, m+1, got, want)
			}
		}
	}
}

func TestAListGetsItsMachinesFromItsNameOrItsNumbers(t *testing.T) {
	load := func(name, content string, options Options) *models.Instance {
		path := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
		return mustLoad(t, path, options).Instance
	}
	if got := show(load("wt2-2m-1.txt", "2\n4 3\n2 1\n0 5\n", Options{})); got != "parallel | M1:4/M2:4 w2 d0 | M1:3/M2:3 d5" {
		t.Errorf("read as %s", got)
	}
	for _, name := range []string{"wt40-2m-1", "wt40-4m-16", "wt100-4m-121"} {
		data, _ := os.ReadFile(publicdata.Path(t, "parallel-wt", name+".txt"))
		if got, _ := Recognise(load("mine.txt", string(data), Options{})); got != name {
			t.Errorf("%s is recognised as %q", name, got)
		}
		for _, options := range []Options{{Machines: 3, Columns: "p,w,d"}, {Problem: "single", Columns: "p,w,d"}} {
			if got, isKnown := Recognise(load(name, string(data), options)); isKnown {
				t.Errorf("%s with %+v is recognised as %s", name, options, got)
			}
		}
	}
}

func TestFingerprintsCoverChoicesAndSetups(t *testing.T) {
	for what, change := range map[string]func(*models.Instance){
		"a setup":          func(in *models.Instance) { in.Setups[1].Between[0][1]++ },
		"a setup within":   func(in *models.Instance) { in.Setups[1].Between[0][0]++ },
		"its direction":    func(in *models.Instance) { in.Setups[1].Between = [][]int64{{0, 2}, {3, 0}} },
		"a first setup":    func(in *models.Instance) { in.Setups[0].First = []int64{0, 1} },
		"a table's place":  func(in *models.Instance) { in.Setups[0].Machine = 0 },
		"a group":          func(in *models.Instance) { in.Jobs[0].Group = 2 },
		"a slower choice":  func(in *models.Instance) { in.Jobs[0].Choices[0][0].Duration = models.Crisp(9) },
		"another machine":  func(in *models.Instance) { in.Jobs[0].Choices[0][0].Machine = 1 },
		"one choice fewer": func(in *models.Instance) { in.Jobs[0].Choices = nil },
	} {
		in := teachingInstance("toolroom")
		before := known.Fingerprint(in)
		slices.Reverse(in.Jobs)
		if known.Fingerprint(in) != before {
			t.Error("the order of the jobs changes the fingerprint")
		}
		slices.Reverse(in.Jobs)
		change(in)
		if known.Fingerprint(in) == before {
			t.Errorf("%s does not change the fingerprint", what)
		}
	}
}

func TestAPublishedValueHoldsForItsOwnInstanceAndObjective(t *testing.T) {
	hasValue := func(in *models.Instance, formula string) bool {
		objective, _ := models.ParseObjective(formula)
		_, ok := Reference(in, objective)
		return ok
	}
	for _, name := range []string{"ta001", "ta01"} {
		in := mustLoad(t, name, Options{}).Instance
		in.Jobs[0].Due, in.Jobs[0].HasDue, in.Jobs[0].Weight = 5, true, 3
		if !hasValue(in, "Cmax") || hasValue(in, "sumWT") || hasValue(in, "sumWC") || hasValue(in, "2*Cmax") || hasValue(in, "Cmax+Tmax") {
			t.Errorf("%s with a due date has a value under the wrong objectives", name)
		}
		for j := range in.Jobs {
			in.Jobs[j].Group = 1
		}
		in.Setups = []models.SetupTable{{Machine: 2, Between: [][]int64{{1}}}}
		if _, inTable := PanRuizValue(in); inTable || hasValue(in, "Cmax") {
			t.Errorf("%s keeps its value with setups", name)
		}
		if hasValue(mustLoad(t, name, Options{Problem: "flexible", Machines: 2}).Instance, "Cmax") {
			t.Errorf("%s keeps its value with twice the machines", name)
		}
	}
}
