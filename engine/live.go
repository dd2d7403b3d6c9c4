package engine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"tabuloom/internal/reuse/turn"
)

// Unlimited is the speed at which a run never waits.
var Unlimited = math.Inf(1)

// MostLanes is how many runs a Live moves side by side.
const MostLanes = 4

// A Live that takes turns with others sends fewer frames.
const frameTime, sharedFrameTime = time.Second / 30, time.Second / 10

// Frame is the state of a Live at one moment. It never changes.
type Frame struct {
	// Lanes has a snapshot of each run. While Seeking, they are those from
	// before the seek began.
	Lanes  []*Snapshot
	Paused bool
	// Speed is the steps a second asked for, and Rate those made.
	Speed, Rate float64
	// Seeking says that a replay is under way, and Sought how far it is, from 0 to 1.
	Seeking bool
	Sought  float64
	// Handled is the Ticket of the last command that has been carried out.
	Handled Ticket
	// Hits counts the times that a condition given to StopWhen has held.
	Hits int
	// Refusal says why the command with the ticket RefusedAt was not carried out.
	Refusal   error
	RefusedAt Ticket
	// Failure is set once a method has panicked.
	Failure error
}

// Ticket numbers the commands sent to a Live, from 1.
type Ticket int64

// Live moves one run, or several by equal evaluations, on a goroutine of its
// own. Commands never wait for the solver, nor the solver for the frames to be
// read. Commands are to come from one goroutine; a lane is an index into
// Frame.Lanes.
type Live struct {
	commands  chan command
	frames    chan *Frame
	interrupt atomic.Bool
	called    chan struct{} // ends the wait for a turn
	sent      Ticket
	closing   sync.Once
	quit      chan struct{}
	done      chan struct{}
	last      *Frame // set once done is closed
}

type command struct {
	ticket Ticket
	lane   int
	do     func(*driver) error
	// overtakes says whether the command may cut into a seek.
	overtakes func(*driver) bool
}

// NewLive starts the runs, paused at step 0. It must be closed.
func NewLive(specs ...Spec) (*Live, error) { return NewLiveContext(context.Background(), specs...) }

// NewLiveContext is NewLive for a workbench on the class server, whose context says
// with whom the runs take turns at the processor. The context's end does not close it.
func NewLiveContext(ctx context.Context, specs ...Spec) (*Live, error) {
	if len(specs) < 1 || len(specs) > MostLanes {
		return nil, fmt.Errorf("%d runs cannot go side by side: choose from 1 to %d", len(specs), MostLanes)
	}
	l := &Live{commands: make(chan command, 1024), frames: make(chan *Frame, 1), quit: make(chan struct{}), done: make(chan struct{})}
	l.called = make(chan struct{}, 1)
	d := &driver{live: l, party: turn.Foreground(ctx), frame: Frame{Paused: true, Speed: Unlimited}, surveyed: -1, stride: 1}
	for _, spec := range specs {
		r, err := newRun(spec, &l.interrupt, true)
		if err != nil {
			return nil, err
		}
		d.runs = append(d.runs, r)
	}
	d.publish()
	go d.loop()
	return l, nil
}

// Frames holds the newest frame that has not been read; the first is there at
// once. A paused Live sends none. The channel is closed by Close.
func (l *Live) Frames() <-chan *Frame { return l.frames }

// Close stops the runs and returns their last frame.
func (l *Live) Close() *Frame {
	l.closing.Do(func() { close(l.quit) })
	l.call()
	<-l.done
	return l.last
}

func (l *Live) send(lane int, overtakes func(*driver) bool, do func(*driver) error) Ticket {
	l.sent++
	select {
	case l.commands <- command{l.sent, lane, do, overtakes}:
	case <-l.done:
	}
	l.call()
	return l.sent
}

// call gets the driver's attention.
func (l *Live) call() {
	l.interrupt.Store(true)
	select {
	case l.called <- struct{}{}:
	default:
	}
}

func always(*driver) bool { return true }
func never(*driver) bool  { return false }

// Pause stops the runs where they are.
func (l *Live) Pause() Ticket {
	return l.send(0, never, func(d *driver) error {
		d.pause()
		return nil
	})
}

// Resume lets the runs go on. If all have stopped, it continues them.
func (l *Live) Resume() Ticket { return l.send(0, never, (*driver).resume) }

// Toggle is Resume when paused, and Pause otherwise.
func (l *Live) Toggle() Ticket {
	return l.send(0, never, func(d *driver) error {
		if d.frame.Paused {
			return d.resume()
		}
		d.pause()
		return nil
	})
}

