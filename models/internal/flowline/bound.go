package flowline

import (
	"math"
	"slices"

	"tabuloom/models"
	"tabuloom/models/internal/onemachine"
)

// lowerBound bounds each criterion by itself: by each job alone, and by each machine alone.
func (p *problem) lowerBound() (value models.Value) {
	var bounds models.Criteria
	ends := slices.Clone(p.releases) // the earliest, on the machines so far
	for machine := range p.machines {
		stage := p.newStage(machine, ends)
		for _, term := range p.Objective() {
			bounds[term.Criterion] = max(bounds[term.Criterion], stage.bound(term.Criterion))
		}
	}
	for _, term := range p.Objective() {
		c := term.Criterion
		var alone int64
		for j, end := range ends {
			alone = combine(c, alone, c.Of(&p.Instance().Jobs[j], end))
		}
		if c == models.Emax {
			alone = p.leastEarliness()
		}
		value += p.costs.Factors[c] * max(alone, bounds[c])
	}
	return value
}

// stage is one machine by itself. No job waits before it or after it, and each
// needs only the shortest setup that another job can leave it.
type stage struct {
	*problem
	machine        int
	starts, setups []int64 // by job: the earliest start of its work, and that setup
	changeovers    []changeover
}

// changeover has the shortest setups into a group: from any other job, and from another group.
type changeover struct {
	jobs             []int
	least, fromOther int64
}

// newStage moves the jobs' earliest ends on to this machine.
func (p *problem) newStage(machine int, ends []int64) *stage {
	s := &stage{problem: p, machine: machine, starts: make([]int64, p.jobs), setups: make([]int64, p.jobs)}
	s.changeovers = p.changeoversOn(machine)
	for _, group := range s.changeovers {
		for _, j := range group.jobs {
			s.setups[j] = group.least
			s.starts[j] = max(ends[j], min(group.least, p.setup(machine, models.NoJob, j)))
			ends[j] = s.starts[j] + p.time(j, machine)
		}
	}
	return s
}

// changeoversOn takes all jobs for one group if there are no setups.
func (p *problem) changeoversOn(machine int) []changeover {
	in := p.Instance()
	if !in.HasSetups() || p.jobs == 1 {
		return []changeover{{jobs: p.Order()}}
	}
	groups := make([]changeover, len(in.Setups[0].Between))
	for j := range p.jobs {
		groups[in.GroupOf(j)].jobs = append(groups[in.GroupOf(j)].jobs, j)
	}
	groups = slices.DeleteFunc(groups, func(g changeover) bool { return g.jobs == nil })
	for g := range groups {
		group := &groups[g]
		job := group.jobs[0]
		group.fromOther = math.MaxInt64
		for h := range groups {
			if h != g {
				group.fromOther = min(group.fromOther, p.setup(machine, groups[h].jobs[0], job))
			}
		}
		group.least = group.fromOther
		if len(group.jobs) > 1 {
			group.least = min(group.least, p.setup(machine, job, job))
		}
	}
	return groups
}

// bound solves or bounds the criterion on one machine without setups. There a job
// includes its setup, and is due before its work on the later machines.
func (s *stage) bound(c models.Criterion) int64 {
	if c == models.Emax {
		return 0
	}
	// The first job may do without its setup, which then lies before time 0: so all dates are put off.
	putOff := slices.Max(s.setups)
	jobs, weights := make([]onemachine.Job, s.jobs), make([]int64, s.jobs)
	var outside int64 // what the criterion counts before and after this machine
	for j := range jobs {
		given, setup := &s.Instance().Jobs[j], s.setups[j]
		if c == models.SumV || c == models.Vmax {
			setup = 0 // a late setup is no late work
		}
		delay := s.after(j, s.machine) - putOff
		jobs[j] = onemachine.Job{Work: setup + s.time(j, s.machine), Release: s.starts[j] - setup + putOff, Due: onemachine.Never}
		weights[j] = given.Weight
		switch {
		case c == models.Cmax:
			jobs[j].Due = -delay // the makespan is the tardiness against time 0
		case c == models.SumC || c == models.SumF || c == models.SumWC:
			outside += c.Of(given, delay)
		case given.HasDue:
			jobs[j].Due = given.Due - delay
		}
	}
	switch c {
	case models.Cmax:
		return max(onemachine.Bound(models.Tmax, jobs, weights), s.throughAllGroups())
	case models.SumF:
		c = models.SumC
	}
	return outside + onemachine.Bound(c, jobs, weights)
}

// throughAllGroups bounds the makespan: the machine changes over into every group but its first.
func (s *stage) throughAllGroups() int64 {
	if len(s.changeovers) == 1 {
		return 0
	}
	var busy int64
	start, after := int64(math.MaxInt64), int64(math.MaxInt64)
	for _, group := range s.changeovers {
		busy += group.fromOther - group.least
		for _, j := range group.jobs {
			busy += group.least + s.time(j, s.machine)
			start = min(start, max(s.starts[j], s.setup(s.machine, models.NoJob, j))-group.fromOther)
			after = min(after, s.after(j, s.machine))
		}
	}
	return start + busy + after
}

// leastEarliness is that of the best first job, or that of one machine on which
// each job takes all its work and the longest setup of every machine.
func (p *problem) leastEarliness() int64 {
	var longestSetups int64
	if p.setups != nil {
		longestSetups = int64(p.machines) * slices.Max(p.setups)
	}
	slowest := slices.Clone(p.costs.Jobs)
	ofFirst := make([]int64, p.jobs)
	empty, front := make([]int64, p.machines), make([]int64, p.machines)
	for j := range slowest {
		slowest[j].Work += longestSetups
		ofFirst[j] = slowest[j].Wanted - p.extend(front, empty, models.NoJob, j)
	}
	return max(slices.Min(ofFirst), onemachine.Bound(models.Emax, slowest, nil))
}
