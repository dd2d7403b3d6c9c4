package tui

import (
	"errors"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/panel"
	"tabuloom/tui/internal/task"
)

// An assignment's rules are kept in two places, which all runs pass: reopen, for those that
// begin, and the Live, for changes. The doors only ask the rules sooner, to spare the user a dialog.

// homework is the assignment that the workbench is under, if it has rules.
type homework struct {
	rules *assignment.Rules
	// imposed says that the student cannot take it off.
	imposed bool
	// closed says of some panels why they may not be looked at.
	closed map[string]error
	// released says that the runs on the screen are of one that has been taken off.
	released bool
}

func newHomework(rules *assignment.Rules, imposed bool) homework {
	h := homework{rules: rules, imposed: imposed, closed: map[string]error{}}
	for _, name := range panel.Names() {
		h.closed[name] = h.closedView(name)
	}
	return h
}

// check is the rules' refusal, as the screen says it.
func (h homework) check(lanes ...engine.Spec) error {
	broken := h.rules.Check(lanes...)
	if broken == nil {
		return nil
	} else if h.imposed {
		return refused(strings.ReplaceAll(broken.Error(), "the assignment", "the challenge"))
	}
	return refused(broken.Error())
}

func refused(reason string) error { return errors.New("Refused: " + reason + ".") }

// checkChange asks whether a run could take a change where it stands.
func (h homework) checkChange(run *engine.Snapshot, change engine.Change) error {
	if h.rules == nil {
		return nil
	}
	change.Step = run.Steps
	change.Evaluations = run.Evaluations
	return h.check(changed(assignment.Past(run), change))
}

func changed(spec engine.Spec, change engine.Change) engine.Spec {
	spec.Changes = append(slices.Clip(spec.Changes), change)
	return spec
}

// passesBound is false under a budget: a job shop at its bound may have no neighbour, and its run would never spend one.
func (h homework) passesBound() bool { return h.rules == nil }

func (h homework) handsOnly() bool { return h.rules != nil && h.rules.HandsOnly() }

// closedView says why a panel may not be looked at: no schedule could be adopted from it, even with edits to spare.
func (h homework) closedView(name string) error {
	if h.rules == nil {
		return nil
	}
	lenient := *h.rules
	lenient.Edits = assignment.AnyEdits
	start, _ := lenient.Start() // it has no method only if the run is stale, and then no view opens
	if start.Method == nil {
		return nil
	}
	return homework{rules: &lenient}.check(changed(start, engine.Change{Kind: engine.ScheduleChange, Value: name}))
}

// checkDoor asks about the runs that a key leads to. A list in focus has enter for itself.
func (h homework) checkDoor(msg tea.KeyMsg, run *engine.Snapshot, inList bool) error {
	if h.rules == nil {
		return nil
	}
	again := run.Again()
	switch {
	case key.Matches(msg, keys.Race, keys.Fork, keys.Sweep, keys.Tune):
		return h.check(again, again)
	case (key.Matches(msg, keys.Instance, keys.Lessons, keys.OwnRun) || msg.Paste) && h.imposed:
		return refused("the challenge has its own instance, until the bell")
	case key.Matches(msg, keys.Instance, keys.Lessons, keys.OwnRun) || msg.Paste:
		return refused("the assignment has its own instance. To leave it, press H and ctrl+x")
	case key.Matches(msg, keys.From):
		again.From = slices.Clone(run.Problem.Order())
		slices.Reverse(again.From)
		return h.check(again)
	case h.handsOnly() && (key.Matches(msg, keys.Method, keys.Pause) || key.Matches(msg, keys.Enter) && !inList):
		return h.checkChange(run, engine.Change{Kind: engine.MethodChange, Method: run.Method})
	}
	return nil
}

// hints are those of the workbench, without the keys that the rules refuse.
func (h homework) hints(pause key.Binding, inChallenge bool) []key.Binding {
	hint, brief := keys.Hint, keys.Brief
	edit, handIn := brief(keys.Edit, "edit"), brief(keys.Save, "hand in")
	handIn.SetEnabled(!inChallenge)
	edit.SetEnabled(h.rules.Edits != 0)
	rest := []key.Binding{brief(keys.Explain, "explain"), brief(keys.Focus, "panel"), hint("q", "quit"), keys.Help}
	if h.rules.HandsOnly() {
		return append([]key.Binding{edit, hint("drag", "a job"), brief(keys.ShowBest, "best"), handIn, hint("r", "restart")}, rest...)
	}
	return append([]key.Binding{
		pause, brief(keys.Method, "method"), hint("↑↓ []", "tune"), edit, hint("r", "restart"), handIn,
		hint("+-", "speed"), hint("←→", "step"), brief(keys.Table, "table"),
	}, rest...)
}

