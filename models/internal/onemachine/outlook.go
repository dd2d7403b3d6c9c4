package onemachine

import (
	"math/bits"
	"slices"

	"tabuloom/models"
)

// Outlook bounds the value of every sequence that starts with a given prefix, its
// root. It tables what is left to pay after each set of further jobs, by the
// dynamic programme of Held and Karp (1962), and does not change once it is full.
//
// With release dates it supposes that every set ends as early as it can, or for
// earliness as late as it can. So the longer the root, the sharper the outlook.
type Outlook struct {
	costs *Costs
	root  Prefix
	// Only sequences below the ceiling matter. That leaves room for the sums to
	// come, which are at least leastSums, and for the maxima.
	ceiling, room, leastSums int64
	// held are the jobs, released no sooner than they must be to keep earliness
	// within that room.
	held []Job
	// The jobs that are not in the root. Bit k of a set stands for byRelease[k].
	byRelease, byDue, bySlack []int
	// sums[set] is the least that the other jobs add to the sums, and withPeaks[set]
	// bounds that together with the maxima. It is empty if there are none.
	sums, withPeaks []int64
	// unfilled counts the sets still to do, which are the first.
	unfilled int
}

// NewOutlook returns an outlook on all sequences, which has yet to be filled. Its
// bounds go no higher than the ceiling, the value to beat.
func NewOutlook(c *Costs, ceiling models.Value) *Outlook { return newOutlook(c, Prefix{}, ceiling, 0) }

// Sharpen returns an outlook for a longer root, which has yet to be filled.
func (o *Outlook) Sharpen(root Prefix, ceiling models.Value) *Outlook {
	return newOutlook(o.costs, root, ceiling, o.sums[o.setOf(&root)])
}

func (o *Outlook) setOf(p *Prefix) (set int) {
	for k, j := range o.byRelease {
		set |= int(p.Set>>j&1) << k
	}
	return set
}

func newOutlook(c *Costs, root Prefix, ceiling, leastSums int64) *Outlook {
	o := &Outlook{costs: c, root: root, ceiling: ceiling, leastSums: leastSums, held: slices.Clone(c.Jobs)}
	o.room = ceiling - root.Sum - c.Top(Peaks{}, root.End)
	if factor := c.Factors[models.Emax]; factor > 0 {
		mostEarly := max(o.room-leastSums-1, 0) / factor
		for j, job := range o.held {
			o.held[j].Release = max(job.Release, job.Wanted-mostEarly-job.Work)
		}
	}
	others := func(key func(*Job) int64) []int { return slices.DeleteFunc(OrderedBy(o.held, key), root.Has) }
	o.byRelease = others(func(j *Job) int64 { return j.Release })
	o.byDue = others(func(j *Job) int64 { return j.Due })
	o.bySlack = others(func(j *Job) int64 { return j.Wanted - j.Work })
	o.sums = make([]int64, 1<<len(o.byRelease))
	if c.HasPeaks {
		o.withPeaks = make([]int64, len(o.sums))
	}
	o.unfilled = len(o.sums) - 1
	return o
}

// full reports whether Bound may be called.
func (o *Outlook) full() bool { return o.unfilled == 0 }

func (o *Outlook) bytes() int { return 8 * (len(o.sums) + len(o.withPeaks)) }

func (o *Outlook) clone() *Outlook {
	twin := *o
	twin.sums = slices.Clone(o.sums)
	twin.withPeaks = slices.Clone(o.withPeaks)
	return &twin
}

