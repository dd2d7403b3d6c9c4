package anyshop

import (
	"math"
	"slices"

	"tabuloom/models"
)

// bounder gives a value that no completion of a partial schedule beats. Each job
// pays for the soonest that it could end on its own. To that comes, for each part
// of the objective, what the most crowded bank of machines must add.
type bounder struct {
	*shop
	banks []bank
	setupLimits
	tails []int64

	heads []int64 // of each operation still to come
	ends  []int64 // of each job
	relaxation
}

// crowding is what a bank adds to the sums, and how high it drives the maxima.
type crowding struct {
	completion, tardiness, lateJobs, lateWork int64
	makespan, peakTardiness                   int64
}

func (s *shop) newBounder() *bounder {
	return &bounder{
		shop: s, banks: s.newBanks(), setupLimits: s.newSetupLimits(), tails: s.newTails(),
		heads: make([]int64, s.size()), ends: make([]int64, s.jobs()),
	}
}

func (s *shop) lowerBound() models.Value { return s.newBounder().bound(s.newTimer(), 0) }

// bound is for the completions in which nothing more starts before now.
func (b *bounder) bound(t *timer, now int64) models.Value {
	alone, leastWork := t.tally, int64(math.MaxInt64)
	for j, p := range t.progress {
		if p.operation != b.none {
			work := p.work + b.shortest(p.operation) + b.tails[p.operation]
			b.ends[j] = b.soonestEnd(t, p, now)
			b.charge(&alone, j, b.ends[j], work)
			leastWork = min(leastWork, work)
		}
	}
	if leastWork == math.MaxInt64 {
		return b.valueOf(&alone)
	}
	var worst crowding
	for i := range b.banks {
		b.crowd(&worst, &b.banks[i], t)
	}
	alone.sum += worst.completion + worst.tardiness + b.factor[models.SumU]*worst.lateJobs + b.factor[models.SumV]*worst.lateWork
	alone.makespan = max(alone.makespan, worst.makespan)
	alone.tardiness = max(alone.tardiness, worst.peakTardiness)
	alone.lateWork = max(alone.lateWork, min(worst.peakTardiness, leastWork))
	if b.counts(models.Emax) {
		alone.earliness = max(t.tally.earliness, b.leastEarliness(t))
	}
	return b.valueOf(&alone)
}

// soonestEnd follows the rest of a job's route, and notes the heads.
func (b *bounder) soonestEnd(t *timer, p progress, now int64) int64 {
	end := max(p.ready, now)
	for x := p.operation; x != b.none; x = b.next[x] {
		ready := end
		b.heads[x], end = math.MaxInt64, math.MaxInt64
		for i, o := range b.options[x] {
			start := max(ready, b.openFrom(t, o.machine)+b.leastSetups[x][i])
			b.heads[x], end = min(b.heads[x], start), min(end, start+o.duration)
		}
	}
	return end
}

// openFrom is when a machine can begin the least setup of another operation.
func (b *bounder) openFrom(t *timer, machine int) int64 {
	if t.stations[machine].last == models.NoJob {
		return -b.headStart[machine]
	}
	return t.stations[machine].free
}

func (b *bounder) crowd(worst *crowding, bank *bank, t *timer) {
	b.open = b.open[:0]
	for _, machine := range bank.machines {
		b.open = append(b.open, b.openFrom(t, machine))
	}
	slices.Sort(b.open)
	// over makes tasks of the operations to come whose jobs have a weight, and a date by which they add nothing.
	over := func(wholeJobs bool, terms func(job int) (weight, date int64)) *relaxation {
		b.tasks, b.unbroken = b.tasks[:0], true
		for _, x := range bank.operations {
			job := b.job[x]
			if weight, date := terms(job); weight > 0 && x >= t.progress[job].operation {
				b.addTask(task{job, b.heads[x] - b.leads[x], b.loads[x], date - b.tails[x], weight}, wholeJobs)
			}
		}
		return &b.relaxation
	}
	hasDue := func(job int) int64 { return -b.prices[job].dueMask }
	if b.counts(models.Cmax) {
		worst.makespan = max(worst.makespan, over(false, func(int) (int64, int64) { return 1, 0 }).peak())
	}
	if b.counts(models.Tmax) || b.counts(models.Vmax) {
		peak := over(false, func(j int) (int64, int64) { return hasDue(j), b.prices[j].due }).peak()
		worst.peakTardiness = max(worst.peakTardiness, peak)
	}
	if b.counts(models.SumC) || b.counts(models.SumF) || b.counts(models.SumWC) {
		excess := over(true, func(j int) (int64, int64) { return b.prices[j].perTime, b.ends[j] }).excess()
		worst.completion = max(worst.completion, excess)
	}
	if b.counts(models.SumT) || b.counts(models.SumWT) {
		excess := over(true, func(j int) (int64, int64) {
			return hasDue(j) * b.prices[j].perTardiness, max(b.prices[j].due, b.ends[j])
		}).excess()
		worst.tardiness = max(worst.tardiness, excess)
	}
	onTime := func(j int) (int64, int64) {
		if b.ends[j] > b.prices[j].due {
			return 0, 0
		}
		return hasDue(j), b.prices[j].due
	}
	if b.counts(models.SumU) {
		worst.lateJobs = max(worst.lateJobs, over(true, onTime).fewestLate())
	}
	if b.counts(models.SumV) && !b.in.HasSetups() {
		worst.lateWork = max(worst.lateWork, over(false, onTime).overflow())
	}
}

// addTask may join a task to the one before it, if that is of the same job.
func (b *bounder) addTask(next task, wholeJobs bool) {
	last := len(b.tasks) - 1
	if !wholeJobs || last < 0 || b.tasks[last].job != next.job {
		b.tasks = append(b.tasks, next)
		return
	}
	joined := &b.tasks[last]
	joined.head, joined.load, joined.date = min(joined.head, next.head), joined.load+next.load, next.date
	b.unbroken = b.unbroken && !b.in.HasSetups()
}

// leastEarliness counts on no machine waiting without need: all is done by a
// certain time, and the next operation, whichever it is, starts at once.
func (b *bounder) leastEarliness(t *timer) int64 {
	horizon, latestDue, ofNext := t.tally.makespan, int64(0), int64(math.MaxInt64)
	var work int64
	for j, p := range t.progress {
		if p.operation == b.none {
			continue
		}
		horizon, latestDue = max(horizon, p.ready), max(latestDue, b.prices[j].due)
		for x := p.operation; x != b.none; x = b.next[x] {
			work += b.longest[x]
		}
		if p.operation != b.lastOf(j) {
			ofNext = 0
		}
		for _, o := range b.options[p.operation] {
			ofNext = min(ofNext, -b.prices[j].lateness(t.offer(j, o).end))
		}
	}
	return max(ofNext, latestDue-horizon-work)
}
