// Package flowshop is the permutation flow shop: every job visits the machines
// in one order, and every machine takes the jobs in one order. The objective is
// the total flowtime, sumC, or the makespan, Cmax.
//
// Importing it registers the problem; models.NewProblem then makes one. Its
// inner loops are in internal/kernel, and methods reach them through ability.FlowShop.
package flowshop

import (
	"tabuloom/internal/reuse"
	"tabuloom/models"
	"tabuloom/models/flowshop/internal/kernel"
)

type problem struct {
	*models.Plain
	shop *kernel.Shop
}

func newProblem(in *models.Instance, objective models.Objective) (models.Problem, error) {
	plain, err := models.NewPlain(in, objective, models.Earliest)
	if err != nil {
		return nil, err
	}
	if in.HasSetups() || !objective.Is(models.Cmax) && !objective.Is(models.SumC) {
		return plain, nil
	}
	return &problem{plain, kernel.NewShop(in, objective.Is(models.Cmax))}, nil
}

func (p *problem) NewScanner() models.Scanner { return p.shop.NewScanner() }

func (p *problem) Evaluate(sequence models.Sequence) models.Value {
	var onStack [64]int64 // spares most shops an allocation
	return p.shop.Evaluate(sequence, reuse.Resized(onStack[:], p.shop.Machines))
}

func (p *problem) LowerBound() models.Value { return p.shop.LowerBound() }

var neighbourhoods = []models.MoveKind{models.Insert, models.Swap, models.Adjacent, models.Mixed}

func (p *problem) Neighbourhoods() []models.MoveKind { return neighbourhoods }
