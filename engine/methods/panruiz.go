package methods

import (
	"time"

	"tabuloom/engine"
	"tabuloom/models"
)

const panRuizSource = "Pan and Ruiz, 2012"

var panRuizPresets = []*engine.Definition{
	{
		Name:     "pan-ruiz-lr",
		Summary:  "LR(x), the start of Pan and Ruiz's methods: the best of x greedy sequences.",
		Source:   "Liu and Reeves, 2001; " + panRuizSource,
		Revision: 1,
		Params:   []*engine.Param{lrSequences},
		Code: `
rank the jobs by idle time and completion time
for each of the first {sequences} as the first job:
  append the best ranked job until none is left # start
keep the best sequence`,
		Finishes: true,
		Suits:    needsFlowShop("LR ranks jobs by the idle time that they cause in a flow shop; use construct"),
		New:      func() engine.Method { return &lrMethod{lrStarts{each: true}} },
	},
	panRuizPreset(iteratedLocalSearch, "pan-ruiz-ils", "Pan and Ruiz's ILS: two random shifts, then iRZ.",
		engine.Settings{"shifts": "2", "lambda": "4"}),
	panRuizPreset(iteratedGreedy, "pan-ruiz-iga", "Pan and Ruiz's IGA: eight jobs out and back, then iRZ.",
		engine.Settings{"removed": "8", "lambda": "2"}),
	panRuizPreset(iteratedLocalSearch, "pan-ruiz-pils", "Pan and Ruiz's pILS: their ILS on a population of three.",
		engine.Settings{"shifts": "2", "lambda": "4", "population": "3"}),
	panRuizPreset(iteratedGreedy, "pan-ruiz-piga", "Pan and Ruiz's pIGA: their IGA on a population of three.",
		engine.Settings{"removed": "8", "lambda": "2", "population": "3"}),
}

func panRuizPreset(method *engine.Definition, name, summary string, settings engine.Settings) *engine.Definition {
	settings["start"], settings["reach"] = "lr", "n"
	preset := method.Preset(name, summary, panRuizSource, settings)
	preset.Suits = needsFlowShop("it starts from LR, which needs a flow shop; use " + method.Name)
	preset.Limits = func(in *models.Instance) engine.Limits {
		return engine.Limits{Time: 30 * time.Millisecond * time.Duration(len(in.Machines)*len(in.Jobs))}
	}
	return preset
}
