package onemachine

import (
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// Tidy swaps neighbours within a stretch into due date order wherever that costs
// nothing, which leaves the most room for other jobs. It returns what it changed,
// and stops short if that would take more than a millisecond or so.
func (d *Dynasearch) Tidy(sequence models.Sequence, within ability.Stretch) ability.Stretch {
	const mostSwaps = 1 << 16
	c := d.costs
	changed := ability.NoStretch
	k := max(within.First-1, 0)
	var t int64 // when the job at k starts
	for _, j := range sequence[:k] {
		t += c.Jobs[j].Work
	}
	for swaps := 0; k+1 < len(sequence) && k <= max(within.Last, changed.Last) && swaps < mostSwaps; {
		a, b := &c.Jobs[sequence[k]], &c.Jobs[sequence[k+1]]
		both := t + a.Work + b.Work
		if a.Due <= b.Due || c.Sum(b, t+b.Work)+c.Sum(a, both) > c.Sum(a, t+a.Work)+c.Sum(b, both) {
			t += a.Work
			k++
			continue
		}
		sequence[k], sequence[k+1] = sequence[k+1], sequence[k]
		changed = changed.Join(ability.Stretch{First: k, Last: k + 1})
		swaps++
		if k > 0 {
			k--
			t -= c.Jobs[sequence[k]].Work
		}
	}
	return changed
}
