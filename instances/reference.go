package instances

import (
	"slices"

	"tabuloom/instances/internal/known"
	"tabuloom/models"
)

// Recognise returns the usual name of the public benchmark that has the
// instance's numbers, whatever file it came from and in whatever order its jobs are.
func Recognise(in *models.Instance) (name string, ok bool) {
	benchmark, ok := known.Find(in, known.Fingerprint)
	return benchmark.Name, ok
}

// Reference returns the best published value of a benchmark instance, which is
// recognised by its numbers. For a known job shop whose durations were widened
// symmetrically it returns a lower bound. A Partial instance has no value.
func Reference(in *models.Instance, objective models.Objective) (models.Reference, bool) {
	benchmark, _ := known.Find(in, known.ModalFingerprint)
	at := slices.IndexFunc(benchmark.Values, func(v known.Value) bool { return v.Criterion == objective.String() })
	switch {
	case at < 0 || in.Partial:
		return models.Reference{}, false
	case !in.IsFuzzy():
		return reference(benchmark.Values[at]), true
	case !isSymmetric(in):
		return models.Reference{}, false
	}
	// Along a modal critical path the low and the high durations average to the
	// modal ones, so the expected makespan is at least the modal makespan.
	value := benchmark.Values[at]
	source := "the crisp " + benchmark.Name + ", from " + known.Sources[value.Source]
	return models.Reference{Value: float64(value.Lower), Kind: models.LowerBound, Source: source}, true
}

// PanRuizValue returns a Taillard flow shop's total flowtime in Table 4 of Pan
// and Ruiz (2012). Reference gives today's best, which may be lower.
func PanRuizValue(in *models.Instance) (int64, bool) {
	benchmark, _ := known.Find(in, known.Fingerprint)
	for _, value := range benchmark.Values {
		if value.Source == known.PanRuiz && !in.Partial {
			return value.Upper, true
		}
	}
	return 0, false
}

func reference(value known.Value) models.Reference {
	kind := models.BestKnown
	if value.Lower == value.Upper {
		kind = models.Optimal
	} else if value.Upper == 0 {
		kind = models.LowerBound
	}
	return models.Reference{Value: float64(max(value.Lower, value.Upper)), Kind: kind, Source: known.Sources[value.Source]}
}

func isSymmetric(in *models.Instance) bool {
	for _, job := range in.Jobs {
		for _, operation := range job.Operations {
			if p := operation.Duration; p[models.Low]+p[models.High] != 2*p[models.Modal] {
				return false
			}
		}
	}
	return true
}
