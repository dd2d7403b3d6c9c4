package methods

import "tabuloom/engine"

const alNuaimi = "Al-Nuaimi, 2015"

// The paper gives no temperature, population size or mutation rate.
var alNuaimiPresets = []*engine.Definition{
	descentMethod.Preset("al-nuaimi-dm", "Descent by 20,000 random swaps and insertions.", alNuaimi,
		engine.Settings{"neighbourhood": "mixed", "picking": "random", "levels": "100", "length": "200"}),
	annealMethod.Preset("al-nuaimi-sa", "Annealing by 20,000 random swaps and insertions.", alNuaimi,
		engine.Settings{"neighbourhood": "mixed", "levels": "100", "length": "200", "cooling": "0.9"}),
	geneticMethod.Preset("al-nuaimi-ga", "A genetic algorithm with HMX, for 100 generations.", alNuaimi,
		engine.Settings{"crossover": "hmx", "population": "120", "generations": "100", "selection": "roulette", "survival": "best", "mutation": "1/n"}),
}
