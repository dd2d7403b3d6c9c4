package chart

import (
	"cmp"
	"math"
	"slices"
)

// This file fits an upright axis to a number of rows. A label can only stand in
// the middle of a row, so the range is widened until round values lie there.

// slack is how far, in rows, a value may lie from a label and still be drawn in
// the two middle dots of that row.
const slack = 0.2

// onRows returns the axis from the lower edge of the last row to the upper edge
// of the first, with its ticks.
func (a Axis) onRows(rows int) (Axis, []tick) {
	if rows < 2 {
		return a, nil
	}
	if a.Log && (rows > 2 || !a.Zero) {
		return a.logOnRows(rows)
	}
	if a.Log {
		a.Log = false
		a.Low = 0
	}
	return a.linearOnRows(rows)
}

// strides are the distances between labels, in a power of ten. One that is less
// round must show that much more detail to be chosen.
var strides = []struct{ factor, cost float64 }{{1, 1}, {1.5, 1.35}, {2, 1}, {2.5, 1.15}, {3, 1.25}, {4, 1.2}, {5, 1}}

// grid gives each row a value, and every few rows a label.
type grid struct {
	bottom, stride float64
	apart          int
	digit          float64 // the place of the labels' last digit
}

func (g grid) value(row float64) float64 { return g.bottom + row*g.stride/float64(g.apart) }

func (g grid) labels(rows int) float64 {
	if g.apart == 1 {
		return float64(rows)
	}
	return math.Floor(g.value(float64(rows-1))/g.stride+1e-6) - math.Ceil(g.bottom/g.stride-1e-6) + 1
}

func (a Axis) linearOnRows(rows int) (Axis, []tick) {
	var best grid
	least := math.Inf(1)
	consider := func(g grid, cost float64) {
		labels := g.labels(rows)
		// A few labels far apart must show that much more detail, too.
		cost *= g.stride / float64(g.apart) * (1 + 0.3*max(float64(3+rows/8)-labels, 0))
		if cost < least && labels >= 2 && g.value(float64(rows-1)+slack) >= a.High {
			best = g
			least = cost
		}
	}
	for apart := 1 + rows/7; apart < rows; apart++ {
		power := math.Pow(10, math.Floor(math.Log10((a.High-a.Low)*float64(apart)/float64(rows))))
		if a.Whole {
			power = max(power, 1)
		}
		for _, power := range []float64{power, 10 * power} {
			for _, stride := range strides {
				g := grid{stride: stride.factor * power, apart: apart, digit: power}
				if stride.factor != math.Floor(stride.factor) {
					g.digit /= 10
				}
				if a.Whole && g.digit < 1 {
					continue
				}
				g.bottom = floorTo(a.Low, g.stride/float64(apart))
				consider(g, stride.cost)
				// A few rows cannot spare one to begin at a multiple of the stride.
				if apart == 1 && rows <= 4 && (power >= 10 || !a.Whole) {
					g.digit = power / 10
					g.bottom = floorTo(a.Low, power/2)
					consider(g, 1.4*stride.cost)
				}
			}
		}
	}
	if best.apart == 0 {
		return a, nil
	}
	ticks := a.ticksOn(best, rows)
	a.Low, a.High = best.value(-0.5), best.value(float64(rows)-0.5)
	return a, ticks
}

func floorTo(value, unit float64) float64 { return math.Floor(value/unit+1e-9) * unit }

func (a Axis) ticksOn(g grid, rows int) (ticks []tick) {
	for row := range rows {
		value := g.value(float64(row))
		if round := math.Round(value/g.stride) * g.stride; math.Abs(value-round) < g.stride/1000 {
			ticks = append(ticks, a.tick(round, g.digit))
		} else if g.apart == 1 {
			ticks = append(ticks, a.tick(value, g.digit))
		}
	}
	return ticks
}

// tenfoldsPerRow are the log scales, the finest first, on which round values lie in the middle of rows.
var tenfoldsPerRow = func() (scales []float64) {
	for rows := 100.0; rows >= 3; rows-- {
		scales = append(scales, 1/rows)
	}
	return append(scales, 2.0/5, 1.0/2, 2.0/3, 1, 1.5, 2, 3, 4, 6, 10)
}()

// logOnRows takes the finest scale that holds the range.
func (a Axis) logOnRows(rows int) (Axis, []tick) {
	const edge = 0.45 // how far from the middle of a row a value is still in it
	above := rows     // those above the row for 0
	under := edge
	if a.Zero {
		above--
		under = 0
	}
	low, high := math.Log10(a.Low), math.Log10(a.High)
	high = max(high, low+0.5)
	for _, perRow := range tenfoldsPerRow {
		lowest := low + under*perRow
		bottom := math.Floor(lowest) + floorTo(lowest-math.Floor(lowest), perRow)
		if bottom+(float64(above-1)+edge)*perRow < high {
			continue
		}
		ticks := a.logTicksOn(bottom, perRow, above)
		if len(ticks) < 2 {
			continue
		}
		a.Low, a.High = math.Pow(10, bottom-perRow/2), math.Pow(10, bottom+(float64(above)-0.5)*perRow)
		if a.Zero {
			a.Low = math.Pow(10, bottom)
			a.zeroRow = 1 / float64(rows)
			ticks = slices.Insert(ticks, 0, a.tick(0, 0))
		}
		return a, ticks
	}
	return a, nil
}

// logTicksOn labels the powers of ten, and between them the round values that
// lie in the middle of a row and crowd no other.
func (a Axis) logTicksOn(bottom, perRow float64, rows int) (ticks []tick) {
	labelled := make([]bool, rows+2) // with a row to spare at each end
	for _, factor := range []float64{1, 3, 2, 5} {
		for row := range rows {
			middle := bottom + float64(row)*perRow
			power := math.Round(middle - math.Log10(factor))
			crowded := labelled[row+1] || factor != 1 && rows > 4 && (labelled[row] || labelled[row+2])
			isInMiddle := math.Abs(power+math.Log10(factor)-middle) < slack/2*perRow
			if !crowded && isInMiddle && (factor == 1 || perRow < 2) {
				labelled[row+1] = true
				ticks = append(ticks, a.tick(factor*math.Pow(10, power), 0))
			}
		}
		if len(ticks) > rows/6 && len(ticks) > 2 {
			break
		}
	}
	slices.SortFunc(ticks, func(a, b tick) int { return cmp.Compare(a.value, b.value) })
	return ticks
}
