package kernel

import "tabuloom/models"

// Brancher implements ability.Brancher.
type Brancher struct {
	prefix       *Profile
	bounder      *bounder
	placed       []bool
	front, rival []int64
}

// NewBrancher returns a brancher at the empty prefix.
func (s *Shop) NewBrancher() *Brancher {
	return &Brancher{
		prefix:  s.NewProfile(),
		bounder: s.newBounder(),
		placed:  make([]bool, s.Jobs),
		front:   make([]int64, s.Machines),
		rival:   make([]int64, s.Machines),
	}
}

// Set moves to another prefix.
func (b *Brancher) Set(prefix models.Sequence) {
	b.prefix.Set(prefix)
	clear(b.placed)
	for _, job := range prefix {
		b.placed[job] = true
	}
}

// Bound is a value that no sequence beats in which the job comes next. For the
// last job it is exact.
func (b *Brancher) Bound(job int) int64 {
	s := b.prefix.shop
	length := len(b.prefix.sequence)
	sum := b.insert(b.front, job, length)
	switch {
	case length+1 < s.Jobs:
		b.placed[job] = true
		defer func() { b.placed[job] = false }()
		return b.bounder.bound(b.front, sum, b.placed)
	case s.Makespan:
		return b.front[s.Machines-1]
	}
	return sum
}

// Dominated reports whether the job does as well a little earlier in the prefix:
// no machine ends later, and the flowtime is lower, or equal with the lower job
// first. Such changes cannot go round in a circle, so an optimum survives them.
func (b *Brancher) Dominated(job int) bool {
	const furthest = 3
	sequence := b.prefix.sequence
	sum := b.insert(b.front, job, len(sequence))
	for at := len(sequence) - 1; at >= max(len(sequence)-furthest, 0); at-- {
		rival := b.insert(b.rival, job, at)
		if (rival < sum || rival == sum && job < sequence[at]) && noneLater(b.rival, b.front) {
			return true
		}
	}
	return false
}

// insert sets front to that of the prefix with the job at a position, and returns its flowtime.
func (b *Brancher) insert(front []int64, job, at int) int64 {
	p := b.prefix
	s := b.prefix.shop
	sum := p.sums[at] + s.Append(front, s.Row(p.fronts, at), job)
	for _, next := range p.sequence[at:] {
		sum += s.Append(front, front, next)
	}
	return sum
}

func noneLater(front, than []int64) bool {
	for k, end := range front {
		if end > than[k] {
			return false
		}
	}
	return true
}
