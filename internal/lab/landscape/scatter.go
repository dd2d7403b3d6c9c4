package landscape

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
)

// Scatter places schedules by their value and their distance from the best one known.
type Scatter struct {
	*Landscape
	Ruler
	// Origin is that best one, and Best its point.
	Origin models.Sequence
	Best   Point
	// Optima has a point for each valley.
	Optima []Point
}

// Point is a schedule in a Scatter.
type Point struct{ Distance, Value float64 }

// Scatter measures from the best of the sample and of some runs. It returns the
// last scatter, which may be nil, if that still holds, and nil if there is no schedule at all.
func (l *Landscape) Scatter(last *Scatter, runs ...*engine.Snapshot) *Scatter {
	var origin models.Sequence
	if len(l.Valleys) > 0 {
		origin = l.Valleys[0].Sequence
	}
	for _, run := range runs {
		if run.Begun && len(run.Best) <= LongestSequence && (origin == nil || l.Height(run.Best) < l.Height(origin)) {
			origin = run.Best
		}
	}
	if origin == nil {
		return nil
	}
	if last != nil && last.Landscape == l && slices.Equal(last.Origin, origin) {
		return last
	}
	s := &Scatter{Landscape: l, Ruler: l.RulerFrom(origin), Origin: origin, Best: Point{Value: l.Height(origin)}}
	for _, valley := range l.Valleys {
		s.Optima = append(s.Optima, Point{float64(s.Distance(valley.Sequence)), valley.Floor})
	}
	return s
}

// Point places a complete sequence.
func (s *Scatter) Point(sequence models.Sequence) Point {
	return Point{float64(s.Distance(sequence)), s.Height(sequence)}
}

// Extent is the distance and the scale that hold the local optima and some other
// points. The optima get at least a share of the scale.
func (s *Scatter) Extent(ground float64, others []Point) (farthest float64, scale Scale) {
	farthest = 1
	highest := s.Best.Value
	for _, point := range slices.Concat(s.Optima, others) {
		farthest, highest = max(farthest, point.Distance), max(highest, point.Value)
	}
	rim := highest
	if len(s.Optima) > 0 && s.Optima[len(s.Optima)-1].Value > s.Best.Value {
		rim = s.Optima[len(s.Optima)-1].Value
	}
	return farthest, newScale(s.Best.Value, rim, highest, ground)
}
