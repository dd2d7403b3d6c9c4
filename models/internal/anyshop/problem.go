// Package anyshop is the general shop: each job has a route of its own, and each
// machine an order of its own, under any objective, with or without setups and a
// choice of machines. Parallel machines are its case of one operation a job.
package anyshop

import (
	"slices"
	"sync"

	"tabuloom/internal/ability"
	"tabuloom/models"
)

// Problem is a general shop under one objective.
type Problem struct {
	*models.Plain
	shop  *shop
	bound func() models.Value
	rules func() []models.Rule
}

var (
	_ models.Scannable     = (*Problem)(nil)
	_ models.Graphed       = (*Problem)(nil)
	_ models.Rearrangeable = (*Problem)(nil)
	_ ability.Reassigner   = (*Problem)(nil)
	_ ability.GeneralShop  = (*Problem)(nil)
)

// New makes the fast twin of a problem whose schedules are models.Earliest's,
// with an entry of the sequence for each operation. It goes by modal durations.
func New(plain *models.Plain) *Problem {
	p := &Problem{Plain: plain, shop: newShop(plain)}
	p.bound = sync.OnceValue(p.shop.lowerBound)
	p.rules = sync.OnceValue(p.newRules)
	return p
}

// LowerBound implements models.Problem.
func (p *Problem) LowerBound() models.Value { return p.bound() }

// Evaluate implements models.Problem.
func (p *Problem) Evaluate(sequence models.Sequence) models.Value {
	return p.shop.newTimer().evaluate(sequence)
}

// NewSolution implements models.Problem.
func (p *Problem) NewSolution(sequence models.Sequence) models.Solution {
	if p.shop.isParallel() {
		return p.shop.newParallel(sequence)
	}
	return p.shop.newGraph(sequence)
}

// NewScanner implements models.Scannable.
func (p *Problem) NewScanner() models.Scanner {
	if p.shop.isParallel() {
		return p.shop.newParallelScanner()
	}
	return p.shop.newScanner()
}

var (
	onSequence    = []models.MoveKind{models.Swap, models.Insert, models.Adjacent, models.Mixed}
	fixedKinds    = slices.Concat([]models.MoveKind{reorder, anywhere}, onSequence)
	flexibleKinds = slices.Concat([]models.MoveKind{reinsert, reorder, reassign, anywhere}, onSequence)
	parallelKinds = []models.MoveKind{models.Mixed, models.Insert, models.Swap, models.Adjacent, reorder, reassign}
)

// Neighbourhoods implements models.Problem.
func (p *Problem) Neighbourhoods() []models.MoveKind {
	switch {
	case p.shop.isParallel():
		return parallelKinds
	case p.shop.namesMachines:
		return flexibleKinds
	}
	return fixedKinds
}
