package memetic

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/breed"
	"tabuloom/engine/methods/internal/part/show"
	"tabuloom/models"
)

func (m *memetic) Mark(s *engine.Search, move models.Move, _ models.Value) engine.Mark {
	if _, hopeless := ruledOut(s, move, s.Current.Value()); hopeless {
		return engine.Discarded
	}
	return engine.Open
}

func (m *memetic) Inspect(s *engine.Search, view *engine.View) {
	view.Population = m.population.View(m.generation, crossover.Choice(s))
	if f := &m.family; f.active {
		m.population.ShowFamily(view.Population, f.mother, f.father, f.youngest())
	}
	view.Bars = &engine.Bars{Title: "Neighbours"}
	for _, counter := range []*engine.Counter{generatedCount, discardedCount, evaluatedCount} {
		bar := engine.Bar{Label: counter.Name, Value: float64(counter.Count(s)), Marked: counter == evaluatedCount}
		view.Bars.Bars = append(view.Bars.Bars, bar)
	}
	view.Facts = append(view.Facts, show.OwnCount(s, "generation", m.generation, breed.Generations.Int(s)))
}
