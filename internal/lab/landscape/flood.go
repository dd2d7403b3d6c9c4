package landscape

import (
	"cmp"
	"context"
	"errors"
	"hash/maphash"
	"slices"

	"tabuloom/models"
)

// errNoGround says that moves of a registered kind make no landscape: one cannot
// be undone, or they do not lead everywhere.
var errNoGround = errors.New("the moves do not join all orders both ways")

// flooding is the work on an exact landscape. An order is known by its rank.
type flooding struct {
	*Landscape
	ctx    context.Context
	orders *orders
	values []models.Value
	// drain is an order, no higher, that is nearer to the floor of the valley. One order of each floor is its own.
	drain []int32
}

func flood(ctx context.Context, problem models.Problem, kind models.MoveKind) (*Landscape, error) {
	f := &flooding{ctx: ctx, orders: newOrders(len(problem.Instance().Jobs), kind)}
	count := len(f.orders.all)
	f.Landscape = &Landscape{Problem: problem, Kind: kind, Exact: true, Schedules: count, Starts: count}
	for _, stage := range []func() error{f.checkBothWays, f.evaluate, f.descend, f.crossPlateaus, f.fillBasins, f.findPasses} {
		if err := stage(); err != nil {
			return nil, err
		}
	}
	return f.Landscape, nil
}

// cancelled looks at the context once in some thousands of turns.
func (f *flooding) cancelled(turn int) bool { return turn%4096 == 0 && f.ctx.Err() != nil }

// checkBothWays hashes each pair of neighbours from either end, so that those joined both ways cancel out.
func (f *flooding) checkBothWays() error {
	if isBuiltIn(f.Kind) {
		return nil
	}
	seed := maphash.MakeSeed()
	var unmatched uint64
	for rank := range int32(f.Schedules) {
		if f.cancelled(int(rank)) {
			return f.ctx.Err()
		}
		neighbours := f.orders.neighbours(rank)
		slices.Sort(neighbours)
		for _, other := range slices.Compact(neighbours) {
			if other != rank {
				unmatched ^= maphash.Comparable(seed, [2]int32{min(rank, other), max(rank, other)})
			}
		}
	}
	if unmatched != 0 {
		return errNoGround
	}
	return nil
}

func (f *flooding) evaluate() error {
	sequence := f.Problem.Order()
	solution := f.Problem.NewSolution(sequence)
	f.values = make([]models.Value, f.Schedules)
	for rank, order := range f.orders.all {
		if f.cancelled(rank) {
			return f.ctx.Err()
		}
		solution.Reset(order.unpack(sequence))
		f.values[rank] = solution.Value()
	}
	f.Worst = models.Units(f.Problem, slices.Max(f.values))
	return nil
}

// flat stands for the drain of an order that has no better neighbour, until its plateau has been crossed.
const flat = -1

// descend drains each order into its best neighbour, if that is better.
func (f *flooding) descend() error {
	f.drain = make([]int32, f.Schedules)
	optimum := slices.Min(f.values)
	for rank, value := range f.values {
		if f.cancelled(rank) {
			return f.ctx.Err()
		}
		f.drain[rank] = flat
		if value > optimum {
			f.drain[rank] = lowestBelow(value, f.orders.neighbours(int32(rank)), f.values)
		}
	}
	return nil
}

// lowestBelow is the first of the best orders among some, or flat if none is below a value.
func lowestBelow(lowest models.Value, orders []int32, values []models.Value) int32 {
	best := int32(flat)
	for _, order := range orders {
		if value := values[order]; value < lowest {
			best, lowest = order, value
		}
	}
	return best
}

// crossPlateaus drains each connected set of flat orders by the steepest way off
// it. A set that has none is the floor of a valley.
func (f *flooding) crossPlateaus() error {
	var plateau []int32
	for first := range int32(f.Schedules) {
		if f.drain[first] != flat {
			continue
		}
		level := f.values[first]
		exit, lowest := first, level
		f.drain[first] = first
		plateau = append(plateau[:0], first)
		for i := 0; i < len(plateau); i++ {
			if f.cancelled(i) {
				return f.ctx.Err()
			}
			for _, other := range f.orders.neighbours(plateau[i]) {
				switch {
				case f.values[other] != level:
				case f.drain[other] == flat:
					f.drain[other] = first
					plateau = append(plateau, other)
				case f.drain[other] != first && f.values[f.drain[other]] < lowest:
					exit = f.drain[other]
					lowest = f.values[exit]
				}
			}
		}
		f.drain[first] = exit
	}
	return nil
}

// fillBasins lists the valleys, and follows every order down to its own.
func (f *flooding) fillBasins() error {
	var floors []int32
	for rank, drain := range f.drain {
		if drain == int32(rank) {
			floors = append(floors, drain)
		}
	}
	slices.SortStableFunc(floors, f.byValue)
	f.valleyOf = make([]int32, f.Schedules)
	for valley, rank := range floors {
		f.valleyOf[rank] = int32(valley)
		f.Valleys = append(f.Valleys, newValley(f.Problem, f.orders.all[rank].unpack(f.Problem.Order()), f.values[rank]))
	}
	for rank := range f.valleyOf {
		valley := f.valleyOf[root(f.drain, int32(rank))]
		f.valleyOf[rank] = valley
		f.Valleys[valley].Basin++
	}
	return nil
}

func (f *flooding) byValue(a, b int32) int { return cmp.Compare(f.values[a], f.values[b]) }

// root follows links until one leads to itself, and shortens the way for the next time.
func root(links []int32, from int32) int32 {
	for links[from] != from {
		links[from] = links[links[from]]
		from = links[from]
	}
	return from
}

// findPasses raises the water order by order. Each is joined to its valley by a
// way that never climbs, so two pools meet where neighbours under water belong to both.
func (f *flooding) findPasses() error {
	pools := newPools(f.Landscape)
	var rising []int32
	for rank := int32(0); len(f.Valleys) > 1 && int(rank) < f.Schedules; rank++ {
		rising = append(rising, rank)
	}
	slices.SortFunc(rising, func(a, b int32) int { return cmp.Or(f.byValue(a, b), cmp.Compare(a, b)) })
	for i := 0; i < len(rising) && !pools.allJoined(); i++ {
		if f.cancelled(i) {
			return f.ctx.Err()
		}
		rank := rising[i]
		level := f.values[rank]
		for _, other := range f.orders.neighbours(rank) {
			if f.values[other] <= level && f.valleyOf[other] != f.valleyOf[rank] {
				pools.join(f.valleyOf[rank], f.valleyOf[other], level)
			}
		}
	}
	if !pools.allJoined() {
		return errNoGround
	}
	pools.lineUp()
	return nil
}
