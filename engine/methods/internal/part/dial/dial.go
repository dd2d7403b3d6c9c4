// Package dial holds a temperature or threshold: a parameter that the method
// lowers as it goes, and that the user may turn by hand at any step.
package dial

import (
	"math"

	"tabuloom/engine"
)

// Dial tells the user's turns from the method's, and keeps Search.Gauge in step.
type Dial struct {
	param     *engine.Param
	known     bool    // it has been read or worked out
	last      float64 // as the method last saw or left it
	given     float64 // as the user last set it
	automatic bool    // the user has left it to the method
}

// For returns the dial of a real parameter whose default is engine.Auto.
func For(param *engine.Param) Dial { return Dial{param: param} }

// Value is where the dial stands. It is NaN while IsAuto.
func (d *Dial) Value(s *engine.Search) float64 { return d.param.Real(s) }

// IsAuto reports whether the method has to WorkOut the value.
func (d *Dial) IsAuto(s *engine.Search) bool { return d.param.IsAuto(s) }

// WorkOut sets the first value in place of the user.
func (d *Dial) WorkOut(s *engine.Search, value float64) {
	d.automatic = true
	d.known = true
	d.Turn(s, value)
}

// Turn is the method's way to set the value. A tiny one becomes 0.
func (d *Dial) Turn(s *engine.Search, value float64) {
	if value < 1e-12 {
		value = 0
	}
	d.param.Set(s, value)
	d.last = value
	s.Gauge = value
}

// Follow notices a value set by hand, and reports whether it is a higher one.
func (d *Dial) Follow(s *engine.Search) (raised bool) {
	value := d.Value(s)
	s.Gauge = value
	if d.known && value == d.last {
		return false
	}
	raised = d.known && value > d.last
	*d = Dial{param: d.param, known: true, last: value, given: value}
	return raised
}

// Rewind puts back, for a new start, what the user last gave: a number, or Auto.
func (d *Dial) Rewind(s *engine.Search) {
	if d.IsAuto(s) {
		return
	}
	d.Follow(s)
	if d.automatic {
		d.param.Set(s, math.NaN())
	} else {
		d.Turn(s, d.given)
	}
}
