package breed

import (
	"cmp"
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/assign"
	"tabuloom/internal/reuse"
	"tabuloom/models"
)

// Member is one schedule of a population.
type Member struct {
	Genes []int32 // jobs and perhaps machines, or bits
	Value models.Value
	Born  int // in which generation
}

// ByValue puts the better member first.
func ByValue(a, b Member) int { return cmp.Compare(a.Value, b.Value) }

// Population holds Size living members, and after them room for children, so
// that a generation allocates nothing.
type Population struct {
	Members []Member
	Size    int
	Length  int  // how many genes a member has
	Binary  bool // the genes are early/late bits

	operations assign.Operations

	// Scratch.
	crosser  Crosser[int32]
	sequence models.Sequence
	bits     []bool
}

// Clone returns a copy of the living members.
func (p *Population) Clone() Population {
	twin := Population{Members: slices.Clone(p.Living()), Size: p.Size, Length: p.Length, Binary: p.Binary}
	twin.operations = p.operations.Clone()
	for i := range twin.Members {
		twin.Members[i].Genes = slices.Clone(twin.Members[i].Genes)
	}
	return twin
}

// Living is the members without the room for children.
func (p *Population) Living() []Member { return p.Members[:p.Size] }

// Reserve makes room for that many members and children in all.
func (p *Population) Reserve(count int) {
	for len(p.Members) < count {
		p.Members = append(p.Members, Member{Genes: make([]int32, p.Length)})
	}
}

// WantedSize is the parameter Size, as far as memory can be expected to hold it.
func (p *Population) WantedSize(s *engine.Search) int {
	const mostGenes = 64e6
	return min(Size.Int(s), max(mostGenes/max(p.Length, 1), 2))
}

// Best is the first living member with the lowest value.
func (p *Population) Best() *Member {
	living := p.Living()
	best := &living[0]
	for i := range living {
		if living[i].Value < best.Value {
			best = &living[i]
		}
	}
	return best
}

// Worst is the first living member with the highest value.
func (p *Population) Worst() *Member { return worstOf(p.Living()) }

func worstOf(members []Member) *Member {
	worst := &members[0]
	for i := range members {
		if members[i].Value > worst.Value {
			worst = &members[i]
		}
	}
	return worst
}

// Mean is the mean value, in the user's units.
func (p *Population) Mean(s *engine.Search) float64 {
	var total float64
	for _, member := range p.Living() {
		total += s.Units(member.Value)
	}
	return total / float64(p.Size)
}

// Diversity is the mean Distance of the other members from the best.
func (p *Population) Diversity() float64 {
	best := p.Best()
	var total float64
	for _, member := range p.Living() {
		total += Distance(member.Genes, best.Genes)
	}
	return total / float64(max(p.Size-1, 1))
}

// Add makes the current schedule one more member. It gauges the diversity each
// time the size has doubled, which costs no more in all than gauging it twice.
func (p *Population) Add(s *engine.Search, born int) {
	p.AddUngauged(s, born)
	if p.Size&(p.Size-1) == 0 {
		s.Gauge = p.Diversity()
	}
}

// AddUngauged is Add, but leaves the gauge as it is.
func (p *Population) AddUngauged(s *engine.Search, born int) {
	p.Reserve(p.Size + 1)
	p.Capture(&p.Members[p.Size], s.Current, born)
	p.Size++
}

// Adopt puts the current schedule in place of the worst member, and judges them
// all under the objective in force.
func (p *Population) Adopt(s *engine.Search, born int) {
	if p.Size == 0 {
		return
	}
	scratch := s.Current.Clone()
	p.Capture(p.Worst(), scratch, born)
	for i := range p.Living() {
		p.Express(scratch, &p.Members[i])
		p.Members[i].Value = scratch.Value()
	}
}

// KeepBest lets size of the first count members and children live: the best.
func (p *Population) KeepBest(count, size int) {
	slices.SortStableFunc(p.Members[:count], ByValue)
	p.Size = size
}

// ReplaceByChildren lets the Size children that follow the members live. With
// elitism the best parent takes the worst child's place, unless a child is
// better or is its copy.
func (p *Population) ReplaceByChildren(elitism bool) {
	elite := p.Best()
	children := p.Members[p.Size : 2*p.Size]
	supersedesElite := func(child Member) bool {
		return child.Value < elite.Value || child.Value == elite.Value && slices.Equal(child.Genes, elite.Genes)
	}
	if elitism && !slices.ContainsFunc(children, supersedesElite) {
		worst := worstOf(children)
		*worst, *elite = *elite, *worst
	}
	for i := range children {
		p.Members[i], children[i] = children[i], p.Members[i]
	}
}

// Evaluate makes a member the current schedule, and notes its value.
func (p *Population) Evaluate(s *engine.Search, member *Member) models.Value {
	if p.Binary {
		member.Value = s.Decode(p.bitsOf(member))
	} else {
		member.Value = s.Load(p.SequenceOf(member))
		p.captureMachines(member, s.Current.Sequence())
	}
	return member.Value
}

// Express puts a member into a solution, without counting an evaluation.
func (p *Population) Express(solution models.Solution, member *Member) {
	if p.Binary {
		solution.(models.BitCoded).Decode(p.bitsOf(member))
	} else {
		solution.Reset(p.SequenceOf(member))
	}
}

// Capture copies a solution into a member.
func (p *Population) Capture(member *Member, solution models.Solution, born int) {
	member.Value = solution.Value()
	member.Born = born
	if !p.Binary {
		for i, entry := range solution.Sequence() {
			member.Genes[i] = int32(models.JobOf(entry))
		}
		p.captureMachines(member, solution.Sequence())
		return
	}
	for i, early := range solution.(models.BitCoded).Bits() {
		member.Genes[i] = 0
		if early {
			member.Genes[i] = 1
		}
	}
}

// SequenceOf copies a member's sequence into scratch space, which the next call of
// SequenceOf, Evaluate or Express overwrites.
func (p *Population) SequenceOf(member *Member) models.Sequence {
	order := p.Order(member)
	sequence := reuse.Resized(p.sequence, len(order))
	for i, gene := range order {
		sequence[i] = int(gene)
	}
	for i, operation := range p.operations.In(sequence) {
		sequence[i] = models.Assigned(sequence[i], int(p.machines(member)[operation]))
	}
	p.sequence = sequence
	return sequence
}

func (p *Population) bitsOf(member *Member) []bool {
	p.bits = reuse.Resized(p.bits, p.Length)
	for i, gene := range member.Genes {
		p.bits[i] = gene == 1
	}
	return p.bits
}
