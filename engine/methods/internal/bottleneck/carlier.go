package bottleneck

import (
	"math"
	"slices"

	"tabuloom/models"
)

// carlier finds the order with the least makespan by branch and bound (Carlier, 1982),
// unless that takes more than mostWork.
func (p *oneMachine) carlier(best []int, least models.Value, tails []int64) ([]int, models.Value) {
	heads := slices.Clone(p.heads)
	mostTries := mostWork / (len(best) * len(best))
	var branch func()
	branch = func() {
		order := p.schrage(heads, tails)
		if value := p.evaluate(order); value < least {
			best, least = order, value
		}
		intruder, delayed := p.interference(order, heads, tails)
		if intruder == none || p.tried >= mostTries {
			return
		}
		head, work, tail := int64(math.MaxInt64), int64(0), int64(math.MaxInt64)
		for _, i := range delayed {
			head = min(head, heads[i])
			work += p.durations[i]
			tail = min(tail, tails[i])
		}
		// In a better order the intruder comes after all those that it delays, or before them all.
		for _, side := range []struct {
			time *int64
			to   int64
		}{{&heads[intruder], head + work}, {&tails[intruder], tail + work}} {
			was := *side.time
			*side.time = max(was, side.to)
			together := min(head, heads[intruder]) + work + p.durations[intruder] + min(tail, tails[intruder])
			bound := max(head+work+tail, together, heads[intruder]+p.durations[intruder]+tails[intruder], p.sinkTimes[0])
			if *side.time > was && bound < least {
				branch()
			}
			*side.time = was
		}
	}
	branch()
	return best, least
}

// interference finds the last operation of the critical block that is less urgent
// than the block's last, and those that follow it there. Without one the order is optimal.
func (p *oneMachine) interference(order []int, heads, tails []int64) (intruder int, delayed []int) {
	var now, makespan int64
	var blockStart, first, last int
	for position, i := range order {
		if heads[i] > now {
			blockStart = position
		}
		now = max(now, heads[i]) + p.durations[i]
		if now+tails[i] >= makespan {
			makespan = now + tails[i]
			first, last = blockStart, position
		}
	}
	for position := last - 1; position >= first; position-- {
		if tails[order[position]] < tails[order[last]] {
			return order[position], order[position+1 : last+1]
		}
	}
	return none, nil
}
