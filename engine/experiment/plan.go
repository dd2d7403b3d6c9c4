package experiment

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"strconv"
	"strings"
	"time"

	"tabuloom/engine"
	"tabuloom/models"
)

// Plan is every contender on every instance with every seed.
type Plan struct {
	Instances  []Instance
	Contenders []Contender
	Seeds      []uint64
}

// Instance is a problem under the name that its results carry.
type Instance struct {
	Name string
	// Group is the row of a report that it counts in. The default is its size.
	Group     string
	Problem   models.Problem
	Reference *models.Reference
}

// Contender is a method with settings and a budget, under the name that its
// results carry.
type Contender struct {
	Name     string
	Method   *engine.Definition
	Settings engine.Settings
	Budget   Budget
}

// Factor is a parameter and the values to try for it.
type Factor struct {
	Name   string
	Levels []string
}

// Cross returns the contender at every combination of the factors' levels: a
// full factorial design. The last factor changes fastest.
func (c Contender) Cross(factors ...Factor) []Contender {
	if len(factors) == 0 {
		return []Contender{c}
	}
	var crossed []Contender
	for _, level := range factors[0].Levels {
		next := c
		next.Name = strings.TrimSpace(c.Name + " " + factors[0].Name + "=" + level)
		next.Settings = engine.Settings{}
		maps.Copy(next.Settings, c.Settings)
		next.Settings[factors[0].Name] = level
		crossed = append(crossed, next.Cross(factors[1:]...)...)
	}
	return crossed
}

// mostRuns keeps a slip of the finger from filling the memory.
const mostRuns = 20_000_000

// Check reports what would keep any run of the plan from starting.
func (p Plan) Check() error {
	switch runs := float64(len(p.Instances)) * float64(len(p.Contenders)) * float64(len(p.Seeds)); {
	case runs == 0:
		return errors.New("the plan has no runs: give at least one instance, one method and one seed")
	case runs > mostRuns:
		return fmt.Errorf("the plan has %.0f runs, and the most is %d: use fewer settings or seeds", runs, mostRuns)
	}
	if err := errors.Join(
		distinct("instance", p.Instances, func(in Instance) string { return in.Name }),
		distinct("method", p.Contenders, func(c Contender) string { return c.Name }),
		distinct("seed", p.Seeds, func(seed uint64) string { return strconv.FormatUint(seed, 10) }),
	); err != nil {
		return err
	}
	for _, in := range p.Instances {
		for _, contender := range p.Contenders {
			spec, err := contender.Spec(in, 0)
			if err == nil {
				err = spec.Check()
			}
			if err != nil {
				return fmt.Errorf("%s: %w", in.Name, err)
			}
		}
	}
	return nil
}

func distinct[T any](what string, items []T, name func(T) string) error {
	seen := map[string]bool{}
	for _, item := range items {
		if seen[name(item)] {
			return fmt.Errorf("the %s %s is in the plan twice: give it once", what, name(item))
		}
		seen[name(item)] = true
	}
	return nil
}

// Spec is the contender's run on an instance.
func (c Contender) Spec(in Instance, seed uint64) (engine.Spec, error) {
	method, err := c.Method.For(in.Problem)
	if err != nil {
		return engine.Spec{}, err
	}
	limits, err := c.Budget.limits(in, method)
	return engine.Spec{Problem: in.Problem, Method: c.Method, Settings: c.Settings, Seed: seed, Limits: limits}, err
}

// TimeLimit is the longest that any of so many shards can take, each with so many
// workers. It is 0 unless every run has a limit of time.
func (p Plan) TimeLimit(shards, workers int) time.Duration {
	loads := map[int]time.Duration{}
	var heaviest, longest time.Duration
	for t, shard := range tasks(len(p.Instances), len(p.Contenders), len(p.Seeds), shards) {
		spec, err := p.Contenders[t.contender].Spec(p.Instances[t.instance], 0)
		if err != nil || spec.Limits.Time == 0 {
			return 0
		}
		loads[shard] += spec.Limits.Time
		heaviest = max(heaviest, loads[shard])
		longest = max(longest, spec.Limits.Time)
	}
	return min(heaviest/time.Duration(max(workers, 1))+longest, heaviest)
}

// Shard is the Index-th of Count parts of a plan, from 1. The zero Shard is the
// whole plan.
type Shard struct {
	Index int `json:"index"`
	Count int `json:"count"`
}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// task is one run, as indexes into a plan.
type task struct{ instance, contender, seed int }

// tasks deals a plan's runs out to the shards in turn, and yields each with its
// shard's index. Seeds change slowest, so that half a plan is a fair sample of
// it. The contenders rotate, so that no machine keeps getting the same one.
func tasks(instances, contenders, seeds, shards int) iter.Seq2[task, int] {
	return func(yield func(task, int) bool) {
		for at := range instances * contenders * seeds {
			block := at / contenders
			if !yield(task{block % instances, (at + block) % contenders, block / instances}, at%max(shards, 1)+1) {
				return
			}
		}
	}
}

func (s Shard) check() error {
	if s != (Shard{}) && (s.Index < 1 || s.Index > s.Count) {
		return fmt.Errorf("there is no shard %s: shards count from 1, as in 1/4 to 4/4", s)
	}
	return nil
}
