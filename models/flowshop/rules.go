package flowshop

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"tabuloom/models"
)

type placedFunc = func(partial models.Sequence, job int)

func (p *problem) Rules() []models.Rule {
	general := p.Plain.Rules()
	return slices.Insert(general, 1,
		models.Rule{Name: "lr", Build: p.lr,
			Help: "Liu and Reeves's LR(n/m): append the job that idles the machines least and ends soonest"},
		models.Rule{Name: "neh", Build: p.neh,
			Help: "Nawaz, Enscore and Ham: insert each job where it costs least"},
		models.Rule{Name: "johnson", Build: p.johnson,
			Help: "Johnson's rule, which is optimal for the makespan on two machines"},
		models.Rule{Name: "spt", Build: p.spt,
			Help: "the job with the least work first"},
	)
}

func (p *problem) lr(_ *rand.Rand, placed placedFunc) models.Sequence {
	var best models.Sequence
	for rank := range p.shop.LRCount() {
		built := p.shop.LR(rank, placed)
		if best == nil || p.Evaluate(built) < p.Evaluate(best) {
			best = built
		}
	}
	return best
}

// neh takes the longest job first for the makespan, and the shortest first for
// the flowtime (Framinan, Leisten and Ruiz-Usano, 2002).
func (p *problem) neh(_ *rand.Rand, placed placedFunc) models.Sequence {
	order := p.sortedBy(p.shop.Work)
	if p.shop.Makespan {
		order = p.sortedBy(func(job int) int64 { return -p.shop.Work(job) })
	}
	scanner := p.NewScanner()
	values := make([]models.Value, len(order))
	sequence := make(models.Sequence, 0, len(order))
	for i, job := range order {
		scanner.Scan(sequence, job, 0, values[:i+1])
		cheapest := slices.Index(values, slices.Min(values[:i+1]))
		sequence = slices.Insert(sequence, cheapest, job)
		placed(sequence, job)
	}
	return sequence
}

// johnson makes two machines of the first k and the last k, for each k, and
// keeps the best of those orders (Campbell, Dudek and Smith, 1970).
func (p *problem) johnson(*rand.Rand, placedFunc) models.Sequence {
	n, m := p.shop.Jobs, p.shop.Machines
	first, second := make([]int64, n), make([]int64, n)
	var best models.Sequence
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
		if best == nil || p.Evaluate(order) < p.Evaluate(best) {
			best = order
		}
	}
	return best
}

func (p *problem) spt(*rand.Rand, placedFunc) models.Sequence { return p.sortedBy(p.shop.Work) }

func (p *problem) sortedBy(key func(job int) int64) models.Sequence {
	order := p.Order()
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(key(a), key(b)) })
	return order
}
