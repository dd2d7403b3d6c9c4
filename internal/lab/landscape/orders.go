package landscape

import (
	"math/bits"
	"slices"

	"tabuloom/models"
)

// packed is an order of jobs with four bits to a position, the first lowest.
type packed uint64

const jobBits = 4

func pack(sequence models.Sequence) (order packed) {
	for position, job := range sequence {
		order |= packed(job) << (jobBits * position)
	}
	return order
}

func (p packed) unpack(into models.Sequence) models.Sequence {
	for position := range into {
		into[position] = int(p>>(jobBits*position)) & (1<<jobBits - 1)
	}
	return into
}

// positions is the mask of those from first to last.
func positions(first, last int) packed { return 1<<(jobBits*(last+1)) - 1<<(jobBits*first) }

// rankOf is the place of an order among all of its length, as in a dictionary.
func rankOf(sequence models.Sequence) (rank int) {
	var used uint
	for position, job := range sequence {
		smallerLeft := job - bits.OnesCount(used&(1<<job-1))
		rank = rank*(len(sequence)-position) + smallerLeft
		used |= 1 << job
	}
	return rank
}

// orders is every order of some jobs, with the moves between them.
type orders struct {
	all  []packed // by rank
	kind models.MoveKind
	// A rank is the sum of a part that the first jobs decide and one that the last five do.
	headRank []int32
	tailRank []uint8
	headBits int
	// shifts are the moves of a built-in kind. A registered one has none, and is made on a sequence.
	shifts []shift

	sequence models.Sequence // scratch
	found    []int32         // scratch
}

// shift is a swap or an insertion: some positions go later, some earlier, and the others stay.
type shift struct {
	stay, later, earlier packed
	laterBy, earlierBy   uint8
}

func shiftOf(move models.Move) shift {
	first, last := min(move.From, move.To), max(move.From, move.To)
	distance := uint8(jobBits * (last - first))
	s := shift{later: positions(first, first), earlier: positions(last, last), laterBy: distance, earlierBy: distance}
	if move.Kind == models.Insert && move.From == first {
		s.earlier, s.earlierBy = positions(first+1, last), jobBits
	} else if move.Kind == models.Insert {
		s.later, s.laterBy = positions(first, last-1), jobBits
	}
	s.stay = ^(s.later | s.earlier)
	return s
}

func isBuiltIn(kind models.MoveKind) bool { return kind >= models.Adjacent && kind <= models.Mixed }

func newOrders(jobs int, kind models.MoveKind) *orders {
	tail := min(jobs, 5)
	o := &orders{kind: kind, headBits: jobBits * (jobs - tail), sequence: make(models.Sequence, jobs)}
	o.headRank = make([]int32, 1<<o.headBits)
	o.tailRank = make([]uint8, 1<<(jobBits*tail))
	o.all = make([]packed, factorial(jobs))
	for job := range jobs {
		o.sequence[job] = job
	}
	for k := 0; isBuiltIn(kind) && k < o.sequence.Moves(kind); k++ {
		o.shifts = append(o.shifts, shiftOf(o.sequence.Move(kind, k)))
	}
	o.found = make([]int32, len(o.shifts))
	tails := factorial(tail)
	for rank := range o.all {
		order := pack(o.sequence)
		o.all[rank] = order
		o.headRank[order&(1<<o.headBits-1)] = int32(rank - rank%tails)
		o.tailRank[order>>o.headBits] = uint8(rank % tails)
		advance(o.sequence)
	}
	return o
}

func factorial(n int) int {
	if n < 2 {
		return 1
	}
	return n * factorial(n-1)
}

// advance turns an order into the next one in the dictionary, if there is one.
func advance(sequence models.Sequence) {
	pivot := len(sequence) - 2
	for pivot >= 0 && sequence[pivot] > sequence[pivot+1] {
		pivot--
	}
	if pivot < 0 {
		return
	}
	next := len(sequence) - 1
	for sequence[next] < sequence[pivot] {
		next--
	}
	sequence[pivot], sequence[next] = sequence[next], sequence[pivot]
	slices.Reverse(sequence[pivot+1:])
}

// neighbours gives their ranks, which are valid until the next call.
func (o *orders) neighbours(rank int32) []int32 {
	if !isBuiltIn(o.kind) {
		return o.registeredNeighbours(o.all[rank])
	}
	order, found := o.all[rank], o.found[:len(o.shifts)]
	headRank, tailRank := o.headRank, o.tailRank
	// Masking a distance with 63 spares the test for one that is too long.
	headBits := o.headBits & 63
	for i := range o.shifts {
		s := &o.shifts[i]
		moved := order&s.stay | order&s.later<<(s.laterBy&63) | order&s.earlier>>(s.earlierBy&63)
		found[i] = headRank[moved&packed(len(headRank)-1)] + int32(tailRank[moved>>headBits])
	}
	return found
}

func (o *orders) registeredNeighbours(order packed) []int32 {
	found := o.found[:0]
	sequence := order.unpack(o.sequence)
	for k := range sequence.Moves(o.kind) {
		sequence.Apply(sequence.Move(o.kind, k))
		found = append(found, int32(rankOf(sequence)))
		order.unpack(sequence)
	}
	o.found = found
	return found
}
