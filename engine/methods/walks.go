package methods

import (
	"tabuloom/engine/methods/internal/anneal"
	"tabuloom/engine/methods/internal/construct"
	"tabuloom/engine/methods/internal/descent"
	"tabuloom/engine/methods/internal/part/neighbours"
	"tabuloom/engine/methods/internal/part/start"
	"tabuloom/engine/methods/internal/tabu"
	"tabuloom/engine/methods/internal/threshold"
)

var (
	descentMethod   = descent.Method
	annealMethod    = anneal.Method
	thresholdMethod = threshold.Method
	tabuMethod      = tabu.Method
	constructMethod = construct.Method

	offers    = neighbours.Offered
	ruleNamed = start.RuleNamed
	needsRule = start.NeedsRule
)
