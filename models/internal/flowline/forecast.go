package flowline

import (
	"math"
	"math/bits"

	"tabuloom/models"
	"tabuloom/models/internal/onemachine"
)

// forecasts tells, for each machine by itself, the least that any set of jobs
// needs after a last one (Held and Karp, 1962). Other jobs may come in between,
// so an entry holds for any part of the jobs that are left. It never changes.
type forecasts struct {
	byDue models.Sequence
	// gaps has a row for each pair of jobs: the least time from the end of one to
	// the start of the other. A way through other jobs may be shorter than the setup.
	gaps []int64
	// These have a row for each set and last job, counted from that job's end on the
	// machine: the time until all have left the line, and the sum of those times
	// at the jobs' Linear and Tardy costs. One that the objective has no use for is nil.
	span, linear, tardy []int64
}

func (p *problem) newForecasts() *forecasts {
	f := &forecasts{byDue: onemachine.OrderedBy(p.costs.Jobs, onemachine.DueOf), gaps: p.leastGaps()}
	if p.counts(models.Cmax, models.Tmax, models.Vmax, models.SumU, models.SumV) {
		f.span = p.tabulate(f.gaps, nil)
	}
	if p.counts(models.SumC, models.SumWC, models.SumF) {
		f.linear = p.tabulate(f.gaps, func(job int) int64 { return p.costs.Jobs[job].Linear })
	}
	if p.countsTardiness {
		f.tardy = p.tabulate(f.gaps, func(job int) int64 { return p.costs.Jobs[job].Tardy })
	}
	return f
}

// leastGaps is the algorithm of Floyd and Warshall.
func (p *problem) leastGaps() []int64 {
	n := p.jobs
	gaps := make([]int64, n*n*p.machines)
	for k := range p.machines {
		gap := func(a, b int) *int64 { return &p.row(gaps, a*n+b)[k] }
		for pair := range n * n {
			*gap(pair/n, pair%n) = p.setup(k, pair/n, pair%n)
		}
		for via := range n {
			for pair := range n * n {
				a, b := pair/n, pair%n
				*gap(a, b) = min(*gap(a, b), *gap(a, via)+p.time(via, k)+*gap(via, b))
			}
		}
	}
	return gaps
}

// tabulate makes the table of weighted sums, or without weights that of spans.
func (p *problem) tabulate(gaps []int64, weight func(job int) int64) []int64 {
	n := p.jobs
	afters := make([]int64, len(p.times))
	for i := range afters {
		afters[i] = p.after(i/p.machines, i%p.machines)
	}
	table := make([]int64, n<<n*p.machines)
	weights := make([]int64, 1<<n) // of each set
	for set := 1; set < 1<<n; set++ {
		if weight != nil {
			weights[set] = weights[set&(set-1)] + weight(lowest(set))
		}
		for lasts := 1<<n - 1 - set; lasts != 0; lasts &= lasts - 1 {
			least := p.row(table, set*n+lowest(lasts))
			for k := range least {
				least[k] = math.MaxInt64
			}
			for nexts := set; nexts != 0; nexts &= nexts - 1 {
				next := lowest(nexts)
				others := set &^ (1 << next)
				gap, then, after := p.row(gaps, lowest(lasts)*n+next), p.row(table, others*n+next), p.row(afters, next)
				for k, time := range p.row(p.times, next) {
					if weight == nil {
						least[k] = min(least[k], gap[k]+time+max(after[k], then[k]))
					} else {
						least[k] = min(least[k], weights[set]*(gap[k]+time)+weights[1<<next]*after[k]+then[k])
					}
				}
			}
		}
	}
	return table
}

// lowest is the first job of a set, in which bit j stands for job j.
func lowest(set int) int { return bits.TrailingZeros(uint(set)) }
