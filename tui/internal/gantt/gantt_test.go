package gantt

import (
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/theme"
)

func oneMachine(jobs ...models.Job) *models.Instance {
	return &models.Instance{Problem: models.Single, Machines: []string{""}, Jobs: jobs, TimeScale: 1, WeightScale: 1}
}

func job(name string, release, duration int64) models.Job {
	return models.Job{Name: name, Release: release, Weight: 1, Operations: []models.Operation{{Duration: models.Crisp(duration)}}}
}

// draw gives the machine's row alone, 40 cells wide after its label.
func draw(t *testing.T, in *models.Instance, window chart.Window) (string, Map) {
	t.Helper()
	problem, err := models.NewPlain(in, models.Objective{{Criterion: models.SumC, Factor: 1}}, models.Earliest)
	if err != nil {
		t.Fatal(err)
	}
	th, _ := theme.New("dark", canvas.NoColour, false)
	c := canvas.New(45, 1, canvas.Style{})
	plan := NewPlan(problem, problem.Order())
	drawn := Chart{Plan: plan, Theme: th, Horizon: float64(plan.Makespan[models.High]), Window: window, Brief: true, NoAxis: true}.Draw(c)
	return ansi.Strip(new(canvas.Printer).Print(c)), drawn
}

func TestBarsAreToScaleAndAnswerToTheMouse(t *testing.T) {
	row, drawn := draw(t, oneMachine(job("A", 0, 10), job("B", 20, 5), job("C", 0, 15)), chart.Window{})
	if want := "M1   ▏░░░░A░░░░          ▏░B░░▏░░░░░░C░░░░░░░"; row != want {
		t.Errorf("got\n%s, want\n%s", row, want)
	}
	for x, want := range map[int]Operation{2: None, 5: {0, 0}, 20: None, 26: {1, 0}, 44: {2, 0}} {
		if got := drawn.At(x, 0); got != want {
			t.Errorf("column %d has %v, want %v", x, got, want)
		}
	}
}

func TestACrowdShowsHowBusyItIsAndZoomsToItsJobs(t *testing.T) {
	var jobs []models.Job
	for j := range int64(600) {
		// The machine is busy throughout the first half, and half the time after.
		jobs = append(jobs, job("", max(2*j-400, 0), 1))
	}
	in := oneMachine(jobs...)
	row, _ := draw(t, in, chart.Window{})
	if want := strings.Repeat("█", 20) + strings.Repeat("▒", 20); !strings.HasSuffix(row, want) {
		t.Errorf("%s", row)
	}
	row, _ = draw(t, in, chart.Window{}.Zoom(200, 0))
	if !strings.Contains(row, "░3░") {
		t.Errorf("zoomed in: %s", row)
	}
}

func TestAShortLabelNamesOneJobOnly(t *testing.T) {
	in := oneMachine(job("Gear", 0, 1), job("Order 17", 0, 1), job("Order 27", 0, 1), job("1234", 0, 1))
	for _, test := range []struct {
		job, width int
		want       string
	}{{0, 1, "G"}, {1, 2, ""}, {1, 3, "…17"}, {2, 7, "Order 2"}, {3, 3, ""}, {3, 4, "1234"}} {
		if got := Abbreviate(in, test.job, test.width); got != test.want {
			t.Errorf("job %d in %d cells is %q, want %q", test.job, test.width, got, test.want)
		}
	}
}

func TestEveryNumberOnTheBarsIsThatOfTheJobUnderIt(t *testing.T) {
	numbers := regexp.MustCompile(`\d+`)
	th, _ := theme.New("dark", canvas.Colours256, false)
	random := rand.New(rand.NewPCG(1, 2))
	checked := 0
	for range 100 {
		jobs := make([]models.Job, 30)
		for j := range jobs {
			jobs[j] = job("", 0, 1+random.Int64N(9))
		}
		problem, _ := models.NewPlain(oneMachine(jobs...), models.Objective{{Criterion: models.SumC, Factor: 1}}, models.Earliest)
		sequence := random.Perm(len(jobs))
		at := random.IntN(len(jobs) - 1)
		mark := &Mark{Move: models.Move{Kind: models.Swap, From: at, To: at + 1, Job: sequence[at], Other: sequence[at+1]}}
		c := canvas.New(45+random.IntN(50), 1+random.IntN(5), canvas.Style{})
		drawn := Chart{Plan: NewPlan(problem, sequence), Theme: th, Mark: mark, Brief: true, NoAxis: true}.Draw(c)
		for y, line := range strings.Split(ansi.Strip(new(canvas.Printer).Print(c)), "\n") {
			for _, match := range numbers.FindAllStringIndex(line, -1) {
				x, number := ansi.StringWidth(line[:match[0]]), line[match[0]:match[1]]
				if x < drawn.Area.X {
					continue
				}
				checked++
				// A bar has the cells of which it covers most, so it may end up to a cell away.
				plan := drawn.plan
				job, _ := strconv.Atoi(number)
				slot := plan.Find(Operation{Job: job - 1})
				if slot < 0 || float64(plan.Schedule[slot].End[0]) < drawn.TimeAt(x-1) ||
					float64(plan.Schedule[slot].Start[0]) > drawn.TimeAt(x+1) {
					t.Fatalf("%s in line %d names no job there: %s", number, y, line)
				}
			}
		}
	}
	if checked < 500 {
		t.Errorf("only %d numbers were written", checked)
	}
}
