package challenge

import (
	"cmp"
	"fmt"
	"time"

	"tabuloom/engine"
)

// The keeper rests between two writes of a run that keeps improving. With no news it writes only the clock, and seldom.
const rest, keepClockEvery = time.Second / 2, 5 * time.Second

func (r *Referee) wakeKeeper() {
	select {
	case r.wake <- struct{}{}:
	default:
	}
}

// keepUp also rings the bell, if nobody else looks at the clock.
func (r *Referee) keepUp() {
	defer close(r.done)
	clock := time.NewTicker(keepClockEvery)
	defer clock.Stop()
	for quitting := false; !quitting; {
		withClock := true
		select {
		case <-r.wake:
			withClock = false
		case <-clock.C:
		case <-r.quit:
			quitting = true
		}
		r.keeping.Lock()
		_ = r.keep(withClock) // the board tells of any trouble
		r.keeping.Unlock()
		select {
		case <-time.After(rest):
		case <-r.quit:
		}
	}
}

// backlog is what is to be written.
type backlog struct {
	board   *Board
	runs    map[*Entry]*engine.Snapshot
	state   *stored // nil if it has not changed
	results bool
}

// keep is for whoever holds keeping. What fails is tried again next time.
func (r *Referee) keep(withClock bool) error {
	c, due := r.takeBacklog(withClock)
	if c == nil {
		return nil
	}
	err := r.folder.write(due)
	r.lock.Lock()
	defer r.lock.Unlock()
	r.trouble = nil
	if err != nil {
		r.trouble = fmt.Errorf("the challenge cannot be kept (%w): make room on the disk, or let the server write there", err)
		c.unkept = true
		c.unexported = c.unexported || due.results
		for entry := range due.runs {
			entry.unkept = true
		}
	}
	return r.trouble
}

func (r *Referee) takeBacklog(withClock bool) (*challenge, backlog) {
	r.lock.Lock()
	defer r.lock.Unlock()
	c := r.current
	if c == nil {
		return nil, backlog{}
	}
	due := backlog{board: r.boardOf(c), runs: map[*Entry]*engine.Snapshot{}}
	for _, entry := range c.entries {
		if entry.unkept {
			due.runs[entry] = entry.best
			entry.unkept = false
		}
	}
	if c.unkept || withClock && !c.over {
		due.state = c.stored(due.board.Left)
	}
	due.results = c.unexported
	c.unkept = false
	c.unexported = false
	return c, due
}

// write goes on after a failure, and returns the first.
func (f folder) write(due backlog) error {
	var failures []error
	if due.state != nil {
		failures = append(failures, f.writeState(due.state, due.board.Problem))
	}
	for entry, run := range due.runs {
		failures = append(failures, f.writeRun(due.board.Number, entry.Rules, run))
	}
	if due.results {
		failures = append(failures, writeFile(due.board.Results, due.board.writeCSV))
	}
	return cmp.Or(failures...)
}
