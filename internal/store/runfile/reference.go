package runfile

import (
	"context"
	"fmt"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// confirmReference finds the file's reference again, in the way that it names.
func confirmReference(ctx context.Context, claimed models.Reference, again *engine.Snapshot) (models.Reference, error) {
	found := findReference(ctx, claimed, again)
	// Older files have only the digits that a float64 holds.
	sameDigits := claimed.Decimal() == found.Decimal() || claimed.Decimal() == text.Full(found.Value)
	switch {
	case sameDigits && claimed.Kind == found.Kind && claimed.Source == found.Source:
		return found, nil
	case ctx.Err() != nil:
		return found, errInterrupted
	}
	return found, fmt.Errorf("the run matches the file, but its reference does not: it is %s, not %s. "+
		"The file was edited, or is not from this tabuloom", inWords(found), inWords(claimed))
}

func findReference(ctx context.Context, claimed models.Reference, again *engine.Snapshot) models.Reference {
	const longestProof = 50_000_000 // as on the screen
	const ownBound = "the model's own bound"
	problem := again.Problem
	published, known := instances.Reference(problem.Instance(), problem.Objective())
	proved := claimed.Kind == models.Optimal && (claimed.Source == "proved by this run" || claimed.Source == "proved by exact")
	switch {
	case proved && again.Stopped == engine.StopOptimal:
		return models.NewReference(problem, again.BestValue, models.Optimal, claimed.Source)
	case proved && known && published.Kind == models.Optimal: // the value may have been published since
		published.Source = claimed.Source
		return published
	case proved:
		found := methods.Reference(ctx, problem, longestProof)
		if found.Kind == models.Optimal {
			found.Source = claimed.Source // a run that was opened and changed keeps the proof that it had
		}
		return found
	case claimed.Source == ownBound: // which stays true when a value is published later
	case known && (published.Kind != models.LowerBound || claimed.Source == published.Source):
		return published
	}
	return models.NewReference(problem, problem.LowerBound(), models.LowerBound, ownBound)
}

func inWords(reference models.Reference) string {
	return fmt.Sprintf("%s %s (%s)", reference.Decimal(), reference.Kind, reference.Source)
}
