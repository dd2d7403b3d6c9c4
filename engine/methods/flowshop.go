package methods

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/beam"
	"tabuloom/engine/methods/internal/flowauto"
	"tabuloom/engine/methods/internal/flowexact"
	"tabuloom/engine/methods/internal/ils"
	"tabuloom/engine/methods/internal/iteratedgreedy"
	_ "tabuloom/models/flowshop" // registers the problem
)

var (
	iteratedLocalSearch = ils.Method
	iteratedGreedy      = iteratedgreedy.Method
	beamMethod          = beam.Method
	flowAutoFlowtime    = flowauto.Method
	flowExactMethod     = flowexact.Method
)

func flowAutoMakespan() *engine.Definition { return flowauto.Makespan }
