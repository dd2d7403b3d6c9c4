package main

import (
	"context"
	"fmt"
	"time"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/models"
)

// work is what auto is given, one run at a time, with the seeds from 1.
type work struct {
	instances []string
	seeds     uint64
	limit     time.Duration
	// untilBest ends a run at the published value.
	untilBest bool
}

// gaps compares the runs with the published values.
func (w work) gaps() (string, error) {
	var runs, reached int
	var gaps float64
	var spent time.Duration
	for _, name := range w.instances {
		spec, err := specOf(name, "auto", w.limit)
		if err != nil {
			return "", err
		}
		reference, published := instances.Reference(spec.Problem.Instance(), spec.Problem.Objective())
		if !published {
			return "", fmt.Errorf("no value is published for %s", name)
		}
		if w.untilBest {
			spec.Limits.Target = &reference.Value
		}
		for seed := range w.seeds {
			spec.Seed = seed + 1
			end, err := engine.Solve(context.Background(), spec)
			if err != nil {
				return "", err
			}
			gap := reference.Gap(end.Problem, end.BestValue)
			if gap <= 0 {
				reached++
			}
			runs++
			gaps += gap / max(reference.Value, 1)
			spent += end.Elapsed
		}
	}
	mean := (spent / time.Duration(runs)).Round(100 * time.Microsecond)
	return fmt.Sprintf("mean gap %+.3f%%; %d of %d runs at or below the published value; %v a run",
		100*gaps/float64(runs), reached, runs, mean), nil
}

func specOf(instance, method string, limit time.Duration) (spec engine.Spec, err error) {
	loaded, err := instances.Load(instance, instances.Options{})
	if err != nil {
		return spec, err
	}
	spec.Limits.Time = limit
	spec.Problem, err = models.NewProblem(loaded.Instance, "")
	if err != nil {
		return spec, err
	}
	spec.Method, err = methods.Find(method)
	return spec, err
}
