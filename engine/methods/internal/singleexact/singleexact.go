// Package singleexact proves the optimum of one machine, by branch and bound
// over the first jobs of the sequence: its prefix.
package singleexact

import (
	"cmp"
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/focused"
	"tabuloom/engine/methods/internal/part/start"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// Iterate takes one step of this recursion, whose calls are kept as nodes of a
// path so that the search can be copied between any two steps:
//
//	explore(prefix):
//	    for each job that may come next, the lowest bound first:
//	        if its bound reaches the best: return
//	        if prefix+job is complete: it is the new best
//	        else unless prefix+job is dominated: explore(prefix+job)
func (b *branchAndBound) Iterate(s *engine.Search) {
	switch {
	case !b.rules.Done():
		b.rules.Next(s)
	case b.tree == nil:
		b.begin(s)
		b.fillTable(s)
	case b.filling:
		b.fillTable(s)
	case b.beginSharperTable(s):
		b.fillTable(s)
	case len(b.path) == 0:
		best, value := s.Best()
		s.Restore(best)
		s.Prove(engine.Step{Kind: proved, After: value})
	case b.searchingLocally(s):
		b.local.Iterate(s)
	default:
		b.explore(s)
	}
}

// explore tries the next job after the longest prefix.
func (b *branchAndBound) explore(s *engine.Search) {
	depth := len(b.path) - 1
	at := &b.path[depth]
	branch := at.branches[at.next]
	at.next++
	prefix := append(b.sequence[:depth], branch.job)
	_, best := s.Best()
	step := engine.Step{Move: models.Move{Job: branch.job, To: depth}, Before: best, After: branch.bound}
	switch {
	case branch.bound >= best:
		step.Kind = pruned
		boundedCount.Add(s, 1+at.count-at.next) // the branches after it are no better
		at.next = at.count
	case len(prefix) == len(b.sequence):
		step.Kind = completed
		s.Restore(prefix)
	case b.tree.Dominated(prefix):
		step.Kind = dominated
		dominatedCount.Add(s, 1)
	default:
		step.Kind = branched
		b.branch(s, prefix, at.table)
		b.rank(s, depth+1)
	}
	b.backtrack()
	s.ReportPartial(step, prefix)
}

type branchAndBound struct {
	rules    start.RuleTrial
	tree     ability.PrefixTree
	path     []node          // by depth, the length of the prefix
	sequence models.Sequence // begins with the prefix
	explored int             // prefixes

	newestTable int  // the depth that it is for
	filling     bool // it is not yet full

	local focused.Search
}

// node holds the ways to extend a prefix, the lowest bound first.
type node struct {
	branches       [ability.MostPrefixJobs]branch
	next, count    int
	table          int // the depth of the table that its bounds come from
	exploredBefore int
}

type branch struct {
	job   int
	bound models.Value
}

func (b *branchAndBound) begin(s *engine.Search) {
	_, best := s.Best()
	b.tree = s.Problem.(ability.OneMachine).NewPrefixTree(best)
	b.filling = true
	b.sequence = make(models.Sequence, len(s.Current.Sequence()))
	b.path = make([]node, 0, len(b.sequence))
	b.branch(s, nil, 0)
}

// branch adds the prefix to the path, with every job that is worth putting next.
func (b *branchAndBound) branch(s *engine.Search, prefix models.Sequence, table int) {
	jobs := b.tree.Branch(prefix)
	added := node{count: len(jobs), table: table, exploredBefore: b.explored}
	// Each worker lists the jobs from its own number on, and so breaks ties differently.
	first, _ := slices.BinarySearch(jobs, s.Worker%len(b.sequence))
	for i := range jobs {
		added.branches[i].job = jobs[(first+i)%len(jobs)]
	}
	b.path = append(b.path, added)
	b.explored++
	exploredCount.Add(s, 1)
}

// rank bounds the branches that a node has yet to explore, and sorts them.
func (b *branchAndBound) rank(s *engine.Search, depth int) {
	at := &b.path[depth]
	open := at.branches[at.next:at.count]
	for i := range open {
		open[i].bound = max(open[i].bound, b.tree.Bound(depth, open[i].job, at.table))
	}
	slices.SortStableFunc(open, func(x, y branch) int { return cmp.Compare(x.bound, y.bound) })
	s.Count(len(open))
}

// backtrack goes back to the longest prefix that has a branch left.
func (b *branchAndBound) backtrack() {
	for last := len(b.path) - 1; last >= 0 && b.path[last].next == b.path[last].count; last-- {
		b.path = b.path[:last]
	}
}

// beginSharperTable gives a table of its own to a prefix whose search has cost
// as much as the table will, and reports whether there is such a prefix.
func (b *branchAndBound) beginSharperTable(s *engine.Search) bool {
	const setsPerPrefix, fewestPrefixes = 32, 32
	for depth := range b.path {
		at := &b.path[depth]
		sets := 1 << (len(b.sequence) - depth)
		spent := b.explored - at.exploredBefore
		if at.table < depth && spent >= max(sets/setsPerPrefix, fewestPrefixes) {
			_, best := s.Best()
			b.tree.BeginTable(depth, at.table, best)
			b.newestTable = depth
			b.filling = true
			return true
		}
	}
	return false
}

// fillTable goes on with the newest table. Once that is full, it bounds the
// branches of its prefix and of the longer ones that have no sharper table.
func (b *branchAndBound) fillTable(s *engine.Search) {
	const setsPerStep = 4096
	table := b.newestTable
	filled, done, all := b.tree.FillTable(table, setsPerStep)
	s.Count(filled)
	b.filling = done < all
	if !b.filling {
		for depth := table; depth < len(b.path) && b.path[depth].table <= table; depth++ {
			b.path[depth].table = table
			b.rank(s, depth)
		}
	}
	step := engine.Step{Kind: tabled, A: float64(done), B: float64(all), C: float64(table)}
	if table > 0 {
		step.Kind = retabled
	}
	s.Report(step)
}

// searchingLocally begins a short local search once the tree has grown so large
// that a better schedule to beat is worth that, and reports whether it is under way.
func (b *branchAndBound) searchingLocally(s *engine.Search) bool {
	const largeTree, kicks = 3000, 2000
	if !b.local.Begun() && b.explored >= largeTree {
		b.local.Resume(s)
	}
	return b.local.Begun() && b.local.Kicks() < kicks
}

func (b *branchAndBound) Clone() engine.Method {
	twin := *b
	if b.tree != nil {
		twin.tree = b.tree.Clone()
	}
	twin.path = append(make([]node, 0, cap(b.path)), b.path...)
	twin.sequence = slices.Clone(b.sequence)
	twin.local = *b.local.Clone().(*focused.Search)
	return &twin
}

func (b *branchAndBound) Bytes() int {
	if b.tree == nil {
		return 0
	}
	return b.tree.Bytes()
}