// Fill does up to that many more sets, and returns how many it did.
func (o *Outlook) Fill(sets int) int {
	c := o.costs
	f := &o.costs.Factors
	all := uint32(len(o.sums) - 1)
	var jobs [32]Job
	var releases [32]int64
	for k, j := range o.byRelease {
		jobs[k] = o.held[j]
		releases[k] = c.Jobs[j].Release
	}
	sets = min(sets, o.unfilled)
	for range sets {
		o.unfilled--
		set := uint32(o.unfilled)
		earliest := o.root.End
		lastRelease := o.root.End
		var work int64
		for members := set; members != 0; members &= members - 1 {
			k := bits.TrailingZeros32(members) % 32
			earliest = jobs[k].End(earliest)
			lastRelease = max(lastRelease, releases[k])
			work += jobs[k].Work
		}
		sums, withPeaks := int64(Never), int64(Never)
		for others := all &^ set; others != 0; others &= others - 1 {
			k := bits.TrailingZeros32(others) % 32
			job := &jobs[k]
			next := set | 1<<k
			end := job.End(earliest)
			cost := c.Sum(job, end)
			if c.HasPeaks {
				// The maxima are at least this job's, and at least those of the jobs after it.
				peaks := o.root.Peaks.With(job, end)
				early := max(o.root.Peaks.Early, job.Wanted-job.Work-max(lastRelease+work, releases[k]))
				top := f[models.Tmax]*peaks.Late + f[models.Vmax]*peaks.LateWork + f[models.Emax]*early
				if max(o.leastSums, cost+o.sums[next])+top >= o.room {
					continue
				}
				withPeaks = min(withPeaks, cost+max(o.sums[next]+top, o.withPeaks[next]))
			}
			sums = min(sums, cost+o.sums[next])
		}
		o.sums[set] = sums
		if c.HasPeaks {
			o.withPeaks[set] = withPeaks
		}
	}
	return sets
}

// Bound is exact for a complete sequence below the ceiling. It raises the
// prefix's end and peaks to what the jobs to come must reach anyway, so that
// more prefixes can be compared.
func (o *Outlook) Bound(p *Prefix) models.Value {
	c := o.costs
	end := p.End
	lastRelease := p.End
	set := o.setOf(p)
	firstRelease := int64(Never)
	for others := uint(len(o.sums) - 1 - set); others != 0; others &= others - 1 {
		j := o.byRelease[bits.TrailingZeros(others)]
		end = o.held[j].End(end)
		firstRelease = min(firstRelease, c.Jobs[j].Release)
		lastRelease = max(lastRelease, c.Jobs[j].Release)
	}
	if firstRelease != Never {
		p.End = max(p.End, firstRelease)
	}
	if c.Factors[models.Tmax] > 0 || c.Factors[models.Vmax] > 0 {
		o.raiseLateness(p)
	}
	if c.Factors[models.Emax] > 0 {
		t := lastRelease
		p.Threat = 0
		for _, j := range o.bySlack {
			if !p.Has(j) {
				t += c.Jobs[j].Work
				p.Peaks.Early = max(p.Peaks.Early, c.Jobs[j].Wanted-t)
				p.Threat = max(p.Threat, c.Jobs[j].Wanted-c.Jobs[j].End(p.End))
			}
		}
	}
	rest := o.sums[set] + c.Top(p.Peaks, end)
	if c.HasPeaks {
		rest = max(rest, o.withPeaks[set]+c.Top(Peaks{}, end))
	}
	return min(p.Sum+rest, o.ceiling)
}

// raiseLateness goes through the jobs to come by due date. Whichever of the
// first few ends last is at least as late as the last of them is here.
func (o *Outlook) raiseLateness(p *Prefix) {
	t := p.End
	longJobsEnd := p.End
	shortest := int64(Never)
	for _, j := range o.byDue {
		if job := &o.costs.Jobs[j]; !p.Has(j) {
			t += job.Work
			alone := job.End(p.End) - job.Due
			p.Peaks.Late = max(p.Peaks.Late, t-job.Due, alone)
			if job.Work > p.Peaks.LateWork { // a shorter job cannot raise that peak
				longJobsEnd += job.Work
				shortest = min(shortest, job.Work)
				p.Peaks.LateWork = max(p.Peaks.LateWork, min(longJobsEnd-job.Due, shortest), min(alone, job.Work))
			}
		}
	}
}
