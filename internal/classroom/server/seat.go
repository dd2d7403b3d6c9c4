package server

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/roster"
	"tabuloom/internal/reuse/turn"
	"tabuloom/internal/store/atomicfile"
)

// farewell is an error in words for the student. No other is shown to one.
type farewell string

func (f farewell) Error() string { return string(f) }

const (
	errTakenOver farewell = "You have connected from somewhere else, and your workbench has gone there."
	errIdle      farewell = "You pressed no key for a long time. Your work is kept: connect again to go on."
	errClosing   farewell = "The class has ended. Your work is kept."
	errReset     farewell = "The teacher has reset your name: ask for its new personal code."
	errRemoved   farewell = "The teacher has removed your name from the class."
	errTooMany   farewell = "You have opened too many connections, and this was the oldest."
	errFault     farewell = "Your workbench has failed, by a fault in tabuloom. Connect again to go on from the last save."
)

// seat is a name's one workbench, which connections take in turn.
type seat struct {
	name string
	// latest ends the connection that has the seat, or waits for it.
	latest atomic.Pointer[context.CancelCauseFunc]
	// occupied is held while the workbench is opened, shown or closed.
	occupied sync.Mutex
	open     atomic.Pointer[openWorkbench]
	// answers are those that the workbench was last closed with.
	answers atomic.Pointer[map[string]map[int]int]
}

type openWorkbench struct {
	guest.Workbench
	shown     atomic.Bool
	closeDisk func() error
}

func (c *Class) seat(s roster.Student) *seat {
	found, _ := c.seats.LoadOrStore(s.Name, &seat{name: s.Name})
	return found.(*seat)
}

// occupy sends away whoever has the seat, and waits for it. The caller is to unlock it.
func (s *seat) occupy(end *context.CancelCauseFunc, why error) {
	if earlier := s.latest.Swap(end); earlier != nil {
		(*earlier)(why)
	}
	s.occupied.Lock()
}

// attend shows a student their workbench, as guest.Workbench.Show does.
func (c *Class) attend(ctx context.Context, student roster.Student, terminal guest.Terminal) error {
	ctx, end := context.WithCancelCause(ctx)
	defer end(nil)
	s := c.seat(student)
	s.occupy(&end, errTakenOver)
	defer s.occupied.Unlock()
	if ctx.Err() != nil {
		return context.Cause(ctx)
	} else if !c.roster.Holds(student) {
		return errReset
	}
	if s.open.Load() == nil {
		if err := c.openWorkbench(s, student); err != nil {
			c.log(s.name, "could not be given a workbench", err)
			return errFault
		}
	}
	c.catchUp(s)
	err := c.show(ctx, s, terminal)
	if err == nil || errors.Is(err, guest.ErrFailed) {
		c.closeWorkbench(s)
	} else {
		time.AfterFunc(c.options.Limits.Away, func() { c.closeIfLeft(s, &end) })
	}
	if errors.Is(err, guest.ErrFailed) {
		return errFault
	}
	return err
}

func (c *Class) show(ctx context.Context, s *seat, terminal guest.Terminal) error {
	open := s.open.Load()
	open.shown.Store(true)
	c.crowd.Add(1)
	c.log(s.name, "has come", nil)
	defer func() {
		open.shown.Store(false)
		c.crowd.Add(-1)
		c.log(s.name, "has left", nil)
	}()
	return open.Show(ctx, terminal)
}

func (c *Class) openWorkbench(s *seat, student roster.Student) (err error) {
	d, closeDisk, err := c.folder.open(student, c.options.Limits.Storage)
	if err != nil {
		return err
	}
	defer func() {
		if err != nil {
			closeDisk()
		}
	}()
	defer turn.Survive(&err)
	atomicfile.Tidy(d, ".")
	workbench, err := c.options.Open(c.cores.Join(c.ctx), guest.Guest{
		Name: s.name, Disk: d, Lessons: c.Lessons, Referee: c.Referee, Largest: c.options.Limits.Instance,
		Crowd: func() int { return int(c.crowd.Load()) }, Teacher: &c.feed,
	})
	if err == nil {
		s.open.Store(&openWorkbench{Workbench: workbench, closeDisk: closeDisk})
	}
	return err
}

// closeWorkbench is for whoever occupies the seat.
func (c *Class) closeWorkbench(s *seat) {
	if open := s.open.Load(); open != nil {
		s.answers.Store(new(open.State().Answers))
		s.open.Store(nil)
		if err := errors.Join(open.Close(), open.closeDisk()); err != nil {
			c.log(s.name, "had a workbench that failed", err)
		}
	}
}

// closeIfLeft closes the workbench, unless another connection has come since that one.
func (c *Class) closeIfLeft(s *seat, last *context.CancelCauseFunc) {
	if s.latest.Load() != last {
		return
	}
	s.occupied.Lock()
	defer s.occupied.Unlock()
	if s.latest.Load() == last {
		c.closeWorkbench(s)
	}
}

func (c *Class) vacate(s *seat, why error) {
	s.occupy(nil, why)
	defer s.occupied.Unlock()
	c.closeWorkbench(s)
}
