package randomwalk

import (
	"fmt"
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// recentValues keeps the values of the last schedules.
type recentValues struct {
	ring  [500]models.Value
	count int
}

func (r *recentValues) add(value models.Value) {
	r.ring[r.count%len(r.ring)] = value
	r.count++
}

const histogramHelp = "How many of the last schedules fell in each range of cost. The latest is in the marked range. " +
	"Most are middling: chance alone seldom meets a good one."

func (r *recentValues) histogram(s *engine.Search) *engine.Bars {
	const classes = 6
	values := r.ring[:min(r.count, len(r.ring))]
	if len(values) == 0 {
		return &engine.Bars{Title: "Values met", Help: histogramHelp}
	}
	least, most := slices.Min(values), slices.Max(values)
	width := (most-least)/classes + 1
	bars := make([]engine.Bar, (most-least)/width+1)
	for class := range bars {
		lowest := least + models.Value(class)*width
		bars[class].Label = "from " + text.Grouped(models.Decimal(lowest, s.Problem.Scale()))
	}
	for _, value := range values {
		bars[(value-least)/width].Value++
	}
	latest := r.ring[(r.count-1)%len(r.ring)]
	bars[(latest-least)/width].Marked = true
	return &engine.Bars{Title: fmt.Sprintf("Values met: last %d", len(values)), Bars: bars, Help: histogramHelp}
}
