package methods

import (
	"tabuloom/engine"
	"tabuloom/models"
)

// rulingRing has the last moves that ran into a tabu list.
type rulingRing struct {
	rulings [6]engine.TabuRuling
	count   int
}

func (r *rulingRing) add(move models.Move, value models.Value, allowed bool) {
	r.rulings[r.count%len(r.rulings)] = engine.TabuRuling{Move: move, Value: value, Allowed: allowed}
	r.count++
}

func (r *rulingRing) newestFirst() (rulings []engine.TabuRuling) {
	for back := 1; back <= min(r.count, len(r.rulings)); back++ {
		rulings = append(rulings, r.rulings[(r.count-back)%len(r.rulings)])
	}
	return rulings
}
