// Package jobshop is the job shop: each job has a route of its own, and each
// machine an order of its own. It takes every objective, and setups. Durations
// may be triangular fuzzy numbers; the objective is then the expected makespan.
//
// Importing it registers the problem; models.NewProblem then makes one. The
// inner loops for the makespan without setups are in internal/kernel, beneath it.
// Every other case is a general shop, as those of package flexible are.
package jobshop

import (
	"fmt"
	"sync"

	"tabuloom/internal/ability"
	"tabuloom/models"
	"tabuloom/models/internal/anyshop"
	"tabuloom/models/jobshop/internal/kernel"
)

type problem struct {
	*models.Plain
	shop  *kernel.Shop
	bound func() models.Value
	rules func() []models.Rule
}

func newProblem(in *models.Instance, objective models.Objective) (models.Problem, error) {
	if in.IsFuzzy() && !objective.Is(models.Cmax) {
		return nil, fmt.Errorf("a job shop with fuzzy durations does not take the objective %s: use Cmax", objective)
	}
	plain, err := models.NewPlain(in, objective, models.Earliest)
	if err != nil {
		return nil, err
	}
	if in.HasSetups() || !objective.Is(models.Cmax) {
		return anyshop.New(plain), nil
	}
	shop := kernel.NewShop(in)
	p := &problem{Plain: plain, shop: shop, bound: sync.OnceValue(shop.LowerBound)}
	p.rules = sync.OnceValue(p.newRules)
	return p, nil
}

var (
	_ ability.JobShop       = (*problem)(nil)
	_ ability.ActiveDecoder = (*problem)(nil)
)

func (p *problem) CompetingPairs() int { return p.shop.CompetingPairs() }

func (p *problem) NewPairBrancher() ability.PairBrancher { return p.shop.NewBrancher() }

func (p *problem) LowerBound() models.Value { return p.bound() }

func (p *problem) NewScanner() models.Scanner { return p.shop.NewScanner() }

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

var neighbourhoods = []models.MoveKind{
	models.Block, models.Critical, models.Reduced,
	models.Swap, models.Insert, models.Adjacent, models.Mixed,
}

func (p *problem) Neighbourhoods() []models.MoveKind { return neighbourhoods }
