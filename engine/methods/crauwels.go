package methods

import (
	"fmt"
	"maps"

	"tabuloom/engine"
	"tabuloom/models"
)

const crauwels = "Crauwels, Potts and Van Wassenhove, 1998"

// The number of levels or iterations is the first that the paper's Tables 1 and
// 2 give for each number of starts.
var crauwelsPresets = []*engine.Definition{
	crauwelsOnPermutations(constructMethod, "au", "The apparent urgency rule.", nil),
	crauwelsOnPermutations(descentMethod, "d-p", "Strict descent by swaps.", nil),
	crauwelsOnPermutations(descentMethod, "dn-p", "Descent by swaps, with neutral moves.",
		engine.Settings{"neutral": "true", "levels": "4*n/min(starts,5)"}),
	crauwelsOnPermutations(annealMethod, "sa-p", "Annealing by swaps, with adjacent-swap descents.",
		engine.Settings{"schedule": "acceptance", "levels": "3*n/starts", "intensify": "onward"}),
	crauwelsOnPermutations(thresholdMethod, "ta-p", "Threshold accepting by swaps, with adjacent-swap descents.",
		engine.Settings{"levels": "4*n/starts", "intensify": "onward"}),
	crauwelsOnPermutations(tabuMethod, "ts-p", "Tabu search on n random swaps an iteration.",
		engine.Settings{"sample": "n", "improvement": "first", "aspiration": "entry", "intensify": "aside", "iterations": "2*n*n/starts"}),

	crauwelsOnBits(descentMethod, "d-b", "Strict descent on early/late bits.", nil),
	crauwelsOnBits(descentMethod, "dn-b", "Descent on early/late bits, with neutral moves.",
		engine.Settings{"neutral": "true", "levels": "2*n/min(starts,5)"}),
	crauwelsOnBits(annealMethod, "sa-b", "Annealing on early/late bits.", engine.Settings{"schedule": "acceptance", "levels": "2*n/starts"}),
	crauwelsOnBits(thresholdMethod, "ta-b", "Threshold accepting on early/late bits.", engine.Settings{"levels": "2*n/starts"}),
	crauwelsOnBits(tabuMethod, "ts-b", "Tabu search on early/late bits.",
		engine.Settings{"tenure": "n/3", "improvement": "first", "diversify": "10", "iterations": "4*n/starts"}),
	crauwelsOnBits(geneticMethod, "ga-b", "The genetic algorithm on early/late bits.",
		engine.Settings{"crossover": "sections", "seeding": "seeded", "population": "n", "generations": "n", "ageing": "max(n/2,1)", "mutation": "0.001"}),
}

func crauwelsPreset(method *engine.Definition, name, summary string, shared, own engine.Settings) *engine.Definition {
	maps.DeleteFunc(shared, func(name, _ string) bool { return method.Param(name) == nil })
	maps.Copy(shared, own)
	return method.Preset("crauwels-"+name, summary, crauwels, shared)
}

func crauwelsOnPermutations(method *engine.Definition, name, summary string, own engine.Settings) *engine.Definition {
	preset := crauwelsPreset(method, name, summary, engine.Settings{"start": "au", "neighbourhood": "swap", "picking": "scan"}, own)
	preset.Suits = needsRule("au", "the apparent urgency rule", method)
	return preset
}

func crauwelsOnBits(method *engine.Definition, name, summary string, own engine.Settings) *engine.Definition {
	preset := crauwelsPreset(method, name, summary, engine.Settings{"neighbourhood": "flip", "picking": "scan"}, own)
	preset.Suits = func(problem models.Problem) error {
		if !hasBits(problem) {
			return fmt.Errorf("early/late bits decode only for weighted tardiness on one machine without release dates; use %s", method.Name)
		}
		return nil
	}
	return preset
}
