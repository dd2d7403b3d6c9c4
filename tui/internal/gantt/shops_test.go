package gantt

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"tabuloom/instances"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/theme"
)

func teaching(t *testing.T, name, objective string) models.Problem {
	t.Helper()
	loaded, err := instances.Load(name, instances.Options{})
	if err != nil {
		t.Fatal(err)
	}
	problem, err := models.NewProblem(loaded.Instance, objective)
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

// linesOf draws a chart without colour.
func linesOf(ch Chart, width, height int) []string {
	ch.Theme, _ = theme.New("dark", canvas.NoColour, false)
	c := canvas.New(width, height, canvas.Style{})
	ch.Draw(c)
	return strings.Split(ansi.Strip(new(canvas.Printer).Print(c)), "\n")
}

func TestSetupsAreToldFromWorkAndIdleTime(t *testing.T) {
	in := oneMachine(job("A", 0, 10), job("B", 20, 5), job("C", 0, 10))
	in.Setups = []models.SetupTable{{First: []int64{2, 0, 0}, Between: [][]int64{{0, 3, 0}, {0, 0, 5}, {0, 0, 0}}}}
	row, drawn := draw(t, in, chart.Window{})
	if want := "M1   ╳╳▏░░░░A░░░░     ╳╳╳▏░B░░╳╳╳╳╳▏░░░░C░░░░"; row != want || drawn.Legend[0].Label != "setups 10" {
		t.Errorf("got\n%s, want\n%s, with the legend %v", row, want, drawn.Legend)
	}
}

func TestInACrowdSetupsTakeTheirShareOfTheRow(t *testing.T) {
	in := oneMachine()
	for range 600 {
		in.Jobs = append(in.Jobs, job("", 0, 3))
		in.Jobs[len(in.Jobs)-1].Group = 1
	}
	in.Setups = []models.SetupTable{{Between: [][]int64{{1}}}}
	if row, _ := draw(t, in, chart.Window{}); strings.Count(row, "╳") != 10 || strings.Count(row, "█") != 30 {
		t.Errorf("a quarter of the time is setups: %s", row)
	}
}

func TestTheLatenessOnAShopsChartAddsUpToItsTardiness(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, name := range []string{"canteen", "repairs"} {
		problem := teaching(t, name, "sumT")
		for range 20 {
			sequence := problem.Order()
			random.Shuffle(len(sequence), func(i, j int) { sequence[i], sequence[j] = sequence[j], sequence[i] })
			for _, height := range []int{5, 7, 9, 14} {
				screen := strings.Join(linesOf(Chart{Plan: NewPlan(problem, sequence)}, 120, height), "\n")
				var sum int64
				for _, after := range strings.Split(screen, "+")[1:] {
					sum += leadingNumber(after)
				}
				if want := problem.Evaluate(sequence); sum != want {
					t.Fatalf("the figures add up to %d, not %d:\n%s", sum, want, screen)
				}
			}
		}
	}
}

func leadingNumber(s string) (number int64) {
	for i := 0; i < len(s) && isNumber(s[i:i+1]); i++ {
		number = 10*number + int64(s[i]-'0')
	}
	return number
}

func TestDueDatesAndCriticalPathsShowOnlyWhereTheyCount(t *testing.T) {
	for objective, want := range map[string][2]bool{"sumWT": {true, false}, "Cmax": {false, true}, "Cmax+sumT": {true, true}, "sumC": {}} {
		problem := teaching(t, "repairs", objective)
		screen := strings.Join(linesOf(Chart{Plan: NewPlan(problem, problem.Order())}, 80, 16), "\n")
		if got := [2]bool{strings.Contains(screen, "◆"), strings.Contains(screen, "blocks")}; got != want {
			t.Errorf("under %s:\n%s", objective, screen)
		}
	}
}

func TestADueDateBesideAnotherKeepsItsName(t *testing.T) {
	problem := teaching(t, "canteen", "sumWT")
	lines := linesOf(Chart{Plan: NewPlan(problem, problem.Order())}, 46, 7)
	due := lines[slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, "due") })]
	for _, job := range problem.Instance().Jobs {
		if !strings.Contains(due, job.Name[:1]) {
			t.Errorf("%s is not named in %q", job.Name, due)
		}
	}
}

func TestAReassignedBarSlidesFromRowToRow(t *testing.T) {
	problem := teaching(t, "presses", "")
	name := problem.Instance().JobLabel(0)
	from, to := NewPlan(problem, models.Sequence{models.Assigned(0, 0)}), NewPlan(problem, models.Sequence{models.Assigned(0, 2)})
	for slid, want := range map[float64]int{0: 0, 0.5: 1, 0.99: 2} {
		for y, line := range linesOf(Chart{Plan: to, From: from, Slid: slid, NoAxis: true}, 60, 3) {
			if strings.Contains(line, name) != (y == want) {
				t.Errorf("%v of the way, line %d is %s", slid, y, line)
			}
		}
	}
}

func TestEveryNewProblemIsDrawnInAnyRoom(t *testing.T) {
	for _, name := range []string{"paint", "canteen", "repairs", "printers", "laundry", "toolroom"} {
		problem := teaching(t, name, "Cmax+sumWT")
		order := problem.Order()
		for _, plan := range []*Plan{NewPlan(problem, order), NewPlan(problem, order[:2]), NewPlan(problem, nil)} {
			for height := 2; height <= 30; height++ {
				ch := Chart{Plan: plan, Selected: &Operation{}, Brief: height%3 == 0, Window: chart.Window{}.Zoom(float64(1+height%2), 0.5)}
				if lines := linesOf(ch, 10+3*height, height); !strings.Contains(strings.Join(lines, ""), "time") {
					t.Fatalf("%s has lost its axis:\n%s", name, strings.Join(lines, "\n"))
				}
			}
		}
	}
}
