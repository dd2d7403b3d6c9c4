package methods

import (
	"math"

	"tabuloom/engine"
)

// dial is a temperature or threshold: a parameter that both the method and the
// user turn.
type dial struct {
	last      float64 // as the method last saw or left it
	given     float64 // as the user last set it
	automatic bool    // the user has left it to the method
	known     bool
}

// read notices a value set by hand, and reports whether it is a higher one.
func (d *dial) read(s *engine.Search, p *engine.Param) (raised bool) {
	value := p.Real(s)
	if value != d.last || !d.known {
		raised = d.known && value > d.last
		d.last, d.given, d.automatic, d.known = value, value, false, true
	}
	s.Gauge = value
	return raised
}

// turn is the method's way to set it.
func (d *dial) turn(s *engine.Search, p *engine.Param, value float64) {
	if value < 1e-12 {
		value = 0
	}
	p.Set(s, value)
	d.last, s.Gauge = value, value
}

// workOut turns it in place of the user, who left it on Auto.
func (d *dial) workOut(s *engine.Search, p *engine.Param, value float64) {
	d.automatic, d.known = true, true
	d.turn(s, p, value)
}

// rewind puts back, for a new start, what the user last gave.
func (d *dial) rewind(s *engine.Search, p *engine.Param) {
	if p.IsAuto(s) {
		return
	}
	if d.read(s, p); d.automatic {
		p.Set(s, math.NaN())
	} else {
		d.turn(s, p, d.given)
	}
}
