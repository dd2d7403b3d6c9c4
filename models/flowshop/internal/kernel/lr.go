package kernel

import (
	"cmp"
	"slices"

	"tabuloom/models"
)

// LRCount is the usual number of LR sequences to build: n/m.
func (s *Shop) LRCount() int { return max(s.Jobs/s.Machines, 1) }

// LR builds the sequence of Liu and Reeves (2001) that starts with the job of
// the given rank by their index, counted from 0. It calls placed after each job.
func (s *Shop) LR(rank int, placed func(partial models.Sequence, job int)) models.Sequence {
	n, m := s.Jobs, s.Machines
	index := lrIndex{shop: s, front: make([]int64, m), left: make([]int64, m), weights: make([]float64, m)}
	sequence := make([]int, n)
	scores := make([]lrScore, n)
	for job := range sequence {
		sequence[job] = job
		for k, time := range s.Times(job) {
			index.left[k] += time
		}
	}
	for at := range sequence {
		index.moveTo(at)
		scores = scores[:n-at]
		for i, job := range sequence[at:] {
			scores[i] = index.score(job)
		}
		job := slices.MinFunc(scores, lrScore.compare).job
		if at == 0 {
			slices.SortFunc(scores, lrScore.compare)
			job = scores[rank%n].job
		}
		from := slices.Index(sequence, job)
		sequence[from], sequence[at] = sequence[at], sequence[from]
		s.Append(index.front, index.front, job)
		for k, time := range s.Times(job) {
			index.left[k] -= time
		}
		placed(sequence[:at+1], job)
	}
	return sequence
}

type lrScore struct {
	index, idle float64
	job         int
}

func (a lrScore) compare(b lrScore) int {
	if a.index != b.index {
		return cmp.Compare(a.index, b.index)
	}
	return cmp.Or(cmp.Compare(a.idle, b.idle), a.job-b.job)
}

type lrIndex struct {
	shop    *Shop
	front   []int64
	left    []int64   // each machine's work on the unplaced jobs
	weights []float64 // of idle time: most on early machines, early in the sequence
	placed  int
}

func (x *lrIndex) moveTo(placed int) {
	n, m := x.shop.Jobs, x.shop.Machines
	x.placed = placed
	for k := 1; k < m; k++ {
		x.weights[k] = float64(m) / (float64(k+1) + float64(placed*(m-k-1))/float64(max(n-2, 1)))
	}
}

// score converts each product, so that no processor fuses it with the sum and
// rounds differently.
func (x *lrIndex) score(job int) lrScore {
	others := int64(x.shop.Jobs - x.placed - 1)
	end := x.shop.Releases[job]
	var idle float64
	var artificial int64 // the end of a mean job that comes next, times others
	for k, time := range x.shop.Times(job) {
		idle += float64(x.weights[k] * float64(max(end-x.front[k], 0)))
		end = max(end, x.front[k]) + time
		artificial = max(artificial, end*others) + x.left[k] - time
	}
	index := float64(float64(others-1)*idle) + float64(end) + float64(artificial)/float64(max(others, 1))
	return lrScore{index: index, idle: idle, job: job}
}
