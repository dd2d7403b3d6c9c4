package tui

import (
	"context"
	"fmt"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/internal/export/steps"
	"tabuloom/tui/internal/panel"
)

// table keeps the rows that the iteration table shows. They are read in the
// background, one stretch at a time, and only while the panel is in view.
type table struct {
	shown   panel.TableRows
	reader  steps.Reader // the reading's, while there is one
	reading *tableReading
	// failedOn is the snapshot whose rows could not be read, which is not tried again.
	failedOn *engine.Snapshot
	sought   engine.Ticket // the last seek that the cursor has followed
}

// tableReading is a stretch of rows being read. It is also the message that says so when it is done.
type tableReading struct {
	run    *engine.Snapshot
	span   steps.Span
	cancel context.CancelFunc
	done   chan struct{}

	window steps.Window
	err    error
	// endRest makes the rows of a moving run come at once.
	endRest context.CancelFunc
}

// spareRows are read on either side of those needed, so that scrolling seldom waits.
const spareRows = 32

// keep brings the rows up to date with a scene in which a span of them is wanted.
// It returns the reading that is to begin, if any.
func (t *table) keep(ctx context.Context, s *panel.Scene, wanted steps.Span) tea.Cmd {
	run := s.Run()
	t.shown.Window = t.shown.Window.For(run)
	if run != t.failedOn {
		t.shown.Err = nil
	}
	if t.reading != nil {
		t.reading.review(s, wanted)
		return nil
	}
	if wanted.Last < wanted.First {
		t.reader.Close() // lets go of its checkpoints
	}
	// During a seek the snapshot is not where the run is going.
	if t.shown.Window.Has(wanted) || t.shown.Err != nil || s.Frame.Seeking {
		return nil
	}
	span := steps.Span{First: max(wanted.First-spareRows, 1), Last: min(wanted.Last+spareRows, run.Timeline.Steps)}
	return t.read(ctx, run, span, isStill(s))
}

// isStill reports whether the rows that are wanted stay the same until the user acts.
func isStill(s *panel.Scene) bool { return s.Frame.Paused || s.Focus == panel.Table && s.Row > 0 }

// review calls off a reading that is of no more use. That of a moving run is
// always behind, and is let finish so that there is something to show.
func (r *tableReading) review(s *panel.Scene, wanted steps.Span) {
	if isStill(s) {
		r.endRest()
	}
	if wanted.Last < wanted.First || r.run.SharedSteps(s.Run()) < r.span.First || isStill(s) && !r.span.Overlaps(wanted) {
		r.cancel()
	}
}

func (t *table) read(ctx context.Context, run *engine.Snapshot, span steps.Span, still bool) tea.Cmd {
	ctx, cancel := context.WithCancel(ctx)
	resting, endRest := context.WithCancel(ctx)
	r := &tableReading{run: run, span: span, cancel: cancel, endRest: endRest, done: make(chan struct{})}
	t.reading = r
	earlier := t.shown.Window
	go func() {
		defer close(r.done)
		defer func() { // a panic here would leave the terminal raw
			if cause := recover(); cause != nil {
				r.err = fmt.Errorf("the steps cannot be made again: %v", cause)
			}
		}()
		began := time.Now()
		r.window, r.err = t.reader.Read(ctx, run, span, earlier)
		if !still {
			restAfter(resting, time.Since(began))
		}
	}()
	return func() tea.Msg {
		<-r.done
		return r
	}
}

// restAfter leaves the processor to a moving run for most of the time.
func restAfter(ctx context.Context, worked time.Duration) {
	const restPerWork = 9
	select {
	case <-time.After(restPerWork * worked):
	case <-ctx.Done():
	}
}

// receive takes in the rows of the reading that has ended.
func (t *table) receive(r *tableReading) {
	t.reading = nil
	r.cancel()
	switch r.err {
	case nil:
		t.shown.Window = r.window
	case context.Canceled:
	default:
		t.shown.Err = r.err
		t.failedOn = r.run
	}
}

// follow lets the cursor go with the run whenever that is sent somewhere.
func (t *table) follow(board *panel.Board, seek engine.Ticket) {
	if seek != t.sought && board.Focus() == panel.Table {
		board.Row = 0
	}
	t.sought = seek
}

func (t *table) close() {
	if t.reading != nil {
		t.reading.cancel()
		<-t.reading.done
	}
	t.reader.Close()
}
