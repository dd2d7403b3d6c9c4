package landscape

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"tabuloom/internal/reuse/turn"
	"tabuloom/models"
)

// A sample is measured out in work, which is evaluations times operations, and
// never by the clock. It is of mostDescents, or of as many as usualWork allows, or
// of as many up to fewDescents as mostWork does.
const (
	mostDescents, fewDescents = 200, 12
	usualWork, mostWork       = 400_000_000, 2_000_000_000
	// LongestSequence is the most jobs, or operations of a job shop, that are sampled at all.
	LongestSequence = 2000
)

func sample(ctx context.Context, problem models.Problem, kind models.MoveKind) (*Landscape, error) {
	l := &Landscape{Problem: problem, Kind: kind}
	start := problem.Order()
	if len(start) > LongestSequence {
		return l, nil
	}
	operations := problem.Instance().Operations()
	random := rand.New(rand.NewPCG(1, 1))
	solution := problem.NewSolution(start)
	worker := turn.Begin(ctx)
	defer worker.End()
	for l.Starts < mostDescents && (l.Starts < fewDescents || l.Schedules < usualWork/operations) {
		start.Shuffle(random)
		solution.Reset(start)
		if coded, ok := solution.(models.BitCoded); ok && kind == models.Flip {
			bits := make([]bool, len(coded.Bits()))
			coded.DrawBits(bits, random, true)
			coded.Decode(bits)
		}
		if !l.descend(ctx, worker, solution, mostWork/operations) {
			break
		}
		l.count(solution)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	slices.SortStableFunc(l.Valleys, func(a, b Valley) int { return cmp.Compare(a.Floor, b.Floor) })
	return l, nil
}

// descend takes each better neighbour that it meets. It reports whether it came
// to a local optimum before the sample had used up its evaluations.
func (l *Landscape) descend(ctx context.Context, worker *turn.Worker, solution models.Solution, evaluations int) bool {
	l.Schedules++
	size := solution.Moves(l.Kind)
	for k, refused := 0, 0; refused < size; k++ {
		if k%256 == 0 {
			worker.Yield()
		}
		if l.Schedules >= evaluations || k%256 == 0 && ctx.Err() != nil {
			return false
		}
		l.Schedules++
		refused++
		if move := solution.Move(l.Kind, k%size); solution.Try(move) < solution.Value() {
			solution.Apply(move)
			size = solution.Moves(l.Kind)
			refused = 0
		}
	}
	return true
}

// count adds a local optimum to the sample, or a descent to one that it has.
func (l *Landscape) count(optimum models.Solution) {
	found := newValley(l.Problem, slices.Clone(optimum.Sequence()), optimum.Value())
	ruler := l.RulerFrom(found.Sequence)
	at := slices.IndexFunc(l.Valleys, func(v Valley) bool { return v.Floor == found.Floor && ruler.Distance(v.Sequence) == 0 })
	if at < 0 {
		at = len(l.Valleys)
		l.Valleys = append(l.Valleys, found)
	}
	l.Valleys[at].Basin++
	l.Starts++
}
