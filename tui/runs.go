package tui

import (
	"errors"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/models"
)

// runs is the workbench's hold on the engine: commands go in, and frames come out.
type runs struct {
	notice *notice
	// polled says that a guest's visit takes the frames, when its budget allows.
	polled bool

	live  *engine.Live // nil while a stale run is shown
	stale error        // why it is stale
	frame *engine.Frame
	lane  int // the one in focus

	sent     engine.Ticket
	refused  engine.Ticket // the last refusal that was shown
	surveyed int           // the lane whose neighbours were asked for, or noLane
	// saved stands in for saved runs until they have been replayed.
	saved []*engine.Snapshot
	// aim is the step that the seek with the ticket aimed is going to.
	aim   int64
	aimed engine.Ticket
}

const noLane = -1

type frameMsg struct {
	live  *engine.Live
	frame *engine.Frame
}

// current is the snapshot of the lane in focus.
func (r *runs) current() *engine.Snapshot { return r.frame.Lanes[r.lane] }

func (r *runs) racing() bool { return len(r.frame.Lanes) > 1 }

// settled reports whether the frame shows the outcome of every command sent.
func (r *runs) settled() bool { return r.frame.Handled >= r.sent && !r.frame.Seeking }

func (r *runs) send(command func(*engine.Live) engine.Ticket) {
	if r.live == nil {
		r.notice.warn(errors.New("this run is only a record: press m or i to start another"))
		return
	}
	r.sent = command(r.live)
}

func (r *runs) apply(change engine.Change) {
	r.send(func(live *engine.Live) engine.Ticket { return live.Apply(r.lane, change) })
}

func (r *runs) setSchedule(sequence models.Sequence) {
	r.apply(engine.Change{Kind: engine.ScheduleChange, Sequence: sequence})
}

// survey has the neighbours of the lane in focus looked at, or no longer.
func (r *runs) survey(wanted bool) {
	lane := noLane
	if wanted {
		lane = r.lane
	}
	if lane != r.surveyed && r.live != nil {
		r.surveyed = lane
		r.sent = r.live.Survey(r.lane, wanted)
	}
}

// nextFrame rests, and then waits for a frame.
func (r *runs) nextFrame(rest time.Duration) tea.Cmd {
	if r.polled {
		return nil
	}
	live := r.live
	return func() tea.Msg {
		time.Sleep(rest)
		if frame, open := <-live.Frames(); open {
			return frameMsg{live, frame}
		}
		return nil
	}
}

// receive takes a frame in, unless it is of runs that have been replaced.
func (r *runs) receive(msg frameMsg) (taken bool) {
	if msg.live != r.live {
		return false
	}
	r.frame = msg.frame
	r.lane = min(r.lane, len(r.frame.Lanes)-1)
	if r.settled() {
		r.saved = nil
	} else if r.saved != nil {
		r.standIn(r.saved)
	}
	if r.notice.untilPause && r.frame.Paused && r.settled() {
		r.notice.clear()
	}
	if r.frame.RefusedAt > r.refused {
		r.refused = r.frame.RefusedAt
		r.notice.warn(r.frame.Refusal)
	}
	return true
}

// standIn shows saved runs as they were left, until their replays have settled.
func (r *runs) standIn(saved []*engine.Snapshot) {
	frame := *r.frame
	frame.Lanes = saved
	r.frame = &frame
	r.saved = saved
}

// replace stops the runs and takes up others. If they are as many, the same lane has the focus.
func (r *runs) replace(live *engine.Live, first *engine.Frame) {
	if r.live != nil {
		r.live.Close()
	}
	lane := 0
	if r.frame != nil && len(r.frame.Lanes) == len(first.Lanes) {
		lane = r.lane
	}
	*r = runs{notice: r.notice, polled: r.polled, live: live, frame: first, lane: lane, surveyed: noLane}
}

// close stops the runs, and keeps their last frame.
func (r *runs) close() {
	if r.live == nil {
		return
	}
	if last := r.live.Close(); r.saved == nil && r.lane < len(last.Lanes) {
		r.frame = last
	}
}
