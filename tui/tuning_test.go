package tui

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine/experiment"
	"tabuloom/tui/internal/course"
)

func TestSweepAppliesTheBestSetting(t *testing.T) {
	c := newClassroom(t, Options{})
	c.GoTo(3)
	c.Press("w")
	for range c.Snapshot().Params {
		if !c.shows("‹ sample ›") {
			c.Press("right")
		}
	}
	c.Press("down")
	c.Type("1 -30")
	c.Press("enter")
	c.want("sample=-30 is not allowed")
	c.Press("left", "left", "backspace", "enter")
	c.await("40 of 40 runs")
	c.want("sample=30 is better than every other setting") // one neighbour an iteration is a random walk
	c.Press("enter")
	if run := c.Snapshot(); run.Settings["sample"] != "30" || run.Steps != 3 {
		t.Errorf("the live run has %v at step %d", run.Settings, run.Steps)
	}
}

func TestSweepOfTwoParametersIsAHeatMap(t *testing.T) {
	c := newClassroom(t, Options{})
	c.Press("w", "down", "down", "right")
	c.want("‹ aspiration ›") // not the first one again
	c.Press("up", "up", "up", "3", "enter")
	c.await("81 of 81 runs")
	c.want("best entry none")
	c.Press("down", "right", "r")
	if run := c.Snapshot(); len(run.Spec.Settings) != 2 {
		t.Errorf("restarted with %v", run.Spec.Settings)
	}
}

// tuning opens a paused run that has a limit, and so proposes it as the budget.
func tuning(t *testing.T, instance, lane string, evaluations int64) classroom {
	t.Helper()
	c := newClassroom(t, Options{})
	spec := specsOf(t, problemNamed(t, instance), lane)[0]
	spec.Limits.Evaluations = evaluations
	if err := c.model.open(spec); err != nil {
		t.Fatal(err)
	}
	c.Reference()
	return c
}

// raceOf starts a race of the first three parameters at full speed, and pauses it after its first seed.
func (c classroom) raceOf(runs string) {
	c.t.Helper()
	c.Press("W", "up")
	c.Type(runs)
	c.Press("enter", "space", "+", "+")
	c.await("Settings fall out")
}

func (c classroom) readBack(path string) *experiment.Results {
	c.t.Helper()
	results, err := experiment.Read(path)
	if err != nil {
		c.t.Fatal(err)
	}
	return results
}

func TestASweepIsSavedKeptGrownAndWidened(t *testing.T) {
	c := tuning(t, "ta001", "tabu", 600)
	c.Press("w", "right", "right", "right", "right", "right", "down")
	c.want("‹ sample ›")
	c.Type("1 2 3")
	c.Press("down", "down", "down", "4", "enter")
	c.await("The best sample is the highest tried")
	c.Press("s", "enter")
	c.await("Saved ta001-tabu-sweep-1.jsonl")
	c.want("12 of 12 runs")
	c.Press("esc", "esc", "w")
	c.want("Sweep of tabu on ta001 ended 600 evaluations a run · 4 seeds · sample")
	c.Press("enter", "e", "m")
	c.await("48 of 48 runs")
	c.Press("s")
	c.Type("grown.jsonl")
	c.Press("enter")
	c.await("Saved grown.jsonl")
	if results := c.readBack("grown.jsonl"); len(results.Runs) != 48 || results.Gaps() != nil || results.Instances[0].Reference == nil {
		t.Errorf("%d runs, with gaps %v, of %+v", len(results.Runs), results.Gaps(), results.Instances)
	}
	c.wantPicture("Sweep of tabu on ta001: 48 runs of 600 evaluations")
	c.Press("esc", "x", "n")
	c.want("List (1)")
	c.Press("x", "y")
	c.want("Nothing yet")
}

func (c classroom) wantPicture(words string) {
	c.t.Helper()
	c.Press("s")
	c.Type("picture.svg")
	c.Press("enter")
	c.await("Saved picture.svg")
	if svg, err := os.ReadFile("picture.svg"); err != nil || !strings.Contains(string(svg), words) || strings.Contains(string(svg), "NaN") {
		c.t.Errorf("the picture lacks %q, or has a NaN (%v)", words, err)
	}
}

func TestWorkGoesOnBehindTheWorkbenchAndEndsWithIt(t *testing.T) {
	c := tuning(t, "ta001", "iterated-greedy", 1e14)
	c.Press("w", "enter", "esc", "esc")
	c.want("w sweep 0%")
	c.Press("W", "enter", "esc", "esc")
	c.want("w 2 tunings under way")
	c.Press("w", "down", "enter", "space")
	c.await("Stopped before the first run")
	c.Press("esc", "tab", "up", "2", "up")
	c.Type("50")
	c.Press("enter")
	c.handle(keyNamed("esc"))
	c.handle(keyNamed("esc"))
	c.await("The sweep of iterated-greedy has ended: w shows it.")
	c.Press("left")
	c.want("w race of settings 0%")
	// The race of settings would never end: TestMain finds any goroutine that outlives the workbench.
}

