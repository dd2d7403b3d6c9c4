package reproduce

import (
	"math"
	"slices"
	"strings"
	"testing"

	"tabuloom/engine/experiment"
	"tabuloom/internal/export/document"
	"tabuloom/internal/lab/report"
	"tabuloom/internal/testkit/publicdata"
)

// mentions runs a study, after any change to it, and looks for words in its tables.
func mentions(t *testing.T, paper string, scale Scale, change func(*experiment.Contender), want ...string) {
	t.Helper()
	study, err := New(t.Context(), paper, scale)
	if err != nil {
		t.Fatal(err)
	}
	var results []*experiment.Results
	for _, plan := range study.Plans {
		for i := range plan.Contenders {
			if change != nil {
				change(&plan.Contenders[i])
			}
		}
		part, err := plan.Run(t.Context(), experiment.Options{})
		if err != nil {
			t.Fatal(err)
		}
		results = append(results, part)
	}
	var out strings.Builder
	if err := study.Document(results).Write(&out, document.Markdown); err != nil {
		t.Fatal(err)
	}
	for _, words := range want {
		if !strings.Contains(out.String(), words) {
			t.Errorf("%s lacks %q:\n%s", paper, words, &out)
		}
	}
	if strings.Contains(out.String(), "NaN") {
		t.Errorf("%s has a figure that is no number:\n%s", paper, &out)
	}
}

func TestPapersWithoutFiles(t *testing.T) {
	mentions(t, "al-nuaimi", Scale{Instances: 1, Jobs: 50}, nil,
		"9 of the 10 problems of each size; the instances with over 50 jobs",
		"| Times best | 0 | 0 | 10 |", "| 2 | 4,780 | 4,774 | 4,765 | - |",
		"; our own threshold: 1.5 |", "| Evaluations | 20,001 | 20,101 | 12,120 | 20,001 | 20,101 | 12,120 |")
	mentions(t, "al-zuwaini", Scale{Instances: 1, Jobs: 10}, nil,
		"| Sum | 76 | 61 | 41 | 81 |", "| Sum | 38 | 28 | 36 | 21 |", "proved for 2 of them", "α is 0.125 throughout")
	mentions(t, "pan-ruiz", Scale{Instances: 1, Seeds: 1, Jobs: 20, Rho: 0.02}, nil,
		"| Average | 0.24 | 0.27 | 0.25 | 0.29 |", "| ta011 | 20,911 |", "the runs with ρ = 400",
		"ours from the paper's Table 4", "ours from the best of our own runs", "0.5% on average | not comparable |")
}

func TestAlZuwainisJobsAreReleasedInTheFirstEighth(t *testing.T) {
	study, err := New(t.Context(), "al-zuwaini", Scale{Jobs: 100})
	if err != nil {
		t.Fatal(err)
	}
	for _, problem := range study.Plans[0].Instances {
		var work, lastRelease int64
		for _, job := range problem.Problem.Instance().Jobs {
			work += job.Work()
			lastRelease = max(lastRelease, job.Release)
		}
		if 8*lastRelease > work {
			t.Errorf("%s has a release at %d, and %d of work", problem.Name, lastRelease, work)
		}
	}
}

func TestPapersWithFiles(t *testing.T) {
	publicdata.Path(t)
	mentions(t, "crauwels", Scale{Instances: 1}, func(c *experiment.Contender) { c.Budget.Evaluations = "100" },
		"| TS(P,5) 4n²/5 | 0.00 | 0.17 | 123 | 2.64 |", "| GA(B,5) n | 0.03 | 0.76 | 77 | 37.30 |")
	shorten := func(c *experiment.Contender) {
		c.Settings["generations"] = "2"
		c.Settings["population"] = "10"
	}
	mentions(t, "gonzalez", Scale{Instances: 2, Seeds: 1, Jobs: 10}, shorten,
		"| FT10 | 26.71 | 19.61 | 26.6 |", "same makespan | yes | in 2 of 2 runs")
}

func TestWithoutFilesItSaysHowToGetThem(t *testing.T) {
	for _, variable := range []string{"TABULOOM_DATA", "XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(variable, t.TempDir())
	}
	for _, paper := range []string{"crauwels", "gonzalez"} {
		if _, err := New(t.Context(), paper, Scale{}); err == nil || !strings.Contains(err.Error(), "tabuloom fetch") {
			t.Errorf("%s: %v", paper, err)
		}
	}
}

func TestPanRuizAtThePapersScale(t *testing.T) {
	study, err := New(t.Context(), "pan-ruiz", Scale{})
	if err != nil {
		t.Fatal(err)
	}
	const sizes = 10 * (20 + 50 + 100 + 200 + 500) * (5 + 10 + 20)
	if got := study.Work.Milliseconds(); got != 4*(5*90+400)*sizes || !strings.HasPrefix(study.Scale(), "Nothing") {
		t.Errorf("%d ms. %s", got, study.Scale())
	}
}

func TestATieNeitherConfirmsNorRefutes(t *testing.T) {
	for figure, want := range map[float64]verdict{1: holds, 2: tie, 3: fails} {
		if got := claimBelow("", "", figure, 2); got.verdict != want {
			t.Errorf("%+v, want %q", got, want)
		}
	}
}

// The papers sum up their own tables, which checks both our copy and our arithmetic.

func TestCrauwelsConclusionsHoldOnItsOwnFigures(t *testing.T) {
	rows := crauwelsRows()
	for i := range rows {
		rows[i].ours = rows[i].paper
	}
	if want := 2*18 + 2*19 + 17; len(rows) != want {
		t.Errorf("%d rows, want %d", len(rows), want)
	}
	for _, c := range crauwelsClaims(rows) {
		if c.verdict != holds {
			t.Errorf("%+v", c)
		}
	}
}

func TestGonzalezReductionsAreThoseOfItsText(t *testing.T) {
	rows := published("gonzalez")
	means := make([]float64, 7)
	for _, row := range rows {
		for i, saved := range gonzalezPublished(row).reductions() {
			means[i] += saved / float64(len(rows))
		}
	}
	for i, want := range []float64{34.5, 57.02, 100 - 25.70, 100 - 13.01, 44.59, 72.57, 100 - 23.51} {
		if math.Abs(means[i]-want) > 0.1 {
			t.Errorf("reduction %d is %.2f, want %.2f", i, means[i], want)
		}
	}
}

func TestPanRuizAveragesAreThoseOfItsRows(t *testing.T) {
	rows := published("pan-ruiz")
	for method, want := range numbers(rows[15][1:]) {
		var mean float64
		for _, row := range rows[:15] {
			mean += numbers(row[1:])[method] / 15
		}
		if math.Abs(mean-want) > 0.006 {
			t.Errorf("%s: %v, want %v", panRuizMethods[method], mean, want)
		}
	}
}

func TestAlNuaimiTimesAreThoseOfItsLastRows(t *testing.T) {
	for jobs, want := range map[int][]float64{50: {0.5021675, 0.4970068, 2.39475}, 300: {1.379687, 1.317811, 34.10064}} {
		got := byMethod(ofSize(alNuaimiPublished(), jobs), alNuaimiMethods, func(runs report.Runs) float64 { return runs.Mean(seconds) })
		if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-3 }) {
			t.Errorf("%d jobs: %v, want %v", jobs, got, want)
		}
	}
}
