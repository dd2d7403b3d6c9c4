package onemachine

import "container/heap"

// Queue gives out jobs in the order of Compare.
type Queue struct {
	jobs    []int
	Compare func(a, b int) int
}

// First is the job that Take would give.
func (q *Queue) First() int { return q.jobs[0] }

// Add puts a job in.
func (q *Queue) Add(job int) {
	q.jobs = append(q.jobs, job)
	heap.Push(q, nil)
}

// Take removes the first job.
func (q *Queue) Take() int {
	job := q.First()
	heap.Pop(q)
	return job
}

func (q *Queue) Len() int           { return len(q.jobs) }
func (q *Queue) Less(a, b int) bool { return q.Compare(q.jobs[a], q.jobs[b]) < 0 }
func (q *Queue) Swap(a, b int)      { q.jobs[a], q.jobs[b] = q.jobs[b], q.jobs[a] }

// Push and Pop pass no job, since a number in an interface is allocated.
func (q *Queue) Push(any) {}

func (q *Queue) Pop() any {
	q.jobs = q.jobs[:len(q.jobs)-1]
	return nil
}