func TestTheBudgetComesFromTheLiveRun(t *testing.T) {
	c := tuning(t, "ta001", "iterated-greedy", 0)
	c.Press("w", "up", "up")
	c.want("a guess, since the live run has used only")
	c.await("evaluations a second")
	c.Press("esc")
	c.GoTo(20_000)
	used := c.Snapshot().Evaluations
	c.Press("w", "up", "2", "up")
	c.want("Proposed: what the live run has used")
	var proposed int64
	fmt.Sscan(strings.ReplaceAll(regexp.MustCompile(`Evaluations +‹ (\S+)`).FindStringSubmatch(c.Text())[1], ",", ""), &proposed)
	if max(proposed-used, used-proposed) > used/100 {
		t.Errorf("%d are proposed after %d", proposed, used)
	}
	c.Type("300")
	c.want("a shorter budget may favour other settings")
	c.Press("enter")
	c.await("18 of 18 runs")
	c.want("Every mean is worse than the live run's " + c.Snapshot().Decimal(c.Snapshot().BestValue) + ", after")
}

func TestARunIsTunedAndRestartedForItsOwnLength(t *testing.T) {
	c := tuning(t, "workshop", "anneal", 0)
	c.Press("w")
	c.want("The evaluations are a guess")
	c.Press("esc")
	whole := course.Scout(t.Context(), c.Snapshot().Spec, time.Hour)
	c.handle(courseMsg{look: t.Context(), extents: []course.Extent{whole}})
	c.Press("w", "up", "3", "up")
	c.want("what the live run will have used when it ends")
	c.Press("enter")
	c.await("30 of 30 runs")
	c.want("S auto")
	c.want("a smaller budget needs its own sweep")
	wantNone(t, c.Driver, "in the lead")
	c.Press("r")
	if limit := float64(c.Snapshot().Spec.Limits.Evaluations); math.Abs(limit-whole.Evaluations) > whole.Evaluations/100 {
		t.Errorf("a run of %v evaluations is restarted for %v", whole.Evaluations, limit)
	}
}

func TestASweepSaysWhatItGainsOverTheStart(t *testing.T) {
	c := tuning(t, "ta001", "anneal schedule=constant temperature=5000", 1000)
	c.Press("w", "up", "5", "enter")
	c.await("45 of 45 runs")
	c.want("S 5000")
	c.want("% over the start.")
	c.want("place, by evaluations") // a constant temperature is not fitted to the budget
}

func TestManyChangesAreNamedWholeOrCounted(t *testing.T) {
	c := tuning(t, "ta001", "anneal", 200)
	c.Press("W", "a", "enter", "space")
	c.await("changes to the start")
	if screen := c.Text(); !regexp.MustCompile(`=\S+ \+\d+ +●`).MatchString(screen) || strings.Contains(screen, "…") {
		t.Errorf("labels are cut:\n%s", screen)
	}
}

func TestARaceOfSettingsIsSteeredJudgedAndApplied(t *testing.T) {
	c := tuning(t, "ta001", "tabu neighbourhood=adjacent tenure=30", 1500)
	c.GoTo(3)
	c.raceOf("120")
	c.Press("a")
	c.Type("-4")
	c.Press("enter")
	c.want("tenure=-4 is not allowed")
	c.Press("backspace", "backspace", "3", "9", "enter")
	c.await("seed 2")
	c.want("Y 39")
	c.Press("p", "down", "5", "enter")
	c.await("pinned at 5")
	c.Press("a", "right")
	c.want("tenure ‹ 5 ›")
	c.Press("esc")
	c.Press("left")
	c.want("looking back")
	c.Press("enter")
	c.want("There is no winner yet")
	c.Press("space")
	c.await("On 30 fresh seeds the winner is")
	c.want("What mattered: neighbourhood")
	c.want("tenure 30 → 5")
	c.Press("m")
	c.await("On 60 fresh seeds")
	c.wantPicture("What mattered: neighbourhood")
	c.Press("s", "enter")
	c.await("Saved ta001-tabu-race-of-settings-1.jsonl")
	results := c.readBack("ta001-tabu-race-of-settings-1.jsonl")
	var start float64
	for _, run := range results.Runs {
		if run.Contender == "tabu" && run.Seed > 1000 {
			start += run.Value / 60
		}
	}
	c.want(fmt.Sprintf("%d,%03d at the start", int(start+0.5)/1000, int(start+0.5)%1000))
	c.Press("s", "up", "enter")
	c.await("Saved. Use it with --method ta001-tabu-race-of-settings-1 --evaluations 1500")
	c.Press("enter")
	if run := c.Snapshot(); run.Settings["tenure"] != "5" || run.Settings["neighbourhood"] == "adjacent" || run.Steps != 3 {
		t.Errorf("the live run has %v at step %d", run.Settings, run.Steps)
	}
}

