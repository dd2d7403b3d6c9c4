package methods

import (
	"cmp"
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/breed"
	"tabuloom/internal/reuse"
	"tabuloom/models"
)

// chromosome is a member of the genetic algorithm's population.
type chromosome struct {
	genes []int32 // jobs, or bits
	value models.Value
	born  int
}

func byValue(a, b chromosome) int { return cmp.Compare(a.value, b.value) }

// brood stores that population: its members first, and after them room for
// children, so that a generation allocates nothing.
type brood struct {
	members      []chromosome
	size, length int
	binary       bool

	sequence models.Sequence
	bits     []bool
}

func (b *brood) clone() brood {
	twin := brood{members: slices.Clone(b.members[:b.size]), size: b.size, length: b.length, binary: b.binary}
	for i := range twin.members {
		twin.members[i].genes = slices.Clone(twin.members[i].genes)
	}
	return twin
}

func (b *brood) reserve(count int) {
	for len(b.members) < count {
		b.members = append(b.members, chromosome{genes: make([]int32, b.length)})
	}
}

func (b *brood) best() *chromosome  { return extreme(b.members[:b.size], -1) }
func (b *brood) worst() *chromosome { return extreme(b.members[:b.size], +1) }

func extreme(members []chromosome, side int) *chromosome {
	found := &members[0]
	for i := range members {
		if byValue(members[i], *found) == side {
			found = &members[i]
		}
	}
	return found
}

func (b *brood) mean(s *engine.Search) float64 {
	var total float64
	for _, member := range b.members[:b.size] {
		total += s.Units(member.value)
	}
	return total / float64(b.size)
}

func (b *brood) diversity() float64 {
	best, total := b.best(), 0.0
	for _, member := range b.members[:b.size] {
		total += breed.Distance(member.genes, best.genes)
	}
	return total / float64(max(b.size-1, 1))
}

// gaugeWhileGrowing measures diversity each time the size has doubled, which
// costs no more in all than measuring it twice.
func (b *brood) gaugeWhileGrowing(s *engine.Search) {
	if b.size&(b.size-1) == 0 {
		s.Gauge = b.diversity()
	}
}

// unpack writes a member's genes as a solution takes them.
func (b *brood) unpack(member *chromosome) {
	if b.binary {
		b.bits = reuse.Resized(b.bits, b.length)
		for i, gene := range member.genes {
			b.bits[i] = gene == 1
		}
		return
	}
	sequence := reuse.Resized(b.sequence, len(member.genes))
	for i, gene := range member.genes {
		sequence[i] = int(gene)
	}
	b.sequence = sequence
}

// evaluate makes a member the current schedule, and notes its value.
func (b *brood) evaluate(s *engine.Search, member *chromosome) models.Value {
	if b.unpack(member); b.binary {
		member.value = s.Decode(b.bits)
	} else {
		member.value = s.Load(b.sequence)
	}
	return member.value
}

// show puts a member into a solution without counting an evaluation.
func (b *brood) show(s *engine.Search, member *chromosome) { b.express(s.Current, member) }

func (b *brood) express(solution models.Solution, member *chromosome) {
	if b.unpack(member); b.binary {
		solution.(models.BitCoded).Decode(b.bits)
	} else {
		solution.Reset(b.sequence)
	}
}

// capture copies a solution into a member.
func (b *brood) capture(member *chromosome, solution models.Solution, born int) {
	member.value, member.born = solution.Value(), born
	if !b.binary {
		for i, job := range solution.Sequence() {
			member.genes[i] = int32(job)
		}
		return
	}
	for i, early := range solution.(models.BitCoded).Bits() {
		if member.genes[i] = 0; early {
			member.genes[i] = 1
		}
	}
}

// add makes the current schedule one more member.
func (b *brood) add(s *engine.Search, born int) {
	b.reserve(b.size + 1)
	b.capture(&b.members[b.size], s.Current, born)
	b.size++
}

// recode translates the members when the user has changed the coding.
func (b *brood) recode(s *engine.Search) {
	if b.binary == isBinary(s) {
		return
	}
	for i := range b.members[:b.size] {
		member := &b.members[i]
		b.show(s, member)
		b.binary = !b.binary
		b.capture(member, s.Current, member.born)
		b.evaluate(s, member)
		b.binary = !b.binary
	}
	b.binary = !b.binary
}

// adopt judges the members under the objective in force, and puts the current
// schedule in place of the worst.
func (b *brood) adopt(s *engine.Search, born int) {
	if b.size == 0 {
		return
	}
	scratch := s.Current.Clone()
	b.capture(b.worst(), scratch, born)
	for i := range b.members[:b.size] {
		b.express(scratch, &b.members[i])
		b.members[i].value = scratch.Value()
	}
}

// keepBest lets the best of the first count members and children live.
func (b *brood) keepBest(count, size int) {
	slices.SortStableFunc(b.members[:count], byValue)
	b.size = size
}

// replaceByChildren lets the children live. With elitism the best parent takes
// the worst child's place, unless a child is better or is its copy.
func (b *brood) replaceByChildren(elitism bool) {
	elite, children := b.best(), b.members[b.size:2*b.size]
	if elitism && !slices.ContainsFunc(children, func(child chromosome) bool {
		return child.value < elite.value || child.value == elite.value && slices.Equal(child.genes, elite.genes)
	}) {
		worst := extreme(children, +1)
		*worst, *elite = *elite, *worst
	}
	for i := range children {
		b.members[i], children[i] = children[i], b.members[i]
	}
}
