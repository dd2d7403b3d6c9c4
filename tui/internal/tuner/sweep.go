package tuner

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/internal/lab/slides"
	"tabuloom/internal/lab/sweep"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/menu"
	"tabuloom/tui/internal/saver"
)

// sweeping is a sweep, and its screen.
type sweeping struct {
	studyCard
	plan  sweep.Sweep
	state *sweep.State
	edge  *sweep.Edge // once it has ended
	// going says that runs are under way, and again that they are being stopped for a larger plan.
	going, again bool
	// chosen is the cell with the cursor, or −1 while it follows the best.
	chosen int
	// ranked has the best of a heat map's cells listed in its place.
	ranked bool
}

func startSweep(shelf *Shelf, host dialog.Host, run *engine.Snapshot, plan sweep.Sweep) error {
	if err := plan.Check(); err != nil {
		return err
	}
	plan.Reference, plan.Fitted = referenceOf(host, run), coolsToBudget(run, sweptBy(plan))
	s := &sweeping{plan: plan, state: &sweep.State{Best: -1}, chosen: -1}
	s.studyCard = studyCard{shelf: shelf, kind: "sweep", title: "sweep of " + run.Method.Name, run: run, evaluations: plan.Evaluations}
	s.goOn(host)
	shelf.keep(host, s)
	return nil
}

// referenceOf is the value that the run is judged by, unless the live one has gone on to another problem.
func referenceOf(host dialog.Host, run *engine.Snapshot) *models.Reference {
	live := host.Snapshot().Problem
	if live.Instance() != run.Problem.Instance() || !slices.Equal(live.Objective(), run.Problem.Objective()) {
		return nil
	}
	return host.Reference()
}

// goOn does the runs that the plan lacks.
func (s *sweeping) goOn(host dialog.Host) {
	s.again = s.going
	if s.going {
		s.cancel()
		return
	}
	ctx, cancel := context.WithCancel(host.Context())
	s.cancel, s.going, s.edge = cancel, true, nil
	plan, earlier := s.plan, s.state.Ledger
	inBackground(s.shelf, host, func(tell func(*sweep.State)) { plan.Run(ctx, earlier, tell) }, s.take)
}

func (s *sweeping) take(host dialog.Host, state *sweep.State) {
	if len(state.Cells) != len(s.state.Cells) {
		s.chosen = -1
	}
	s.state = state
	if !state.Finished {
		return
	}
	s.cancel()
	s.going = false
	if s.again && !s.removed {
		s.goOn(host)
		return
	}
	s.edge = state.Edge(s.run.Given)
	s.ended(host)
}

func (s *sweeping) stopped() bool { return !s.going && s.state.Done < s.state.Total }

func sweptBy(plan sweep.Sweep) (names []string) {
	for _, axis := range plan.Axes {
		names = append(names, axis.Name)
	}
	return names
}

func (s *sweeping) status() status {
	status := status{
		going: s.going, share: float64(s.state.Done) / float64(max(s.state.Total, 1)), stands: "ended",
		subject: fmt.Sprintf("%d seeds · %s", s.plan.Seeds, strings.Join(sweptBy(s.plan), ", ")), finding: s.state.Verdict,
	}
	switch {
	case s.going:
		status.stands = "under way"
	case s.state.Err != nil:
		status.stands, status.finding = "failed", s.state.Err.Error()
	case s.stopped():
		status.stands = "stopped"
	}
	return status
}

func (s *sweeping) Title() string {
	return fmt.Sprintf("%s: %s evaluations a run, %d seeds", s.name(), text.Count(s.evaluations), s.plan.Seeds)
}

func (s *sweeping) Keys() []key.Binding {
	pause, view := keys.Hint("space", "go on"), keys.Hint("tab", "by budget")
	if s.going {
		pause = keys.Hint("space", "stop")
	}
	if s.ranked {
		view = keys.Hint("tab", "map")
	}
	pause.SetEnabled(s.going || s.stopped())
	view.SetEnabled(len(s.plan.Axes) == 2)
	return []key.Binding{
		keys.Hint("enter", "apply"), keys.Hint("s", "save"), keys.Hint("m", "more seeds"), pause, view,
		keys.Hint("r", "restart with it"), keys.Hint("↑↓", "choose"), keys.Hint("esc", "list"),
	}
}

// cursor is the index of the cell that enter applies, or −1 before any run.
func (s *sweeping) cursor() int {
	if s.chosen < 0 {
		return s.state.Best
	}
	return s.chosen
}

