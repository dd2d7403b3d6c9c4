package tui

import (
	"cmp"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/models"
	"tabuloom/tui/internal/keys"
)

var (
	monkeySeed    = flag.Uint64("monkey.seed", 1, "the seed of the random keys")
	monkeyActions = flag.Int("monkey.actions", 20, "how many actions each pair of problem and method gets")
)

// monkeyKeys are all keys but those that quit or may write files.
func monkeyKeys() []string {
	names := []string{"7", "9", "é", "界", "ctrl+u", "delete", "enter", "esc", "esc", "tab", "tab", "right", "right", "z", "e", "]", "up"}
	for _, group := range keys.Groups() {
		for _, binding := range group.Keys {
			names = append(names, binding.Keys()...)
		}
	}
	away := slices.Concat(keys.Quit.Keys(), keys.Save.Keys(), keys.Instance.Keys(), keys.Sweep.Keys(), keys.Tune.Keys())
	return slices.DeleteFunc(names, func(name string) bool { return slices.Contains(away, name) })
}

// awkward has the names and numbers most likely to upset a drawing.
func awkward(problem string, jobs, machines int) *models.Instance {
	names := []string{"\x1b[31mred\a", "日本語のとても長い仕事の名前", "é́👩‍🔧", "=SUM(A1)", "", "a name that goes on and on and on and on"}
	in := &models.Instance{
		Name:        names[0] + names[1],
		Problem:     problem,
		Machines:    slices.Clone(names[:machines]),
		TimeScale:   100,
		WeightScale: 10,
	}
	for j := range jobs {
		job := models.Job{Name: names[j%len(names)], Release: int64(j%2) * 250, Due: int64(j-1) * 1e9, HasDue: j != 2, Weight: int64(j)}
		for m := range machines {
			machine := m
			if problem == models.JobShop {
				machine = (m*j + j) % (machines - 1) // revisits some, and leaves the last idle
			}
			job.Operations = append(job.Operations, models.Operation{Machine: machine, Duration: models.Crisp(int64((j + m) % 3 * 125))})
		}
		switch route := job.Operations; problem {
		case models.Parallel:
			job.Operations, job.Choices = []models.Operation{slices.MinFunc(route, byDuration)}, [][]models.Operation{route}
		case models.Flexible:
			job.Operations = []models.Operation{slices.MinFunc(route, byDuration), route[j%2]}
			job.Choices = [][]models.Operation{route, nil}
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in
}

// isPreset knows the papers' presets, whose panels are those of the methods that they set.
func isPreset(method *engine.Definition) bool {
	papers := []string{"crauwels-", "pan-ruiz-", "gonzalez-", "al-"}
	return slices.ContainsFunc(papers, func(paper string) bool { return strings.HasPrefix(method.Name, paper) })
}

func byDuration(a, b models.Operation) int {
	return cmp.Compare(a.Duration[models.Modal], b.Duration[models.Modal])
}

func TestRandomKeysClicksAndSizes(t *testing.T) {
	random := rand.New(rand.NewPCG(*monkeySeed, 0))
	names := monkeyKeys()
	run := func(problem models.Problem, method *engine.Definition, actions int) {
		spec := engine.Spec{Problem: problem, Method: method, Seed: random.Uint64N(100)}
		if spec.Check() != nil {
			return
		}
		seed := random.Uint64()
		t.Run(fmt.Sprintf("%q/%s", problem.Instance().Name, method.Name), func(t *testing.T) {
			monkey(t, rand.New(rand.NewPCG(seed, 0)), spec, names, actions)
		})
	}
	for _, name := range []string{"workshop", "deliveries", "bakery", "print-shop", "garage", "garage-fuzzy"} {
		problem := problemNamed(t, name)
		for _, method := range methods.All() {
			run(problem, method, *monkeyActions)
		}
	}
	for _, name := range []string{"paint", "canteen", "repairs", "printers", "toolroom"} {
		problem := problemNamed(t, name)
		for _, method := range methods.All() {
			if !isPreset(method) {
				run(problem, method, *monkeyActions)
			}
		}
	}
	others := []models.Problem{problemNamed(t, "orders"), problemNamed(t, "ta021 Cmax"), problemNamed(t, "ta01")}
	awkwardOnes := []*models.Instance{
		awkward(models.Single, 1, 1), awkward(models.Single, 6, 1), awkward(models.FlowShop, 2, 3), awkward(models.JobShop, 5, 4),
		awkward(models.Parallel, 2, 5), awkward(models.Flexible, 5, 4),
	}
	for _, in := range awkwardOnes {
		others = append(others, problemOf(t, in, ""))
	}
	for _, problem := range others {
		for _, spec := range specsOf(t, problem, "tabu", "genetic", "iterated-greedy") {
			run(problem, spec.Method, 2**monkeyActions)
		}
	}
}

func monkey(t *testing.T, random *rand.Rand, spec engine.Spec, names []string, actions int) {
	terminals := [][]string{nil, colourTerminal, {"TERM=xterm-256color"}, {"TERM=xterm"}}
	width, height := 80, 24
	options := Options{Runs: []engine.Spec{spec}, Paused: true, ASCII: random.IntN(4) == 0, Environ: terminals[random.IntN(4)]}
	d := drive(t, options, width, height)
	d.GoTo(random.Int64N(300))
	var done []tea.Msg
	defer func() {
		if cause := recover(); cause != nil || t.Failed() {
			t.Logf("after %v", done)
			if cause != nil {
				panic(cause)
			}
		}
	}()
	for range actions {
		var msg tea.Msg
		mouse := tea.MouseMsg{X: random.IntN(width), Y: random.IntN(height), Button: tea.MouseButtonLeft}
		switch draw := random.IntN(100); {
		case draw < 2:
			width, height = 1+random.IntN(85), 1+random.IntN(26)
			if draw == 0 {
				width, height = 1, 1
			}
			msg = tea.WindowSizeMsg{Width: width, Height: height}
		case draw < 7 || draw < 40 && (width < leastWidth || height < leastHeight):
			width, height = leastWidth+random.IntN(2)*random.IntN(100), leastHeight+random.IntN(2)*random.IntN(30)
			msg = tea.WindowSizeMsg{Width: width, Height: height}
		case draw < 25:
			mouse.Action = []tea.MouseAction{tea.MouseActionPress, tea.MouseActionMotion, tea.MouseActionRelease}[draw%3]
			msg = mouse
		case draw < 30:
			mouse.Button = tea.MouseButtonWheelUp + tea.MouseButton(random.IntN(4))
			msg = mouse
		default:
			msg = keyNamed(names[random.IntN(len(names))])
		}
		done = append(done, msg)
		// Half of the actions come before the runs have answered the last.
		if random.IntN(2) == 0 {
			d.handle(msg)
		} else {
			d.Send(msg)
		}
		if err := misfit(d.Screen(), width, height); err != nil || d.Err() != nil {
			t.Fatal(err, d.Err())
		}
		// At full speed the solver would only keep the other tests waiting.
		if d.model.pace.speed > 1000 {
			d.model.pace.fix(1000)
		}
	}
}
