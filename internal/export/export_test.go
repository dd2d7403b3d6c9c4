package export

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"image/gif"
	"image/png"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/models"
)

func randomInstance(problem string, jobs, machines int, fuzzy bool) *models.Instance {
	random := rand.New(rand.NewPCG(1, 2))
	in := &models.Instance{Name: "shop", Problem: problem, Machines: make([]string, machines), TimeScale: 1, WeightScale: 1}
	for range jobs {
		job := models.Job{Weight: 1 + random.Int64N(9)}
		route := random.Perm(machines)
		if problem == models.Single {
			job.Release = random.Int64N(int64(15 * jobs))
			job.Due = random.Int64N(int64(55 * jobs))
			job.HasDue = true
		} else if problem == models.FlowShop {
			slices.Sort(route)
		}
		for _, machine := range route {
			duration := models.Crisp(10 + random.Int64N(80))
			if fuzzy {
				duration[models.Low] -= random.Int64N(9)
				duration[models.High] += random.Int64N(9)
			}
			job.Operations = append(job.Operations, models.Operation{Machine: machine, Duration: duration})
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in
}

// annealed runs for some steps, and reheats halfway.
func annealed(t *testing.T, in *models.Instance, steps int64) *engine.Snapshot {
	t.Helper()
	problem, err := models.NewProblem(in, "")
	if err != nil {
		t.Fatal(err)
	}
	method, _ := methods.Find("anneal")
	end, err := engine.Solve(t.Context(), engine.Spec{Problem: problem, Method: method, Seed: 1, Limits: engine.Limits{Steps: steps},
		Changes: []engine.Change{{Kind: engine.ParameterChange, Step: steps / 2, Name: "temperature", Value: "40"}}})
	if err != nil {
		t.Fatal(err)
	}
	return end
}

func exported(t *testing.T, name string, snapshot *engine.Snapshot) []byte {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	bound := models.Units(snapshot.Problem, snapshot.Problem.LowerBound())
	reference := &models.Reference{Value: bound, Kind: models.LowerBound}
	if err := Write(t.Context(), path, false, snapshot, reference); err != nil {
		t.Fatal(err)
	}
	content, _ := os.ReadFile(path)
	return content
}

func table(t *testing.T, content []byte) [][]string {
	t.Helper()
	rows, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(content, []byte("\uFEFF")))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func svgTexts(t *testing.T, svg []byte) []string {
	t.Helper()
	var texts []string
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); decoder.InputOffset() < int64(len(svg)); {
		token, err := decoder.Token()
		if err != nil {
			t.Fatal(err)
		}
		if words, ok := token.(xml.CharData); ok {
			texts = append(texts, strings.TrimSpace(string(words)))
		}
	}
	return texts
}

func TestTheNameChoosesTheKind(t *testing.T) {
	for name, ending := range map[string]string{
		"a.CSV":        ".csv",
		"curve/a.svg":  ".svg",
		"curve.png":    "-curve.png",
		"a.curves.csv": "-curve.csv",
		"curve.gif":    ".gif",
		"a.pdf":        "",
		"a":            "",
	} {
		if kind, err := KindOf(name); kind.Ending != ending || (err != nil) != (ending == "") {
			t.Errorf("%s: %q, %v", name, kind.Ending, err)
		}
	}
}

func TestNothingIsOverwrittenUnasked(t *testing.T) {
	end := annealed(t, randomInstance(models.Single, 4, 1, false), 4)
	for _, kind := range Kinds {
		path := filepath.Join(t.TempDir(), "a"+kind.Ending)
		os.WriteFile(path, []byte("mine"), 0o600)
		checked := Check(path, false)
		written := Write(t.Context(), path, false, end, nil)
		content, _ := os.ReadFile(path)
		if !errors.Is(checked, fs.ErrExist) || !errors.Is(written, fs.ErrExist) || string(content) != "mine" {
			t.Errorf("%s: %v, %v", kind.Ending, checked, written)
		}
	}
}

func TestScheduleTableAddsUpToTheValue(t *testing.T) {
	in := randomInstance(models.Single, 12, 1, false)
	in.Objective = "sumWT"
	in.TimeScale = 4 * 25
	end := annealed(t, in, 200)
	var sum float64
	for _, row := range table(t, exported(t, "a.csv", end))[1:] {
		weight, _ := strconv.ParseFloat(row[9], 64)
		tardiness, _ := strconv.ParseFloat(row[10], 64)
		sum += weight * tardiness
	}
	if want := models.Units(end.Problem, end.BestValue); sum < want-1e-9 || sum > want+1e-9 || want == 0 {
		t.Errorf("the rows add up to %v, want %v", sum, want)
	}
}

func TestCurveTableHasEveryBestAndChange(t *testing.T) {
	end := annealed(t, randomInstance(models.FlowShop, 20, 5, false), 5000)
	content := exported(t, "a-curve.csv", end)
	rows := table(t, content)
	last := rows[len(rows)-1]
	if last[0] != "5000" || last[2] != models.Decimal(end.BestValue, end.Problem.Scale()) {
		t.Errorf("the last row is %q", last)
	}
	if got := bytes.Count(content, []byte("new best")); got != len(end.Curve.Bests) {
		t.Errorf("%d of %d new bests are there", got, len(end.Curve.Bests))
	}
	// The run tells what the change replaced, whatever its spec claimed.
	was := end.Spec.Changes[0].Was
	isChange := func(row []string) bool {
		return row[0] == "2500" && strings.Contains(row[7], "temperature "+was+" to 40")
	}
	if was == "" || !slices.ContainsFunc(rows, isChange) {
		t.Errorf("the change from %q is missing", was)
	}
}

func TestHostileNamesStayText(t *testing.T) {
	names := []string{"=SUM(A1)", "<b>", "\x1b[31mred", " @x", "a;-1", "工作", "\uFFFF"}
	in := randomInstance(models.Single, len(names), 1, false)
	in.Name = "</text><script>"
	in.Machines[0] = "+cmd"
	for j, name := range names {
		in.Jobs[j].Name = name
	}
	end := annealed(t, in, 10)
	var cells []string
	for _, row := range table(t, exported(t, "a.csv", end)) {
		cells = append(cells, row[1], row[4])
	}
	for _, want := range []string{"'=SUM(A1)", "<b>", "\uFFFD[31mred", "' @x", "a;'-1", "工作", "'+cmd"} {
		if !slices.Contains(cells, want) {
			t.Errorf("no cell is %q among %q", want, cells)
		}
	}
	svg := exported(t, "a.svg", end)
	if texts := svgTexts(t, svg); !slices.Contains(texts, "<b>") || bytes.Contains(svg, []byte("<script")) {
		t.Errorf("the SVG has the texts %q", texts)
	}
}

func TestChartsOfEveryProblem(t *testing.T) {
	nothing := randomInstance(models.Single, 1, 1, false)
	nothing.Jobs[0] = models.Job{Operations: make([]models.Operation, 1)}
	for want, in := range map[string]*models.Instance{
		"due date":                      randomInstance(models.Single, 10, 1, false),
		"a row is the mean of 154 jobs": randomInstance(models.Single, 23000, 1, false),
		"M5":                            randomInstance(models.FlowShop, 20, 5, false),
		"busy (paler: partly idle)":     randomInstance(models.FlowShop, 2000, 5, false),
		"critical path":                 randomInstance(models.JobShop, 6, 6, false),
		"modal times":                   randomInstance(models.JobShop, 6, 6, true),
		"job":                           nothing,
	} {
		end := annealed(t, in, 20)
		svg := exported(t, "a.svg", end)
		if !slices.Contains(svgTexts(t, svg), want) || len(svg) > 500<<10 || bytes.Contains(svg, []byte("NaN")) {
			t.Errorf("the Gantt chart with %q lacks it, or is broken; it has %d bytes", want, len(svg))
		}
		svg = exported(t, "curve.svg", end)
		if !slices.Contains(svgTexts(t, svg), "best so far") || bytes.Contains(svg, []byte("NaN")) {
			t.Errorf("the curve beside %q is broken", want)
		}
	}
	picture, err := png.DecodeConfig(bytes.NewReader(exported(t, "a.png", annealed(t, nothing, 1))))
	if err != nil || picture.Width != 1920 || picture.Height != 1080 {
		t.Errorf("the PNG is %d×%d: %v", picture.Width, picture.Height, err)
	}
}

func TestAnEarlyHighValueDoesNotFlattenTheCurve(t *testing.T) {
	curve := engine.Curve{Buckets: []engine.Bucket{
		{Steps: 1, Low: 1e6, High: 1e6},
		{Steps: 50, Low: 110, High: 120},
		{Steps: 100, Low: 100, High: 110},
	}}
	r := run{Snapshot: &engine.Snapshot{Curve: curve, Method: &engine.Definition{}}}
	if f := r.frame(); f.low > 100 || f.high < 120 || f.high > 200 {
		t.Errorf("the chart shows %v to %v", f.low, f.high)
	}
}

func TestAnimationReplaysTheRun(t *testing.T) {
	end := annealed(t, randomInstance(models.FlowShop, 6, 3, false), 4)
	if film, err := gif.DecodeAll(bytes.NewReader(exported(t, "a.gif", end))); err != nil || len(film.Image) != 4 {
		t.Fatalf("want a frame for each of 4 steps: %v", err)
	}
	path := filepath.Join(t.TempDir(), "a.gif")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Write(cancelled, path, false, end, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
	end.BestValue--
	if err := Write(t.Context(), path, false, end, nil); err == nil {
		t.Error("a run that does not replay was animated")
	}
	if left, _ := os.ReadDir(filepath.Dir(path)); len(left) > 0 {
		t.Errorf("%v was left behind", left)
	}
}
