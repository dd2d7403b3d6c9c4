package anneal

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/levels"
	"tabuloom/engine/methods/internal/part/neighbours"
	"tabuloom/internal/ability/portable"
)

// cool lowers the temperature at the end of a level.
func (a *annealing) cool(s *engine.Search, fall levels.Fall) {
	onePercent := onePercentOfBest(s)
	a.temperature.Turn(s, a.temperatureAfter(s, fall, onePercent))
	a.onePercent = onePercent
}

// temperatureAfter is the cooling schedule. It goes on from the temperature as it
// stands, so that one set by hand counts. onePercent is that of the best value after the fall.
func (a *annealing) temperatureAfter(s *engine.Search, fall levels.Fall, onePercent float64) float64 {
	now := a.temperature.Value(s)
	if fall.Levels == 0 {
		return now
	}
	switch schedule.Choice(s) {
	case "geometric":
		return now * portable.Pow(cooling.Real(s), float64(fall.Levels))
	case "linear":
		return now * (1 - fall.Share())
	case "acceptance":
		// Section 3.1: the chance of taking a move 1% worse than the best falls
		// geometrically, so its logarithm falls in a straight line.
		logChanceNow := -a.onePercent / max(now, 1e-300)
		logChance := float64(logChanceNow*(1-fall.Share())) + float64(portable.Log(lastChance.Real(s))*fall.Share())
		return -onePercent / logChance
	default: // constant
		return now
	}
}

// followTemperature works the temperature out if it is on auto, and reports
// whether the user has raised it.
func (a *annealing) followTemperature(s *engine.Search) (raised bool) {
	if a.temperature.IsAuto(s) {
		a.onePercent = onePercentOfBest(s)
		a.temperature.WorkOut(s, firstTemperature(s))
	}
	return a.temperature.Follow(s)
}

// firstTemperature solves chance = exp(−Δ/T) for T, for a typical Δ and the chance that it is to have.
func firstTemperature(s *engine.Search) float64 {
	if schedule.Choice(s) == "acceptance" {
		return -onePercentOfBest(s) / portable.Log(firstChance.Real(s))
	}
	if delta := neighbours.MeanChange(s); delta > 0 {
		return delta / portable.Log(3) // one chance in three
	}
	return max(onePercentOfBest(s), s.Units(1)) // a flat sample tells nothing
}

func onePercentOfBest(s *engine.Search) float64 {
	_, best := s.Best()
	best = min(best, s.Current.Value()) // a move counts towards the best only once it is reported
	return s.Units(max(best, 1)) / 100
}
