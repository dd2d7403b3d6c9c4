package single

import (
	"cmp"
	"container/heap"

	"tabuloom/internal/onemachine"
	"tabuloom/models"
)

// dispatch always places the job that compare puts first, in O(n log n). Compare
// is told how far off each job's date is, or 0 once that has come, and must not
// mind if both are brought nearer by the same time. So the jobs whose date is
// to come keep one order, the others keep another, and only the two leaders meet.
func dispatch(jobs []onemachine.Job, date func(*onemachine.Job) int64, placed watcher, compare func(a, b int, offA, offB int64) int) models.Sequence {
	byDate := orderedBy(jobs, date)
	coming := ordered(len(jobs), func(a, b int) int { return compare(a, b, date(&jobs[a]), date(&jobs[b])) })
	come := &jobQueue{compare: func(a, b int) int { return cmp.Or(compare(a, b, 0, 0), a-b) }}
	left := make([]bool, len(jobs)) // has left coming
	sequence := make(models.Sequence, 0, len(jobs))
	for t := int64(0); len(sequence) < len(jobs); {
		for ; len(byDate) > 0 && date(&jobs[byDate[0]]) <= t; byDate = byDate[1:] {
			if j := byDate[0]; !left[j] {
				left[j] = true
				come.add(j)
			}
		}
		for len(coming) > 0 && left[coming[0]] {
			coming = coming[1:]
		}
		var next int
		if len(coming) == 0 || come.Len() > 0 && cmp.Or(compare(come.first(), coming[0], 0, date(&jobs[coming[0]])-t), come.first()-coming[0]) < 0 {
			next = come.take()
		} else {
			next, left[coming[0]] = coming[0], true
		}
		sequence, t = append(sequence, next), jobs[next].End(t)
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
