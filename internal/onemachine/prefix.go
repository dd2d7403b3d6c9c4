package onemachine

import "tabuloom/models"

// MostJobs is the size up to which a table with an entry for every set of jobs
// is quick to fill.
const MostJobs = 20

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
	return Prefix{p.Set | 1<<j, end, p.Sum + c.Sum(job, end), p.Peaks.With(job, end), Never}
}

// LastRelease is the latest release date of a job that is worth putting next:
// it never pays to wait while another job could be done whole, unless earliness counts.
func (c *Costs) LastRelease(p *Prefix) int64 {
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

// Handicap is the most by which a sequence that starts with a can be worse than
// the same one started with b, which holds the same jobs. It is Never if a ends
// later. Ending sooner is no pure gain: the jobs to come may be that much more early.
func (c *Costs) Handicap(a, b *Prefix) int64 {
	if a.End > b.End {
		return Never
	}
	f := &c.Factors
	return a.Sum - b.Sum +
		f[models.Tmax]*max(a.Peaks.Late-b.Peaks.Late, 0) +
		f[models.Vmax]*max(a.Peaks.LateWork-b.Peaks.LateWork, 0) +
		f[models.Emax]*max(a.Peaks.Early-b.Peaks.Early, min(b.End-a.End, a.Threat-b.Peaks.Early), 0)
}

// Memory holds prefixes that have been explored. When full it starts afresh,
// which costs time but never the optimum.
type Memory struct {
	newest  []int32 // by set; entries count from 1
	entries []remembered
}

type remembered struct {
	Prefix
	older int32
}

const (
	mostRemembered  = 1 << 18
	rememberedBytes = 64
)

// NewMemory returns an empty memory for that many jobs.
func NewMemory(jobs int) Memory { return Memory{newest: make([]int32, 1<<jobs)} }

// Clone returns a copy.
func (m *Memory) Clone() Memory {
	return Memory{append([]int32(nil), m.newest...), append([]remembered(nil), m.entries...)}
}

// Len counts the prefixes held.
func (m *Memory) Len() int { return len(m.entries) }

// Bytes is the size of a copy.
func (m *Memory) Bytes() int { return 4*len(m.newest) + rememberedBytes*len(m.entries) }

// Admit remembers the prefix, unless it holds one that is as good.
func (m *Memory) Admit(c *Costs, p *Prefix) bool {
	for at := m.newest[p.Set]; at != 0; at = m.entries[at-1].older {
		old := &m.entries[at-1].Prefix
		if c.Handicap(old, p) <= 0 {
			return false
		}
		if c.Handicap(p, old) <= 0 {
			*old = *p
			return true
		}
	}
	if len(m.entries) == mostRemembered {
		clear(m.newest)
		m.entries = m.entries[:0]
	}
	m.entries = append(m.entries, remembered{*p, m.newest[p.Set]})
	m.newest[p.Set] = int32(len(m.entries))
	return true
}
