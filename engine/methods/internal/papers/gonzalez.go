package papers

import (
	"errors"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/memetic"
	"tabuloom/engine/methods/internal/part/neighbours"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// gonzalezPreset is the paper's MA(R+LB). Its MA has neighbourhood=full and
// bound=false, and its GVPV08 reschedule=full as well.
func gonzalezPreset() *engine.Definition {
	preset := memetic.Method.Preset("gonzalez-ma",
		"The memetic algorithm for the fuzzy job shop, with its reduced neighbourhood, lower bound and incremental rescheduling.",
		"González Rodríguez et al., 2009",
		engine.Settings{"population": "100", "generations": "200", "neighbourhood": "reduced", "mutation": "0", "distinct": "false"})
	preset.Suits = func(problem models.Problem) error {
		if neighbours.Offered(problem, models.Reduced) {
			return nil
		}
		if _, isGeneral := problem.(ability.GeneralShop); isGeneral {
			return errors.New("its moves and its bound are for a job shop's makespan, without setups or a choice of machines; use memetic")
		}
		return errors.New("it reverses critical arcs, which only a job shop has; use memetic")
	}
	return preset
}
