package methods

import (
	"context"

	"tabuloom/engine"
	"tabuloom/models"
)

// Reference returns the problem's optimum if exact proves it within so many
// evaluations, and otherwise its lower bound.
func Reference(ctx context.Context, problem models.Problem, evaluations int64) models.Reference {
	limits := engine.Limits{Evaluations: max(evaluations, 1)}
	end, err := engine.Solve(ctx, engine.Spec{Problem: problem, Method: exact, Seed: 1, Limits: limits})
	if err == nil && end.Stopped == engine.StopOptimal {
		return models.NewReference(problem, end.BestValue, models.Optimal, "proved by exact")
	}
	return models.NewReference(problem, problem.LowerBound(), models.LowerBound, "the model's own bound")
}
