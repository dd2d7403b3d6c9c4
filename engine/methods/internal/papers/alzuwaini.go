package papers

import (
	"fmt"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/anneal"
	"tabuloom/engine/methods/internal/construct"
	"tabuloom/engine/methods/internal/descent"
	"tabuloom/engine/methods/internal/genetic"
	"tabuloom/engine/methods/internal/part/start"
)

const (
	alZuwaini            = "Al-Zuwaini and Husein, 2014"
	alZuwainiTemperature = genetic.AlZuwainiTemperature
	alZuwainiCooling     = genetic.AlZuwainiCooling // at every iteration
)

var alZuwainiPresets = []*engine.Definition{
	alZuwainiPreset(construct.Method, "heuristic", "Places the job with the least earliest start plus end.",
		engine.Settings{"start": "prtf"}),
	alZuwainiPreset(descent.Method, "dm", "Descent by 30,000 random swaps, neutral ones too.",
		engine.Settings{"start": "prtf", "neighbourhood": "swap", "picking": "random", "neutral": "true",
			"levels": "100", "length": "300"}),
	alZuwainiPreset(descent.Method, "apim", "Descent by 30,000 random adjacent swaps.",
		engine.Settings{"start": "prtf", "neighbourhood": "adjacent", "picking": "random", "levels": "100", "length": "300"}),
	alZuwainiPreset(anneal.Method, "sa", "Annealing by 30,000 random swaps, cooled at each.",
		engine.Settings{"start": "prtf", "neighbourhood": "swap", "levels": "30000", "length": "1", "fit": "false",
			"temperature": fmt.Sprint(alZuwainiTemperature), "cooling": fmt.Sprint(alZuwainiCooling)}),
	alZuwainiPreset(genetic.Method, "ga", "A genetic algorithm with HMX and seven seeded members.",
		engine.Settings{"crossover": "hmx", "population": "120", "generations": "200", "seeding": "seeded",
			"selection": "roulette", "survival": "best", "mutants": "true", "mutation": "0"}),
}

func alZuwainiPreset(method *engine.Definition, name, summary string, settings engine.Settings) *engine.Definition {
	preset := method.Preset("al-zuwaini-"+name, summary, alZuwaini, settings)
	preset.Suits = start.NeedsRule("prtf", "the paper's construction heuristic", method)
	return preset
}