func TestAStoppedRaceIsJudgedAndKeepsToItsOwnMethod(t *testing.T) {
	c := tuning(t, "ta001", "tabu neighbourhood=adjacent", 1500)
	c.raceOf("80")
	c.Press("x")
	c.await("On 30 fresh seeds")
	if err := c.model.open(specsOf(t, problemNamed(t, "workshop"), "anneal")...); err != nil {
		t.Fatal(err)
	}
	c.Press("enter")
	c.want("the live run is now anneal")
	c.Press("r")
	if run := c.Snapshot(); run.Method.Name != "tabu" || run.Settings["neighbourhood"] == "adjacent" {
		t.Errorf("restarted %s with %v", run.Method.Name, run.Settings)
	}
}

func TestAWinnerAtTheEdgeLeadsToAWiderRaceOfSettings(t *testing.T) {
	c := tuning(t, "ta001", "anneal schedule=constant temperature=1000", 600)
	c.raceOf("60")
	c.Press("p", "down")
	c.Type("0.1")
	c.Press("enter")
	c.await("pinned at 0.1")
	c.Press("space")
	c.await("temperature won at the low end of its range")
	c.Press("e", "space")
	c.await("Settings fall out")
	c.want("Y 0.1")
	c.Resize(120, 24)
	c.want("temperature 0.01 to")
	c.Press("esc")
	c.want("List (2)")
}

func TestOnlyParametersThatApplyAreOffered(t *testing.T) {
	c := tuning(t, "ta001", "anneal schedule=constant", 100)
	c.Press("W")
	c.want("[✓] temperature")
	wantNone(t, c.Driver, "cooling", "first-chance")
	c.Press("a", "a", "enter")
	c.want("tick at least one parameter")
}

func TestGoldenTuningScreens(t *testing.T) {
	folder, err := filepath.Abs(filepath.Join("testdata", "screens"))
	if err != nil {
		t.Fatal(err)
	}
	c := tuning(t, "ta001", "genetic population=150", 1500)
	compare := func(name string) {
		var got strings.Builder
		for _, size := range [][2]int{{160, 45}, {80, 24}} {
			c.Resize(size[0], size[1])
			fmt.Fprintf(&got, "%s\n\n", c.Text())
		}
		compareGolden(t, filepath.Join(folder, name+".txt"), got.String())
	}
	c.raceOf("200")
	for step := 2; step <= 3; step++ {
		c.Press("right")
		c.await(fmt.Sprint("seed ", step))
	}
	compare("settings-race")
	c.Press("space")
	c.await("Ended")
	compare("settings-verdict")
	c.Press("esc", "tab", "up", "5", "enter")
	c.Until(func() bool { return c.shows("45 of 45 runs") && !c.shows("space stop") })
	compare("sweep")
	c.Press("esc")
	compare("tunings")
}

func TestRandomKeysWhileTuning(t *testing.T) {
	names := strings.Fields("enter enter enter esc tab tab up down down left right right space space + + p a x y m e r w W 3 - home end")
	random := rand.New(rand.NewPCG(*monkeySeed, 1))
	for _, lane := range []string{"anneal", "tabu", "genetic", "iterated-greedy", "construct", "exact"} {
		c := tuning(t, "workshop", lane, 150)
		width, height := 80, 24
		for range 10 * *monkeyActions {
			var msg tea.Msg = keyNamed(names[random.IntN(len(names))])
			switch draw := random.IntN(100); {
			case c.model.overlays.dialog == nil:
				msg = keyNamed([]string{"w", "W"}[draw%2])
			case draw < 4:
				width, height = leastWidth+draw%2*random.IntN(100), leastHeight+draw/2*random.IntN(30)
				msg = tea.WindowSizeMsg{Width: width, Height: height}
			case draw < 10:
				msg = tea.MouseMsg{X: random.IntN(width), Y: random.IntN(height), Button: tea.MouseButtonLeft, Action: tea.MouseActionPress}
			}
			c.Send(msg)
			select { // word from the background comes between the keys
			case news := <-c.messages:
				c.handle(news)
			case <-time.After(time.Millisecond):
			}
			if err := misfit(c.Screen(), width, height); err != nil || c.Err() != nil {
				t.Fatal(err, c.Err())
			}
		}
	}
}
