package single

import (
	"cmp"
	"container/heap"

	"tabuloom/models"
	"tabuloom/models/single/internal/kernel"
)

// jobDate picks a time out of a job.
type jobDate = func(*kernel.Job) int64

// priority compares two jobs, given how far off each one's date is, or 0 once
// that has come. It must not mind if both dates are brought nearer by the same time.
type priority = func(a, b int, offA, offB int64) int

// dispatch always places the job that compare puts first among those that have
// entered, in O(n log n). The jobs whose date is pending keep one order, those
// whose date has passed keep another, and only the two leaders are compared anew.
func dispatch(jobs []kernel.Job, entry, date jobDate, placed watcher, compare priority) models.Sequence {
	var t int64
	compareNow := func(a, b int) int {
		return cmp.Or(compare(a, b, max(date(&jobs[a])-t, 0), max(date(&jobs[b])-t, 0)), a-b)
	}
	pending := &jobQueue{compare: func(a, b int) int { return cmp.Or(compare(a, b, date(&jobs[a]), date(&jobs[b])), a-b) }}
	passed := &jobQueue{compare: func(a, b int) int { return cmp.Or(compare(a, b, 0, 0), a-b) }}
	byEntry := kernel.OrderedBy(jobs, entry)
	byDate := kernel.OrderedBy(jobs, func(j *kernel.Job) int64 { return max(date(j), entry(j)) })
	gone := make([]bool, len(jobs)) // is placed, or in passed; pending drops it when it comes to the top
	sequence := make(models.Sequence, 0, len(jobs))
	for len(sequence) < len(jobs) {
		for ; len(byDate) > 0 && max(date(&jobs[byDate[0]]), entry(&jobs[byDate[0]])) <= t; byDate = byDate[1:] {
			if j := byDate[0]; !gone[j] {
				gone[j] = true
				passed.add(j)
			}
		}
		for ; len(byEntry) > 0 && entry(&jobs[byEntry[0]]) <= t; byEntry = byEntry[1:] {
			if j := byEntry[0]; !gone[j] {
				pending.add(j)
			}
		}
		for pending.Len() > 0 && gone[pending.first()] {
			pending.take()
		}
		leader := pending
		if pending.Len() == 0 || passed.Len() > 0 && compareNow(passed.first(), pending.first()) < 0 {
			leader = passed
		}
		if leader.Len() == 0 {
			t = entry(&jobs[byEntry[0]])
			continue
		}
		next := leader.take()
		gone[next] = true
		sequence = append(sequence, next)
		t = jobs[next].End(t)
		placed(sequence, next)
	}
	return sequence
}

// jobQueue gives out jobs in the order of compare.
type jobQueue struct {
	jobs    []int
	compare func(a, b int) int
}

func (q *jobQueue) first() int { return q.jobs[0] }

func (q *jobQueue) add(job int) {
	q.jobs = append(q.jobs, job)
	heap.Push(q, nil)
}

func (q *jobQueue) take() int {
	job := q.first()
	heap.Pop(q)
	return job
}

func (q *jobQueue) Len() int           { return len(q.jobs) }
func (q *jobQueue) Less(a, b int) bool { return q.compare(q.jobs[a], q.jobs[b]) < 0 }
func (q *jobQueue) Swap(a, b int)      { q.jobs[a], q.jobs[b] = q.jobs[b], q.jobs[a] }

// Push and Pop pass no job, since a number in an interface is allocated.
func (q *jobQueue) Push(any) {}

func (q *jobQueue) Pop() any {
	q.jobs = q.jobs[:len(q.jobs)-1]
	return nil
}
