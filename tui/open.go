package tui

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"tabuloom/engine"
	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/lesson"
	"tabuloom/internal/export/trace"
	"tabuloom/models"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/guide"
	"tabuloom/tui/internal/panel"
	"tabuloom/tui/internal/picker"
)

// begin opens what the options ask for.
func (m *model) begin(options Options) error {
	if options.Saved != nil {
		return m.openSaved(*options.Saved)
	}
	if options.Assignment != nil {
		return m.beginAssignment(options.Assignment, cmp.Or(m.guest.Name, options.Student))
	}
	start := func(specs []engine.Spec) error {
		err := m.open(specs...)
		if err == nil {
			m.notice.say(strings.TrimSpace(options.Notice + " " + trace.UnusedDueDates(specs[0].Problem, trace.RemedyOnScreen)))
		}
		if err == nil && !options.Paused {
			m.runs.send((*engine.Live).Resume)
		}
		return err
	}
	m.notice.say(options.Notice)
	if options.Lesson == "" && options.Doubt == nil && options.Undated == nil {
		return start(options.Runs)
	}
	if err := m.open(options.Runs...); err != nil {
		return err
	}
	if options.Lesson != "" {
		return startLesson(host{m}, options.Lesson)
	}
	adopt := func(in *models.Instance) error {
		specs, err := options.RunsOn(in)
		if err != nil {
			return err
		}
		return start(specs)
	}
	if options.Doubt != nil {
		picker.Ask(host{m}, options.Doubt, adopt)
	} else {
		picker.AskToday(host{m}, options.Undated, adopt)
	}
	return nil
}

// startLesson begins the lesson of that name, or in that file. It is rehearsed
// before the screen opens, so that a mistake stays readable in the terminal.
func startLesson(h dialog.Host, name string) error {
	l, err := lesson.Open(name)
	if err != nil {
		return err
	}
	scenes, err := l.Rehearse(h.Context())
	if err == nil {
		guide.Begin(h, l, scenes)
	}
	return err
}

// open replaces the runs with new ones, paused at step 0. A heuristic cannot know
// the lower bound, so on the screen that does not stop it.
func (m *model) open(specs ...engine.Spec) error {
	m.aside.lessons = false
	specs = slices.Clone(specs)
	for i := range specs {
		specs[i].PastBound = m.homework.passesBound()
	}
	return m.reopen(specs...)
}

// reopen is open for runs that have been made before, and are to end as they did then.
func (m *model) reopen(specs ...engine.Spec) error {
	if err := m.homework.check(specs...); err != nil {
		return err
	}
	if err := m.contest.checkOpening(&m.runs, specs); err != nil {
		return err
	}
	for _, spec := range specs {
		if err := m.guest.Admit(guest.BulkOf(spec.Problem.Instance())); err != nil {
			return err
		}
		if spec.Problem.Instance() != specs[0].Problem.Instance() {
			return errors.New("runs side by side must share one instance")
		}
	}
	live, err := engine.NewLiveContext(m.ctx, specs...)
	if err != nil {
		return err
	}
	m.replace(live, <-live.Frames())
	if m.homework.rules != nil {
		m.restrict()
	}
	m.pace.begin()
	m.commands.add(m.runs.nextFrame(m.pace.rest()))
	return nil
}

// openSaved also brings back the rules that the runs were under.
func (m *model) openSaved(saved Saved) error {
	return m.under(newHomework(saved.Rules, false), func() error { return m.restore(saved) })
}

func (m *model) restore(saved Saved) error {
	m.aside.lessons = false
	race := saved.All()
	if race.Focus < 0 || race.Focus >= len(race.Lanes) || len(race.References) != len(race.Lanes) {
		return errors.New("a saved race needs its focus on one of its lanes, and a reference or nil for each")
	}
	if saved.Stale != nil {
		m.replace(nil, &engine.Frame{Lanes: race.Lanes, Paused: true})
		m.runs.stale = saved.Stale
	} else if err := m.replay(race.Lanes); err != nil {
		return err
	}
	m.runs.lane = race.Focus
	for i, reference := range race.References {
		// A saved optimum holds. Anything less may have been improved on.
		if reference != nil && (reference.Kind == models.Optimal || saved.Stale != nil) {
			m.references.adopt(race.Lanes[i].Problem, reference)
		}
	}
	return nil
}

// replay opens saved runs, and sends each to the step where it was left.
func (m *model) replay(lanes []*engine.Snapshot) error {
	var specs []engine.Spec
	for _, run := range lanes {
		spec := run.Spec
		spec.PastBound = spec.PastBound || run.Stopped != engine.StopOptimal && m.homework.passesBound()
		specs = append(specs, spec)
	}
	if err := m.reopen(specs...); err != nil {
		return err
	}
	m.seekEach(lanes)
	return nil
}

func (m *model) seekEach(lanes []*engine.Snapshot) {
	var steps []int64
	for _, run := range lanes {
		steps = append(steps, run.Steps)
	}
	m.runs.send(func(live *engine.Live) engine.Ticket { return live.SeekEach(steps) })
	m.runs.standIn(lanes)
}

// replace puts other runs on the screen. The way of looking at them is kept as
// far as it still makes sense.
func (m *model) replace(live *engine.Live, first *engine.Frame) {
	run := first.Lanes[0]
	isFirst := m.runs.frame == nil
	m.editor.stop()
	if isFirst || m.runs.current().Method.Name != run.Method.Name {
		m.parameters.chosen = 0
	}
	if isFirst || m.runs.current().Problem.Instance() != run.Problem.Instance() {
		m.charts = panel.Charts{ShowBest: m.charts.ShowBest, ByMachine: m.charts.ByMachine}
		m.slide.stop()
		m.references.forget()
	}
	m.runs.replace(live, first)
	m.homework.released = false
	m.parameters.input = nil
	m.board.Row = 0
	m.charts.Steps = chart.Window{}
	m.waiting = waiting{}
	m.mouse.drag = drag{}
	if m.runs.racing() {
		m.board.Raise(panel.Standings)
	}
	m.refresh()
}

// leaveLane gives up what was being done to the lane in focus.
func (m *model) leaveLane() {
	m.editor.stop()
	m.parameters.input = nil
	m.slide.stop()
}

// shutDown stops everything, and returns the runs as they were left.
func (m *model) shutDown() Saved {
	m.cancel()
	m.table.close()
	m.shelf.Wait()
	m.overlays.show(nil)
	m.overlays.dock(nil)
	if m.runs.frame == nil {
		return Saved{}
	}
	m.runs.close()
	return m.onScreen()
}
