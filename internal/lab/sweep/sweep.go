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
	"tabuloom/internal/lab/ledger"
	"tabuloom/internal/reuse/turn"
	"tabuloom/models"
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

// RoundAxisOf is AxisOf for people to read. A slider over many powers of ten gives
// numbers of one digit, and a present value of auto comes first.
func RoundAxisOf(param engine.ParamValue, count int) Axis {
	axis, present := AxisOf(param, count), param.String()
	if len(param.Options) > 0 {
		return axis
	}
	wide := param.Logarithmic() && param.High >= 100*param.Low
	for i, level := range axis.Levels {
		value, err := strconv.ParseFloat(level, 64)
		round, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', 0, 64), 64)
		if err == nil && level != present && wide && param.Min <= round && round <= param.Max {
			axis.Levels[i] = strconv.FormatFloat(round, 'f', -1, 64)
		}
	}
	if present == engine.Auto {
		axis.Levels = slices.Insert(axis.Levels, 0, present)
	}
	axis.Levels = slices.Compact(axis.Levels)
	return axis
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
	// Reference, if any, goes into the results file.
	Reference *models.Reference
	// Fitted says that the method stretches its cooling over the budget.
	Fitted bool
}

func (s Sweep) plan() experiment.Plan {
	base := experiment.Contender{
		Method:   s.Spec.Method,
		Settings: s.Spec.Settings,
		Budget:   experiment.Budget{Evaluations: strconv.FormatInt(s.Evaluations, 10)},
	}
	plan := experiment.Plan{Instances: []experiment.Instance{s.Instance()}, Contenders: base.Cross(s.Axes...)}
	for i := range cmp.Or(s.Seeds, DefaultSeeds) {
		plan.Seeds = append(plan.Seeds, s.Spec.Seed+uint64(i))
	}
	return plan
}

// Instance is the problem as a results file names it.
func (s Sweep) Instance() experiment.Instance {
	name := cmp.Or(s.Spec.Problem.Instance().Name, "the instance")
	return experiment.Instance{Name: name, Problem: s.Spec.Problem, Reference: s.Reference}
}

// Check reports what would keep it from starting.
func (s Sweep) Check() error {
	if len(s.Axes) == 0 || len(s.Axes) > 2 || len(s.Axes) == 2 && s.Axes[0].Name == s.Axes[1].Name {
		return errors.New("a sweep takes one parameter, or two different ones")
	}
	return s.plan().Check()
}

// Run does, on all cores, the runs of a checked sweep that are not among the earlier ones. It tells how
// it stands now and then, and last of all. End the context to stop early.
func (s Sweep) Run(ctx context.Context, earlier ledger.Ledger, tell func(*State)) {
	last := State{Best: -1, Ledger: earlier}
	defer func() {
		last.Finished = true
		last.Err = turn.Discreet(ctx, last.Err)
		tell(&last)
	}()
	defer turn.Survive(&last.Err)
	const pause = 100 * time.Millisecond // between states, since each costs an analysis
	plan := s.plan()
	tally := newTally(s, plan, earlier)
	var told time.Time
	_, err := tally.ledger.Run(ctx, plan, func(progress experiment.Progress) {
		tally.progress = progress
		if progress.Last != nil {
			tally.add(*progress.Last)
		}
		if time.Since(told) >= pause {
			state := tally.state()
			last = *state
			tell(state)
			told = time.Now()
		}
	})
	last = *tally.state()
	if ctx.Err() == nil {
		last.Err = err
	}
}
