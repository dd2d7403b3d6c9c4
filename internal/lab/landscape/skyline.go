package landscape

import (
	"cmp"
	"math"
	"slices"
)

// Skyline is an exact landscape seen from the side. Floors and ridges are at their
// true heights; the slopes between them only join them up.
type Skyline struct {
	*Landscape
	// Ground is the height of each column.
	Ground []float64
	// Dips are the valleys that are drawn, from left to right.
	Dips []Dip
	// Rim is the height of the outer slopes, which lies above every ridge.
	Rim float64

	dipOf []int // by valley
}

// Dip is a valley that is drawn, with any that are merged into it. It has the
// columns from the ridge on its Left to that on its Right.
type Dip struct {
	Valley             int
	Left, Floor, Right int
}

// Skyline draws the landscape in a number of columns, of which each valley gets
// the narrowest, at least 2, and a share of the rest as large as its basin. If they
// do not all fit, the least are merged into those that they spill into, but not those to keep.
func (l *Landscape) Skyline(columns, narrowest int, keep ...int) *Skyline {
	s := &Skyline{Landscape: l, Ground: make([]float64, max(columns, narrowest+1)), dipOf: make([]int, len(l.Valleys))}
	// Some columns must be left over to tell the sizes of the basins.
	fit := (len(s.Ground) - 1) / narrowest
	if len(l.Valleys) > fit*4/5 {
		fit = max(fit*3/5, 1)
	}
	drawn := l.largest(fit, keep)
	ridges := s.lineUp(drawn)
	s.shareOut(narrowest)
	for i := range s.Dips {
		s.shape(i, ridges[i], ridges[i+1])
	}
	return s
}

// rim lies a little above some ridges.
func (l *Landscape) rim(ridges []float64) float64 {
	if len(ridges) == 0 {
		return l.Worst
	}
	highest := slices.Max(ridges)
	return min(highest+(highest-l.Valleys[0].Floor)/6, l.Worst)
}

// largest marks the valleys to draw, by depth times breadth. With each comes the one that it spills into.
func (l *Landscape) largest(most int, keep []int) []bool {
	bySize := slices.Clone(l.across)
	size := func(v int) float64 { return (l.Valleys[v].Escape - l.Valleys[v].Floor) * float64(l.Valleys[v].pool) }
	slices.SortFunc(bySize, func(a, b int) int { return cmp.Or(cmp.Compare(size(b), size(a)), cmp.Compare(a, b)) })
	drawn := make([]bool, len(l.Valleys))
	for _, v := range slices.Concat(keep, bySize) {
		var missing []int
		for ; !drawn[v] && !slices.Contains(missing, v); v = l.Valleys[v].spillsInto {
			missing = append(missing, v)
		}
		if len(missing) <= most {
			most -= len(missing)
			for _, v := range missing {
				drawn[v] = true
			}
		}
	}
	return drawn
}

// lineUp makes the dips, and returns the heights of the ridges around them.
func (s *Skyline) lineUp(drawn []bool) (ridges []float64) {
	highest := math.Inf(-1)
	for i, valley := range s.across {
		if drawn[valley] {
			s.dipOf[valley] = len(s.Dips)
			s.Dips = append(s.Dips, Dip{Valley: valley})
			ridges = append(ridges, highest)
			highest = math.Inf(-1)
		}
		if i < len(s.ridges) {
			highest = max(highest, s.ridges[i])
		}
	}
	for v, valley := range s.Valleys {
		if !drawn[v] {
			s.dipOf[v] = s.dipOf[valley.spillsInto] // which is deeper, and so has been seen to
		}
	}
	s.Rim = s.rim(ridges[1:])
	ridges[0] = s.Rim
	return append(ridges, s.Rim)
}

// shareOut gives the dips their columns.
func (s *Skyline) shareOut(narrowest int) {
	basins := make([]int, len(s.Dips))
	for v, valley := range s.Valleys {
		basins[s.dipOf[v]] += valley.Basin
	}
	spare := float64(len(s.Ground) - 1 - narrowest*len(s.Dips))
	var left, starts int
	for i := range s.Dips {
		starts += basins[i]
		s.Dips[i].Left = left
		left = narrowest*(i+1) + int(math.Round(spare*float64(starts)/float64(s.Starts)))
		s.Dips[i].Right = left
	}
}

// shape puts a dip's floor nearer to its lower ridge, and lays the slopes.
func (s *Skyline) shape(i int, left, right float64) {
	dip := &s.Dips[i]
	floor := s.Valleys[dip.Valley].Floor
	share := 0.5
	if left > floor {
		share = math.Sqrt(left-floor) / (math.Sqrt(left-floor) + math.Sqrt(right-floor))
	}
	dip.Floor = dip.Left + int(math.Round(min(max(share, 0.3), 0.7)*float64(dip.Right-dip.Left)))
	slope := func(ridge int, height float64) {
		for column := min(ridge, dip.Floor); column <= max(ridge, dip.Floor); column++ {
			along := float64(column-dip.Floor) / float64(ridge-dip.Floor)
			rise := (1 - math.Cos(math.Pi*along)) / 2
			if ridge == 0 || ridge == len(s.Ground)-1 {
				rise = along * along // the edge of the picture is no ridge, so it has no crest
			}
			s.Ground[column] = floor + rise*(height-floor)
		}
		s.Ground[ridge] = height
	}
	slope(dip.Left, left)
	slope(dip.Right, right)
}

// Merged counts the valleys that are not drawn.
func (s *Skyline) Merged() int { return len(s.Valleys) - len(s.Dips) }

// DipOf is where a valley is drawn, or the one that it is merged into.
func (s *Skyline) DipOf(valley int) Dip { return s.Dips[s.dipOf[valley]] }

// ByDepth gives the dips, the deepest first.
func (s *Skyline) ByDepth() []Dip {
	return slices.SortedFunc(slices.Values(s.Dips), func(a, b Dip) int { return a.Valley - b.Valley })
}

// Reach is the columns around one in which the ground is no higher than a level.
func (s *Skyline) Reach(column int, level float64) (left, right int) {
	left, right = column, column
	for left > 0 && s.Ground[left-1] <= level {
		left--
	}
	for right+1 < len(s.Ground) && s.Ground[right+1] <= level {
		right++
	}
	return left, right
}

// Column is where a schedule of a valley and a height lies: on the higher of the
// valley's slopes, or over its floor if it is higher than both.
func (s *Skyline) Column(valley int, height float64) int {
	dip := s.DipOf(valley)
	ridge, step := dip.Left, -1
	if s.Ground[dip.Right] > s.Ground[dip.Left] {
		ridge, step = dip.Right, 1
	}
	column := dip.Floor
	for height <= s.Ground[ridge] && column+step != ridge && s.Ground[column+step] <= height {
		column += step
	}
	return column
}

// Scale gives the hills at least a share of an axis that reaches up to the worst schedule.
func (s *Skyline) Scale(ground float64) Scale {
	return newScale(s.Valleys[0].Floor, s.Rim, s.Worst, ground)
}
