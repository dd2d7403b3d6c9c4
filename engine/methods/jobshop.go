package methods

import (
	"tabuloom/engine/methods/internal/jobexact"
	"tabuloom/engine/methods/internal/memetic"
	"tabuloom/engine/methods/internal/relinking"
	_ "tabuloom/models/jobshop" // registers the problem
)

var (
	jobExactMethod  = jobexact.Method
	memeticMethod   = memetic.Method
	relinkingMethod = relinking.Method
)
