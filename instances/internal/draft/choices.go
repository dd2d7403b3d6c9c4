package draft

import (
	"tabuloom/models"
)

func (o *Operation) scaled(times *scaler) models.Operation {
	p := o.Duration
	return models.Operation{Machine: o.Machine, Duration: models.Time{times.scale(p[0]), times.scale(p[1]), times.scale(p[2])}}
}

// quickest is the operation on the first of its machines that take least time.
func (o *Operation) quickest(times *scaler) models.Operation {
	if len(o.Choices) == 0 {
		return o.scaled(times)
	}
	best := o.Choices[0].scaled(times)
	for _, choice := range o.Choices[1:] {
		if scaled := choice.scaled(times); scaled.Duration[models.Modal] < best.Duration[models.Modal] {
			best = scaled
		}
	}
	return best
}

// scaledChoices is nil if no operation has two machines to choose from.
func (j *Job) scaledChoices(times *scaler) (choices [][]models.Operation) {
	for k, operation := range j.Operations {
		if len(operation.Choices) < 2 {
			continue
		}
		if choices == nil {
			choices = make([][]models.Operation, len(j.Operations))
		}
		for _, choice := range operation.Choices {
			choices[k] = append(choices[k], choice.scaled(times))
		}
	}
	return choices
}
