package tui

import (
	"context"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/tui/internal/course"
)

// How long the scout may run ahead: briefly at first, so that there soon is a
// course, and then for longer. A run without an end has less to tell.
const briefLook, endlessLook, longLook = 300 * time.Millisecond, 2 * time.Second, 10 * time.Second

// scout finds out in the background how long the runs are, and again when the user changes one.
type scout struct {
	course  course.Course
	extents []course.Extent
	of      []steering
	stop    context.CancelFunc
}

// steering tells apart the futures that a user gives a lane.
type steering struct {
	changes     int
	step        int64
	name, value string
	method      *engine.Definition
}

func steeringOf(run *engine.Snapshot) (s steering) {
	for _, change := range run.Spec.Changes {
		if change.Kind != engine.LengthChange && change.Kind != engine.TimeUpChange {
			s = steering{s.changes + 1, change.Step, change.Name, change.Value, change.Method}
		}
	}
	return s
}

type courseMsg struct {
	look    context.Context // ended if the runs have changed since
	extents []course.Extent
	next    tea.Cmd
}

func (s *scout) forget() {
	if s.stop != nil {
		s.stop()
	}
	*s = scout{}
}

// keepUp returns a new look at the lanes, unless the last was at the same. The old course holds meanwhile.
func (s *scout) keepUp(ctx context.Context, lanes []*engine.Snapshot) tea.Cmd {
	var now []steering
	for _, run := range lanes {
		now = append(now, steeringOf(run))
	}
	if slices.Equal(now, s.of) {
		return nil
	}
	if s.stop != nil {
		s.stop()
	}
	s.of = now
	ctx, s.stop = context.WithCancel(ctx)
	return lookAhead(ctx, lanes, nil)
}

// found takes in a course, and returns the longer look if one is needed.
func (s *scout) found(msg courseMsg) tea.Cmd {
	if msg.look.Err() != nil {
		return nil
	}
	s.course, s.extents = course.For(msg.extents), msg.extents
	return msg.next
}

// end is the evaluations at which a lane will stop, or 0 if it will not or that is not known.
func (s *scout) end(lane int) int64 {
	if lane >= len(s.extents) || !s.extents[lane].Known || s.extents[lane].Endless {
		return 0
	}
	return int64(s.extents[lane].Evaluations)
}

// lookAhead takes the brief look if there has been none, and else the long one.
func lookAhead(ctx context.Context, lanes []*engine.Snapshot, brief []course.Extent) tea.Cmd {
	return func() tea.Msg {
		msg := courseMsg{look: ctx, extents: make([]course.Extent, len(lanes))}
		copy(msg.extents, brief)
		for i, extent := range msg.extents {
			allowed := briefLook
			if extent.Endless {
				allowed = endlessLook
			} else if brief != nil {
				allowed = longLook / time.Duration(len(lanes))
			}
			if !extent.Known && ctx.Err() == nil {
				msg.extents[i] = course.Scout(ctx, lanes[i].Spec, allowed)
			}
		}
		if brief == nil && slices.ContainsFunc(msg.extents, func(extent course.Extent) bool { return !extent.Known }) {
			msg.next = lookAhead(ctx, lanes, msg.extents)
		}
		return msg
	}
}
