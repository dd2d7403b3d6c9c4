package onemachine

import "tabuloom/models"

// Prefix is all that matters of the first jobs of a sequence to those after them.
type Prefix struct {
	Set      uint32 // bit j says that job j is among them
	End, Sum int64
	Peaks    Peaks
	// Threat is the most that a job to come could be early, or Never if unknown.
	Threat int64
}

// Has reports whether the job is in the prefix.
func (p *Prefix) Has(job int) bool { return p.Set>>job&1 != 0 }

// Extend returns the prefix with one more job.
func (c *Costs) Extend(p *Prefix, j int) Prefix {
	job := &c.Jobs[j]
	end := job.End(p.End)
	return Prefix{
		Set:    p.Set | 1<<j,
		End:    end,
		Sum:    p.Sum + c.Sum(job, end),
		Peaks:  p.Peaks.With(job, end),
		Threat: Never,
	}
}

// lastUsefulRelease is the latest release date of a job that is worth putting next:
// it never pays to wait while another job could be done whole, unless earliness counts.
func (c *Costs) lastUsefulRelease(p *Prefix) int64 {
	last := int64(Never)
	if c.Factors[models.Emax] > 0 && p.Threat > p.Peaks.Early {
		return last
	}
	for j := range c.Jobs {
		if job := &c.Jobs[j]; !p.Has(j) {
			last = min(last, job.End(p.End)-min(job.Work, 1))
		}
	}
	return last
}

// handicap is the most by which a sequence that starts with a can be worse than
// the same one started with b, which holds the same jobs. It is Never if a ends
// later. Ending sooner is no pure gain: the jobs to come may be that much more early.
func (c *Costs) handicap(a, b *Prefix) int64 {
	if a.End > b.End {
		return Never
	}
	f := &c.Factors
	return a.Sum - b.Sum +
		f[models.Tmax]*max(a.Peaks.Late-b.Peaks.Late, 0) +
		f[models.Vmax]*max(a.Peaks.LateWork-b.Peaks.LateWork, 0) +
		f[models.Emax]*max(a.Peaks.Early-b.Peaks.Early, min(b.End-a.End, a.Threat-b.Peaks.Early), 0)
}
