package lesson

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/internal/store/presets"
	"tabuloom/internal/text"
	"tabuloom/models"
)

const (
	mostPresses  = 200
	mostPageTime = time.Minute
)

var errPageTooLong = errors.New("the page takes over a minute at full speed: make it shorter")

// rehearsal plays a lesson at full speed, pressing the keys itself.
type rehearsal struct {
	*Lesson
	live      *engine.Live
	frame     *engine.Frame
	reference models.Reference
	kept      map[string]figure
	stages    map[stageKey]stage
}

// Check is Rehearse that also fails on each claim that does not come true.
func (l *Lesson) Check(ctx context.Context) ([]*Scene, error) {
	scenes, err := l.Rehearse(ctx)
	if err != nil {
		return nil, err
	}
	var failures []error
	for _, scene := range scenes {
		for _, claim := range scene.falseClaims {
			failures = append(failures, l.mistake(claim.line, fmt.Errorf("%s: %s", claim.what, claim.remedy)))
		}
	}
	return scenes, errors.Join(failures...)
}

// Rehearse plays the lesson through and returns a scene for each page. It
// reports by line what cannot be done. A claim that does not come true is left
// to its scene's Warning, so that a class can still take the lesson.
func (l *Lesson) Rehearse(ctx context.Context) ([]*Scene, error) {
	r := &rehearsal{Lesson: l, kept: map[string]figure{}, stages: map[stageKey]stage{}}
	defer r.close()
	var scenes []*Scene
	for _, page := range l.Pages {
		limited, cancel := context.WithTimeoutCause(ctx, mostPageTime, errPageTooLong)
		scene, err := r.play(limited, page)
		cancel()
		if err != nil {
			return nil, err
		}
		scenes = append(scenes, scene)
	}
	return scenes, nil
}

func (r *rehearsal) close() {
	if r.live != nil {
		r.live.Close()
	}
}

// await waits until a command has been carried out and the run has paused.
func (r *rehearsal) await(ctx context.Context, line int, ticket engine.Ticket) error {
	for {
		select {
		case <-ctx.Done():
			return r.mistake(line, context.Cause(ctx))
		case r.frame = <-r.live.Frames():
		}
		switch f := r.frame; {
		case f.Failure != nil:
			return r.mistake(line, f.Failure)
		case f.RefusedAt == ticket:
			return r.mistake(line, f.Refusal)
		case f.Handled >= ticket && f.Paused && !f.Seeking:
			return nil
		}
	}
}

func (r *rehearsal) play(ctx context.Context, page *Page) (*Scene, error) {
	if page.setup != nil {
		if err := r.start(ctx, page); err != nil {
			return nil, err
		}
	}
	for _, c := range page.changes {
		if err := r.change(ctx, c); err != nil {
			return nil, err
		}
	}
	first := r.frame.Lanes[0]
	var names []string
	for _, value := range slices.Concat(first.Params, first.Factors) {
		names = append(names, value.Name)
	}
	if page.Select != "" && !slices.Contains(names, page.Select) {
		return nil, r.mistake(page.selectLine, text.Unknown("parameter", page.Select, names))
	}
	scene := &Scene{Page: page, Reference: r.reference, lesson: r.Lesson, kept: r.kept}
	err := scene.open(r.frame.Lanes)
	if err == nil && page.until != nil {
		err = r.act(ctx, scene)
	}
	if err != nil {
		return nil, err
	}
	scene.ending = r.frame.Lanes
	end, err := scene.conclude(scene.ending)
	scene.Outcome = end.outcome
	scene.falseClaims = append(scene.falseClaims, end.falseClaims...)
	r.kept = end.kept
	return scene, err
}

func (r *rehearsal) start(ctx context.Context, page *Page) error {
	staged, err := r.stage(ctx, page.setup)
	if err != nil {
		return err
	}
	var specs []engine.Spec
	for _, l := range page.setup.lanes {
		spec := engine.Spec{Problem: staged.problem, Seed: page.setup.seed, PastBound: page.setup.pastBound}
		spec.Method, spec.Settings, err = r.resolve(l, staged.problem)
		if err == nil {
			err = spec.Check()
		}
		if err != nil {
			return r.mistake(l.method.line, err)
		}
		specs = append(specs, spec)
	}
	r.close()
	r.live, err = engine.NewLiveContext(ctx, specs...)
	if err != nil {
		return r.mistake(page.line, err)
	}
	r.reference = staged.reference
	return r.await(ctx, page.line, r.live.Seek(0, page.setup.step))
}

