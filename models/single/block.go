package single

import (
	"tabuloom/internal/onemachine"
	"tabuloom/models"
)

const blockSize = 32

// block sums up blockSize neighbouring jobs. While they all shift by the same
// amount between least and most, none waits for its release or crosses a bend
// in its cost, so the sums and peaks follow straight lines.
type block struct {
	known       bool
	start, end  int64
	least, most int64
	slope       int64
	// moving are the peaks that shift with the jobs; they may be negative.
	moving onemachine.Peaks
	// lost is the longest job that is late as a whole.
	lost int64
}

// shiftBlock continues a trial over the block that starts at position first, if
// that takes no more than a shift.
func (l *timeline) shiftBlock(t *trial, first int) bool {
	b := &l.blocks[first/blockSize]
	if !b.known {
		b.summarise(l.costs, l.slots[first:first+blockSize])
	}
	shift := max(t.end, l.slots[first].Release) - b.start
	if shift < b.least || shift > b.most {
		return false
	}
	t.end, t.sum = b.end+shift, t.sum+b.slope*shift
	t.peaks = t.peaks.Max(onemachine.Peaks{
		Late: b.moving.Late + shift, LateWork: max(b.moving.LateWork+shift, b.lost), Early: b.moving.Early - shift,
	})
	return true
}

func (b *block) summarise(costs *onemachine.Costs, slots []slot) {
	const never = onemachine.Never
	*b = block{
		known: true, start: slots[0].end - slots[0].Work, least: -never, most: never,
		moving: onemachine.Peaks{Late: -never, LateWork: -never, Early: -never},
	}
	b.end = b.start
	f := &costs.Factors
	countsLateWork := f[models.SumV] > 0 || f[models.Vmax] > 0
	for k := range slots {
		s := &slots[k]
		if s.Release > b.end {
			b.keepWithin(0, 0) // the wait would take up part of any shift
		} else if k > 0 {
			b.keepWithin(s.Release-b.end, never)
		}
		b.end = s.end
		late := s.end - s.Due
		b.moving.Late, b.moving.Early = max(b.moving.Late, late), max(b.moving.Early, s.Wanted-s.end)
		b.slope += s.Linear
		switch {
		case s.Tardy == 0 && f[models.SumU] == 0 && !countsLateWork:
		case late <= 0:
			b.keepWithin(-never, -late)
		case late >= s.Work:
			b.keepWithin(max(s.Work, 1)-late, never)
			b.slope, b.lost = b.slope+s.Tardy, max(b.lost, s.Work)
		default:
			b.keepWithin(1-late, s.Work-late)
			b.slope, b.moving.LateWork = b.slope+s.Tardy+f[models.SumV], max(b.moving.LateWork, late)
		}
	}
}

func (b *block) keepWithin(least, most int64) {
	b.least, b.most = max(b.least, least), min(b.most, most)
}
