package tui

import (
	"sort"

	"tabuloom/engine"
	"tabuloom/tui/internal/panel"
)

// timeline takes the lane in focus to and fro in its run.
type timeline struct {
	runs   *runs
	notice *notice
	// homework may rule out going on past the end.
	homework *homework
}

// end is the furthest step that the lane has been to.
func (t *timeline) end() int64 { return t.runs.current().Timeline.Steps }

// position is the step that the lane is at, or on its way to.
func (t *timeline) position() int64 {
	if t.runs.aimed == t.runs.sent && !t.runs.settled() {
		return t.runs.aim
	}
	return t.runs.current().Steps
}

func (t *timeline) seek(step int64) {
	t.runs.send(func(live *engine.Live) engine.Ticket { return live.Seek(t.runs.lane, step) })
	t.runs.aim, t.runs.aimed = step, t.runs.sent
}

// step goes on or back, and reports whether it could.
func (t *timeline) step(sign int) bool {
	if sign > 0 && t.runs.settled() && t.runs.live != nil && !t.runs.racing() && t.runs.current().Stopped != "" {
		t.sayStopped("The run has stopped. Press space to let it go on, or r to restart.")
		return false
	}
	t.runs.send(func(live *engine.Live) engine.Ticket { return live.Step(sign) })
	return true
}

func (t *timeline) sayStopped(advice string) {
	if err := t.homework.checkChange(t.runs.current(), engine.Change{Kind: engine.ContinueChange}); err != nil {
		t.notice.warn(err)
	} else {
		t.notice.say(advice)
	}
}

// scrub moves by a fiftieth of the timeline.
func (t *timeline) scrub(sign int) {
	end := t.end()
	t.seek(min(max(t.position()+int64(sign)*max(end/50, 1), 0), end))
}

// beside finds the point after the present (+1) or before it (−1).
func (t *timeline) beside(points []engine.Point, sign int) (step int64, found bool) {
	now := t.position()
	at := sort.Search(len(points), func(i int) bool { return points[i].Steps > now })
	if sign < 0 {
		at = sort.Search(len(points), func(i int) bool { return points[i].Steps >= now }) - 1
	}
	if at < 0 || at == len(points) {
		return 0, false
	}
	return points[at].Steps, true
}

func (t *timeline) jump(points []engine.Point, sign int, what string) {
	step, found := t.beside(points, sign)
	switch {
	case found:
		t.seek(step)
	case sign > 0:
		t.notice.say("There is no later " + what + " on the timeline.")
	default:
		t.notice.say("There is no earlier " + what + ".")
	}
}

// toBest goes to a new best on the timeline, or runs on to find the next.
func (t *timeline) toBest(sign int) {
	run := t.runs.current()
	bests := panel.NewBests(run)
	if _, known := t.beside(bests, sign); known || sign < 0 {
		what := "new best"
		if len(bests) < len(run.Timeline.Bests) {
			what += " of " + run.Problem.Objective().String()
		}
		t.jump(bests, sign, what)
		return
	}
	if run.Stopped != "" && t.runs.settled() {
		t.sayStopped("The run has stopped with no later best. Press N for an earlier one, or space to go on.")
		return
	}
	t.notice.sayUntilPause("Running on to the next new best. Press space to call it off.")
	t.runs.send(func(live *engine.Live) engine.Ticket { return live.NextBest(t.runs.lane) })
}
