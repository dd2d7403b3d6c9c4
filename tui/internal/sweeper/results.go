package sweeper

import (
	"context"
	"fmt"
	"maps"
	"time"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/internal/lab/sweep"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/menu"
	"tabuloom/tui/internal/saver"
)

// results follows a sweep.
type results struct {
	setup  *setup
	plan   sweep.Sweep
	states <-chan *sweep.State
	cancel context.CancelFunc
	state  *sweep.State // nil until the first has come
	// chosen is the cell with the cursor, or −1 while it follows the best.
	chosen int
}

// news is the message that brings a state.
type news struct {
	to    *results
	state *sweep.State
}

func start(host dialog.Host, from *setup, plan sweep.Sweep) error {
	ctx, cancel := context.WithCancel(host.Context())
	states, err := plan.Start(ctx)
	if err != nil {
		cancel()
		return err
	}
	r := &results{setup: from, plan: plan, states: states, cancel: cancel, chosen: -1}
	host.Show(r)
	host.Go(r.listen)
	return nil
}

func (r *results) listen() tea.Msg { return news{r, <-r.states} }

func (r *results) Close() { r.cancel() }

func (r *results) Title() string {
	return fmt.Sprintf("Sweep of %s: %s evaluations a run, %d seeds", r.plan.Spec.Method.Name, text.Count(r.plan.Evaluations), r.plan.Seeds)
}

func (r *results) Keys() []key.Binding {
	apply := "apply the best"
	if r.chosen >= 0 && r.chosen != r.state.Best {
		apply = "apply this one"
	}
	return []key.Binding{
		keys.Bind("enter", apply, "enter"),
		keys.Bind("r", "restart with it", "r"),
		keys.Bind("s", "save it", "s"),
		keys.Bind("↑ ↓", "choose", "up"),
		keys.Back,
	}
}

// cursor is the index of the cell that enter applies, or −1 before any run.
func (r *results) cursor() int {
	if r.state == nil {
		return -1
	} else if r.chosen < 0 {
		return r.state.Best
	}
	return r.chosen
}

func (r *results) Update(host dialog.Host, msg tea.Msg) tea.Cmd {
	if n, ok := msg.(news); ok && n.to == r && n.state != nil {
		r.state = n.state
		return r.listen
	}
	pressed := menu.Pressed(msg)
	if pressed == "esc" {
		host.Show(r.setup)
	}
	at := r.cursor()
	if at < 0 {
		return nil
	}
	cell := r.state.Cells[at]
	across := len(r.state.Cells) / len(r.state.Axes[0].Levels)
	spec := r.plan.Spec
	spec.Settings = engine.Settings{}
	maps.Copy(spec.Settings, r.plan.Spec.Settings)
	maps.Copy(spec.Settings, cell.Settings)
	switch pressed {
	case "up", "down", "left", "right":
		if to := at + map[string]int{"up": -across, "down": across, "left": -1, "right": 1}[pressed]; to >= 0 && to < len(r.state.Cells) {
			r.chosen = to
		}
	case "enter":
		for _, axis := range r.state.Axes {
			change := engine.Change{Kind: engine.ParameterChange, Name: axis.Name, Value: cell.Settings[axis.Name]}
			host.Send(func(live *engine.Live) engine.Ticket { return live.Apply(r.setup.lane, change) })
		}
		host.Close()
		host.Choose(r.state.Axes[0].Name)
		host.Notice("The live run now has " + cell.Name + ".")
	case "r":
		if err := host.Open(spec); err != nil {
			host.Warn(err)
			break
		}
		host.Close()
		host.Send((*engine.Live).Resume)
		host.Notice("Restarted with " + cell.Name + ".")
	case "s":
		saver.ShowPreset(host, spec.Method, spec.Settings)
	}
	return nil
}

func (r *results) Draw(host dialog.Host, c canvas.Canvas) {
	th := host.Theme()
	s := r.state
	switch {
	case s != nil && s.Err != nil:
		c.Centre(s.Err.Error(), th.Bad)
		return
	case s == nil || s.Best < 0:
		c.Centre("The first runs are under way…", th.Muted)
		return
	}
	status := fmt.Sprintf("%s of %s runs", text.Count(int64(s.Done)), text.Count(int64(s.Total)))
	if !s.Finished {
		status += fmt.Sprintf(", %s left", max(s.Left.Round(time.Second), time.Second))
	}
	c.Sub(0, 0, c.W/3, 1).Tint(th.Chosen.Bg)
	chart.Bar(c.Sub(0, 0, c.W/3, 1), float64(s.Done)/float64(s.Total), th.Accent)
	c.Text(c.W/3+2, 0, status, th.Text)

	picture := picture{th, s, r.cursor(), r.plan.Spec.Problem.Objective().String()}
	if body := c.Sub(0, 1, c.W, c.H-4); len(s.Axes) == 1 {
		picture.intervals(body)
	} else {
		picture.heatMap(body)
	}
	cell := s.Cells[r.cursor()]
	name := canvas.Span{Text: "▸ " + cell.Name, Style: th.Accent.Strong()}
	c.Spans(0, c.H-3, name, canvas.Span{Text: ": " + describe(cell), Style: th.Text})
	c.Paragraph(c.H-2, s.Verdict, th.Text.Strong())
}

func describe(cell sweep.Cell) string {
	if cell.Runs == 0 {
		return "no run yet"
	}
	return fmt.Sprintf("mean %s, give or take %s, over %d seeds", mean(cell), text.Rounded(cell.High-cell.Mean), cell.Runs)
}
