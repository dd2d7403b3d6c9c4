package single

import (
	"slices"

	"tabuloom/models/internal/onemachine"
)

// decoder turns a bit string into a sequence, by the nine steps of Crauwels,
// Potts and Van Wassenhove (1996, section 2.2). It names jobs by their bits, so
// a list in rising order is in SWPT order.
type decoder struct {
	*coding
	order []int
	value int64

	early       []int // E
	latestStart []int64
	demoted     []int // L1: called early, but cannot be
	late        []int // L0
}

func newDecoder(c *coding) *decoder {
	n := len(c.jobs)
	list := func() []int { return make([]int, 0, n) }
	return &decoder{coding: c, order: list(), early: list(), latestStart: make([]int64, n), demoted: list(), late: list()}
}

func (d *decoder) decode(bits []bool) {
	d.split(bits)
	d.interleave()
	d.descend()
}

// split is steps 1 to 3.
func (d *decoder) split(bits []bool) {
	d.early = d.early[:0]
	d.demoted = d.demoted[:0]
	d.late = d.late[:0]
	var t int64
	for _, j := range d.edd {
		switch job := &d.byBit[j]; {
		case !bits[j]:
		case t+job.work <= job.due:
			d.early = append(d.early, j)
			t += job.work
		default:
			d.demoted = append(d.demoted, j)
		}
	}
	slices.Sort(d.demoted)
	for j, early := range bits {
		if !early {
			d.late = append(d.late, j)
		}
	}
	start := int64(onemachine.Never)
	for i, j := range slices.Backward(d.early) {
		start = min(start, d.byBit[j].due) - d.byBit[j].work
		d.latestStart[i] = start
	}
}

// interleave is steps 4 to 8: before each early job go the late ones that fit.
func (d *decoder) interleave() {
	order := d.order[:0]
	list, reserve := d.demoted, d.late // the late jobs to choose from, and those for when they run out
	if len(list) == 0 {
		list, reserve = reserve, nil
	}
	var t int64
	for i, e := range d.early {
		for len(list) > 0 && t != d.latestStart[i] {
			at := d.choose(list, t, d.latestStart[i], d.byBit[e].work)
			if at < 0 {
				break
			}
			order = append(order, list[at])
			t += d.byBit[list[at]].work
			copy(list[1:], list[:at]) // the chosen job is usually near the front
			list = list[1:]
			if len(list) == 0 {
				list, reserve = reserve, nil
			}
		}
		order = append(order, e)
		t += d.byBit[e].work
	}
	for len(list) > 0 && len(reserve) > 0 {
		if reserve[0] < list[0] {
			list, reserve = reserve, list
		}
		order = append(order, list[0])
		list = list[1:]
	}
	d.order = append(append(order, list...), reserve...)
}

// choose is steps 4 to 6. It returns the place in the list of the job to run at
// time t, or -1 to run the early job, which must start by latest.
func (d *decoder) choose(list []int, t, latest, earlyWork int64) int {
	jobs := d.byBit
	at := 0
	mostRatio := d.spread * jobs[list[0]].ratio
	for at < len(list) && jobs[list[at]].ratio <= mostRatio && t+jobs[list[at]].work <= jobs[list[at]].due {
		at++
	}
	if at == len(list) || jobs[list[at]].ratio > mostRatio {
		return -1
	}
	j := &jobs[list[at]]
	fits := t+j.work <= latest
	for next := at + 1; next < len(list); next++ {
		k := &jobs[list[next]]
		if t+k.work > latest || t+k.work <= k.due {
			continue
		}
		// Both jobs are late wherever they go from here, so cost is the paper's V.
		allDone := t + j.work + earlyWork + k.work
		var better bool
		switch kej := k.cost(t+k.work) + j.cost(allDone); {
		case !fits:
			better = kej < j.cost(t+earlyWork+j.work)+k.cost(allDone)
		case t+j.work+k.work <= latest:
			better = k.cost(t+k.work) > j.cost(t+j.work)
		default:
			better = kej <= j.cost(t+j.work)+k.cost(allDone)
		}
		if better {
			return next
		}
	}
	if fits {
		return at
	}
	return -1
}

// descend is step 9. After a swap it looks back one pair, so all pairs to the
// left are always settled and the work is one test a job and two a swap.
func (d *decoder) descend() {
	jobs := d.byBit
	order := d.order
	var t int64
	for k := 0; k+1 < len(order); {
		a, b := &jobs[order[k]], &jobs[order[k+1]]
		both := t + a.work + b.work
		change := b.cost(t+b.work) + a.cost(both) - a.cost(t+a.work) - b.cost(both)
		if change > 0 || change == 0 && a.due <= b.due {
			t += a.work
			k++
			continue
		}
		order[k], order[k+1] = order[k+1], order[k]
		if k > 0 {
			k--
			t -= jobs[order[k]].work
		}
	}
	t = 0
	d.value = 0
	for _, j := range order {
		t += jobs[j].work
		d.value += jobs[j].cost(t)
	}
}
