package tui

import (
	"errors"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/gantt"
	"tabuloom/tui/internal/panel"
)

// runs is the model's hold on the engine.
type runs struct {
	live    *engine.Live // nil while a stale run is shown
	speed   float64
	sent    engine.Ticket
	refused engine.Ticket // the last refusal that was shown
	// aim is the step that the seek with the ticket aimed is going to.
	aim      int64
	aimed    engine.Ticket
	surveyed int // the lane whose neighbours were asked for, or -1
	// opening stands in for a saved run until it has been replayed.
	opening *engine.Snapshot
}

type frameMsg struct {
	live  *engine.Live
	frame *engine.Frame
}

// listen waits for the next frame. While the run goes on it first rests, so that
// a schedule that is slow to draw leaves time for keys and for the solver.
func (m *model) listen() {
	live, rest := m.live, time.Duration(0)
	if m.slides && !m.Frame().Paused {
		rest = min(2*m.drawTime, time.Second/2)
	}
	m.Go(func() tea.Msg {
		time.Sleep(rest)
		if frame, open := <-live.Frames(); open {
			return frameMsg{live, frame}
		}
		return nil
	})
}

func (m *model) received(msg frameMsg) {
	if msg.live != m.live {
		return
	}
	frame := msg.frame
	m.scene.Frame, m.scene.Lane = frame, min(m.scene.Lane, len(frame.Lanes)-1)
	if m.Settled() {
		m.opening = nil
	} else if m.opening != nil {
		m.showOpening()
	}
	m.listen()
	if frame.Failure != nil {
		m.failure = frame.Failure
		m.Go(tea.Quit)
	}
	if m.notice.untilPause && frame.Paused && m.Settled() {
		m.notice = notice{}
	}
	if frame.RefusedAt > m.refused {
		m.refused = frame.RefusedAt
		m.Warn(frame.Refusal)
	}
	m.passOn(m.Frame())
}

func (m *model) showOpening() {
	frame := *m.scene.Frame
	frame.Lanes = []*engine.Snapshot{m.opening}
	m.scene.Frame, m.scene.Lane = &frame, 0
}

// Open implements dialog.Host.
func (m *model) Open(specs ...engine.Spec) error {
	if slices.ContainsFunc(specs, func(spec engine.Spec) bool { return spec.Problem.Instance() != specs[0].Problem.Instance() }) {
		return errors.New("runs side by side must share one instance")
	}
	live, err := engine.NewLive(specs...)
	if err != nil {
		return err
	}
	m.replace(live, <-live.Frames())
	m.SetSpeed(m.speed)
	m.listen()
	return nil
}

func (m *model) openSaved(saved Saved) error {
	run := saved.Snapshot
	if saved.Stale != nil {
		m.replace(nil, &engine.Frame{Lanes: []*engine.Snapshot{run}, Paused: true})
		m.scene.Stale = saved.Stale
	} else {
		if err := m.Open(run.Spec); err != nil {
			return err
		}
		m.seek(run.Steps)
		m.opening = run
		m.showOpening()
	}
	m.adoptReference(run.Problem, saved.Reference)
	return nil
}

// replace puts other runs on the screen. The way of looking at them is kept as
// far as it still makes sense.
func (m *model) replace(live *engine.Live, first *engine.Frame) {
	if m.live != nil {
		m.live.Close()
	}
	m.runs = runs{live: live, speed: m.speed, surveyed: -1}
	m.stopEditing()
	s, run := &m.scene, first.Lanes[0]
	if s.Frame == nil || s.Run().Method.Name != run.Method.Name {
		s.Param = 0
	}
	if s.Frame == nil || s.Run().Problem.Instance() != run.Problem.Instance() {
		s.Selected, s.Time, s.Scenario, s.Before = nil, chart.Window{}, gantt.Uncertain, nil
		m.forgetReferences()
	}
	if s.Frame == nil || len(s.Frame.Lanes) != len(first.Lanes) {
		s.Lane = 0
	}
	s.Frame, s.Stale, s.Input, s.Row, s.Steps = first, nil, nil, 0, chart.Window{}
	m.afterwards, m.held, m.drag = nil, nil, drag{}
	if s.Racing() {
		s.Raise(panel.Standings)
	}
	s.Refresh()
}

// Send implements dialog.Host.
func (m *model) Send(command func(*engine.Live) engine.Ticket) {
	if m.live == nil {
		m.Warn(errors.New("this run is only a record: press m or i to start another"))
		return
	}
	m.sent = command(m.live)
}

// Settled implements dialog.Host.
func (m *model) Settled() bool { return m.Frame().Handled >= m.sent && !m.Frame().Seeking }

// SetSpeed implements dialog.Host.
func (m *model) SetSpeed(speed float64) {
	if m.speed = speed; m.live != nil {
		m.sent = m.live.SetSpeed(speed)
	}
}

func (m *model) apply(change engine.Change) {
	m.Send(func(live *engine.Live) engine.Ticket { return live.Apply(m.Lane(), change) })
}

// keepSurvey has the neighbours looked at only while their panel is in view.
func (m *model) keepSurvey() {
	wanted := -1
	if m.inView(panel.Neighbours) {
		wanted = m.Lane()
	}
	if wanted != m.surveyed && m.live != nil {
		m.surveyed, m.sent = wanted, m.live.Survey(m.Lane(), wanted >= 0)
	}
}
