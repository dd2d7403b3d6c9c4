package tui

import (
	"fmt"

	"tabuloom/engine"
	"tabuloom/tui/internal/panel"
)

// lanes chooses among the runs that stand side by side, and adds, closes and restarts them.
type lanes struct {
	runs    *runs
	waiting *waiting
	board   *panel.Board
	notice  *notice
	contest *contest
	open    func(...engine.Spec) error
	// leave is called when a lane loses the focus.
	leave func()
}

func (l *lanes) inFocus() int { return l.runs.lane }

func (l *lanes) choose(lane int) {
	if lane < 0 || lane >= len(l.runs.frame.Lanes) {
		l.notice.say(fmt.Sprintf("There is no lane %d. Press f to fork the run, or M to race it.", lane+1))
		return
	}
	if lane != l.runs.lane {
		l.leave()
		l.runs.lane = lane
	}
}

// restart begins every lane again as it is now set, and runs unless the user had paused.
func (l *lanes) restart(newSeed bool) {
	l.waiting.then(func() {
		var specs []engine.Spec
		allStopped := true
		for _, run := range l.runs.frame.Lanes {
			spec := run.Again()
			if newSeed {
				spec.Seed++
			}
			specs = append(specs, spec)
			allStopped = allStopped && run.Stopped != ""
		}
		running := (!l.runs.frame.Paused || allStopped) && !l.contest.countsTries()
		if l.runs.stale != nil {
			l.notice.say("This run's method has changed. Press m to start one on its instance.")
		} else if err := l.open(specs...); err != nil {
			l.notice.warn(err)
		} else if running {
			l.runs.send((*engine.Live).Resume)
		}
	})
}

func (l *lanes) fork() {
	added := len(l.runs.frame.Lanes)
	l.runs.send(func(live *engine.Live) engine.Ticket { return live.Fork(l.runs.lane) })
	l.waiting.then(func() {
		if added < len(l.runs.frame.Lanes) {
			l.choose(added)
			l.board.Raise(panel.Standings)
			l.notice.say(fmt.Sprintf("Forked. Change a parameter or the method (m) of lane %d, then press space.", added+1))
		}
	})
}

func (l *lanes) drop() {
	if !l.runs.racing() {
		l.notice.say("This is the only lane. Press q to quit.")
		return
	}
	l.leave()
	l.runs.send(func(live *engine.Live) engine.Ticket { return live.Drop(l.runs.lane) })
	l.runs.surveyed = noLane // as the engine has it now
	l.waiting.holdKeys()
}
