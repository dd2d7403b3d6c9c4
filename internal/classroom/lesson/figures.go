package lesson

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"tabuloom/engine"
	"tabuloom/internal/lab/landscape"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// pausedScope is the scope of a paused run. A name with a lane's number after it,
// as in best2, is of that lane.
type pausedScope struct {
	scene *Scene
	lanes []*engine.Snapshot
	kept  map[string]figure
}

func (s pausedScope) lookUp(name string) (figure, error) {
	if value, ok := s.kept[name]; ok {
		return value, nil
	}
	index, bare := 0, name
	if last := int(name[len(name)-1] - '1'); last >= 0 && last < engine.MostLanes {
		index, bare = last, name[:len(name)-1]
		if index >= len(s.lanes) {
			return figure{}, fmt.Errorf(`%s is of lane %d, and there is none: add a "method:" to race`, name, index+1)
		}
	}
	figures := s.figures(index)
	if of, ok := figures[bare]; ok {
		return of(), nil
	}
	if slices.Contains(landscape.Figures, bare) {
		return landscapeFigure(s.lanes[index], bare)
	}
	if bare == "optimum" {
		return figure{}, errors.New("no optimum is known for this instance: use a smaller one, or the name reference")
	}
	return figure{}, text.Unknown("figure", name, append(slices.Sorted(maps.Keys(s.kept)), slices.Sorted(maps.Keys(figures))...))
}

type figures map[string]func() figure

func (f figures) number(name string, value float64) {
	f[strings.ReplaceAll(name, "-", "_")] = func() figure { return figure{number: value} }
}

func (f figures) word(name, word string) {
	f[strings.ReplaceAll(name, "-", "_")] = func() figure { return figure{word: word} }
}

func (s pausedScope) figures(lane int) figures {
	run := s.lanes[lane]
	f := figures{}
	problem := run.Problem
	in := run.Problem.Instance()
	for _, rule := range problem.Rules() {
		f[rule.Name] = func() figure {
			built := rule.Build(rand.New(rand.NewPCG(run.Spec.Seed, 0)), func(models.Sequence, int) {})
			return figure{number: models.Units(problem, problem.Evaluate(built))}
		}
	}
	for name, count := range run.Counters {
		f.number(name, float64(count))
	}
	for _, value := range run.Params {
		f.number(value.Name, value.Value)
		if len(value.Options) > 0 || math.IsNaN(value.Value) {
			f.word(value.Name, value.String())
		}
	}
	for _, factor := range run.Factors {
		f.number(factor.Name+"_factor", factor.Value)
	}
	f.number("jobs", float64(len(in.Jobs)))
	f.number("machines", float64(len(in.Machines)))
	var work int64
	for job := range in.Jobs {
		work += in.Jobs[job].Work()
	}
	f.number("work", float64(work)/float64(in.TimeScale))
	f.number("lanes", float64(len(s.lanes)))
	f.number("tradeoffs", float64(len(run.TradeOffs)))
	f.number("reference", s.scene.Reference.Value)
	if s.scene.Reference.Kind == models.Optimal {
		f["optimum"] = f["reference"]
	}
	opening := s.scene.opening[min(lane, len(s.scene.opening)-1)]
	f.addMoment(momentOf(run), opening.Steps)
	f.addSchedule(run)
	f.addNeighbours(run)
	f.addStretch(run.Curve, opening.Steps)
	return f
}

func momentOf(run *engine.Snapshot) engine.Moment {
	return engine.Moment{Steps: run.Steps, Evaluations: run.Evaluations, Step: run.Last(), Gauge: run.Gauge,
		Stopped: run.Stopped, Cycle: run.Cycle,
		Current: models.Units(run.Problem, run.CurrentValue), Best: models.Units(run.Problem, run.BestValue)}
}

// momentNames are the figures that a running search knows at every step.
var momentNames = []string{"steps", "elapsed", "evaluations", "current", "best", "gauge", "stopped", "step", "cycle", "back_at"}

