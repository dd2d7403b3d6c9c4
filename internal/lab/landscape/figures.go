package landscape

import (
	"context"
	"fmt"
	"math"

	"tabuloom/engine"
)

// Figures names what Figure knows.
var Figures = []string{"valleys", "valley", "floor", "pass", "escape", "basin"}

// Figure is a number that a lesson can quote: the count of the valleys, or else
// the rank, floor, pass, escape or basin of the one that a run is in.
func Figure(ctx context.Context, run *engine.Snapshot, name string) (float64, error) {
	l, err := Of(ctx, run.Problem, NeighbourhoodOf(run))
	if err != nil {
		return 0, err
	}
	if name == "valleys" {
		return float64(len(l.Valleys)), nil
	}
	if !l.Exact {
		return 0, fmt.Errorf("%s needs the whole landscape: use up to %d jobs, with swaps or insertions, and no job shop", name, MostJobs)
	}
	at := l.ValleyOf(run.Current)
	valley := l.Valleys[at]
	value := map[string]float64{
		"valley": float64(at + 1), "floor": valley.Floor, "pass": valley.Pass, "escape": valley.Escape, "basin": l.Share(at),
	}[name]
	if math.IsInf(value, 1) {
		return 0, fmt.Errorf("there is no %s here: the run is in the best or the only valley", name)
	}
	return value, nil
}
