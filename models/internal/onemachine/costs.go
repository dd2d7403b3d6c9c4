// Package onemachine is the fast arithmetic of one machine: what a job costs when
// it ends at a given time, and the bounds and dynamic programmes on top of that.
// Shops use its costs and bounds too. It reports no steps and draws no random numbers.
package onemachine

import "tabuloom/models"

// Never is later than any job can end, and leaves room to add a time to it.
const Never = 1 << 61

// Job is a job under one objective.
type Job struct {
	Work, Release int64
	Due           int64 // it is late after this; Never if it has no due date
	Wanted        int64 // it is early before this; -Never if it has no due date
	Linear, Tardy int64 // what a unit of completion time and of tardiness costs
}

// End is when the job ends if the machine is free from the given time.
func (j *Job) End(free int64) int64 { return max(free, j.Release) + j.Work }

// Peaks holds what the maxima of an objective are taken over.
type Peaks struct{ Late, LateWork, Early int64 }

// With returns the peaks after one more job has ended.
func (p Peaks) With(job *Job, end int64) Peaks {
	late := end - job.Due
	return Peaks{max(p.Late, late), max(p.LateWork, min(late, job.Work)), max(p.Early, job.Wanted-end)}
}

// Max returns the peaks of two parts of a schedule together.
func (p Peaks) Max(q Peaks) Peaks {
	return Peaks{max(p.Late, q.Late), max(p.LateWork, q.LateWork), max(p.Early, q.Early)}
}

// Of is the peak that Tmax, Vmax or Emax stands for.
func (p Peaks) Of(c models.Criterion) int64 {
	switch c {
	case models.Tmax:
		return p.Late
	case models.Vmax:
		return p.LateWork
	}
	return p.Early
}

// Costs is an objective spread over the jobs. The value of a schedule is the
// Sum of each job, plus its Top. It never changes.
type Costs struct {
	Jobs    []Job
	Factors models.Criteria
	// Constant is what turns completion times into flow times.
	Constant int64
	// HasReleases says that the machine may have to wait, and HasPeaks that the
	// objective names Tmax, Vmax or Emax.
	HasReleases, HasPeaks bool
}

// NewCosts spreads the objective of a one-machine problem over its jobs.
func NewCosts(problem *models.Plain) *Costs {
	in := problem.Instance()
	factors := problem.Coefficients()
	c := &Costs{Jobs: make([]Job, len(in.Jobs)), Factors: factors, HasReleases: in.HasReleases()}
	for j := range in.Jobs {
		job := &in.Jobs[j]
		c.Jobs[j] = Job{
			Work: job.Work(), Release: job.Release, Due: Never, Wanted: -Never,
			Linear: factors[models.SumC] + factors[models.SumF] + factors[models.SumWC]*job.Weight,
			Tardy:  factors[models.SumT] + factors[models.SumWT]*job.Weight,
		}
		if job.HasDue {
			c.Jobs[j].Due, c.Jobs[j].Wanted = job.Due, job.Due
		}
		c.Constant -= factors[models.SumF] * job.Release
	}
	for _, term := range problem.Objective() {
		c.HasPeaks = c.HasPeaks || term.Criterion.IsMax() && term.Criterion != models.Cmax
	}
	return c
}

// Sum is what a job adds to the sums of the objective. It never falls as the
// job ends later.
func (c *Costs) Sum(job *Job, end int64) int64 {
	late := max(end-job.Due, 0)
	return job.Linear*end + job.Tardy*late +
		c.Factors[models.SumU]*min(late, 1) + c.Factors[models.SumV]*min(late, job.Work)
}

// Top is the rest of the value of a schedule with those peaks and that last end.
func (c *Costs) Top(peaks Peaks, end int64) int64 {
	f := &c.Factors
	return c.Constant + f[models.Cmax]*end +
		f[models.Tmax]*peaks.Late + f[models.Vmax]*peaks.LateWork + f[models.Emax]*peaks.Early
}
