package single

import (
	"tabuloom/models"
	"tabuloom/models/internal/onemachine"
)

const blockSize = 32

// block sums up blockSize neighbouring jobs, both as they stand and packed: run
// without a wait, from start to end. While the packed jobs shift by an amount
// between least and most, none waits for its release or crosses a bend in its
// cost, so the sums and peaks follow straight lines.
type block struct {
	known bool
	peaks onemachine.Peaks // as the jobs stand

	start, end  int64
	least, most int64
	// packing is what the packed jobs cost more, and slope what a unit of shift does.
	packing, slope int64
	// moving are the peaks that shift with the jobs; they may be negative.
	moving onemachine.Peaks
	// lost is the longest job that is late as a whole.
	lost int64
}

// shiftBlock continues a trial over the block that starts at position first, if
// that takes no more than a shift.
func (l *timeline) shiftBlock(t *trial, first int) bool {
	b := &l.blocks[first/blockSize]
	slots := l.slots[first : first+blockSize]
	if !b.known {
		b.summarise(l.costs, slots)
	}
	if shift := max(t.end, slots[0].Release) - b.start; shift >= b.least && shift <= b.most {
		t.end = b.end + shift
		t.sum += b.packing + b.slope*shift
		t.peaks = t.peaks.Max(onemachine.Peaks{
			Late:     b.moving.Late + shift,
			LateWork: max(b.moving.LateWork+shift, b.lost),
			Early:    b.moving.Early - shift,
		})
		return true
	}
	if slots[0].End(t.end) != slots[0].end {
		return false
	}
	t.end = slots[blockSize-1].end
	t.peaks = t.peaks.Max(b.peaks)
	return true
}

func (b *block) summarise(costs *onemachine.Costs, slots []slot) {
	const never = onemachine.Never
	*b = block{
		known: true, start: slots[len(slots)-1].end, least: -never, most: never,
		moving: onemachine.Peaks{Late: -never, LateWork: -never, Early: -never},
	}
	for k := range slots {
		b.start -= slots[k].Work
	}
	b.end = b.start
	f := &costs.Factors
	countsLateWork := f[models.SumV] > 0 || f[models.Vmax] > 0
	for k := range slots {
		s := &slots[k]
		b.keepWithin(s.Release-b.end, never)
		b.end += s.Work
		b.peaks = b.peaks.With(&s.Job, s.end)
		b.packing += costs.Sum(&s.Job, b.end) - s.cost
		late := b.end - s.Due
		b.moving.Late = max(b.moving.Late, late)
		b.moving.Early = max(b.moving.Early, s.Wanted-b.end)
		b.slope += s.Linear
		switch {
		case s.Tardy == 0 && f[models.SumU] == 0 && !countsLateWork:
		case late <= 0:
			b.keepWithin(-never, -late)
		case late >= s.Work:
			b.keepWithin(max(s.Work, 1)-late, never)
			b.slope += s.Tardy
			b.lost = max(b.lost, s.Work)
		default:
			b.keepWithin(1-late, s.Work-late)
			b.slope += s.Tardy + f[models.SumV]
			b.moving.LateWork = max(b.moving.LateWork, late)
		}
	}
}

func (b *block) keepWithin(least, most int64) {
	b.least, b.most = max(b.least, least), min(b.most, most)
}
