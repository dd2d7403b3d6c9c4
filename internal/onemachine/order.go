package onemachine

import (
	"cmp"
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

// OrderedBy sorts jobs by a key. Ties stay as listed.
func OrderedBy(jobs []Job, key func(*Job) int64) models.Sequence {
	keys := make([]int64, len(jobs))
	for j := range jobs {
		keys[j] = key(&jobs[j])
	}
	return Ordered(len(jobs), func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
}
