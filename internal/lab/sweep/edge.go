package sweep

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"tabuloom/engine"
)

// Edge says that the best value of a parameter is the lowest or the highest that was tried, though it allows more.
type Edge struct {
	Axis    int
	Highest bool
	// Beyond has further values, the nearest first.
	Beyond []string
}

// Edge looks for one among the axes whose values are numbers. It is nil if there is none.
func (s *State) Edge(params []engine.ParamValue) *Edge {
	if s.Best < 0 {
		return nil
	}
	best := s.Cells[s.Best]
	for i, axis := range s.Axes {
		at := slices.IndexFunc(params, func(p engine.ParamValue) bool { return p.Name == axis.Name })
		values := numbers(axis.Levels)
		value, err := strconv.ParseFloat(best.Settings[axis.Name], 64)
		// Where another value does just as well, the curve is flat and points nowhere.
		ties := func(c Cell) bool { return c.Mean == best.Mean && c.Settings[axis.Name] != best.Settings[axis.Name] }
		if at < 0 || len(params[at].Options) > 0 || err != nil || len(values) < 2 || slices.ContainsFunc(s.Cells, ties) {
			continue
		}
		highest := value == values[len(values)-1]
		if highest {
			slices.Reverse(values)
		}
		if further := beyond(params[at].Param, values[0], values[1]); value == values[0] && len(further) > 0 {
			return &Edge{i, highest, further}
		}
	}
	return nil
}

// numbers are the different levels that are numbers, in order.
func numbers(levels []string) (values []float64) {
	for _, level := range levels {
		if value, err := strconv.ParseFloat(level, 64); err == nil {
			values = append(values, value)
		}
	}
	slices.Sort(values)
	return slices.Compact(values)
}

// beyond goes on from the last two values in growing strides. It nears a limit by halves, and does not leap to it.
func beyond(param *engine.Param, last, before float64) (levels []string) {
	for range 3 {
		next := last + 2*(last-before)
		if param.Logarithmic() && last > 0 && before > 0 {
			next = last * last / before
		}
		if limit := min(max(next, param.Min), param.Max); limit != next {
			next = (last + limit) / 2
		}
		next, _ = strconv.ParseFloat(strconv.FormatFloat(next, 'g', 3, 64), 64)
		if param.Kind == engine.IntKind && last > before {
			next = math.Ceil(next)
		} else if param.Kind == engine.IntKind {
			next = math.Floor(next)
		}
		if (next-last)*(last-before) <= 0 || next < param.Min || next > param.Max {
			break
		}
		levels = append(levels, strconv.FormatFloat(next, 'f', -1, 64))
		before, last = last, next
	}
	return levels
}

// Widened is the sweep with the values beyond an edge. If the axis would have more than the most, its far end goes.
func (s Sweep) Widened(edge Edge, most int) Sweep {
	s.Axes = slices.Clone(s.Axes)
	levels := slices.Concat(s.Axes[edge.Axis].Levels, edge.Beyond)
	value := func(level string) float64 {
		if values := numbers([]string{level}); values != nil {
			return values[0]
		}
		return math.Inf(-1)
	}
	slices.SortStableFunc(levels, func(a, b string) int { return cmp.Compare(value(a), value(b)) })
	if extra := len(levels) - most; extra > 0 && edge.Highest {
		levels = levels[extra:]
	} else if extra > 0 {
		levels = levels[:most]
	}
	s.Axes[edge.Axis].Levels = levels
	return s
}
