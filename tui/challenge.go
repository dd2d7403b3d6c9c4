package tui

import (
	"fmt"
	"reflect"
	"slices"
	"time"

	"tabuloom/engine"
	"tabuloom/internal/classroom/challenge"
	"tabuloom/tui/internal/leaderboard"
	"tabuloom/tui/internal/task"
)

// A challenge is an assignment, whose rules hold each run to the budget. What it adds is
// that runs are counted: a try is a run that has begun, and its past cannot be changed.

// clockEvery is how often a workbench in a challenge looks at the clock and its rank.
const clockEvery = time.Second / 4

// contest is a guest's part in the class's last challenge, if they have one.
type contest struct {
	entry    *challenge.Entry
	standing challenge.Standing
	underway bool

	// try is the last run that has begun, and counts says that there was a try left for it.
	try     *engine.Live
	counts  bool
	offered *engine.Snapshot
}

func (c *contest) countsTries() bool { return c.underway && c.standing.Tries != challenge.AnyTries }

// report tells the referee of the run on the screen. A saved one waits for its replay.
func (c *contest) report(r *runs) {
	run := r.current()
	if !c.underway || run == c.offered || r.live == nil || r.saved != nil || !challenge.Begun(run) {
		return
	}
	if r.live != c.try {
		c.try = r.live
		c.counts = c.entry.Try()
	}
	if c.counts {
		c.entry.Offer(run)
	}
	c.offered = run
}

// checkOpening asks whether new runs may take the place of those on the screen.
func (c *contest) checkOpening(r *runs, specs []engine.Spec) error {
	if !c.underway {
		return nil
	}
	c.report(r)
	switch standing := c.entry.Standing(); {
	case slices.ContainsFunc(specs, func(spec engine.Spec) bool { return spec.Reached > 0 || len(spec.Changes) > 0 }):
		return errInChallenge
	case !standing.MayTry():
		return denial(fmt.Sprintf("this is try %d of %d, so no other run may begin", standing.Tried, standing.Tries))
	}
	return nil
}

// denial is a reason, which the screen says as it does those of an assignment's rules.
type denial string

func (d denial) Error() string { return "Refused: " + string(d) + "." }

const errInChallenge denial = "in a challenge only runs that are made in it count"

// keepingThePast adds to a check of changes that none is made to a run that has gone back.
func (c *contest) keepingThePast(check func(...engine.Spec) error) func(...engine.Spec) error {
	if !c.countsTries() {
		return check
	}
	return func(lanes ...engine.Spec) error {
		if err := check(lanes...); err != nil {
			return err
		}
		if changes := lanes[0].Changes; len(changes) > 0 && changes[len(changes)-1].Step < lanes[0].Reached {
			return denial("a change in the past would spend the same evaluations twice. Press end to go back to the present")
		}
		return nil
	}
}

// followChallenge keeps the workbench in step with the referee, and reports whether the screen has changed.
// A student who is away is not entered in a new challenge, nor told a result.
func (m *model) followChallenge(present bool) (changed bool) {
	c := &m.contest
	if present && m.guest.Referee != nil {
		if entry, isNew := m.guest.Referee.Enter(m.guest.Name); entry != nil && entry != c.entry {
			m.enter(entry, isNew)
			changed = true
		}
	}
	if c.entry == nil {
		return false
	}
	c.report(&m.runs)
	before := c.standing
	c.standing = c.entry.Standing()
	if c.underway && c.standing.Over {
		c.underway = false
		m.editor.stop()
		m.pauseIfLive()
		m.release()
	}
	if present && c.standing.Over && c.entry.Tell() {
		m.parameters.input = nil
		m.notice.clear()
		m.showTask()
		changed = true
	}
	return changed || c.standing != before
}

// enter goes on with the run on the screen if the student was making it in this challenge, and else opens a new one.
func (m *model) enter(entry *challenge.Entry, isNew bool) {
	m.contest = contest{entry: entry, standing: entry.Standing()}
	c := &m.contest
	sameRules := reflect.DeepEqual(m.homework.rules.HandIn(), entry.Rules.HandIn())
	goesOn := !isNew && sameRules && entry.Rules.Check(m.runs.current().Spec) == nil
	switch {
	case c.standing.Over && goesOn:
		m.release()
		return
	case c.standing.Over:
		return
	case goesOn:
		m.homework = newHomework(entry.Rules, true)
		if challenge.Begun(m.runs.current()) {
			c.try = m.runs.live
			c.counts = true
		}
	default:
		m.makeWay("")
		if err := m.putUnder(entry.Rules, true); err != nil {
			m.notice.warn(err)
			return
		}
		m.notice.clear()
	}
	c.underway = true
	m.restrict()
	if !goesOn {
		m.showTask()
	}
}

// showChallenge shows its task or its result, and reports whether there is either.
func (m *model) showChallenge() bool {
	switch c := &m.contest; {
	case c.underway:
		host{m}.Show(task.NewChallenge(c.entry))
	case c.standing.Over && m.homework.rules == nil:
		host{m}.Show(leaderboard.NewResult(c.entry))
	default:
		return false
	}
	return true
}

// followChallenge returns what is closed when there is more to follow.
func (v *visit) followChallenge() (news <-chan struct{}) {
	m := v.model
	if m.guest.Referee == nil {
		return nil
	}
	news = m.guest.Referee.News()
	if m.followChallenge(v.window != nil) {
		v.handle(&errand{finish: func() {}})
	}
	return news
}
