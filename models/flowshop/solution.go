package flowshop

import (
	"tabuloom/models"
	"tabuloom/models/flowshop/internal/kernel"
)

// solution evaluates a move from the first position that it changes: for the
// makespan only up to the last, since the tail is known too.
type solution struct {
	shop    *kernel.Shop
	profile *kernel.Profile
	moved   models.Sequence // scratch
	front   []int64         // scratch
}

func (p *problem) NewSolution(sequence models.Sequence) models.Solution {
	s := newSolution(p.shop, p.shop.NewProfile())
	s.Reset(sequence)
	return s
}

func newSolution(shop *kernel.Shop, profile *kernel.Profile) *solution {
	return &solution{
		shop:    shop,
		profile: profile,
		moved:   make(models.Sequence, shop.Jobs),
		front:   make([]int64, shop.Machines),
	}
}

func (s *solution) Sequence() models.Sequence      { return s.profile.Sequence() }
func (s *solution) Value() models.Value            { return s.profile.Value() }
func (s *solution) Reset(sequence models.Sequence) { s.profile.Set(sequence) }
func (s *solution) Moves(kind models.MoveKind) int { return s.Sequence().Moves(kind) }
func (s *solution) Clone() models.Solution         { return newSolution(s.shop, s.profile.Clone()) }

func (s *solution) Move(kind models.MoveKind, k int) models.Move { return s.Sequence().Move(kind, k) }

func (s *solution) Try(move models.Move) models.Value {
	first, last := min(move.From, move.To), max(move.From, move.To)+1
	copy(s.moved[first:last], s.Sequence()[first:last])
	s.moved.Apply(move)
	return s.profile.Splice(first, last, s.moved[first:last], s.front)
}

func (s *solution) Apply(move models.Move) {
	copy(s.moved, s.Sequence())
	s.moved.Apply(move)
	s.profile.Set(s.moved)
}
