package tui

import (
	"slices"
	"time"

	"tabuloom/engine"
)

// pace is how fast the runs go, and with that how often the screen follows them.
type pace struct {
	runs *runs

	speed float64 // in steps a second
	// realTime says that someone is watching a terminal. A Driver has no use for a clock.
	realTime bool
	drawTime time.Duration // of the last frame
}

var speeds = []float64{1, 2, 5, 10, 30, 100, 300, 1e3, 1e4, 1e5, 1e6, engine.Unlimited}

// set holds for these runs and for later ones.
func (p *pace) set(speed float64) {
	p.speed = speed
	if p.runs.live != nil {
		p.runs.send(func(live *engine.Live) engine.Ticket { return live.SetSpeed(speed) })
	}
}

// change takes the next of the speeds, up or down.
func (p *pace) change(sign int) {
	at, exact := slices.BinarySearch(speeds, p.speed)
	if exact || sign < 0 {
		at += sign
	}
	p.set(speeds[min(max(at, 0), len(speeds)-1)])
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