func momentFigure(name string, m engine.Moment, opened int64) figure {
	switch name {
	case "steps":
		return figure{number: float64(m.Steps)}
	case "elapsed":
		return figure{number: float64(m.Steps - opened)}
	case "evaluations":
		return figure{number: float64(m.Evaluations)}
	case "current":
		return figure{number: m.Current}
	case "best":
		return figure{number: m.Best}
	case "gauge":
		return figure{number: m.Gauge}
	case "cycle":
		return figure{number: float64(m.Cycle.Length)}
	case "back_at":
		return figure{number: float64(m.Cycle.BackAt)}
	case "stopped":
		return figure{number: float64(min(len(m.Stopped), 1))}
	}
	if m.Step.Kind == nil {
		return figure{word: "none"}
	}
	return figure{word: m.Step.Kind.Name}
}

func (f figures) addMoment(m engine.Moment, opened int64) {
	for _, name := range momentNames {
		f[name] = func() figure { return momentFigure(name, m, opened) }
	}
}

// addSchedule adds the criteria of the best schedule, and the last step's numbers.
func (f figures) addSchedule(run *engine.Snapshot) {
	in := run.Problem.Instance()
	last := run.Last()
	schedule := run.Problem.Schedule(run.Best)
	for c, measured := range models.Measure(in, schedule) {
		f.number(models.Criterion(c).String(), float64(measured)/float64(in.CriterionScale(models.Criterion(c))))
	}
	for component, name := range []string{"shortest", "likeliest", "longest"} {
		f.number(name, float64(schedule.Makespan()[component])/float64(in.TimeScale))
	}
	var setups int64
	for _, setup := range schedule.Setups(in) {
		setups += setup
	}
	f.number("setups", float64(setups)/float64(in.TimeScale))
	f.number("delta", models.Units(run.Problem, max(last.After-last.Before, last.Before-last.After)))
	f.number("before", models.Units(run.Problem, last.Before))
	f.number("after", models.Units(run.Problem, last.After))
	f.word("machine", in.MachineLabel(min(max(last.Move.Machine, 0), len(in.Machines)-1)))
	f.word("job", in.JobLabel(last.Move.Job))
	f.word("other", in.JobLabel(last.Move.Other))
}

// addNeighbours counts the current schedule's neighbours, and the better ones.
func (f figures) addNeighbours(run *engine.Snapshot) {
	kind := run.Problem.Neighbourhoods()[0]
	for _, value := range run.Params {
		if value.Name == engine.Neighbourhood.Name {
			kind = run.Problem.Neighbourhoods()[int(value.Value)]
		}
	}
	f["neighbours"] = func() figure { return figure{number: float64(run.Problem.NewSolution(run.Current).Moves(kind))} }
	f["better"] = func() (count figure) {
		solution := run.Problem.NewSolution(run.Current)
		for k := range solution.Moves(kind) {
			if solution.Try(solution.Move(kind, k)) < solution.Value() {
				count.number++
			}
		}
		return count
	}
}

// addStretch sums up the curve since the page opened.
func (f figures) addStretch(curve engine.Curve, opened int64) {
	var worse, uphill int64
	var highest float64
	values := map[float64]bool{}
	for _, bucket := range curve.Buckets {
		if bucket.Steps > opened {
			worse += bucket.Worse
			uphill += bucket.WorseTaken
			highest = max(highest, bucket.High)
			values[bucket.Current] = true
		}
	}
	f.number("worse", float64(worse))
	f.number("uphill", float64(uphill))
	f.number("highest", highest)
	f.number("values", float64(len(values)))
}

// movingScope is the scope of a run under way, on the solver's goroutine. Whatever
// a Moment does not tell is as it was when the page opened.
type movingScope struct {
	moment engine.Moment
	opened int64
	fixed  map[string]figure
}

func (m *movingScope) lookUp(name string) (figure, error) {
	if value, ok := m.fixed[name]; ok {
		return value, nil
	}
	return momentFigure(name, m.moment, m.opened), nil
}

// movingScopeFor fixes the figures that a condition needs beside those of a Moment.
func movingScopeFor(c *condition, opening pausedScope) (movingScope, error) {
	p := movingScope{opened: opening.lanes[0].Steps, fixed: map[string]figure{}}
	for _, t := range c.tests {
		formulas := t.left
		if t.operator != "is" {
			formulas += " " + t.right
		}
		for _, name := range identifier.FindAllString(formulas, -1) {
			if _, kept := opening.kept[name]; kept || !slices.Contains(momentNames, name) && name != "min" && name != "max" {
				var err error
				p.fixed[name], err = opening.lookUp(name)
				if err != nil {
					return p, err
				}
			}
		}
	}
	return p, nil
}
