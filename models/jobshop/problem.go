// Package jobshop is the job shop: each job has a route of its own, and each
// machine an order of its own. The objective is the makespan, Cmax, or its
// expected value if durations are triangular fuzzy numbers.
//
// Importing it registers the problem; models.NewProblem then makes one. Its
// inner loops are in internal/jobkernel, which the job shop's methods share.
package jobshop

import (
	"sync"

	"tabuloom/internal/jobkernel"
	"tabuloom/models"
)

type problem struct {
	*models.Plain
	shop  *jobkernel.Shop
	bound func() models.Value
}

func newProblem(in *models.Instance, objective models.Objective) (models.Problem, error) {
	plain, err := models.NewPlain(in, objective, models.Earliest)
	if err != nil {
		return nil, err
	}
	shop := jobkernel.NewShop(in)
	return &problem{plain, shop, sync.OnceValue(shop.LowerBound)}, nil
}

// JobShop is how a method that works on the operations gets them.
func (p *problem) JobShop() *jobkernel.Shop { return p.shop }

func (p *problem) LowerBound() models.Value { return p.bound() }

func (p *problem) NewScanner() models.Scanner { return p.shop.NewScanner() }

// NewDecoder returns a function, for one goroutine, that rewrites a sequence as
// the active schedule that it gives when read as a list of priorities. It calls
// placed as a rule does.
func (p *problem) NewDecoder(placed func(models.Sequence, int)) func(models.Sequence) {
	dispatcher := p.shop.NewDispatcher()
	return func(sequence models.Sequence) { dispatcher.Decode(sequence, placed) }
}

func (p *problem) Evaluate(sequence models.Sequence) models.Value {
	return p.shop.NewScanner().Evaluate(sequence)
}

func (p *problem) CriticalPaths(sequence models.Sequence) [3][]int {
	return p.shop.NewGraph(sequence).CriticalPaths()
}

var neighbourhoods = []models.MoveKind{models.Block, models.Critical, models.Reduced, models.Swap, models.Insert, models.Adjacent, models.Mixed}

func (p *problem) Neighbourhoods() []models.MoveKind { return neighbourhoods }