func (s *sweeping) Update(host dialog.Host, msg tea.Msg) tea.Cmd {
	switch pressed := menu.Pressed(msg); {
	case pressed == "esc" || pressed == "w":
		s.shelf.showList(host, s)
	case pressed == "m":
		s.addSeeds(host)
	case pressed == " " && s.going:
		s.again = false
		s.cancel()
	case pressed == " " && s.stopped():
		s.goOn(host)
	case pressed == "e" && s.edge != nil:
		s.plan = s.plan.Widened(*s.edge, mostValues[s.edge.Axis])
		s.chosen = -1
		s.goOn(host)
	case pressed == "tab":
		s.ranked = !s.ranked && len(s.plan.Axes) == 2
	case s.cursor() >= 0:
		s.act(host, pressed, s.state.Cells[s.cursor()])
	}
	return nil
}

func (s *sweeping) addSeeds(host dialog.Host) {
	if s.plan.Seeds >= mostSeeds(host) {
		host.Warn(fmt.Errorf("a sweep has at most %s seeds here", text.Count(int64(s.plan.Seeds))))
		return
	}
	s.plan.Seeds = min(2*s.plan.Seeds, mostSeeds(host))
	s.goOn(host)
}

// act has the keys that need a cell.
func (s *sweeping) act(host dialog.Host, pressed string, cell sweep.Cell) {
	state, plan := s.state, s.plan
	switch pressed {
	case "up", "down", "left", "right":
		order, across := state.Order(s.ranked), len(state.Cells)/len(state.Axes[0].Levels)
		if s.ranked {
			across = 1
		}
		stride := map[string]int{"up": -across, "down": across, "left": -1, "right": 1}[pressed]
		if to := slices.Index(order, s.cursor()) + stride; to >= 0 && to < len(order) {
			s.chosen = order[to]
		}
	case "enter":
		s.apply(host, cell.Settings)
	case "r":
		s.restart(host, cell.Settings)
	case "s":
		save(host, s, saver.Offer{Settings: s.with(cell.Settings), Results: state.Ledger.Write, Picture: slides.Sweep(plan, state)})
	}
}

func (s *sweeping) Draw(host dialog.Host, c canvas.Canvas) {
	th := host.Theme()
	state := s.state
	switch {
	case state.Err != nil:
		c.Centre(state.Err.Error(), th.Bad)
		return
	case state.Best < 0 && s.going:
		c.Centre("The first runs are under way…", th.Muted)
		return
	case state.Best < 0:
		c.Centre("Stopped before the first run had ended. Space goes on.", th.Muted)
		return
	}
	progress := fmt.Sprintf("%s of %s runs", text.Count(int64(state.Done)), text.Count(int64(state.Total)))
	if s.going {
		progress += timeLeft(state.Left)
	} else if s.stopped() {
		progress += ", stopped"
	}
	cell := state.Cells[s.cursor()]
	drawProgress(th, c, s.status().share, span(progress, th.Text))
	if chosen := "▸ " + cell.Name + ": " + describe(cell); canvas.Width(chosen+progress)+c.W/6+4 <= c.W {
		c.Right(c.W, 0, chosen, th.Accent)
	} else if len(state.Axes) == 2 {
		c.Right(c.W, 0, canvas.Fit("▸ "+describe(cell), c.W/3), th.Accent)
	}
	start := state.CellOf(s.run.Given)
	verdict := strings.TrimSpace(state.Verdict + " " + state.Against(start))
	body := drawLastLines(c.Below(1), span(verdict, th.Text.Strong()), span(state.ByBudget(), th.Text), span(s.warnings(), th.Warn))
	picture := picture{th, state, s.cursor(), start, s.run.Problem.Objective().String()}
	if c.H >= 30 {
		body = body.Sub(0, 1, body.W, body.H-2)
	}
	if len(state.Axes) == 1 || s.ranked {
		picture.intervals(body, state.Order(s.ranked))
	} else {
		picture.heatMap(body)
	}
}

// warnings are about what may make the star misleading.
func (s *sweeping) warnings() string {
	var words []string
	if s.evaluations < s.run.Evaluations/2 && s.state.Cells[s.state.Best].Mean > models.Units(s.run.Problem, s.run.BestValue) {
		words = append(words, fmt.Sprintf("Every mean is worse than the live run's %s, after %s evaluations.",
			s.run.Decimal(s.run.BestValue), text.Count(s.run.Evaluations)))
	}
	if s.edge != nil {
		end := map[bool]string{false: "lowest", true: "highest"}[s.edge.Highest]
		words = append(words, fmt.Sprintf("The best %s is the %s tried: e widens the range to %s.",
			s.state.Axes[s.edge.Axis].Name, end, text.Grouped(s.edge.Beyond[len(s.edge.Beyond)-1])))
	}
	return strings.Join(words, "\n")
}

func describe(cell sweep.Cell) string {
	if cell.Runs == 0 {
		return "no run yet"
	}
	return fmt.Sprintf("mean %s ± %s", meanInWords(cell.Mean), text.Rounded(cell.High-cell.Mean))
}
