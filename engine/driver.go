package engine

import (
	"fmt"
	"runtime/debug"
	"time"

	"tabuloom/internal/reuse/turn"
)

// driver is the goroutine behind a Live, and all that it owns.
type driver struct {
	live    *Live
	party   *turn.Party // nil if it has the processor to itself
	runs    []*Run
	frame   Frame // the next one, but for its snapshots
	waiting []command
	changed bool

	seeks  []Goal // where each run is going, or nil
	leader *Run   // the run that the others follow once it has arrived

	hurried   *Run // going to its next new best
	watched   *Run
	condition func(Moment) bool
	surveyed  int
	check     func(lanes ...Spec) error // nil unless the Live is restricted

	owed      float64 // steps that the speed has earned
	paidUntil time.Time
	stride    int64 // evaluations by which a race at full speed goes on
	level     int64 // the evaluations that a race is going to

	sent           time.Time // the last frame
	published      time.Time
	publishedSteps int64
}

func (d *driver) loop() {
	defer d.shutDown()
	alarm := time.AfterFunc(time.Hour, func() { d.live.interrupt.Store(true) })
	defer alarm.Stop()
	for rest := time.Duration(0); d.listen(rest); {
		alarm.Reset(frameTime)
		handled := d.frame.Handled
		d.obey()
		if d.frame.Handled != handled && d.seeks == nil {
			d.publish()
		}
		rest = d.workInTurn(alarm)
		alarm.Stop()
		if d.changed && (d.party == nil || rest != 0 || time.Since(d.sent) >= sharedFrameTime) {
			d.publish()
		}
	}
}

// workInTurn is work for at most a turn, unless a command comes before that does.
func (d *driver) workInTurn(alarm *time.Timer) time.Duration {
	if d.party == nil || d.frame.Paused && d.seeks == nil {
		return d.work()
	}
	alarm.Stop()
	end, taken := d.party.Take(d.live.called)
	if !taken {
		return 0
	}
	defer end()
	alarm.Reset(turn.Length)
	rest := d.work()
	for _, r := range d.runs {
		r.limitMemory()
	}
	return rest
}

func (d *driver) frameTime() time.Duration {
	if d.party != nil {
		return sharedFrameTime
	}
	return frameTime
}

// forever is the rest of a driver that has nothing to do until it is told.
const forever = time.Duration(-1)

// listen waits for a command for at most rest, and takes all that have come. It
// reports false when it is time to quit.
func (d *driver) listen(rest time.Duration) bool {
	var over <-chan time.Time
	if rest != forever {
		over = time.After(rest)
	}
	select {
	case c := <-d.live.commands:
		d.waiting = append(d.waiting, c)
	case <-over:
	case <-d.live.quit:
	}
	// A command sent from here on raises the flag again.
	d.live.interrupt.Store(false)
	select {
	case <-d.live.called:
	default:
	}
	for len(d.live.commands) > 0 {
		d.waiting = append(d.waiting, <-d.live.commands)
	}
	select {
	case <-d.live.quit:
		return false
	default:
		return true
	}
}

func (d *driver) obey() {
	for len(d.waiting) > 0 && (d.seeks == nil || d.waiting[0].overtakes(d)) {
		c := d.waiting[0]
		d.waiting = d.waiting[1:]
		err := fmt.Errorf("there is no lane %d", c.lane+1)
		if c.lane >= 0 && c.lane < len(d.runs) {
			err = c.do(d)
		}
		if err != nil {
			d.frame.Refusal = err
			d.frame.RefusedAt = c.ticket
		}
		d.frame.Handled = c.ticket
		d.changed = true
	}
}

// work moves the runs for at most a frame, and says how long to rest.
func (d *driver) work() time.Duration {
	rest := time.Duration(0)
	switch {
	case d.seeks != nil:
		d.continueSeek()
	case d.frame.Paused:
		return forever
	case d.hurried != nil || d.frame.Speed == Unlimited:
		d.sprint()
	default:
		rest = d.pace()
	}
	if !d.frame.Paused && d.allStopped() {
		d.halt()
		d.changed = true
	}
	return rest
}

// pace makes the steps that the speed has earned since the last call.
func (d *driver) pace() time.Duration {
	now, speed := time.Now(), d.frame.Speed
	d.owed = min(d.owed+float64(now.Sub(d.paidUntil).Seconds()*speed), max(1, 2*speed*d.frameTime().Seconds()))
	d.paidUntil = now
	steps := int64(d.owed)
	d.owed -= float64(steps)
	before := d.runs[0].search.steps
	d.forward(steps)
	if d.party != nil && d.live.interrupt.Load() {
		d.owed += float64(max(steps-(d.runs[0].search.steps-before), 0)) // the turn was too short for them
		return 0
	}
	due := time.Duration((1 - d.owed) / speed * float64(time.Second))
	return max(due, d.frameTime()-time.Since(now), 0)
}

func (d *driver) publish() {
	frame := d.frame
	frame.Seeking = d.seeks != nil
	if frame.Seeking {
		frame.Sought = d.sought()
	} else {
		frame.Lanes = make([]*Snapshot, len(d.runs))
		for i, r := range d.runs {
			frame.Lanes[i] = r.Snapshot()
			if i == d.surveyed && frame.Paused {
				frame.Lanes[i].Survey = r.Survey()
			}
			if r.failure != nil {
				frame.Failure = r.failure
			}
		}
		frame.Rate = d.rate()
	}
	d.frame = frame
	d.sent = time.Now()
	d.changed = false
	select {
	case <-d.live.frames:
	default:
	}
	d.live.frames <- &frame
}

// rate is measured over at least half a second, so that it can be read.
func (d *driver) rate() float64 {
	now := time.Now()
	steps := d.runs[0].search.steps
	rate := d.frame.Rate
	span := now.Sub(d.published)
	if d.frame.Paused || steps < d.publishedSteps {
		rate = 0
	} else if span < time.Second/2 {
		return rate
	} else {
		rate = float64(steps-d.publishedSteps) / span.Seconds()
	}
	d.published = now
	d.publishedSteps = steps
	return rate
}

// shutDown also turns a panic into a failure, so that the screen can be put
// back in order before it is shown.
func (d *driver) shutDown() {
	if cause := recover(); cause != nil {
		d.frame.Failure = fmt.Errorf("the solver failed: %v\n%s", cause, debug.Stack())
		d.seeks = []Goal{} // keeps the snapshots that were taken before
	}
	d.publish()
	last := d.frame
	d.live.last = &last
	for _, r := range d.runs {
		r.Close()
	}
	close(d.live.frames)
	close(d.live.done)
}
