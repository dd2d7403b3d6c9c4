// Package landscape finds the hills and valleys that a local search moves in.
//
// Every order of a few jobs is evaluated, and the whole is flooded from below, as
// for the barrier trees of Flamm, Hofacker, Stadler and Wolfinger (2002). Anything
// larger is sampled by descents from random starts. Values are in the user's units.
package landscape

import (
	"context"
	"errors"
	"math"
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/reuse/turn"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// MostJobs is the largest number of jobs whose every order is evaluated.
const MostJobs = 9

// Landscape is a problem under one neighbourhood. It never changes.
type Landscape struct {
	Problem models.Problem
	Kind    models.MoveKind
	// Exact says that these are all the valleys, and not a sample.
	Exact bool
	// Schedules counts all that there are or, in a sample, those evaluated.
	Schedules int
	// Starts is the sum of the valleys' basins.
	Starts int
	// Valleys come best first.
	Valleys []Valley

	// The rest is known only if Exact.

	// Passes are the levels at which two pools meet, lowest first.
	Passes []float64
	// Worst is the highest value of any schedule.
	Worst float64

	valleyOf []int32   // by the rank of an order
	across   []int     // the valleys from left to right
	ridges   []float64 // the pass between across[i] and across[i+1]
}

// Valley is a connected set of equal schedules that have no better neighbour. In
// a sample it is a schedule that has none.
type Valley struct {
	// Sequence is one of the schedules, and Floor their value.
	Sequence models.Sequence
	Floor    float64
	// Basin counts the schedules from which steepest descent ends here or, in a
	// sample, the descents that did.
	Basin int
	// Pass is the lowest level at which another valley can be reached, and Escape
	// that for one which comes before it. They are infinite if there is none, or in a sample.
	Pass, Escape float64

	spillsInto int // the deepest valley that Escape leads to
	pool       int // the basins of all the valleys that have spilled into it, and its own
}

func newValley(problem models.Problem, sequence models.Sequence, floor models.Value) Valley {
	return Valley{Sequence: sequence, Floor: models.Units(problem, floor), Pass: math.Inf(1), Escape: math.Inf(1)}
}

func workOut(ctx context.Context, problem models.Problem, kind models.MoveKind) (*Landscape, error) {
	if enumerable(problem, kind) {
		if l, err := floodInQueue(ctx, problem, kind); !errors.Is(err, errNoGround) {
			return l, err
		}
	}
	return keep(sample(ctx, problem, kind))
}

// floodInQueue floods one landscape at a time, since each takes much memory. A class
// mostly asks for the same one, which the first in the queue has then found.
func floodInQueue(ctx context.Context, problem models.Problem, kind models.MoveKind) (*Landscape, error) {
	leave, err := turn.Queue(ctx)
	if err != nil {
		return nil, err
	}
	defer leave()
	if l := Known(problem, kind); l != nil {
		return l, nil
	}
	return keep(flood(ctx, problem, kind))
}

// enumerable reports whether the schedules are the orders of a few jobs, and the
// moves are made on those orders.
func enumerable(problem models.Problem, kind models.MoveKind) bool {
	in := problem.Instance()
	if len(in.Jobs) > MostJobs || in.Family().Lists != models.ListsJobs || in.Family().Routes == models.ChoiceOfMachines {
		return false
	}
	order := problem.Order()
	return len(order) == len(in.Jobs) && order.Moves(kind) == problem.NewSolution(order).Moves(kind)
}

// NeighbourhoodOf is the one that a run uses, or the problem's usual one if its method has no choice.
func NeighbourhoodOf(run *engine.Snapshot) models.MoveKind {
	for _, param := range run.Params {
		if param.Name == engine.Neighbourhood.Name {
			return run.Problem.Neighbourhoods()[int(param.Value)]
		}
	}
	return run.Problem.Neighbourhoods()[0]
}

// ValleyOf is the valley in whose basin a complete sequence lies. The landscape must be Exact.
func (l *Landscape) ValleyOf(sequence models.Sequence) int { return int(l.valleyOf[rankOf(sequence)]) }

// Height is the value of a complete sequence.
func (l *Landscape) Height(sequence models.Sequence) float64 {
	return models.Units(l.Problem, l.Problem.Evaluate(sequence))
}

// OnLedge reports whether a sequence has no better neighbour and yet is no valley's
// floor, since equal moves lead to one that has. The landscape must be Exact.
func (l *Landscape) OnLedge(sequence models.Sequence) bool {
	height := l.Height(sequence)
	neighbour := slices.Clone(sequence)
	for k := range sequence.Moves(l.Kind) {
		copy(neighbour, sequence)
		neighbour.Apply(sequence.Move(l.Kind, k))
		if l.Height(neighbour) < height {
			return false
		}
	}
	return height > l.Valleys[l.ValleyOf(sequence)].Floor
}

// Share is the percentage of all starts that end in a valley.
func (l *Landscape) Share(valley int) float64 {
	return 100 * float64(l.Valleys[valley].Basin) / float64(l.Starts)
}

// Title says what was found, as in "31 valleys under swaps".
func (l *Landscape) Title() string {
	count := text.Count(int64(len(l.Valleys)))
	switch {
	case l.Exact && len(l.Valleys) == 1:
		return "1 valley under " + Moves(l.Kind)
	case l.Exact:
		return count + " valleys under " + Moves(l.Kind)
	case len(l.Valleys) == 0:
		return "too large to sample under " + Moves(l.Kind)
	case len(l.Valleys) == 1:
		return "a sample of 1 local optimum under " + Moves(l.Kind)
	}
	return "a sample of " + count + " local optima under " + Moves(l.Kind)
}

// Moves names the moves of a neighbourhood in plain words.
func Moves(kind models.MoveKind) string {
	switch kind {
	case models.Adjacent:
		return "adjacent swaps"
	case models.Swap:
		return "swaps"
	case models.Insert:
		return "insertions"
	case models.Mixed:
		return "swaps and insertions"
	case models.Flip:
		return "flips"
	}
	return kind.String() + " moves"
}

// Level is how far above its current value a run's threshold or temperature lies.
// The name is "" if the method has neither.
func Level(run *engine.Snapshot) (name string, rise float64) {
	if run.View.Cooling == nil || !run.Begun || !(run.Gauge > 0) {
		return "", 0
	}
	return run.Method.Gauge, run.Gauge
}
