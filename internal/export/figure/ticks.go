package figure

import (
	"math"

	"gonum.org/v1/plot"
)

// Ticks marks an axis at round numbers, written out in full.
type Ticks struct {
	// Whole keeps the ticks off fractions.
	Whole bool
}

// Ticks implements plot.Ticker.
func (t Ticks) Ticks(low, high float64) []plot.Tick {
	const most = 7
	stride := math.Pow(10, math.Floor(math.Log10((high-low)/most)))
	for _, factor := range []float64{2, 2.5, 2} { // 1, 2, 5, 10
		if (high-low)/stride > most {
			stride *= factor
		}
	}
	if t.Whole {
		stride = max(stride, 1)
	}
	var ticks []plot.Tick
	first := math.Ceil(low / stride)
	for k := 0.0; k <= most && (first+k)*stride <= high; k++ {
		ticks = append(ticks, plot.Tick{Value: (first + k) * stride, Label: Number((first + k) * stride)})
	}
	return ticks
}
