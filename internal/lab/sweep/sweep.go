// Package sweep tries the values of one or two parameters of a run over many
// seeds in the background, and tells what is known so far as runs finish.
package sweep

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"
	"time"

	"tabuloom/engine"
	"tabuloom/engine/experiment"
	"tabuloom/internal/reuse/turn"
)

// DefaultSeeds is how many seeds each setting gets unless a Sweep says otherwise.
const DefaultSeeds = 20

// Axis is a parameter and its values.
type Axis = experiment.Factor

// AxisOf takes all of a parameter's choices, or up to count numbers spread along
// its slider. Its present value replaces the nearest, so that the sweep shows
// whether a change would be a gain.
func AxisOf(param engine.ParamValue, count int) Axis {
	if len(param.Options) > 0 {
		return Axis{Name: param.Name, Levels: slices.Clone(param.Options)}
	}
	count = max(count, 2)
	levels := make([]string, count)
	for i := range levels {
		levels[i] = param.At(float64(i) / float64(count-1))
	}
	if present := param.String(); present != engine.Auto && !slices.Contains(levels, present) {
		levels[int(param.Position()*float64(count-1)+0.5)] = present
	}
	return Axis{Name: param.Name, Levels: slices.Compact(levels)}
}

// Sweep is a run, and what to vary in it.
type Sweep struct {
	// Spec gives the problem, the method, its other settings and the first seed.
	// Its limits and changes are not used.
	Spec engine.Spec
	Axes []Axis
	// Evaluations is each run's budget.
	Evaluations int64
	Seeds       int
}

// Start begins the runs on all cores. The channel keeps only the newest state,
// and closes after the last, when every goroutine has ended. End the context to
// stop early.
func (s Sweep) Start(ctx context.Context) (<-chan *State, error) {
	if len(s.Axes) == 0 || len(s.Axes) > 2 || len(s.Axes) == 2 && s.Axes[0].Name == s.Axes[1].Name {
		return nil, errors.New("a sweep takes one parameter, or two different ones")
	}
	base := experiment.Contender{
		Method:   s.Spec.Method,
		Settings: s.Spec.Settings,
		Budget:   experiment.Budget{Evaluations: strconv.FormatInt(s.Evaluations, 10)},
	}
	plan := experiment.Plan{
		Instances:  []experiment.Instance{{Name: cmp.Or(s.Spec.Problem.Instance().Name, "the instance"), Problem: s.Spec.Problem}},
		Contenders: base.Cross(s.Axes...),
	}
	for i := range cmp.Or(s.Seeds, DefaultSeeds) {
		plan.Seeds = append(plan.Seeds, s.Spec.Seed+uint64(i))
	}
	if err := plan.Check(); err != nil {
		return nil, err
	}
	states := make(chan *State, 1)
	tally := newTally(s.Axes, plan)
	go run(ctx, plan, tally, tally.state(), states)
	return states, nil
}

func run(ctx context.Context, plan experiment.Plan, tally *tally, first *State, states chan *State) {
	defer close(states)
	publish := func(state *State) {
		select {
		case <-states:
		default:
		}
		states <- state
	}
	var failure error
	defer func() {
		if failure != nil {
			publish(&State{Axes: first.Axes, Cells: first.Cells, Best: first.Best, Finished: true, Err: turn.Discreet(ctx, failure)})
		}
	}()
	defer turn.Survive(&failure)
	const pause = 50 * time.Millisecond // between states, since each costs an analysis
	var published time.Time
	_, err := plan.Run(ctx, experiment.Options{Watch: func(progress experiment.Progress) {
		tally.add(progress)
		if time.Since(published) >= pause {
			publish(tally.state())
			published = time.Now()
		}
	}})
	last := tally.state()
	last.Finished = true
	if ctx.Err() == nil {
		last.Err = turn.Discreet(ctx, err)
	}
	publish(last)
}
