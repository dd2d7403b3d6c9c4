package anyshop

import "tabuloom/models"

// costs is the objective, laid out for adding up job by job.
type costs struct {
	objective models.Objective
	factor    models.Criteria
	prices    []price
	linear    bool // nothing counts but completion times, tardiness and the makespan
	hasPeaks  bool // a maximum counts
}

// price is what one job pays.
type price struct {
	fixed, perTime, perTardiness int64
	due                          int64
	dueMask                      int64 // 0 without a due date, and else all ones
}

func (p *price) lateness(end int64) int64 { return (end - p.due) & p.dueMask }

// tally is what some jobs cost: the sums together, and each maximum.
type tally struct {
	sum                                      models.Value
	makespan, tardiness, lateWork, earliness int64
}

func newCosts(plain *models.Plain) costs {
	f := plain.Coefficients()
	c := costs{
		objective: plain.Objective(), factor: f,
		linear:   f[models.SumU]|f[models.SumV]|f[models.Tmax]|f[models.Vmax]|f[models.Emax] == 0,
		hasPeaks: f[models.Cmax]|f[models.Tmax]|f[models.Vmax]|f[models.Emax] != 0,
	}
	for _, job := range plain.Instance().Jobs {
		p := price{
			fixed:        -f[models.SumF] * job.Release,
			perTime:      f[models.SumC] + f[models.SumF] + f[models.SumWC]*job.Weight,
			perTardiness: f[models.SumT] + f[models.SumWT]*job.Weight,
		}
		if job.HasDue {
			p.due, p.dueMask = job.Due, -1
		}
		c.prices = append(c.prices, p)
	}
	return c
}

// charge adds a job that ends then, after so much work.
func (c *costs) charge(t *tally, job int, end, work int64) {
	p := &c.prices[job]
	lateness := p.lateness(end)
	tardiness := max(lateness, 0)
	t.sum += p.fixed + p.perTime*end + p.perTardiness*tardiness
	t.makespan = max(t.makespan, end)
	if c.linear {
		return
	}
	lateWork := min(tardiness, work)
	t.sum += c.factor[models.SumU]*min(tardiness, 1) + c.factor[models.SumV]*lateWork
	t.tardiness = max(t.tardiness, tardiness)
	t.lateWork = max(t.lateWork, lateWork)
	t.earliness = max(t.earliness, -lateness)
}

func (t *tally) join(u *tally) {
	t.sum += u.sum
	t.makespan = max(t.makespan, u.makespan)
	t.tardiness = max(t.tardiness, u.tardiness)
	t.lateWork = max(t.lateWork, u.lateWork)
	t.earliness = max(t.earliness, u.earliness)
}

func (c *costs) valueOf(t *tally) models.Value {
	f := &c.factor
	return t.sum + f[models.Cmax]*t.makespan + f[models.Tmax]*t.tardiness + f[models.Vmax]*t.lateWork + f[models.Emax]*t.earliness
}

func (c *costs) counts(criterion models.Criterion) bool { return c.factor[criterion] > 0 }

// isRegular reports whether it never hurts a job to end sooner.
func (c *costs) isRegular() bool { return !c.counts(models.Emax) }

func (c *costs) isMakespan() bool {
	return c.factor == models.Criteria{models.Cmax: c.factor[models.Cmax]}
}
