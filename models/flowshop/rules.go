package flowshop

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"tabuloom/models"
	"tabuloom/models/internal/flowline"
)

type placedFunc = func(partial models.Sequence, job int)

func (p *problem) Rules() []models.Rule { return p.rules }

func (p *problem) newRules() []models.Rule {
	return flowline.WithMissingRules(p, slices.Insert(p.Plain.Rules(), 1,
		p.lrRule(),
		models.Rule{Name: "neh", Build: p.neh,
			Help: "Nawaz, Enscore and Ham: insert each job where it costs least"},
		p.johnsonRule(),
		models.Rule{Name: "spt", Build: p.spt,
			Help: "the job with the least work first"},
	))
}

// These two serve any objective, since they choose among their orders by Plain.Evaluate.
func (p *problem) lrRule() models.Rule {
	return models.Rule{Name: "lr", Build: p.lr,
		Help: "Liu and Reeves's LR(n/m): append the job that idles the machines least and ends soonest"}
}

func (p *problem) johnsonRule() models.Rule {
	return models.Rule{Name: "johnson", Build: p.johnson, Help: "Johnson's rule, which is optimal for the makespan on two machines"}
}

func (p *problem) lr(_ *rand.Rand, placed placedFunc) models.Sequence {
	var best leader
	for rank := range p.shop.LRCount() {
		built := p.shop.LR(rank, placed)
		best.offer(p.Plain, built)
	}
	return best.sequence
}

// neh takes the longest job first for the makespan, and the shortest first for
// the flowtime (Framinan, Leisten and Ruiz-Usano, 2002).
func (p *problem) neh(_ *rand.Rand, placed placedFunc) models.Sequence {
	order := p.sortedBy(p.shop.Work)
	if p.shop.Makespan {
		order = p.sortedBy(func(job int) int64 { return -p.shop.Work(job) })
	}
	return flowline.InsertEach(p, order, placed)
}

// johnson makes two machines of the first k and the last k, for each k, and
// keeps the best of those orders (Campbell, Dudek and Smith, 1970).
func (p *problem) johnson(*rand.Rand, placedFunc) models.Sequence {
	n, m := p.shop.Jobs, p.shop.Machines
	first, second := make([]int64, n), make([]int64, n)
	var best leader
	for k := range max(m-1, 1) {
		for job := range n {
			first[job] += p.shop.Times(job)[k]
			second[job] += p.shop.Times(job)[m-1-k]
		}
		order := p.sortedBy(func(job int) int64 {
			const late = 1 << 62
			if first[job] <= second[job] {
				return first[job]
			}
			return late - second[job]
		})
		best.offer(p.Plain, order)
	}
	return best.sequence
}

func (p *problem) spt(*rand.Rand, placedFunc) models.Sequence { return p.sortedBy(p.shop.Work) }

func (p *problem) sortedBy(key func(job int) int64) models.Sequence {
	order := p.Order()
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(key(a), key(b)) })
	return order
}

// leader is the first of the best sequences that it was offered.
type leader struct {
	sequence models.Sequence
	value    models.Value
}

func (l *leader) offer(problem models.Problem, sequence models.Sequence) {
	if value := problem.Evaluate(sequence); l.sequence == nil || value < l.value {
		l.sequence, l.value = sequence, value
	}
}
