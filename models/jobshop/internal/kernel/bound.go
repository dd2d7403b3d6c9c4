package kernel

import (
	"cmp"
	"slices"

	"tabuloom/models"
)

// task is an operation as one machine sees it.
type task struct{ head, duration, tail int64 }

func byHead(a, b task) int { return cmp.Compare(a.head, b.head) }

// LowerBound is a value that no schedule beats: in each layer, the longest that
// any machine needs on its own, given what each job does before and after.
func (s *Shop) LowerBound() models.Value {
	var bound models.Value
	end, rest := s.newTimes(), make([]int64, s.Size()+1)
	tasks := make([][]task, s.machines())
	listed := make([]Op, s.Size())
	for x := range listed {
		listed[x] = Op(x)
	}
	for l, duration := range s.durations {
		forward(listed, s.before, duration, end)
		backward(listed, s.after, duration, rest)
		for x, m := range s.Machine {
			tasks[m] = append(tasks[m], task{head: end[x] - duration[x], duration: duration[x], tail: rest[x] - duration[x]})
		}
		var longest int64
		for m := range tasks {
			longest = max(longest, preemptiveMakespan(tasks[m]))
			tasks[m] = tasks[m][:0]
		}
		bound += s.weights[l] * longest
	}
	return bound
}

// preemptiveMakespan is that of Jackson's schedule, which is optimal for one
// machine that may interrupt its tasks: always work on the ready one with the
// longest tail. It uses the tasks up.
func preemptiveMakespan(tasks []task) int64 {
	slices.SortFunc(tasks, byHead)
	var now, makespan int64
	ready := tailHeap(tasks[:0]) // never longer than the tasks already read
	for next := 0; next < len(tasks) || len(ready) > 0; {
		if len(ready) == 0 {
			now = max(now, tasks[next].head)
		}
		for ; next < len(tasks) && tasks[next].head <= now; next++ {
			ready = ready.push(tasks[next])
		}
		if top := &ready[0]; next < len(tasks) && now+top.duration > tasks[next].head {
			top.duration -= tasks[next].head - now
			now = tasks[next].head
		} else {
			now += top.duration
			makespan = max(makespan, now+top.tail)
			ready = ready.pop()
		}
	}
	return makespan
}

// tailHeap has the longest tail on top. container/heap would allocate for each push.
type tailHeap []task

func (h tailHeap) push(t task) tailHeap {
	h = append(h, t)
	for i := len(h) - 1; i > 0 && h[(i-1)/2].tail < h[i].tail; i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
	return h
}

func (h tailHeap) pop() tailHeap {
	h[0] = h[len(h)-1]
	h = h[:len(h)-1]
	for i, child := 0, 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) && h[child+1].tail > h[child].tail {
			child++
		}
		if h[child].tail <= h[i].tail {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	return h
}
