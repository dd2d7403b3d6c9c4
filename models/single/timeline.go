package single

import (
	"tabuloom/internal/reuse"
	"tabuloom/models"
	"tabuloom/models/internal/onemachine"
)

// timeline is a schedule laid out so that a variation of it is quick to price:
// a move leaves the order of most jobs alone, and only shifts them in time.
type timeline struct {
	costs *onemachine.Costs
	slots []slot
	sum   int64
	// heads[k] and tails[k] are the peaks before position k, and from it on.
	heads, tails []onemachine.Peaks
	blocks       []block
}

type slot struct {
	onemachine.Job
	end, cost int64
}

// trial is a variation of the timeline, worked out up to some position. Its sum
// still includes the old costs of the jobs to come.
type trial struct {
	end, sum int64
	peaks    onemachine.Peaks
}

func (t *trial) add(costs *onemachine.Costs, job *onemachine.Job) {
	t.end = job.End(t.end)
	t.sum += costs.Sum(job, t.end)
	t.peaks = t.peaks.With(job, t.end)
}

func zeroed[T any](buffer []T, n int) []T {
	buffer = reuse.Resized(buffer, n)
	clear(buffer)
	return buffer
}

func (l *timeline) layOut(costs *onemachine.Costs, sequence models.Sequence) {
	n := len(sequence)
	*l = timeline{
		costs:  costs,
		slots:  zeroed(l.slots, n),
		heads:  zeroed(l.heads, n+1),
		tails:  zeroed(l.tails, n+1),
		blocks: zeroed(l.blocks, n/blockSize+1),
	}
	var end int64
	for k, j := range sequence {
		end = l.put(k, &costs.Jobs[j], end)
	}
	l.changed(0, n)
}

// start is when the machine is free for position k.
func (l *timeline) start(k int) int64 {
	if k == 0 {
		return 0
	}
	return l.slots[k-1].end
}

// put places a job at position k, and returns its end.
func (l *timeline) put(k int, job *onemachine.Job, free int64) int64 {
	s := &l.slots[k]
	l.sum -= s.cost
	s.Job = *job
	s.end = job.End(free)
	s.cost = l.costs.Sum(job, s.end)
	l.sum += s.cost
	return s.end
}

// changed follows put on the positions from first up to, but without, beyond.
func (l *timeline) changed(first, beyond int) {
	for b := first / blockSize; b*blockSize < beyond; b++ {
		l.blocks[b].known = false
	}
	if !l.costs.HasPeaks {
		return
	}
	for k := first; k < len(l.slots); k++ {
		peaks := l.heads[k].With(&l.slots[k].Job, l.slots[k].end)
		if k >= beyond && peaks == l.heads[k+1] {
			break
		}
		l.heads[k+1] = peaks
	}
	for k := beyond - 1; k >= 0; k-- {
		peaks := l.tails[k+1].With(&l.slots[k].Job, l.slots[k].end)
		if k < first && peaks == l.tails[k] {
			break
		}
		l.tails[k] = peaks
	}
}

// from begins a trial that keeps the positions before k.
func (l *timeline) from(k int) trial { return trial{l.start(k), l.sum, l.heads[k]} }

// place continues a trial with the job at position k.
func (l *timeline) place(t *trial, k int) { l.walk(t, k, k+1) }

// walk continues a trial job by job.
func (l *timeline) walk(t *trial, first, beyond int) {
	end := t.end
	sum := t.sum
	peaks := t.peaks
	costs := l.costs
	slots := l.slots[first:beyond]
	for k := range slots {
		s := &slots[k]
		end = s.End(end)
		sum += costs.Sum(&s.Job, end) - s.cost
		peaks = peaks.With(&s.Job, end)
	}
	*t = trial{end, sum, peaks}
}

// run is walk, a block at a time where a whole block only shifts.
func (l *timeline) run(t *trial, first, beyond int) {
	for first < beyond {
		next := min(first-first%blockSize+blockSize, beyond)
		if next-first < blockSize || !l.shiftBlock(t, first) {
			l.walk(t, first, next)
		}
		first = next
	}
}

// finish continues a trial from position k to the end, and gives its value. It
// may give up with any number from limit up to that value.
func (l *timeline) finish(t *trial, k int, limit models.Value) models.Value {
	n := len(l.slots)
	for k < n && t.end != l.start(k) {
		if delay := t.end - l.start(k); delay > 0 {
			// No job to come costs less for a delay, but it may be less early.
			rest := l.tails[k]
			rest.Early -= delay
			if least := t.sum + l.costs.Top(t.peaks.Max(rest), l.start(n)); least >= limit {
				return least
			}
		}
		next := min(k-k%blockSize+blockSize, n)
		l.run(t, k, next)
		k = next
	}
	if k < n {
		t.end = l.start(n)
		t.peaks = t.peaks.Max(l.tails[k])
	}
	return t.sum + l.costs.Top(t.peaks, t.end)
}
