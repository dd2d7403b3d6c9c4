package flowshop

import (
	"tabuloom/internal/ability"
	"tabuloom/models"
)

var _ ability.FlowShop = (*problem)(nil)

func (p *problem) MinimisesMakespan() bool       { return p.shop.Makespan }
func (p *problem) LRCount() int                  { return p.shop.LRCount() }
func (p *problem) NewBeam() ability.Beam         { return p.shop.NewBeam() }
func (p *problem) NewBrancher() ability.Brancher { return p.shop.NewBrancher() }

func (p *problem) LR(rank int, placed placedFunc) models.Sequence { return p.shop.LR(rank, placed) }