// standstill is what the Why panel says in the place of advice that the rules would refuse.
func (h homework) standstill(run *engine.Snapshot, c *contest) string {
	switch {
	case h.rules == nil:
		return ""
	case !c.underway:
		return task.Standstill(h.rules, run, "Press s to save it for handing in, or r to start afresh.")
	case h.handsOnly():
		return task.Standstill(h.rules, run, "It is on the board: there is nothing to hand in.")
	case c.standing.MayTry():
		return task.Standstill(h.rules, run, "Press r for another try with the same seed, or R with a new one.")
	}
	return task.Standstill(h.rules, run, "That was your last try: wait for the bell.")
}

// Assign begins an assignment that was chosen on the screen.
func (h host) Assign(a *assignment.Assignment) {
	begin := func(name string) error { return h.m.assign(a, name) }
	if h.m.guest.Name == "" {
		h.Show(task.AskName(a, false, begin))
	} else if err := begin(h.m.guest.Name); err != nil {
		h.Warn(err)
	}
}

// beginAssignment is for the options' one. It asks for the student's name, unless that is known.
func (m *model) beginAssignment(a *assignment.Assignment, student string) error {
	if student != "" {
		return m.assign(a, student)
	}
	standIn, err := a.For("student")
	if err != nil {
		return err
	}
	start, err := standIn.Start()
	if err == nil {
		err = m.open(start)
	}
	if err == nil {
		host{m}.Show(task.AskName(a, true, func(name string) error { return m.assign(a, name) }))
	}
	return err
}

// assign puts the workbench under an assignment, with a new run and the task on show. The user's own runs are set aside.
func (m *model) assign(a *assignment.Assignment, student string) error {
	rules, err := a.For(student)
	if err == nil && !rules.Same(m.homework.rules) { // one that is sent again wipes out no work
		err = m.putUnder(rules, false)
	}
	if err == nil {
		m.showTask()
	}
	return err
}

func (m *model) putUnder(rules *assignment.Rules, imposed bool) error {
	start, err := rules.Start()
	if err != nil {
		return err
	}
	if m.runs.frame != nil && !m.homework.imposed {
		m.setAside()
	}
	if err := m.under(newHomework(rules, imposed), func() error { return m.open(start) }); err != nil {
		return err
	}
	host{m}.Dock(nil)
	return nil
}

// under opens runs under other rules, or none. After an error the old rules remain.
func (m *model) under(next homework, open func() error) error {
	if m.contest.underway {
		return errInChallenge
	}
	before := m.homework
	m.homework = next
	err := open()
	if err != nil {
		m.homework = before
	}
	return err
}

// release takes the assignment off, and leaves its run on the screen.
func (m *model) release() {
	if task.Shows(m.overlays.dialog) {
		host{m}.Close()
	}
	m.homework = homework{released: m.homework.released || m.homework.rules != nil}
	m.restrict()
}

// restrict has the runs keep the rules as they now are.
func (m *model) restrict() {
	if check := m.contest.keepingThePast(m.homework.check); m.runs.live != nil {
		m.runs.send(func(live *engine.Live) engine.Ticket { return live.Restrict(check) })
	}
}

func (m *model) showTask() {
	if m.showChallenge() {
		return
	}
	if m.homework.rules == nil {
		m.notice.say("There is no assignment. To take one, open its file: tabuloom FILE, or i and then Files.")
		return
	}
	var leave func()
	if !m.homework.imposed {
		leave = m.leaveAssignment
	}
	host{m}.Show(task.New(m.homework.rules, leave))
}

// leaveAssignment sets its run aside, and brings back any that it had displaced.
func (m *model) leaveAssignment() {
	earlier := m.aside.runs
	m.aside = aside{runs: new(m.onScreen())}
	m.release()
	if earlier != nil {
		if err := m.openSaved(*earlier); err != nil {
			m.notice.warn(err)
			return
		}
	}
	m.notice.say("You have left the assignment, so what you save now is no hand-in. Press B to go back to it, as you left it.")
}
