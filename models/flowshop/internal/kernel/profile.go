package kernel

import "slices"

// Profile is a sequence, perhaps partial, with what is known about each of its
// prefixes and, for the makespan, its suffixes.
type Profile struct {
	shop     *Shop
	sequence []int
	fronts   []int64 // row i: after the first i jobs
	sums     []int64 // sums[i]: the completion times of the first i jobs
	tails    []int64 // row i: of the last i jobs
	floors   []int64 // floors[i]: the makespan that the releases of the last i jobs force
}

// NewProfile returns the profile of the empty sequence.
func (s *Shop) NewProfile() *Profile {
	rows := s.Jobs + 1
	p := &Profile{
		shop:     s,
		sequence: make([]int, 0, s.Jobs),
		fronts:   make([]int64, rows*s.Machines),
		sums:     make([]int64, rows),
	}
	if s.Makespan {
		p.tails = make([]int64, rows*s.Machines)
		p.floors = make([]int64, rows)
	}
	return p
}

// Clone returns a copy.
func (p *Profile) Clone() *Profile {
	return &Profile{
		shop:     p.shop,
		sequence: slices.Clone(p.sequence),
		fronts:   slices.Clone(p.fronts),
		sums:     slices.Clone(p.sums),
		tails:    slices.Clone(p.tails),
		floors:   slices.Clone(p.floors),
	}
}

// Sequence is not to be written.
func (p *Profile) Sequence() []int { return p.sequence }

// Set copies a sequence in. The head and the tail that it shares with the one
// before are not worked out again.
func (p *Profile) Set(sequence []int) {
	s := p.shop
	n := len(sequence)
	for i := sharedHead(p.sequence, sequence); i < n; i++ {
		p.sums[i+1] = p.sums[i] + s.Append(s.Row(p.fronts, i+1), s.Row(p.fronts, i), sequence[i])
	}
	if s.Makespan {
		for i := sharedTail(p.sequence, sequence); i < n; i++ {
			job := sequence[n-1-i]
			p.floors[i+1] = max(p.floors[i], s.Releases[job]+s.prepend(s.Row(p.tails, i+1), s.Row(p.tails, i), job))
		}
	}
	p.sequence = append(p.sequence[:0], sequence...)
}

// Value is the objective of the sequence.
func (p *Profile) Value() int64 {
	n := len(p.sequence)
	if p.shop.Makespan {
		return p.sums[n] - p.sums[max(n-1, 0)]
	}
	return p.sums[n]
}

// Splice is the value that the sequence would have with middle in place of its
// jobs at first and on, up to but not including last. Front is scratch space.
func (p *Profile) Splice(first, last int, middle []int, front []int64) int64 {
	s := p.shop
	n := len(p.sequence)
	copy(front, s.Row(p.fronts, first))
	sum := p.sums[first]
	for _, job := range middle {
		sum += s.Append(front, front, job)
	}
	if s.Makespan {
		return max(join(front, s.Row(p.tails, n-last)), p.floors[n-last])
	}
	for i := last; i < n; i += 2 {
		// Once every machine is out by the same time, all later jobs are too.
		if shift, even := evenShift(front, s.Row(p.fronts, i)); even && (shift == 0 || !s.Released) {
			return sum + p.sums[n] - p.sums[i] + shift*int64(n-i)
		}
		if i == n-1 {
			return sum + s.Append(front, front, p.sequence[i])
		}
		sum += s.appendTwo(front, p.sequence[i], p.sequence[i+1])
	}
	return sum
}

// appendTwo returns the sum of both completion times. The processor works on
// the two jobs at once, so it takes little longer than Append.
func (s *Shop) appendTwo(front []int64, a, b int) int64 {
	endA, timesA := s.Releases[a], s.Times(a)[:len(front)]
	endB, timesB := s.Releases[b], s.Times(b)[:len(front)]
	for k, free := range front {
		endA = max(endA, free) + timesA[k]
		endB = max(endB, endA) + timesB[k]
		front[k] = endB
	}
	return endA + endB
}

func evenShift(front, old []int64) (shift int64, even bool) {
	shift = front[0] - old[0]
	for k := len(front) - 1; k > 0; k-- {
		if front[k]-old[k] != shift {
			return 0, false
		}
	}
	return shift, true
}

func sharedHead(a, b []int) (length int) {
	for length < min(len(a), len(b)) && a[length] == b[length] {
		length++
	}
	return length
}

func sharedTail(a, b []int) (length int) {
	for length < min(len(a), len(b)) && a[len(a)-1-length] == b[len(b)-1-length] {
		length++
	}
	return length
}