// resolve gives a lane's method the defaults that the lesson was written for.
func (r *rehearsal) resolve(l lane, problem models.Problem) (*engine.Definition, engine.Settings, error) {
	method, settings, err := r.find(l)
	if err != nil {
		return nil, nil, err
	}
	if chosen, err := method.For(problem); err == nil && chosen.Revision < l.revision {
		return nil, nil, fmt.Errorf("%s has revision %d here, not %d: write that, or install a newer tabuloom",
			l.method.text, chosen.Revision, l.revision)
	}
	maps.Copy(settings, l.settings)
	return method, settings, nil
}

// find keeps a user's presets out of the built-in lessons, which cannot mean them.
func (r *rehearsal) find(l lane) (*engine.Definition, engine.Settings, error) {
	if method, err := methods.Find(l.method.text); err == nil && slices.Contains(Names(), r.Name) {
		return method.AsOf(l.revision), engine.Settings{}, nil
	}
	return presets.FindAsOf(l.method.text, l.revision)
}

func (r *rehearsal) change(ctx context.Context, c change) (err error) {
	made := engine.Change{Kind: engine.ParameterChange, Name: c.name, Value: c.value}
	if c.method != nil {
		made.Kind = engine.MethodChange
		made.Method, made.Settings, err = r.resolve(*c.method, r.frame.Lanes[0].Problem)
		if err != nil {
			return r.mistake(c.line, err)
		}
	}
	return r.await(ctx, c.line, r.live.Apply(c.lane, made))
}

// act does what the page asks of the user.
func (r *rehearsal) act(ctx context.Context, scene *Scene) error {
	until := scene.until
	if failing, err := until.failing(scene.scope(scene.opening)); err != nil {
		return r.mistake(until.line, err)
	} else if failing == "" && !scene.Press.moves() {
		scene.noteUnmetUntil(fmt.Sprintf("%q holds before the key is pressed", until.text), "wait for something else")
		return nil
	}
	var err error
	scene.waiting, err = movingScopeFor(until, scene.scope(scene.opening))
	if err != nil {
		return r.mistake(until.line, err)
	}
	take := scene.Play()
	take.Arm(r.live)
	for range mostPresses {
		ticket, err := scene.press(r.live)
		if err == nil {
			err = r.await(ctx, until.line, ticket)
		}
		if err != nil {
			return err
		}
		if take.overdue() {
			steps := text.Count(r.frame.Lanes[0].Steps)
			what := fmt.Sprintf("%q has not happened by step %s, where the run ends or the wait is given up", until.text, steps)
			scene.noteUnmetUntil(what, "wait for something else, or change the seed")
			return nil
		}
		if take.happened(r.frame) {
			return nil
		}
		if scene.Press == Edit || scene.Press == Fork {
			break
		}
	}
	failing, _ := until.failing(scene.scope(r.frame.Lanes))
	what := fmt.Sprintf("pressing %s does not lead to %s", scene.Press, cmp.Or(failing, until.text))
	scene.noteUnmetUntil(what, "wait for something else")
	return nil
}

// press does to a Live what the page's key does on the screen.
func (s *Scene) press(live *engine.Live) (engine.Ticket, error) {
	switch s.Press {
	case Run:
		return live.Resume(), nil
	case Step:
		return live.Step(+1), nil
	case NextBest:
		return live.NextBest(0), nil
	case Raise:
		return live.Nudge(0, s.Select, +1), nil
	case Lower:
		return live.Nudge(0, s.Select, -1), nil
	case Fork:
		return live.Fork(0), nil
	}
	in := s.opening[0].Problem.Instance()
	labels := make([]string, len(in.Jobs))
	for job := range labels {
		labels[job] = in.JobLabel(job)
	}
	var sequence models.Sequence
	for label := range strings.FieldsSeq(s.solution.text) {
		job := slices.Index(labels, label)
		if number, err := strconv.Atoi(label); job < 0 && err == nil && number >= 1 && number <= len(labels) {
			job = number - 1
		}
		if job < 0 {
			return 0, s.lesson.mistake(s.solution.line, text.Unknown("job", label, labels))
		}
		sequence = append(sequence, job)
	}
	if err := models.CheckSequence(s.opening[0].Problem, sequence); err != nil {
		return 0, s.lesson.mistake(s.solution.line, err)
	}
	return live.Apply(0, engine.Change{Kind: engine.ScheduleChange, Sequence: sequence}), nil
}
