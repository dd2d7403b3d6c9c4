package anyshop

import (
	"slices"
	"sort"

	"tabuloom/internal/reuse"
	"tabuloom/models"
)

// neighbourhood lists a graph's moves of one kind, when they are first asked for.
// It is the reinsertion of Mastrolilli and Gambardella (2000), on one critical
// path of each job that costs.
type neighbourhood struct {
	kind    models.MoveKind
	windows []window
	size    int

	// Of each operation:
	rest    []int64 // the longest chain that begins with it
	onPath  []bool
	delayed []bool // a path comes to it from its machine's previous operation
}

// window is a run of places for one operation on one machine.
type window struct {
	first placement
	upTo  int // the moves of this window and of those before it
}

func (n *neighbourhood) forget() { n.kind = models.NoMove }

func (n *neighbourhood) add(x, machine, first, last int) {
	if first <= last {
		n.size += last - first + 1
		n.windows = append(n.windows, window{placement{x, machine, first}, n.size})
	}
}

func isReinsertion(kind models.MoveKind) bool {
	return kind == reinsert || kind == reorder || kind == reassign || kind == anywhere
}

func (g *graph) Moves(kind models.MoveKind) int {
	if !isReinsertion(kind) {
		return g.sequence.Moves(kind)
	}
	return g.list(kind).size
}

func (g *graph) Move(kind models.MoveKind, k int) models.Move {
	if !isReinsertion(kind) {
		return g.sequence.Move(kind, k)
	}
	windows := g.list(kind).windows
	i := sort.Search(len(windows), func(i int) bool { return windows[i].upTo > k })
	if i > 0 {
		k -= windows[i-1].upTo
	}
	p := windows[i].first
	p.place += k
	return g.moveOf(p)
}

func (g *graph) list(kind models.MoveKind) *neighbourhood {
	n := &g.critical
	if n.kind == kind {
		return n
	}
	n.kind, n.windows, n.size = kind, n.windows[:0], 0
	g.measureRests()
	if kind != anywhere && g.isRegular() {
		g.markPaths()
		g.addWindows(true)
	}
	// Earliness has no critical path, and with setups one without moves proves nothing.
	if n.size == 0 {
		g.addWindows(false)
	}
	return n
}

func (g *graph) measureRests() {
	rest := reuse.Resized(g.critical.rest, g.size()+1)
	for _, x := range slices.Backward(g.order) {
		rest[x] = g.duration[x] + max(rest[g.next[x]], g.changeover[g.after[x]]+rest[g.after[x]])
	}
	g.critical.rest = rest
}

// markPaths follows a path back from each job that would add less to a sum if it
// ended sooner, and from the first job at which each maximum arises.
func (g *graph) markPaths() {
	n := &g.critical
	n.onPath, n.delayed = reuse.Resized(n.onPath, g.size()), reuse.Resized(n.delayed, g.size()+1)
	clear(n.onPath)
	clear(n.delayed)
	sought := g.total
	isPeak := func(c models.Criterion, own int64, highest *int64) bool {
		if !g.counts(c) || own == 0 || own != *highest {
			return false
		}
		*highest = 0
		return true
	}
	for j := range g.prices {
		var own tally
		x := g.lastOf(j)
		g.charge(&own, j, g.end[x], g.work[j])
		costs := own.sum > g.prices[j].fixed
		costs = isPeak(models.Cmax, own.makespan, &sought.makespan) || costs
		costs = isPeak(models.Tmax, own.tardiness, &sought.tardiness) || costs
		costs = isPeak(models.Vmax, own.lateWork, &sought.lateWork) || costs
		for costs && x != g.none && !n.onPath[x] {
			y := g.waitsFor(x)
			n.onPath[x], n.delayed[x] = true, y != g.none && y != g.previous[x]
			x = y
		}
	}
}

func (g *graph) addWindows(onlyCritical bool) {
	n := &g.critical
	for _, x := range g.order {
		if onlyCritical && !n.onPath[x] {
			continue
		}
		for _, o := range g.options[x] {
			if o.machine == g.machine[x] && n.kind != reassign {
				g.addReorders(x, onlyCritical)
			} else if o.machine != g.machine[x] && n.kind != reorder {
				first, last := g.places(x, o.machine, onlyCritical)
				n.add(x, o.machine, first, last)
			}
		}
	}
}

// addReorders moves a critical operation only across an arc of a path.
func (g *graph) addReorders(x int, onlyCritical bool) {
	n, machine, place, after := &g.critical, g.machine[x], g.place[x], g.after[x]
	earlier := !onlyCritical || n.delayed[x]
	later := after != g.none && (!onlyCritical || n.delayed[after])
	if !earlier && !later {
		return
	}
	first, last := g.places(x, machine, onlyCritical)
	if earlier {
		n.add(x, machine, first, place-1)
	}
	if later {
		nearest := place + 1
		if !g.mayLeadTo(x, g.previous[after]) {
			nearest++ // the next operation has that swap among its own moves
		}
		n.add(x, machine, nearest, last-1)
	}
}

// places gives the first and the last gap of a machine's line where x surely makes
// no cycle: after all that may lead to its job's previous operation, and before all
// that its next one may lead to. Without setups, only some of these are promising.
func (g *graph) places(x, machine int, onlyPromising bool) (first, last int) {
	line, previous, next := g.lines[machine], g.previous[x], g.next[x]
	first = sort.Search(len(line), func(i int) bool { return !g.mayLeadTo(line[i], previous) })
	last = sort.Search(len(line), func(i int) bool { return g.mayLeadTo(next, line[i]) })
	if !onlyPromising || g.in.HasSetups() {
		return first, last
	}
	// It gains nothing by going before what has ended when it is ready,
	for first < last && g.end[line[first]] <= g.end[previous] {
		first++
	}
	// nor, for the makespan, by going after what has no more ahead of it than its job has.
	for rest := g.critical.rest; g.isMakespan() && last > first && rest[line[last-1]] <= rest[next]; {
		last--
	}
	return first, last
}

// mayLeadTo is false if the order, the heads or the tails rule out a path from x to y.
func (g *graph) mayLeadTo(x, y int) bool {
	if x >= g.none || y >= g.none {
		return false
	}
	rest := g.critical.rest
	return x == y || g.position[x] < g.position[y] && g.end[x] <= g.start(y) && rest[x]-g.duration[x] >= rest[y]
}
