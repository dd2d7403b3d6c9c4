package export

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/recorder"

	"tabuloom/internal/lab/landscape"
	"tabuloom/models"
)

// wantDisc checks that the labels around a value put a disc of some radius at it. A NaN distance is not read.
func wantDisc(t *testing.T, d drawing, scale landscape.Scale, radius vg.Length, want landscape.Point) {
	t.Helper()
	upright := d
	upright.texts = slices.DeleteFunc(slices.Clone(d.texts), func(text *recorder.FillString) bool {
		value, _ := strconv.ParseFloat(strings.ReplaceAll(text.String, ",", ""), 64)
		return value > scale.Knee != (want.Value > scale.Knee) // the other side of the knee has another scale
	})
	for _, path := range d.fills {
		for _, part := range path {
			if part.Type != vg.ArcComp || part.Radius != radius {
				continue
			}
			distance, _ := d.read(part.Pos, false)
			_, value := upright.read(part.Pos, false)
			if math.Abs(value-want.Value) < 1e-6 && (math.IsNaN(want.Distance) || math.Abs(distance-want.Distance) < 1e-6) {
				return
			}
		}
	}
	t.Errorf("no disc of radius %v reads as %v on %+v", radius, want, scale)
}

func TestExportedLandscapesPutKnownValuesAtTheirTicks(t *testing.T) {
	for _, jobs := range []int{7, 14} {
		run := annealed(t, randomInstance(models.Single, jobs, 1, false), 3000)
		land, err := landscape.Of(t.Context(), run.Problem, models.Adjacent)
		if err != nil || len(land.Valleys) < 2 {
			t.Fatalf("%d jobs give no valleys to compare: %v", jobs, err)
		}
		d := record(landscapeSlide{Landscape: land, run: run}.paint)
		if land.Exact {
			skyline := land.Skyline(1600, 20, land.ValleyOf(run.Current))
			scale := skyline.Scale(groundShare)
			wantDisc(t, d, scale, ballRadius, landscape.Point{Distance: math.NaN(), Value: float64(run.CurrentValue)})
			for _, dip := range skyline.Dips {
				if floor := land.Valleys[dip.Valley].Floor; floor > land.Valleys[0].Floor {
					wantDisc(t, d, scale, 3.5, landscape.Point{Distance: math.NaN(), Value: floor})
				}
			}
			continue
		}
		scatter := land.Scatter(nil, run)
		ball := scatter.Point(run.Current)
		_, scale := scatter.Extent(groundShare, []landscape.Point{ball})
		wantDisc(t, d, scale, ballRadius, ball)
		for i := 0; i < len(scatter.Optima); i += 1 + len(scatter.Optima)/5 {
			wantDisc(t, d, scale, 4.5, scatter.Optima[i])
		}
	}
}
