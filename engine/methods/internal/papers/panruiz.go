package papers

import (
	"time"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/ils"
	"tabuloom/engine/methods/internal/iteratedgreedy"
	"tabuloom/engine/methods/internal/lr"
	"tabuloom/engine/methods/internal/part/flow"
	"tabuloom/models"
)

const panRuizSource = "Pan and Ruiz, 2012"

var panRuizPresets = []*engine.Definition{
	lr.Method,
	panRuizPreset(ils.Method, "pan-ruiz-ils", "Pan and Ruiz's ILS: two random shifts, then iRZ.",
		engine.Settings{"shifts": "2", "lambda": "4"}),
	panRuizPreset(iteratedgreedy.Method, "pan-ruiz-iga", "Pan and Ruiz's IGA: eight jobs out and back, then iRZ.",
		engine.Settings{"removed": "8", "lambda": "2"}),
	panRuizPreset(ils.Method, "pan-ruiz-pils", "Pan and Ruiz's pILS: their ILS on a population of three.",
		engine.Settings{"shifts": "2", "lambda": "4", "population": "3"}),
	panRuizPreset(iteratedgreedy.Method, "pan-ruiz-piga", "Pan and Ruiz's pIGA: their IGA on a population of three.",
		engine.Settings{"removed": "8", "lambda": "2", "population": "3"}),
}

func panRuizPreset(method *engine.Definition, name, summary string, settings engine.Settings) *engine.Definition {
	settings["start"] = "lr"
	settings["reach"] = "n"
	preset := method.Preset(name, summary, panRuizSource, settings)
	preset.Suits = flow.Only("it starts from LR, which needs a flow shop", method.Name)
	preset.Limits = func(in *models.Instance) engine.Limits {
		return engine.Limits{Time: 30 * time.Millisecond * time.Duration(len(in.Machines)*len(in.Jobs))}
	}
	return preset
}
