package breed

import "tabuloom/engine"

// The parameters that population methods share.
var (
	Size     = engine.Int("population", "40", 2, 1e5, "How many members a generation has.").Slider(2, 200)
	Mutation = engine.Real("mutation", "0.5/n", 0, 1,
		"The share of a generation's genes that are changed at random.").Slider(1e-4, 0.5)
	Generations = engine.Int("generations", "200", 1, 1e9, "The most generations that one start has.").Slider(1, 2000)
)

// Finished is the step that follows the last generation.
var Finished = &engine.StepKind{Name: "finished", Line: "restart",
	Say: "The last generation is done. The best found is {best}."}

// GenerationKind declares the step that ReportGeneration reports, at a line of the pseudo-code.
func GenerationKind(line string) *engine.StepKind {
	return &engine.StepKind{Name: "generation", Line: line,
		Say: "Generation {a}: the best member is at {after}, the mean at {b}; they differ in {c}% of their genes."}
}

// ShowBest makes the best member the current schedule, and gauges the diversity.
func (p *Population) ShowBest(s *engine.Search) {
	p.Express(s.Current, p.Best())
	s.Gauge = p.Diversity()
}

// ReportGeneration sums a generation up, after ShowBest.
func (p *Population) ReportGeneration(s *engine.Search, kind *engine.StepKind, generation int) {
	s.Report(engine.Step{Kind: kind, After: p.Best().Value, A: float64(generation), B: p.Mean(s), C: 100 * s.Gauge})
}
