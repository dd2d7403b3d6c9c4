package methods

import (
	"tabuloom/engine"
	"tabuloom/internal/jobkernel"
	"tabuloom/models"
	_ "tabuloom/models/jobshop" // registers the problem
)

// routed is a Problem whose operations form a disjunctive graph.
type routed interface {
	JobShop() *jobkernel.Shop
}

// graphed is a Solution of one.
type graphed interface {
	Graph() *jobkernel.Graph
}

func currentGraph(s *engine.Search) *jobkernel.Graph { return s.Current.(graphed).Graph() }

func needsRoutes(problem models.Problem) error {
	if _, ok := problem.(routed); !ok {
		return otherProblem("it reorders each machine on its own, which only a job shop allows; use auto")
	}
	return nil
}
