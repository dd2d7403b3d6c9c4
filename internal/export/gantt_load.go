package export

import (
	"math"

	"gonum.org/v1/plot/vg"

	"tabuloom/internal/export/figure"
	"tabuloom/models"
)

// A crowded row is cut into stretches, and the share of each is rounded to one of a few shades.
const stretches, shades = 400, 8

// load shades each stretch of a row by the share of it that is busy. Setups take their share of its height.
func (g *gantt) load(horizon int64, row func(machine int) (top, bottom float64)) {
	length := float64(horizon) / stretches
	cover := func(shares *[stretches]float64, start, end int64) {
		from, to := float64(start)/length, float64(end)/length
		for k := int(from); k < stretches && float64(k) < to; k++ {
			shares[k] += min(to, float64(k+1)) - max(from, float64(k))
		}
	}
	busy, setups := make([][stretches]float64, len(g.in.Machines)), make([][stretches]float64, len(g.in.Machines))
	for i, slot := range g.schedule {
		start := slot.Start[models.Modal]
		cover(&busy[slot.Machine], start-g.setups[i], slot.End[models.Modal])
		cover(&setups[slot.Machine], start-g.setups[i], start)
	}
	for machine := range busy {
		top, bottom := row(machine)
		g.eachShade(horizon, &busy[machine], math.Ceil, func(left, right vg.Length, shade float64) {
			fill(g.canvas, figure.Tint(figure.Colour(0), shade), rectangle(left, g.toY(bottom), right, g.toY(top)))
		})
		g.eachShade(horizon, &setups[machine], math.Round, func(left, right vg.Length, shade float64) {
			hatch(g.canvas, rectangle(left, g.toY(bottom), right, g.toY(bottom-shade*(bottom-top))))
		})
	}
}

// eachShade paints the runs of stretches whose shares round to the same shade, other than none.
func (g *gantt) eachShade(horizon int64, shares *[stretches]float64, round func(float64) float64, paint func(_, _ vg.Length, _ float64)) {
	shade := func(k int) float64 { return round(shares[k]*shades-1e-6) / shades }
	x := func(k int) vg.Length { return g.toX(g.units(horizon) * float64(k) / stretches) }
	for first, k := 0, 1; k <= stretches; k++ {
		if k < stretches && shade(k) == shade(first) {
			continue
		}
		if shade(first) > 0 {
			paint(x(first), x(k), shade(first))
		}
		first = k
	}
}
