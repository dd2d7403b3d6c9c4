package single

import (
	"cmp"
	"container/heap"

	"tabuloom/internal/onemachine"
	"tabuloom/models"
)

// jobDate picks a time out of a job.
type jobDate = func(*onemachine.Job) int64

// dispatch always places the job that compare puts first among those that have
// entered, in O(n log n). Compare is told how far off each job's date is, or 0
// once that has come, and must not mind if both are brought nearer by the same
// time. So the jobs whose date is to come keep one order, the others keep
// another, and only the two leaders meet.
func dispatch(jobs []onemachine.Job, entry, date jobDate, placed watcher, compare func(a, b int, offA, offB int64) int) models.Sequence {
	var t int64
	now := func(a, b int) int {
		return cmp.Or(compare(a, b, max(date(&jobs[a])-t, 0), max(date(&jobs[b])-t, 0)), a-b)
	}
	coming := &jobQueue{compare: func(a, b int) int { return cmp.Or(compare(a, b, date(&jobs[a]), date(&jobs[b])), a-b) }}
	come := &jobQueue{compare: func(a, b int) int { return cmp.Or(compare(a, b, 0, 0), a-b) }}
	byEntry := onemachine.OrderedBy(jobs, entry)
	byDate := onemachine.OrderedBy(jobs, func(j *onemachine.Job) int64 { return max(date(j), entry(j)) })
	left := make([]bool, len(jobs)) // has left coming
	sequence := make(models.Sequence, 0, len(jobs))
	for len(sequence) < len(jobs) {
		for ; len(byDate) > 0 && max(date(&jobs[byDate[0]]), entry(&jobs[byDate[0]])) <= t; byDate = byDate[1:] {
			if j := byDate[0]; !left[j] {
				left[j] = true
				come.add(j)
			}
		}
		for ; len(byEntry) > 0 && entry(&jobs[byEntry[0]]) <= t; byEntry = byEntry[1:] {
			if j := byEntry[0]; !left[j] {
				coming.add(j)
			}
		}
		for coming.Len() > 0 && left[coming.first()] {
			coming.take()
		}
		leader := coming
		if coming.Len() == 0 || come.Len() > 0 && now(come.first(), coming.first()) < 0 {
			leader = come
		}
		if leader.Len() == 0 {
			t = entry(&jobs[byEntry[0]])
			continue
		}
		next := leader.take()
		sequence, t, left[next] = append(sequence, next), jobs[next].End(t), true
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
