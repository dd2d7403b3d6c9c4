package tui

import (
	"cmp"
	"context"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
)

// pace is how fast the runs go, and with that how often the screen follows them.
type pace struct {
	runs *runs

	speed float64 // in steps a second
	// chosen is the speed that the user has fixed, and lesson the one that a lesson
	// has. While both are 0, the speed follows the scout's course.
	chosen, lesson float64
	scout          scout
	// realTime says that someone is watching a terminal. A Driver has no use for a clock.
	realTime bool
	drawTime time.Duration // of the last frame
}

var speeds = []float64{1, 2, 5, 10, 30, 100, 300, 1e3, 1e4, 1e5, 1e6, engine.Unlimited}

func (p *pace) automatic() bool { return p.chosen == 0 && p.lesson == 0 }

// fix sets the user's speed for these runs and later ones. With 0 it is automatic.
func (p *pace) fix(speed float64) {
	p.chosen = speed
	p.lesson = 0
	p.send()
}

// change fixes the next of the speeds, up or down.
func (p *pace) change(sign int) {
	at, exact := slices.BinarySearch(speeds, p.speed)
	if exact || sign < 0 {
		at += sign
	}
	p.fix(speeds[min(max(at, 0), len(speeds)-1)])
}

// begin gives new runs their first speed.
func (p *pace) begin() {
	p.scout.forget()
	p.speed = 0
	p.send()
}

// follow keeps the speed to the course. It returns a search for that, if one is due.
func (p *pace) follow(ctx context.Context) tea.Cmd {
	if !p.automatic() {
		p.scout.forget()
		p.send()
		return nil
	}
	if !p.runs.settled() {
		return nil
	}
	p.send()
	if p.runs.frame.Paused {
		return nil
	}
	return p.scout.keepUp(ctx, p.runs.frame.Lanes)
}

func (p *pace) send() {
	speed := cmp.Or(p.lesson, p.chosen, p.scout.course.Speed(p.runs.frame.Lanes))
	if speed != p.speed && p.runs.live != nil {
		p.runs.send(func(live *engine.Live) engine.Ticket { return live.SetSpeed(speed) })
	}
	p.speed = speed
}

// rest is the time between frames, so that a schedule that is slow to draw leaves
// time for keys and for the solver.
func (p *pace) rest() time.Duration {
	if !p.realTime || p.runs.frame.Paused {
		return 0
	}
	return min(2*p.drawTime, time.Second/2)
}

// slideTime is how long bars take to slide to their places, or 0 if they jump.
func (p *pace) slideTime() time.Duration {
	const longest = 220 * time.Millisecond
	const fastestSliding = 10 // steps a second
	switch {
	case !p.realTime:
		return 0
	case p.runs.frame.Paused:
		return longest
	case p.speed > fastestSliding:
		return 0
	}
	return min(longest, time.Duration(0.7/p.speed*float64(time.Second)))
}
