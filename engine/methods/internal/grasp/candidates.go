package grasp

import (
	"cmp"
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/reuse"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// candidate is a job that could come next.
type candidate struct {
	job, position int
	cost          models.Value
}

// candidateList has the candidates for one place, the cheapest first.
type candidateList struct {
	candidates []candidate
	limit      models.Value // the most that a job on the restricted list costs
	restricted int          // how many are within it
	chosen     int

	// Scratch.
	scanner models.Scanner
	others  models.Sequence
	listed  []bool
	cost    [1]models.Value
}

// price finds what the whole schedule costs with each job in the place, and the rest in their order.
// The placed jobs alone would be a poor guide: it always looks cheapest to put off a job that is late.
func (l *candidateList) price(s *engine.Search, order models.Sequence, place int) {
	in := s.Problem.Instance()
	if l.scanner == nil {
		l.scanner = models.NewScanner(s.Problem)
	}
	l.listed = reuse.Resized(l.listed, len(in.Jobs))
	clear(l.listed)
	l.clear()
	most := mostCandidates(in)
	for position := place; position < len(order) && len(l.candidates) < most; position++ {
		job := order[position]
		if l.listed[job] {
			continue // only a job's next operation can come next
		}
		l.listed[job] = true
		l.others = append(append(l.others[:0], order[:position]...), order[position+1:]...)
		l.scanner.Scan(l.others, job, place, l.cost[:])
		l.candidates = append(l.candidates, candidate{job, position, l.cost[0]})
	}
	s.Count(len(l.candidates))
	slices.SortStableFunc(l.candidates, func(a, b candidate) int { return cmp.Compare(a.cost, b.cost) })
}

// mostCandidates keeps a step to a few milliseconds, so that a large instance can be paused.
func mostCandidates(in *models.Instance) int { return max((1<<16)/in.Operations(), 2) }

// restrict admits the costs up to a share alpha of the way from the least to the greatest.
func (l *candidateList) restrict(alpha float64) {
	least, greatest := l.candidates[0].cost, l.candidates[len(l.candidates)-1].cost
	l.limit = least + models.Value(alpha*float64(greatest-least))
	l.restricted = 0
	for l.restricted < len(l.candidates) && l.candidates[l.restricted].cost <= l.limit {
		l.restricted++
	}
}

func (l *candidateList) draw(s *engine.Search) candidate {
	l.chosen = s.Rand.IntN(l.restricted)
	return l.candidates[l.chosen]
}

func (l *candidateList) clear() { l.candidates = l.candidates[:0] }

func (l *candidateList) clone() candidateList {
	return candidateList{candidates: slices.Clone(l.candidates), limit: l.limit, restricted: l.restricted, chosen: l.chosen}
}

const help = "The jobs that could come next, and how much more the schedule costs with each than with the cheapest. " +
	"Those that are in make the restricted candidate list, and the marked one was drawn from it."

func (l *candidateList) bars(s *engine.Search) *engine.Bars {
	bars := &engine.Bars{Title: "Candidates: extra cost", Help: help, Outside: len(l.candidates) - l.restricted}
	for rank, c := range l.candidates {
		extra := c.cost - l.candidates[0].cost
		standing := " out"
		if rank < l.restricted {
			standing = " in "
		}
		bars.Bars = append(bars.Bars, engine.Bar{
			Label:  s.Problem.Instance().JobLabel(c.job),
			Value:  s.Units(extra),
			Text:   "+" + text.Grouped(models.Decimal(extra, s.Problem.Scale())) + standing,
			Marked: rank == l.chosen,
		})
	}
	return bars
}
