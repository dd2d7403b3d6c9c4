package methods

import (
	"math"

	"tabuloom/engine"
)

var (
	temperature = engine.Real("temperature", engine.Auto, 0, 1e15,
		"How readily a worse move is taken. Set it to reheat.").Slider(0.1, 1e4)
	schedule = engine.Choice("schedule", "How the temperature falls from level to level.", "geometric", "linear", "constant", "acceptance")
	cooling  = engine.Real("cooling", "0.93", 0, 1, "What the temperature is multiplied by at each level.").
			Slider(0.7, 1).UsedIf(scheduleIs("geometric"))
	firstChance = engine.Real("first-chance", "0.99", 1e-9, 0.999999, "The chance, at the first level, of taking a move 1% worse than the best.").
			Slider(0.1, 0.99).UsedIf(scheduleIs("acceptance"))
	lastChance = engine.Real("last-chance", "0.001", 1e-300, 0.999999, "That chance at the last level.").
			Slider(1e-6, 0.5).UsedIf(scheduleIs("acceptance"))
)

func scheduleIs(name string) func(*engine.Search) bool {
	return func(s *engine.Search) bool { return schedule.Choice(s) == name }
}

var annealMethod = &engine.Definition{
	Name:     "anneal",
	Summary:  "Simulated annealing: takes a worse move by chance, ever less often.",
	Revision: 1,
	Params: []*engine.Param{temperature, cooling, engine.Neighbourhood, schedule, levels, length, picking,
		engine.Start, starts, intensify, firstChance, lastChance, fit},
	Code: `
s ← the {start} order                       # start
for each of {levels} levels, many times
  s′ ← a random {neighbourhood} neighbour     # pick picking=random
  s′ ← the next {neighbourhood} neighbour     # pick picking=scan
  if s′ is no worse: s ← s′[[ ({after})]]    # take
  else s ← s′ by chance exp(−Δ/T)[[ = {b}]]  # chance
  after a rise and a fall: descend          # intensify intensify!=off
  at a level's end: T ← {cooling}·T ({temperature})   # schedule=geometric
  at a level's end: T falls a step ({temperature})    # schedule=linear
  at a level's end: T from its chance ({temperature}) # schedule=acceptance
  T stays at {temperature}                  # schedule=constant
start anew, or return the best ({best})     # restart
`,
	Gauge:    "temperature",
	Finishes: true,
	New:      func() engine.Method { return &walk{rule: &annealing{}} },
}

var (
	luckyRise = &engine.StepKind{Name: "worse-taken", Line: "chance", Verdict: engine.Taken,
		Say: "{move}: {change}. exp(−{delta}/{a}) = {b}, drew {c}: taken."}
	unluckyRise = &engine.StepKind{Name: "refused", Line: "chance", Verdict: engine.Refused,
		Say: "{move}: {change}. exp(−{delta}/{a}) = {b}, drew {c}: refused."}
)

type annealing struct {
	dial
	onePercent float64 // of the best value when the temperature was last lowered
}

func (a *annealing) judge(s *engine.Search, step engine.Step) engine.Step {
	if step.After <= step.Before {
		return takeNoWorse(step)
	}
	heat := temperature.Real(s)
	chance, drawn := math.Exp(-s.Units(step.After-step.Before)/heat), s.Rand.Float64()
	step.Kind, step.A, step.B, step.C = unluckyRise, heat, chance, drawn
	if drawn < chance {
		step.Kind = luckyRise
	}
	return step
}

func takeNoWorse(step engine.Step) engine.Step {
	if step.Kind = improved; step.After == step.Before {
		step.Kind = sideways
	}
	return step
}

func (a *annealing) begin(s *engine.Search) {
	a.onePercent = onePercentOfBest(s)
	a.rewind(s, temperature)
	a.prepare(s)
}

func (a *annealing) prepare(s *engine.Search) bool {
	if temperature.IsAuto(s) {
		a.onePercent = onePercentOfBest(s)
		if schedule.Choice(s) == "acceptance" {
			a.workOut(s, temperature, -a.onePercent/math.Log(firstChance.Real(s)))
		} else {
			a.workOut(s, temperature, sampledTemperature(s))
		}
	}
	return a.read(s, temperature)
}

func onePercentOfBest(s *engine.Search) float64 {
	_, best := s.Best()
	return s.Units(max(min(best, s.Current.Value()), 1)) / 100
}

// sampledTemperature is that at which a move that changes the value by the mean
// of a sample is taken one time in three. A flat sample tells nothing, and gives
// one percent of the value.
func sampledTemperature(s *engine.Search) float64 {
	var total, changing float64
	for range min(100, max(triesPerStep(s), 10)) {
		if change := s.Units(s.Try(s.RandomMove()) - s.Current.Value()); change != 0 {
			total += math.Abs(change)
			changing++
		}
	}
	if changing == 0 {
		return max(onePercentOfBest(s), s.Units(1))
	}
	return total / changing / math.Log(3)
}

func (a *annealing) ahead(s *engine.Search, some, left int) float64 {
	return a.aheadAt(s, some, left, a.onePercent)
}

// aheadAt goes by the temperature as it is, so that one set by hand counts.
func (a *annealing) aheadAt(s *engine.Search, some, left int, onePercent float64) float64 {
	heat := temperature.Real(s)
	if some == 0 {
		return heat
	}
	share := float64(some) / float64(left)
	switch schedule.Choice(s) {
	case "geometric":
		return heat * math.Pow(cooling.Real(s), float64(some))
	case "linear":
		return heat * (1 - share)
	case "acceptance":
		// The chance falls geometrically, so its logarithm falls in a line.
		logChance := -a.onePercent / max(heat, 1e-300)
		return -onePercent / (logChance*(1-share) + math.Log(lastChance.Real(s))*share)
	}
	return heat
}

func (a *annealing) lower(s *engine.Search, some, left int) {
	onePercent := onePercentOfBest(s)
	a.turn(s, temperature, a.aheadAt(s, some, left, onePercent))
	a.onePercent = onePercent
}

func (a *annealing) clone() acceptance {
	twin := *a
	return &twin
}
