package report

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tabuloom/engine/experiment"
	"tabuloom/internal/export/document"
	"tabuloom/internal/export/figure"
	"tabuloom/models"
)

// made has one instance, and for each contender a value for each seed.
func made(reference *models.Reference, values ...[]float64) *experiment.Results {
	results := &experiment.Results{Instances: []experiment.InstanceInfo{{Name: "=shop", Group: "g", Jobs: 9, Reference: reference}}}
	for i, own := range values {
		name := string(rune('A' + i))
		results.Contenders = append(results.Contenders, experiment.ContenderInfo{Name: name})
		for seed, value := range own {
			results.Runs = append(results.Runs, experiment.Result{
				Instance: "=shop", Contender: name, Seed: uint64(seed), Value: value, Evaluations: 50, Seconds: float64(seed + 1),
				Curve: [][2]float64{{0, value + 9}, {1, value + 5}, {20, value}},
			})
		}
	}
	return results
}

func optimum(value float64) *models.Reference {
	return &models.Reference{Value: value, Kind: models.Optimal}
}

func says(t *testing.T, d *document.Document, format document.Format, want ...string) {
	t.Helper()
	var out strings.Builder
	d.Write(&out, format)
	for _, words := range want {
		if !strings.Contains(out.String(), words) {
			t.Errorf("lacks %q:\n%s", words, &out)
		}
	}
}

func reports(t *testing.T, results *experiment.Results, basis Basis, want ...string) {
	t.Helper()
	says(t, New(results, basis).Document(ByGroup, document.Markdown), document.Markdown, want...)
}

func TestWhatDeviationsAreFrom(t *testing.T) {
	values := []float64{110, 121, 132}
	reports(t, made(optimum(100), values), Known,
		"| g | A | 3 | 21.000 | 27.326 | 32.000 | 0 | 2.0000 | 50 |", "The reference is the optimum.")
	reports(t, made(optimum(100), values), Found, "| 3 | 10.000 | 24.841 | 20.000 | 1 |", "the best value of these runs")
	reports(t, made(&models.Reference{Value: 1, Kind: models.LowerBound}, values), Known, "| 3 | 10.000 |")
	reports(t, made(&models.Reference{Value: 100, Kind: models.LowerBound}, values), Bound, "| 3 | 21.000 |", "a lower bound")
	reports(t, made(optimum(0), []float64{0, 0, 0, 7}), Known, "| 4 | 25.000 |", ZeroRule, "4 runs, of which 1 missed")
	reports(t, made(&models.Reference{Value: 120, Kind: models.BestKnown}, values), Known, "beat the reference on =shop (110 for 120)")
}

func TestSaysWhichDifferencesAreReal(t *testing.T) {
	var a, b, c, outlier []float64
	for i := range 20 {
		noise := float64(i*i%7) / 3
		a = append(a, 101+noise)
		b = append(b, 102-noise+0.3)
		c = append(c, 110+float64(i)/10)
		outlier = append(outlier, 100+noise)
	}
	outlier[0] = 200
	reports(t, made(optimum(100), a, b, c), Known, "that B is better than C; A is better than C. Chance can explain the other")
	reports(t, made(optimum(100), a, a), Known, "No difference is shown to be real")
	reports(t, made(optimum(100), a, outlier), Known, "| 1 | 19 |", "A loses to B")
	reports(t, made(optimum(100), a, c[:5]), Known, "5 paired runs")
	reports(t, made(optimum(100), a, c[:1]), Known, "Nothing can be tested")
}

func TestTimeToTarget(t *testing.T) {
	results := made(optimum(100), []float64{100, 100, 105, 100})
	results.Contenders[0].Budget.ToReference = true
	reports(t, results, Known, "| g | A | 4 | 3 | 2.0000 | 2.3333 | 4.0000 | 3.3333 |")
}

func TestCurvesForIOHanalyzer(t *testing.T) {
	says(t, New(made(nil, []float64{1000.5}), Known).Curves(), document.CSV,
		"evaluations,value,function,algorithm,dimension,run\n1,1005.5,'=shop,A,9,0\n20,1000.5,'=shop,A,9,0\n50,1000.5,'=shop,A,9,0\n")
}

func TestCurvesOfOneMethodShareTheirCounts(t *testing.T) {
	results := made(nil, []float64{10, 20})
	results.Runs[0].Curve = [][2]float64{{1, 90}, {30, 50}, {40, 10}}
	results.Runs[1].Curve = [][2]float64{{3, 80}, {7, 20}}
	results.Runs[1].Evaluations = 9
	var want strings.Builder
	for seed, points := range []string{"3,90 7,90 9,90 31,50 40,10 50,10", "3,80 7,20 9,20 31,20 40,20 50,20"} {
		for point := range strings.FieldsSeq(points) {
			fmt.Fprintf(&want, "%s,'=shop,A,9,%d\n", point, seed)
		}
	}
	says(t, New(results, Known).Curves(), document.CSV, "run\n"+want.String())
}

func TestChartsOfAwkwardResults(t *testing.T) {
	var crowd [][]float64
	for i := range 23 {
		crowd = append(crowd, []float64{float64(90 + i), float64(95 + 2*i)})
	}
	for name, results := range map[string]*experiment.Results{
		"one run": made(nil, []float64{5}), "all zero": made(optimum(0), []float64{0, 0}, []float64{0, 0}),
		"none reach": made(optimum(1), []float64{1e9, 2e9}), "a crowd, some below the reference": made(optimum(100), crowd...),
	} {
		r := New(results, Known)
		for i, draw := range []func() (Chart, error){r.MeansChart, r.ConvergenceChart, r.TargetChart} {
			path := filepath.Join(t.TempDir(), fmt.Sprint(i, ".svg"))
			chart, err := draw()
			if err == nil {
				err = figure.Save(path, false, chart)
			}
			svg, _ := os.ReadFile(path)
			labelled := strings.Contains(string(svg), ">A<")
			finite := !strings.Contains(string(svg), "NaN") && !strings.Contains(string(svg), "Inf")
			if err != nil || !labelled || !finite {
				t.Errorf("%s, chart %d: unlabelled, or with points that are no numbers: %v", name, i, err)
			}
		}
	}
}