// SetSpeed sets the steps a second.
func (l *Live) SetSpeed(speed float64) Ticket {
	return l.send(0, always, func(d *driver) error {
		d.frame.Speed = max(speed, 0.1)
		d.owed = 0
		return nil
	})
}

// Step pauses and goes one step on (+1) or back (−1). With several runs, a step
// takes them to the next or the previous count of evaluations that any has.
func (l *Live) Step(direction int) Ticket {
	back := func(d *driver) bool { return direction < 0 && len(d.runs) == 1 }
	return l.send(0, back, func(d *driver) error {
		d.step(direction)
		return nil
	})
}

// Seek pauses and takes a lane to a step, and the others to as many evaluations.
// It replaces a seek that is under way.
func (l *Live) Seek(lane int, step int64) Ticket {
	return l.send(lane, always, func(d *driver) error {
		d.seekStep(lane, max(step, 0))
		return nil
	})
}

// SeekEach pauses and takes each lane to a step of its own, as when a saved race is opened.
func (l *Live) SeekEach(steps []int64) Ticket {
	steps = slices.Clone(steps)
	return l.send(0, always, func(d *driver) error {
		if len(steps) != len(d.runs) {
			return fmt.Errorf("%d steps are given for %d lanes", len(steps), len(d.runs))
		}
		d.halt()
		d.stayAll()
		for lane, step := range steps {
			d.seeks[lane] = AtStep(max(step, 0))
		}
		return nil
	})
}

// Inherit gives each lane the checkpoints of the snapshot whose Spec it was opened with.
// To seek that snapshot's step then takes a moment, however long the run had gone on.
func (l *Live) Inherit(lanes []*Snapshot) Ticket {
	lanes = slices.Clone(lanes)
	return l.send(0, never, func(d *driver) error {
		if !slices.EqualFunc(d.runs, lanes, func(r *Run, of *Snapshot) bool { return sameRun(r.spec, of.Spec) }) {
			return errors.New("a lane can inherit only from a snapshot of the same run")
		}
		for lane, of := range lanes {
			for _, checkpoint := range of.checkpoints {
				d.runs[lane].history.adopt(checkpoint, of.Steps)
			}
		}
		return nil
	})
}

// NextBest hurries on to a lane's next new best and pauses there. Pause calls it off.
func (l *Live) NextBest(lane int) Ticket {
	return l.send(lane, never, func(d *driver) error {
		d.frame.Paused = false
		d.hurried = d.runs[lane]
		return nil
	})
}

// StopWhen pauses at the next step of a lane for which the condition holds. It
// replaces an earlier condition; nil sets none. The condition is called on the
// solver's goroutine.
func (l *Live) StopWhen(lane int, condition func(Moment) bool) Ticket {
	return l.send(lane, never, func(d *driver) error {
		d.watched = d.runs[lane]
		d.condition = condition
		return nil
	})
}

// Apply makes a change to a lane, at the step where it stands.
func (l *Live) Apply(lane int, change Change) Ticket {
	return l.send(lane, never, func(d *driver) error { return d.apply(d.runs[lane], change) })
}

// Nudge moves a parameter or factor one notch up (+1) or down (−1) from the
// value that it has when the command arrives.
func (l *Live) Nudge(lane int, name string, direction int) Ticket {
	return l.send(lane, never, func(d *driver) error {
		s := d.runs[lane].search
		value, found := findValue(append(s.paramValues(), factorValues(s.Problem.Objective())...), name)
		if !found {
			return fmt.Errorf("%s has no parameter %q", s.definition.Name, name)
		}
		return d.apply(d.runs[lane], Change{Kind: ParameterChange, Name: name, Value: value.Nudged(direction)})
	})
}

// Restrict has every later change and fork refused, if the check fails on the lanes as they
// would then be. Nil allows all. The check is called on the solver's goroutine.
func (l *Live) Restrict(check func(lanes ...Spec) error) Ticket {
	return l.send(0, always, func(d *driver) error {
		d.check = check
		return nil
	})
}

// Fork pauses, and adds a last lane with the same past as the given one.
func (l *Live) Fork(lane int) Ticket {
	return l.send(lane, never, func(d *driver) error { return d.fork(lane) })
}

// Drop removes a lane, unless it is the only one.
func (l *Live) Drop(lane int) Ticket {
	return l.send(lane, never, func(d *driver) error { return d.drop(lane) })
}

// Survey says whether a lane's snapshots are to list its neighbours while paused.
func (l *Live) Survey(lane int, on bool) Ticket {
	return l.send(lane, never, func(d *driver) error {
		d.surveyed = -1
		if on {
			d.surveyed = lane
		}
		return nil
	})
}
