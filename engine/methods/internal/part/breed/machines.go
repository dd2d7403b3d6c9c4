package breed

import (
	"math/rand/v2"
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/assign"
	"tabuloom/models"
)

// Where there is a choice of machines, a member's genes are its order of jobs and
// then a machine for each operation. The operators for orders see only the first part.

// Fit gives the members as many genes as the problem needs.
func (p *Population) Fit(s *engine.Search) {
	if p.Length == 0 {
		p.operations = assign.OperationsOf(s.Problem)
		p.Length = len(s.Current.Sequence()) + p.operations.Count()
	}
}

// Order is the genes of a member that are not machines.
func (p *Population) Order(member *Member) []int32 {
	return member.Genes[:len(member.Genes)-p.operations.Count()]
}

func (p *Population) machines(member *Member) []int32 {
	return member.Genes[len(member.Genes)-p.operations.Count():]
}

func (p *Population) captureMachines(member *Member, sequence models.Sequence) {
	for i, operation := range p.operations.In(sequence) {
		p.machines(member)[operation] = int32(models.MachineOf(sequence[i]))
	}
}

// Cross makes two children, whose orders come from the operator. An operation keeps the machine
// that both parents give it. Where they differ, the daughter has either's by the toss of a
// coin, and the son the one that ends the operation soonest, which suits his new order.
func (p *Population) Cross(operator string, daughter, son, mother, father *Member, random *rand.Rand) {
	p.crosser.Cross(operator, p.Order(daughter), p.Order(son), p.Order(mother), p.Order(father), random)
	for operation := range p.operations.Count() {
		hers, his := p.machines(mother)[operation], p.machines(father)[operation]
		p.machines(daughter)[operation] = hers
		p.machines(son)[operation] = hers
		if hers != his {
			p.machines(daughter)[operation] = [2]int32{hers, his}[random.IntN(2)]
			p.machines(son)[operation] = models.AnyMachine
		}
	}
}

// Reassign takes the place of every other mutation, by chance, and reports whether
// it does so now. It gives a random operation another machine.
func (p *Population) Reassign(member *Member, random *rand.Rand) bool {
	if p.operations.Count() == 0 || random.IntN(2) == 0 {
		return false
	}
	operation := random.IntN(p.operations.Count())
	options := p.operations.Options(operation)
	if len(options) == 1 {
		return false
	}
	machine := &p.machines(member)[operation]
	now := slices.IndexFunc(options, func(option models.Operation) bool { return option.Machine == int(*machine) })
	*machine = int32(options[(now+1+random.IntN(len(options)-1))%len(options)].Machine)
	return true
}
