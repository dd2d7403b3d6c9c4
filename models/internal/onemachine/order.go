package onemachine

import (
	"cmp"
	"math/bits"
	"slices"

	"tabuloom/models"
)

// Ordered sorts the numbers below n. Ties stay in rising order.
func Ordered(n int, compare func(a, b int) int) models.Sequence {
	order := make(models.Sequence, n)
	for j := range order {
		order[j] = j
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(compare(a, b), a-b) })
	return order
}

// OrderedBy sorts jobs by a key. Ties stay as listed. It is a radix sort, since
// rules and bounds sort many times, and a run cannot pause while they do.
func OrderedBy(jobs []Job, key func(*Job) int64) models.Sequence {
	keys := make([]int64, len(jobs))
	order, sorted := make(models.Sequence, len(jobs)), make(models.Sequence, len(jobs))
	for j := range jobs {
		keys[j] = key(&jobs[j])
		order[j] = j
	}
	least := slices.Min(keys)
	spread := slices.Max(keys) - least
	for shift := 0; spread>>shift > 0; shift += 8 {
		var next [256]int // where the next job with each digit goes
		for _, key := range keys {
			next[uint8((key-least)>>shift)]++
		}
		before := 0
		for digit, count := range next {
			next[digit] = before
			before += count
		}
		for _, j := range order {
			digit := uint8((keys[j] - least) >> shift)
			sorted[next[digit]] = j
			next[digit]++
		}
		order, sorted = sorted, order
	}
	return order
}

// DueOf and ReleaseOf are keys to sort by.
func DueOf(j *Job) int64     { return j.Due }
func ReleaseOf(j *Job) int64 { return j.Release }

// SWPTOrder breaks ties by due date, and puts jobs without weight last.
func SWPTOrder(jobs []Job, weight func(job int) int64) models.Sequence {
	return Ordered(len(jobs), func(a, b int) int {
		return CompareRatios(&jobs[a], &jobs[b], weight(a), weight(b))
	})
}

// CompareRatios puts the job with less work for its weight first.
func CompareRatios(a, b *Job, weightA, weightB int64) int {
	highA, lowA := bits.Mul64(uint64(a.Work), uint64(weightB))
	highB, lowB := bits.Mul64(uint64(b.Work), uint64(weightA))
	switch {
	case (weightA == 0) != (weightB == 0):
		return cmp.Compare(weightB, weightA)
	case highA != highB:
		return cmp.Compare(highA, highB)
	case lowA != lowB:
		return cmp.Compare(lowA, lowB)
	}
	return cmp.Compare(a.Due, b.Due)
}
