package methods

import (
	"tabuloom/engine/methods/internal/dynasearch"
	"tabuloom/engine/methods/internal/focused"
	"tabuloom/engine/methods/internal/genetic"
	"tabuloom/engine/methods/internal/part/neighbours"
	"tabuloom/engine/methods/internal/singleexact"
	"tabuloom/models"
	_ "tabuloom/models/single" // registers the one-machine problem
)

var (
	geneticMethod    = genetic.Method
	dynasearchMethod = dynasearch.Method
	focusedMethod    = focused.Method
	oneMachineExact  = singleexact.Method
)

func hasBits(problem models.Problem) bool { return neighbours.Offered(problem, models.Flip) }
