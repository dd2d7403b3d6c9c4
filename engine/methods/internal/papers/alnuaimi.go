package papers

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/anneal"
	"tabuloom/engine/methods/internal/descent"
	"tabuloom/engine/methods/internal/genetic"
)

const alNuaimi = "Al-Nuaimi, 2015"

// The paper gives no temperature, population size or mutation rate.
var alNuaimiPresets = []*engine.Definition{
	descent.Method.Preset("al-nuaimi-dm", "Descent by 20,000 random swaps and insertions.", alNuaimi,
		engine.Settings{"neighbourhood": "mixed", "picking": "random", "levels": "100", "length": "200"}),
	anneal.Method.Preset("al-nuaimi-sa", "Annealing by 20,000 random swaps and insertions.", alNuaimi,
		engine.Settings{"neighbourhood": "mixed", "levels": "100", "length": "200", "cooling": "0.9"}),
	alNuaimiGenetic(),
}

func alNuaimiGenetic() *engine.Definition {
	preset := genetic.Method.Preset("al-nuaimi-ga", "A genetic algorithm with HMX, for 100 generations.", alNuaimi,
		engine.Settings{"crossover": "hmx", "population": "120", "generations": "100",
			"selection": "roulette", "survival": "best", "mutation": "1/n"})
	// The paper's other stopping rule, ageing=100, looks at the best member alone.
	return revise(preset, engine.Settings{"until-equal": "false"})
}
