package instances

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"tabuloom/instances/internal/draft"
	"tabuloom/internal/store/datasets"
	"tabuloom/models"
)

const twoNamedShops = `A set of 2 shops.
 +++++++++++++
 instance tiny1
 +++++++++++++
 A 2x2 instance
 2 2
 0 1 1 2
 1 3 0 4
 +++++++++++++
 instance ft06
 +++++++++++++
 Another, 2x3 (Table 1)
 2 3
 0 7 1 5 2 9
 2 6 0 8 1 4
 +++ EOF +++
`

// emptyHome gives the test a cache, a data folder and a working folder of its own.
func emptyHome(t *testing.T) (cache, data string) {
	home := t.TempDir()
	for _, name := range []string{"HOME", "XDG_CACHE_HOME", "LocalAppData"} {
		t.Setenv(name, home)
	}
	data = t.TempDir()
	t.Setenv("TABULOOM_DATA", data)
	t.Chdir(t.TempDir())
	cache, err := datasets.Cache()
	if err != nil {
		t.Fatal(err)
	}
	return cache, data
}

func writeFile(t *testing.T, path, content string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(content), 0o666)); err != nil {
		t.Fatal(err)
	}
}

func TestLoadFindsPathsPartsAndNames(t *testing.T) {
	cache, data := emptyHome(t)
	writeFile(t, "shops.txt", twoNamedShops)
	writeFile(t, filepath.Join(cache, "jobshop", "jobshop1.txt"), twoNamedShops)
	writeFile(t, filepath.Join(cache, "x", "mine.csv"), "p\n1\n")
	writeFile(t, filepath.Join(data, "a", "b", "Mine.csv"), "p\n2\n")
	writeFile(t, filepath.Join(data, "S6.1.txt"), "p\n3\n")
	for name, want := range map[string]string{
		"shops.txt":      "tiny1 jobshop | M1:1 M2:2 | M2:3 M1:4",
		"shops.txt:2":    "ft06 " + smallShop,
		"shops.txt:FT06": "ft06 " + smallShop,
		"ft06":           "ft06 " + smallShop,
		"jobshop1:2":     "ft06 " + smallShop,
		"mine":           "Mine single | 2",
		"s6.1":           "S6.1 single | 3",
		"-:2":            "ft06 " + smallShop,
	} {
		if in := mustLoad(t, name, Options{Stdin: strings.NewReader(twoNamedShops)}).Instance; in.Name+" "+show(in) != want {
			t.Errorf("%s is %s %s", name, in.Name, show(in))
		}
	}
	for name, want := range map[string]string{
		"shops.txt:3":    "from 1 to 2",
		"shops.txt:0":    "from 1 to 2",
		"shops.txt:ft60": "did you mean ft06",
		"shop.txt":       "did you mean shops.txt",
		"worksop":        "did you mean workshop",
		"workshop:2":     "only one",
		"ta121":          "no file or instance",
		"wt40:17":        "`tabuloom fetch wt`",
		"FT10_F":         "`tabuloom fetch fuzzy`",
		".":              "folder",
	} {
		if _, err := Load(name, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}

func TestCatalogueAgreesWithLoad(t *testing.T) {
	emptyHome(t)
	builtIn := 0
	for _, entry := range Catalogue() {
		if !entry.Available {
			if _, err := datasets.Find([]string{entry.Set}); err != nil {
				t.Errorf("%s: %v", entry.Name, err)
			}
			continue
		}
		builtIn++
		in := mustLoad(t, entry.Name, Options{}).Instance
		objective, _ := models.ParseObjective(entry.Objective)
		reference, known := Reference(in, objective)
		sameSize := len(in.Jobs) == entry.Jobs && len(in.Machines) == entry.Machines
		sameReference := known == (entry.Set == "taillard") && (!known || reference == *entry.Reference)
		if in.Name != entry.Name || in.Problem != entry.Problem || !sameSize || !sameReference {
			t.Errorf("%+v loads as %s, with %v", entry, sizeAndTotal(in), reference)
		}
		if value, ok := PanRuizValue(in); ok != (known && in.Problem == models.FlowShop) || ok && float64(value) < reference.Value {
			t.Errorf("%s: Pan and Ruiz have %d, and the best is %v", entry.Name, value, reference)
		}
	}
	if want := len(teaching) + 120 + 30 + 80; builtIn != want {
		t.Errorf("%d instances are built in, want %d", builtIn, want)
	}
	if _, err := Load("ft10", Options{}); err == nil || !strings.Contains(err.Error(), "`tabuloom fetch jobshop`") {
		t.Errorf("ft10: %v", err)
	}
}

func TestReferenceFollowsTheNumbers(t *testing.T) {
	reference := func(in *models.Instance, expression string) string {
		objective, _ := models.ParseObjective(expression)
		r, _ := Reference(in, objective)
		return fmt.Sprint(r.Value, " ", r.Kind)
	}
	load := func(name string, options Options) *models.Instance { return mustLoad(t, name, options).Instance }
	shuffled := load("ta01", Options{})
	changed := load("ta001", Options{})
	released := load("ta001", Options{})
	skewed := load("ta01", Options{})
	shuffled.Name = "mine"
	slices.Reverse(shuffled.Jobs)
	for _, job := range shuffled.Jobs {
		for k := range job.Operations {
			job.Operations[k].Machine = (job.Operations[k].Machine + 4) % 15
		}
	}
	changed.Jobs[3].Operations[2].Duration = models.Crisp(100)
	released.Jobs[0].Release = 1
	skewed.Jobs[0].Operations[0].Duration[models.Low]--
	for _, c := range [][2]string{
		{reference(load("ta001", Options{}), "sumC"), "14033 best-known"},
		{reference(load("ta001", Options{}), "Cmax"), "1278 best-known"},
		{reference(load("ta091-5", Options{}), "sumC"), "937273 best-known"},
		{reference(shuffled, "Cmax"), "1231 optimal"},
		{reference(load("ta01", Options{Fuzzify: true}), "Cmax"), "1231 lower-bound"},
		{reference(load("ta001", Options{}), "2*sumC"), "0 "},
		{reference(load("ta001", Options{Problem: models.JobShop}), "Cmax"), "0 "},
		{reference(changed, "sumC"), "0 "},
		{reference(released, "sumC"), "0 "},
		{reference(skewed, "Cmax"), "0 "},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestABenchmarkSettlesADoubt(t *testing.T) {
	in := mustLoad(t, "ta021", Options{}).Instance
	file := "20 20\n"
	for i := range in.Machines {
		for _, job := range in.Jobs {
			file += fmt.Sprint(job.Operations[i].Duration[models.Modal], " ")
		}
		file += "\n"
	}
	runCases(t, []readCase{{name: "square", file: file, want: show(in), note: "benchmark ta021"}})
}

func init() { models.Register(models.Family{Name: "no-wait", Like: models.FlowShop}) }

func TestAnAddedProblemReadsAsItsLike(t *testing.T) {
	in := mustLoad(t, "print-shop", Options{Problem: "no-wait"}).Instance
	if in.Problem != "no-wait" {
		t.Errorf("the problem is %s", in.Problem)
	}
	checkReadsBack(t, in)
	if _, err := Load("garage", Options{Problem: "no-wait"}); err == nil {
		t.Error("a job shop was read as a flow shop")
	}
}

func TestRefusalsAllocateLittle(t *testing.T) {
	for name, file := range map[string]string{
		"promise":      "1000000 2\n0 1 1 2\n",
		"kept promise": "1000001\n" + strings.Repeat("1 1 1\n", draft.MostJobs+1),
		"numbers":      strings.Repeat("1 1 1\n", 2*draft.MostOperations),
		"rows":         "p,d\n" + strings.Repeat("1,1\n", 3*draft.MostOperations),
		"objects":      `{"jobs": [` + strings.Repeat("{},", 2*draft.MostOperations) + "{}]}",
		"one line":     strings.Repeat("1 ", 5*draft.MostOperations),
	} {
		data := []byte(file)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := request{data: data}.read()
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; err == nil || used > uint64(2*len(file)+4<<20) {
			t.Errorf("%s: %d bytes took %d, and gave %v", name, len(file), used, err)
		}
	}
}

// BenchmarkRead reads each layout at two sizes, to show that the time is linear.
func BenchmarkRead(b *testing.B) {
	for _, c := range [][2]string{
		{"crauwels", JSON}, {"crauwels", "csv"}, {"crauwels", "xlsx"}, {"crauwels", "rows"}, {"crauwels", "orlib"},
		{"flowshop", "taillard"}, {"jobshop", JSON}, {"jobshop", "csv"}, {"jobshop", "pairs"}, {"fuzzy", "fuzzy"},
	} {
		for _, jobs := range []float64{25_000, 250_000} {
			b.Run(fmt.Sprintf("%s/%s/%.0f", c[0], c[1], jobs), func(b *testing.B) {
				data := generatedFile(b, c[0], c[1], jobs)
				for b.Loop() {
					if _, err := Read(bytes.NewReader(data), Options{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

// generatedFile writes an instance; a shop has four machines.
func generatedFile(b *testing.B, family, format string, jobs float64) []byte {
	values := map[string]float64{"jobs": jobs}
	if family != "crauwels" {
		values["machines"] = 4
	}
	in, err := Generate(family, 1, values)
	if err != nil {
		b.Fatal(err)
	}
	if format == "xlsx" {
		rows := [][]any{{"p", "w", "d"}}
		for _, job := range in.Jobs {
			rows = append(rows, []any{job.Work(), job.Weight, job.Due})
		}
		return []byte(workbook(b, page{"Jobs", rows}))
	}
	var file bytes.Buffer
	if err := Write(&file, in, format); err != nil {
		b.Fatal(err)
	}
	return file.Bytes()
}
