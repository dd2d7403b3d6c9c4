package landscape

import "tabuloom/models"

// pools are the valleys that the rising water has joined, each known by its
// deepest. A pool's valleys stand in a row, and two rows that meet are put end to
// end. So the highest ridge between any two valleys is the lowest pass between them.
type pools struct {
	*Landscape
	deeper []int32
	rows   []row     // by the deepest valley
	next   []int     // the valley to the right of each
	ridge  []float64 // the pass to that one
}

// row is the valleys of a pool, from first to last. Lean is how many more
// lie to the right of the deepest than to its left.
type row struct{ first, last, count, lean int }

func newPools(l *Landscape) *pools {
	p := &pools{Landscape: l, next: make([]int, len(l.Valleys)), ridge: make([]float64, len(l.Valleys))}
	for v := range l.Valleys {
		p.deeper = append(p.deeper, int32(v))
		p.rows = append(p.rows, row{first: v, last: v, count: 1})
		l.Valleys[v].pool = l.Valleys[v].Basin
	}
	return p
}

func (p *pools) allJoined() bool { return len(p.Passes) == len(p.Valleys)-1 }

// join lets the pools of two valleys meet at a level, unless they have already.
func (p *pools) join(a, b int32, level models.Value) {
	a, b = root(p.deeper, a), root(p.deeper, b)
	if a == b {
		return
	}
	deep, shallow := min(a, b), max(a, b)
	pass := models.Units(p.Problem, level)
	p.deeper[shallow] = deep
	p.Passes = append(p.Passes, pass)
	kept, spilling := &p.Valleys[deep], &p.Valleys[shallow]
	kept.Pass = min(kept.Pass, pass)
	kept.pool += spilling.pool
	spilling.Pass = min(spilling.Pass, pass)
	spilling.Escape = pass
	spilling.spillsInto = int(deep)

	// The shallow pool goes on the emptier side, which keeps the optimum near the middle.
	whole, added := &p.rows[deep], p.rows[shallow]
	whole.count += added.count
	if whole.lean > 0 {
		p.link(added.last, whole.first, pass)
		whole.first = added.first
		whole.lean -= added.count
	} else {
		p.link(whole.last, added.first, pass)
		whole.last = added.last
		whole.lean += added.count
	}
}

func (p *pools) link(left, right int, pass float64) {
	p.next[left] = right
	p.ridge[left] = pass
}

// lineUp gives the landscape its one row.
func (p *pools) lineUp() {
	valley := p.rows[0].first
	for range p.Passes {
		p.across = append(p.across, valley)
		p.ridges = append(p.ridges, p.ridge[valley])
		valley = p.next[valley]
	}
	p.across = append(p.across, valley)
}
