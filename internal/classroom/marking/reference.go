package marking

import (
	"context"
	"errors"
	"sync"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/models"
)

// The marker's own effort on an instance. It is counted in evaluations, so that every marking gives the same gaps.
// The limit on steps is for a job shop, where one evaluation stands for a look at every neighbour.
const proofEvaluations, searchEvaluations, searchSteps = 20_000, 50_000, 15_000

// references has what each problem's runs are judged by.
type references struct {
	lock  sync.Mutex
	found map[digest]*reference
}

type reference struct {
	lock    sync.Mutex
	tried   bool
	problem models.Problem
	value   *models.Reference // nil if the marker's own search was given up
}

// find works a problem's reference out, unless that has been done.
func (r *references) find(ctx context.Context, options Options, key digest, problem models.Problem) (err error) {
	r.lock.Lock()
	if r.found == nil {
		r.found = map[digest]*reference{}
	}
	if r.found[key] == nil {
		r.found[key] = &reference{problem: problem}
	}
	entry := r.found[key]
	r.lock.Unlock()
	entry.lock.Lock()
	defer entry.lock.Unlock()
	if entry.tried {
		return nil
	}
	entry.value, err = bounded(ctx, options, func(ctx context.Context) (*models.Reference, error) { return Reference(ctx, problem) })
	entry.tried = !errors.Is(err, errMemory)
	return err
}

// Reference is what gaps are measured from. It prefers a value that a schedule has to a lower bound,
// which may lie far below and differently so on each student's instance.
func Reference(ctx context.Context, problem models.Problem) (*models.Reference, error) {
	if published, known := instances.Reference(problem.Instance(), problem.Objective()); known && published.Kind != models.LowerBound {
		return &published, nil
	}
	if proved := methods.Reference(ctx, problem, proofEvaluations); proved.Kind == models.Optimal {
		return &proved, nil
	}
	auto, err := methods.Find("auto")
	if err != nil {
		return nil, err
	}
	limits := engine.Limits{Evaluations: searchEvaluations, Steps: searchSteps}
	end, err := engine.Solve(ctx, engine.Spec{Problem: problem, Method: auto, Seed: 1, Limits: limits})
	if err != nil {
		return nil, err
	}
	kind := models.BestKnown
	if end.Stopped == engine.StopOptimal {
		kind = models.Optimal
	}
	return new(models.NewReference(problem, end.BestValue, kind, "the marker's run of auto")), ctx.Err()
}

// judge gives the verified rows their gaps, once any that beats its reference has taken that one's place.
func (r *references) judge(rows []Row) {
	for _, row := range rows {
		if entry := r.found[row.problem]; row.Verified && entry.value != nil && entry.value.Gap(entry.problem, row.best) < 0 {
			entry.value = new(models.NewReference(entry.problem, row.best, models.BestKnown, "the best hand-in"))
		}
	}
	for i := range rows {
		row := &rows[i]
		entry := r.found[row.problem]
		if !row.Verified || entry.value == nil {
			continue
		}
		row.Reference = entry.value
		if above := entry.value.Gap(entry.problem, row.best); above == 0 {
			row.Gap = new(0.0)
		} else if entry.value.Value > 0 {
			row.Gap = new(100 * above / entry.value.Value)
		}
	}
}
