package papers

import (
	"fmt"
	"maps"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/anneal"
	"tabuloom/engine/methods/internal/construct"
	"tabuloom/engine/methods/internal/descent"
	"tabuloom/engine/methods/internal/genetic"
	"tabuloom/engine/methods/internal/part/neighbours"
	"tabuloom/engine/methods/internal/part/start"
	"tabuloom/engine/methods/internal/tabu"
	"tabuloom/engine/methods/internal/threshold"
	"tabuloom/models"
)

const crauwels = "Crauwels, Potts and Van Wassenhove, 1998"

// The paper's settings are the defaults that these two had at first.
var textbookTabu, thresholdByShares = tabu.Method.AsOf(1), threshold.Method.AsOf(1)

// The number of levels or iterations is the first that the paper's Tables 1 and
// 2 give for each number of starts.
var crauwelsPresets = []*engine.Definition{
	crauwelsOnPermutations(construct.Method, "au", "The apparent urgency rule.", nil),
	crauwelsOnPermutations(descent.Method, "d-p", "Strict descent by swaps.", nil),
	crauwelsOnPermutations(descent.Method, "dn-p", "Descent by swaps, with neutral moves.",
		engine.Settings{"neutral": "true", "levels": "4*n/min(starts,5)"}),
	crauwelsOnPermutations(anneal.Method, "sa-p", "Annealing by swaps, with adjacent-swap descents.",
		engine.Settings{"schedule": "acceptance", "levels": "3*n/starts", "intensify": "onward"}),
	crauwelsOnPermutations(thresholdByShares, "ta-p", "Threshold accepting by swaps, with adjacent-swap descents.",
		engine.Settings{"levels": "4*n/starts", "intensify": "onward"}),
	crauwelsOnPermutations(textbookTabu, "ts-p", "Tabu search on n random swaps an iteration.",
		engine.Settings{"sample": "n", "improvement": "first", "aspiration": "entry", "intensify": "aside", "iterations": "2*n*n/starts"}),

	crauwelsOnBits(descent.Method, "d-b", "Strict descent on early/late bits.", nil),
	crauwelsOnBits(descent.Method, "dn-b", "Descent on early/late bits, with neutral moves.",
		engine.Settings{"neutral": "true", "levels": "2*n/min(starts,5)"}),
	crauwelsOnBits(anneal.Method, "sa-b", "Annealing on early/late bits.",
		engine.Settings{"schedule": "acceptance", "levels": "2*n/starts"}),
	crauwelsOnBits(thresholdByShares, "ta-b", "Threshold accepting on early/late bits.",
		engine.Settings{"levels": "2*n/starts"}),
	crauwelsOnBits(textbookTabu, "ts-b", "Tabu search on early/late bits.",
		engine.Settings{"tenure": "n/3", "improvement": "first", "diversify": "10", "iterations": "4*n/starts"}),
	crauwelsOnBits(genetic.Method, "ga-b", "The genetic algorithm on early/late bits.",
		engine.Settings{"crossover": "sections", "seeding": "seeded", "population": "n",
			"generations": "n", "ageing": "max(n/2,1)", "mutation": "0.001"}),
}

func crauwelsPreset(method *engine.Definition, name, summary string, shared, own engine.Settings) *engine.Definition {
	settings := known(method, shared)
	maps.Copy(settings, own)
	return method.Preset("crauwels-"+name, summary, crauwels, settings)
}

// known drops the settings for which the method has no parameter.
func known(method *engine.Definition, settings engine.Settings) engine.Settings {
	maps.DeleteFunc(settings, func(name, _ string) bool { return method.Param(name) == nil })
	return settings
}

func crauwelsOnPermutations(method *engine.Definition, name, summary string, own engine.Settings) *engine.Definition {
	preset := crauwelsPreset(method, name, summary, engine.Settings{"start": "au", "neighbourhood": "swap", "picking": "scan"}, own)
	preset.Suits = start.NeedsRule("au", "the apparent urgency rule", method)
	if method == construct.Method {
		return preset
	}
	// The paper states neither. Its figures for D(P,1) show that the first start was
	// improved by adjacent swaps; decoded later starts and the look-back are guesses.
	return revise(preset, known(method, engine.Settings{"prepare": "decode", "look-back": "true"}))
}

func crauwelsOnBits(method *engine.Definition, name, summary string, own engine.Settings) *engine.Definition {
	preset := crauwelsPreset(method, name, summary, engine.Settings{"neighbourhood": "flip", "picking": "scan"}, own)
	preset.Suits = func(problem models.Problem) error {
		if !neighbours.Offered(problem, models.Flip) {
			return fmt.Errorf("early/late bits decode only for weighted tardiness on one machine "+
				"without release dates or setups; use %s", method.Name)
		}
		return nil
	}
	return preset
}
