package flowline

import (
	"slices"

	"tabuloom/internal/ability"
	"tabuloom/models"
)

// MostProvedJobs goes by how sharp the bounds are, and keeps a table to 16 MB.
func (p *problem) MostProvedJobs() int {
	jobs := 12
	if p.machines == 1 {
		jobs = 15
	} else if p.machines > 10 && p.counts(models.Cmax) {
		jobs = 11
	}
	for jobs > 1 && jobs<<jobs*p.machines > 2<<20 {
		jobs--
	}
	return jobs
}

// brancher implements ability.Brancher.
type brancher struct {
	*problem
	prefix       *profile
	left         int // the set of jobs that the prefix lacks
	child, rival ending
	outlook      *outlook
}

// ending is a prefix with its last few jobs in some order.
type ending struct {
	tally
	jobs  models.Sequence
	front []int64
	ends  int64 // the sum of those jobs' completion times
}

func (p *problem) NewBrancher() ability.Brancher {
	b := &brancher{problem: p, prefix: p.newProfile(), outlook: p.newOutlook()}
	b.child.front, b.rival.front = make([]int64, p.machines), make([]int64, p.machines)
	b.Set(nil)
	return b
}

func (b *brancher) Set(prefix models.Sequence) {
	b.prefix.set(prefix)
	b.left = 1<<b.jobs - 1
	for _, job := range prefix {
		b.left &^= 1 << job
	}
}

func (b *brancher) Bound(job int) models.Value {
	b.child.jobs = append(b.child.jobs[:0], job)
	b.run(&b.child)
	return b.outlook.least(b.child.tally, b.child.front, job, b.left&^(1<<job))
}

// Dominated tries the job up to three positions earlier. As that changes the next
// setup, it also tries the job before it earlier.
func (b *brancher) Dominated(job int) bool {
	const furthest = 3
	left := b.left &^ (1 << job)
	if left == 0 {
		return false
	}
	prefix := b.prefix.sequence
	b.child.jobs = append(append(b.child.jobs[:0], prefix[max(len(prefix)-furthest, 0):]...), job)
	b.run(&b.child)
	last := len(b.child.jobs) - 1
	for from := last; from == last || from == last-1 && b.setups != nil; from-- {
		for to := from - 1; to >= 0; to-- {
			b.rival.jobs = append(b.rival.jobs[:0], b.child.jobs...)
			b.rival.jobs.Shift(from, to)
			b.run(&b.rival)
			if b.rivalCostsLess() && b.rivalIsReady(left) {
				return true
			}
		}
	}
	return false
}

// run works out an ending, whose jobs make the prefix one job longer.
func (b *brancher) run(e *ending) {
	at := len(b.prefix.sequence) + 1 - len(e.jobs)
	e.tally, e.ends = b.prefix.heads[at], 0
	front, before := b.row(b.prefix.fronts, at), jobAt(b.prefix.sequence, at-1)
	for _, job := range e.jobs {
		end := b.extend(e.front, front, before, job)
		b.add(&e.tally, job, end)
		e.ends += end
		front, before = e.front, job
	}
}

// rivalCostsLess holds even if each higher peak of the rival stays the highest. A tie
// goes to the lower completion times, then to the lower jobs. Such changes cannot go
// round in a circle, so an optimum survives them.
func (b *brancher) rivalCostsLess() bool {
	child, rival := &b.child, &b.rival
	atWorst := tally{rival.sum, rival.peaks.Max(child.peaks)}
	if excess := b.value(&atWorst, 0) - b.value(&child.tally, 0); excess != 0 {
		return excess < 0
	}
	return rival.ends < child.ends || rival.ends == child.ends && slices.Compare(rival.jobs, child.jobs) < 0
}

// rivalIsReady reports whether it has every machine set up no later, whichever job
// is next. Where earliness counts, sooner will not do either.
func (b *brancher) rivalIsReady(left int) bool {
	child, rival := &b.child, &b.rival
	last := len(child.jobs) - 1
	for ; left != 0; left &= left - 1 {
		for k, end := range child.front {
			lead := end + b.setup(k, child.jobs[last], lowest(left)) - rival.front[k] - b.setup(k, rival.jobs[last], lowest(left))
			if lead < 0 || lead > 0 && b.costs.Factors[models.Emax] > 0 {
				return false
			}
		}
		if b.setups == nil || child.jobs[last] == rival.jobs[last] {
			break // the next job makes no difference
		}
	}
	return true
}
