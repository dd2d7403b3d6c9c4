// Package flowshop is the permutation flow shop: every job visits the machines
// in one order, and every machine takes the jobs in one order. It takes any
// objective, and setups.
//
// Importing it registers the problem; models.NewProblem then makes one. For the
// total flowtime, sumC, or the makespan, Cmax, its inner loops are in internal/kernel,
// and methods reach them through ability.FlowShop. Any other objective, and setups,
// take the general path of package flowline.
package flowshop

import (
	"tabuloom/internal/reuse"
	"tabuloom/models"
	"tabuloom/models/flowshop/internal/kernel"
	"tabuloom/models/internal/flowline"
)

type problem struct {
	*models.Plain
	shop  *kernel.Shop
	rules []models.Rule
}

func newProblem(in *models.Instance, objective models.Objective) (models.Problem, error) {
	plain, err := models.NewPlain(in, objective, models.Earliest)
	if err != nil {
		return nil, err
	}
	if in.HasSetups() {
		return flowline.New(plain), nil
	}
	p := &problem{Plain: plain, shop: kernel.NewShop(in, objective.Is(models.Cmax))}
	if !objective.Is(models.Cmax) && !objective.Is(models.SumC) {
		lr := p.lrRule()
		lr.OnRequest = true // it is slow, and made for the flowtime
		return flowline.New(plain, p.johnsonRule(), lr), nil
	}
	p.rules = p.newRules()
	return p, nil
}

func (p *problem) NewScanner() models.Scanner { return p.shop.NewScanner() }

func (p *problem) Evaluate(sequence models.Sequence) models.Value {
	var onStack [64]int64 // spares most shops an allocation
	return p.shop.Evaluate(sequence, reuse.Resized(onStack[:], p.shop.Machines))
}

func (p *problem) LowerBound() models.Value { return p.shop.LowerBound() }

var neighbourhoods = []models.MoveKind{models.Insert, models.Swap, models.Adjacent, models.Mixed}

func (p *problem) Neighbourhoods() []models.MoveKind { return neighbourhoods }
