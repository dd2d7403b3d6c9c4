package single

import (
	"tabuloom/models"
	"tabuloom/models/internal/onemachine"
)

// lowerBound bounds each criterion by itself.
func (p *problem) lowerBound() models.Value {
	var bounds models.Criteria
	for _, term := range p.Objective() {
		c := term.Criterion
		var alone int64 // as if each job had the machine to itself
		for j := range p.costs.Jobs {
			share := c.Of(&p.Instance().Jobs[j], p.costs.Jobs[j].End(0))
			if !c.IsMax() {
				alone += share
			} else if c != models.Emax {
				alone = max(alone, share)
			}
		}
		bounds[c] = max(alone, onemachine.Bound(c, p.costs.Jobs, p.weights))
	}
	return p.weigh(&bounds)
}
