// Package metropolis is the rule of Metropolis et al. (1953), by which every
// method with a temperature decides whether to take a worse schedule.
package metropolis

import (
	"tabuloom/engine"
	"tabuloom/internal/ability/portable"
	"tabuloom/models"
)

// Verdict is what the rule decided, with the numbers behind it.
type Verdict struct {
	Taken                      bool
	Temperature, Chance, Drawn float64
}

// Judge takes a change for the worse, delta, with the chance exp(−Δ/T). Any other
// change is taken, and no random number is drawn for it. The temperature is in
// the user's units.
func Judge(s *engine.Search, delta models.Value, temperature float64) Verdict {
	if delta <= 0 {
		return Verdict{Taken: true, Temperature: temperature, Chance: 1}
	}
	drawn := s.Rand.Float64()
	chance := portable.ExpAgainst(-s.Units(delta)/temperature, drawn)
	return Verdict{Taken: drawn < chance, Temperature: temperature, Chance: chance, Drawn: drawn}
}

// Columns names the numbers that Explain puts in a step, for the iteration table.
var Columns = [3]string{"temperature", "chance", "draw"}

// Explain puts the numbers in a step, for a sentence such as
// "exp(−{delta}/{a}) = {b}, drew {c}".
func (v Verdict) Explain(step *engine.Step) {
	step.A = v.Temperature
	step.B = v.Chance
	step.C = v.Drawn
}
