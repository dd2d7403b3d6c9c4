package breed

import "tabuloom/engine"

// View is what the population panel shows, as yet without parents.
func (p *Population) View(generation int, crossover string) *engine.Population {
	view := &engine.Population{Generation: generation, Operator: crossover + " crossover", Binary: p.Binary}
	for _, member := range p.Living() {
		view.Members = append(view.Members, engine.Member{Value: member.Value, Age: max(generation-member.Born, 0)})
	}
	return view
}

// ShowFamily adds a child to the View, and its parents by their indexes in Members.
func (p *Population) ShowFamily(view *engine.Population, mother, father int, child *Member) {
	for i := range view.Members {
		view.Members[i].Parent = i == mother || i == father
	}
	reader := Population{operations: p.operations.Clone()} // with scratch space of its own, since looking must change nothing
	view.Parents = [][]int{Shown(reader.SequenceOf(&p.Members[mother])), Shown(reader.SequenceOf(&p.Members[father]))}
	view.Child = Shown(reader.SequenceOf(child))
}

// Shown copies as many genes as the population panel can use.
func Shown[G Gene](genes []G) []int {
	const most = 200
	shown := make([]int, min(len(genes), most))
	for i := range shown {
		shown[i] = int(genes[i])
	}
	return shown
}

// Distance is the share of places in which two members differ, from 0 to 1. Its
// mean from the best member is the diversity of a population.
func Distance[G Gene](a, b []G) float64 {
	differing := 0
	for i := range a {
		if a[i] != b[i] {
			differing++
		}
	}
	return float64(differing) / float64(len(a))
}
