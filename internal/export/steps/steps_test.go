package steps

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/internal/export/document"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

func specOf(t testing.TB, instance, method string, steps int64, settings ...string) engine.Spec {
	t.Helper()
	definition, err := methods.Find(method)
	if err != nil {
		t.Fatal(err)
	}
	spec := runtest.Spec(t, definition, runtest.Problem(t, instance), settings...)
	spec.Limits.Steps = steps
	return spec
}

// records reads a run's CSV back, each row by its columns' names.
func records(t *testing.T, end *engine.Snapshot) (heading string, rows []map[string]string) {
	t.Helper()
	var out strings.Builder
	if err := WriteCSV(t.Context(), &out, end); err != nil {
		t.Fatal(err)
	}
	lines, err := csv.NewReader(strings.NewReader(out.String())).ReadAll()
	if err != nil || int64(len(lines)) != end.Steps+1 {
		t.Fatalf("%d lines for %d steps: %v", len(lines), end.Steps, err)
	}
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, name := range lines[0] {
			row[name] = line[i]
		}
		rows = append(rows, row)
	}
	return strings.Join(lines[0], ","), rows
}

func markdown(t *testing.T, end *engine.Snapshot) string {
	t.Helper()
	var out strings.Builder
	table, err := Document(t.Context(), end)
	if err == nil {
		err = table.Write(&out, document.Markdown)
	}
	if err != nil {
		t.Fatal(err)
	}
	return strings.NewReplacer(`\`, "", "\u00a0", " ").Replace(out.String())
}

func TestPinedosTable(t *testing.T) {
	spec := specOf(t, "../../../engine/methods/internal/tabu/testdata/pinedo-tabu.csv", "tabu", 5,
		"neighbourhood=adjacent", "forbid=pair", "tenure=2", "aspiration=none")
	spec.From = models.Sequence{1, 0, 3, 2}
	const want = `
| 1 | 0 |  | started | 2 1 4 3 | 500 | 500 |  |
| 2 | 1 | (1,2) 480, [(1,4) 436], (3,4) 652 | Swap 1 and 4 | 2 4 1 3 | 436 | 436 | (1,4) |
| 3 | 2 | [(2,4) 460], (1,4) 500*, (1,3) 608 | Swap 2 and 4 | 4 2 1 3 | 460 | 436 | (2,4) (1,4) |
| 4 | 3 | (2,4) 436*, [(1,2) 440], (1,3) 632 | Swap 1 and 2 | 4 1 2 3 | 440 | 436 | (1,2) (2,4) |
| 5 | 4 | [(1,4) 408], (1,2) 460*, (2,3) 586 | Swap 1 and 4 | 1 4 2 3 | 408 | 408 | (1,4) (1,2) |
`
	if got := markdown(t, runtest.Solve(t, spec)); !strings.Contains(got, want) || strings.Contains(got, "stops at") {
		t.Error(got)
	}
}

func TestSettingsMadeBeforeTheStartAreInTheCaptionAndCandidatesInTheCSV(t *testing.T) {
	spec := specOf(t, "../../../engine/methods/internal/tabu/testdata/pinedo-tabu.csv", "tabu", 5, "aspiration=entry")
	spec.From = models.Sequence{1, 0, 3, 2}
	spec.Settings["start"] = spec.Problem.Rules()[0].Name
	spec.Changes = []engine.Change{
		runtest.Set(0, "neighbourhood", "adjacent"), runtest.Set(0, "aspiration", "best"), runtest.Set(0, "tenure", "2"),
	}
	end := runtest.Solve(t, spec)
	got := markdown(t, end)
	if !strings.Contains(got, "seed 1, tenure=2, neighbourhood=adjacent") || strings.Contains(got, "start=") || strings.Contains(got, "→") {
		t.Error(got)
	}
	heading, rows := records(t, end)
	if row := rows[1]; !strings.HasSuffix(heading, ",candidates") || row["candidates"] != "(1,2) 480, [(1,4) 436], (3,4) 652" {
		t.Error(heading, row)
	}
	if heading, _ := records(t, runtest.Solve(t, specOf(t, "workshop", "tabu", 5))); strings.Contains(heading, "candidates") {
		t.Error("many neighbours are listed:", heading)
	}
}

func TestIterationsBeginAtZeroAndFollowTheMethodsCounter(t *testing.T) {
	end := runtest.Solve(t, specOf(t, "workshop", "ils", 300))
	var reader Reader
	defer reader.Close()
	rows, err := reader.rows(t.Context(), end, Span{1, end.Steps})
	if err != nil {
		t.Fatal(err)
	}
	last, _ := strconv.ParseInt(rows[len(rows)-1].Iteration, 10, 64)
	if done := end.Counters["iterations"]; rows[0].Iteration != "0" || last == 0 || last != done && last != done-1 {
		t.Errorf("from %q to %d, with %d done", rows[0].Iteration, last, done)
	}
}

func TestAPairAndAChanceHaveOneForm(t *testing.T) {
	in := runtest.Problem(t, "../../../engine/methods/internal/tabu/testdata/pinedo-tabu.csv").Instance()
	order := models.Sequence{1, 3, 0, 2}
	for kind, want := range map[models.MoveKind]string{models.Swap: "(1,2)", models.Insert: "2@3"} {
		if got := MoveName(in, order.Between(kind, 0, 2)); got != want {
			t.Errorf("%s, want %s", got, want)
		}
	}
	for _, chance := range []float64{0, 5e-75, 1e-200, 0.0001} {
		if got := numberFigure("chance", chance).Text; got != "0.000" {
			t.Errorf("%g is %s", chance, got)
		}
	}
}

func TestEveryMethodsRowsAddUp(t *testing.T) {
	for _, method := range methods.All() {
		for _, instance := range []string{"workshop", "print-shop", "garage-fuzzy"} {
			spec := specOf(t, instance, method.Name, 60)
			if spec.Check() != nil {
				continue
			}
			end := runtest.Solve(t, spec)
			heading, rows := records(t, end)
			if !strings.HasPrefix(heading, "step,move,verdict,value,best,sequence") {
				t.Fatalf("%s: %s", method.Name, heading)
			}
			for i, row := range rows {
				var sequence models.Sequence
				for job := range strings.FieldsSeq(row["sequence"]) {
					number, _ := strconv.Atoi(job)
					sequence = append(sequence, number-1)
				}
				isRight := sequence == nil || row["value"] == models.Decimal(spec.Problem.Evaluate(sequence), spec.Problem.Scale())
				if !isRight || row["step"] != strconv.Itoa(i+1) || row["move"] == "" {
					t.Fatalf("%s on %s: %v", method.Name, instance, row)
				}
			}
			if best := rows[len(rows)-1]["best"]; end.Begun && best != models.Decimal(end.BestValue, spec.Problem.Scale()) {
				t.Errorf("%s on %s ends with the best %s", method.Name, instance, best)
			}
			markdown(t, end)
		}
	}
}

func TestAnnealingsRowsHaveTheNumbersBehindTheVerdictAndALaterMethodItsOwn(t *testing.T) {
	spec := specOf(t, "workshop", "anneal", 0, "length=5")
	spec.Changes = []engine.Change{
		runtest.Set(50, "temperature", "9"),
		{Kind: engine.MethodChange, Step: 200, Method: specOf(t, "workshop", "tabu", 0).Method},
	}
	_, end := runtest.Trace(t, spec, 210)
	_, rows := records(t, end)
	drawn := 0
	for _, row := range rows[:200] {
		number := func(name string) float64 {
			x, _ := strconv.ParseFloat(row[name], 64)
			return x
		}
		if row["draw"] == "" {
			continue
		}
		drawn++
		chance := math.Exp(-number("change") / number("temperature"))
		if !runtest.Nearly(number("chance"), chance) || (number("draw") < chance) != (row["verdict"] == "taken") {
			t.Fatal(row)
		}
	}
	if last := rows[209]; drawn == 0 || rows[50]["temperature"] != "9" || last["temperature"] != "" || last[TabuList] == "" {
		t.Errorf("%d draws; after the change: %v; at the end: %v", drawn, rows[50], last)
	}
}

func TestADocumentSaysWhereItIsCut(t *testing.T) {
	got := markdown(t, runtest.Solve(t, specOf(t, "workshop", "anneal", 1200)))
	for text, want := range map[string]bool{"| 500 |": true, "\n| 501 |": false, "stops at step 500 of 1,200": true, "A is Axle": true} {
		if strings.Contains(got, text) != want {
			t.Errorf("it has %q: %v", text, !want)
		}
	}
}

func TestNamesStayTextInASpreadsheet(t *testing.T) {
	in := *runtest.Problem(t, "workshop").Instance()
	in.Jobs = slices.Clone(in.Jobs)
	for job := range in.Jobs {
		in.Jobs[job].Name = fmt.Sprintf("=A%d", job)
	}
	spec := specOf(t, "workshop", "tabu", 3)
	spec.Problem, _ = models.NewProblem(&in, "")
	if _, rows := records(t, runtest.Solve(t, spec)); !strings.HasPrefix(rows[2][TabuList], "'=A") {
		t.Error(rows[2])
	}
}

func TestBriefLabelsTellJobsApart(t *testing.T) {
	for names, want := range map[string]string{
		"Axle,Bolt": "A B", "Cake,Cookie,Bun": "Ca Co Bu", "10,21,3": "10 21 3", "J1,J12": "J1 J12", "Order A,Order B": "#1 #2",
	} {
		var in models.Instance
		for name := range strings.SplitSeq(names, ",") {
			in.Jobs = append(in.Jobs, models.Job{Name: name})
		}
		if got := strings.Join(BriefLabels(&in), " "); got != want {
			t.Errorf("%s: %s, want %s", names, got, want)
		}
	}
}

func BenchmarkCSV(b *testing.B) {
	end := runtest.Solve(b, specOf(b, "workshop", "anneal", 100_000))
	for b.Loop() {
		if err := WriteCSV(b.Context(), io.Discard, end); err != nil {
			b.Fatal(err)
		}
	}
}
