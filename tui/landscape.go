package tui

import (
	"context"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/internal/lab/landscape"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/panel"
)

// Landscape draws the valleys of a problem under a neighbourhood as lines of text,
// for printing. It follows the options as Gantt does.
func Landscape(ctx context.Context, problem models.Problem, kind models.MoveKind, width int, options Options) (string, error) {
	const lines = 18
	th, err := themeFor(options)
	if err != nil {
		return "", err
	}
	land, err := landscape.Of(ctx, problem, kind)
	if err != nil {
		return "", err
	}
	c := canvas.New(width, lines, th.Base)
	panel.DrawLandscape(th, c, land)
	return printable(th, c), nil
}

// terrain works out the landscape and the runs' trails, in the background and
// only while their panel is in view. It reads snapshots, and sends the runs nothing.
type terrain struct {
	panel.Terrain
	live *engine.Live // whose trails they are

	// mapping finds the landscape of problem and kind.
	mapping *errand
	problem models.Problem
	kind    models.MoveKind
	// retracing replays the lanes, which are paused, for the steps that no frame has shown.
	retracing *errand
	retraced  []*engine.Snapshot
}

// errand is work in the background. Its message is what to do with the outcome.
type errand struct {
	cancel func()
	finish func()
}

// mostRetraced is the most work, in evaluations times operations, that a pause replays.
const mostRetraced = 100_000_000

func (t *terrain) busy() bool { return t.mapping != nil || t.retracing != nil }

// send starts an errand in a slot. Its work returns what is to be done on the screen's goroutine.
func send(ctx context.Context, slot **errand, work func(context.Context) (then func())) tea.Cmd {
	callOff(slot)
	ctx, cancel := context.WithCancel(ctx)
	e := &errand{cancel: cancel}
	*slot = e
	return func() tea.Msg {
		then := work(ctx)
		e.finish = func() {
			if *slot == e {
				callOff(slot)
				then()
			}
		}
		return e
	}
}

func callOff(slot **errand) {
	if *slot != nil {
		(*slot).cancel()
		*slot = nil
	}
}

// keep brings the terrain into line with the runs, and returns the work that is to begin.
func (t *terrain) keep(ctx context.Context, r *runs, inView bool) tea.Cmd {
	t.follow(r)
	if t.Landscape != nil && t.Landscape.Problem.Instance() != r.current().Problem.Instance() {
		t.Landscape = nil
	}
	if !inView {
		callOff(&t.mapping)
		callOff(&t.retracing)
		t.retraced = nil
		return nil
	}
	return tea.Batch(t.mapOut(ctx, r.current()), t.retrace(ctx, r))
}

// follow adds the frame's schedules to the trails.
func (t *terrain) follow(r *runs) {
	if t.live != r.live || len(t.Trails) != len(r.frame.Lanes) || r.live == nil {
		t.live = r.live
		t.retraced = nil
		t.Trails = make([]landscape.Trail, len(r.frame.Lanes))
	}
	for lane, run := range r.frame.Lanes {
		if len(run.Current) <= landscape.LongestSequence {
			t.Trails[lane] = t.Trails[lane].To(run)
		}
	}
}

func (t *terrain) mapOut(ctx context.Context, run *engine.Snapshot) tea.Cmd {
	problem, kind := run.Problem, landscape.NeighbourhoodOf(run)
	if !t.Landscape.Is(problem, kind) {
		if known := landscape.Known(problem, kind); known != nil {
			t.Landscape = known
		}
	}
	t.Outdated = !t.Landscape.Is(problem, kind)
	if !t.Outdated {
		callOff(&t.mapping)
		return nil
	}
	if t.mapping != nil && t.kind == kind && landscape.Same(t.problem, problem) {
		return nil
	}
	t.problem, t.kind = problem, kind
	return send(ctx, &t.mapping, func(ctx context.Context) func() {
		found, _ := landscape.Of(ctx, problem, kind) // fails only if it has been called off
		return func() { t.Landscape = found }
	})
}

func (t *terrain) retrace(ctx context.Context, r *runs) tea.Cmd {
	lanes := r.frame.Lanes
	samePlace := func(a, b *engine.Snapshot) bool { return a.Steps == b.Steps && slices.Equal(a.Current, b.Current) }
	if slices.EqualFunc(lanes, t.retraced, samePlace) {
		return nil
	}
	callOff(&t.retracing)
	t.retraced = nil
	run := r.current()
	tooLong := max(run.Evaluations, run.Steps) > mostRetraced/int64(run.Problem.Instance().Operations())
	if !r.frame.Paused || !r.settled() || r.live == nil || tooLong || len(run.Current) > landscape.LongestSequence {
		return nil
	}
	t.retraced = lanes
	trails := slices.Clone(t.Trails)
	return send(ctx, &t.retracing, func(ctx context.Context) func() {
		for lane, run := range lanes {
			if trail, err := landscape.Retrace(ctx, run); err == nil {
				trails[lane] = trail
			}
		}
		return func() { t.Trails = trails }
	})
}
