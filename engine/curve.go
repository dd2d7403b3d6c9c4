package engine

import (
	"math"
	"slices"

	"tabuloom/models"
)

// Bucket sums up a stretch of steps. Values are in the user's units.
type Bucket struct {
	// Steps and Evaluations are the counts at its end, as are Current and Gauge.
	Steps       int64   `json:"steps"`
	Evaluations int64   `json:"evaluations"`
	Low         float64 `json:"low"`
	High        float64 `json:"high"`
	Current     float64 `json:"current"`
	Gauge       float64 `json:"gauge,omitempty"`
	// Worse counts the worse candidates judged, and WorseTaken those taken.
	Worse      int64 `json:"worse,omitempty"`
	WorseTaken int64 `json:"worseTaken,omitempty"`
}

// Point is a value at a moment of the run, in the user's units.
type Point struct {
	Steps       int64   `json:"steps"`
	Evaluations int64   `json:"evaluations"`
	Value       float64 `json:"value"`
}

// Curve is a run's history in bounded memory. Each value is that of the objective
// then in force, and a change of a factor adds the best, judged anew, to Bests.
type Curve struct {
	// Buckets are of equal length but for the last: one step each at first,
	// then doubling so that there are at most 512.
	Buckets []Bucket `json:"buckets"`
	// Bests has every new best, and Restarts every fresh start. Past 32,768
	// entries, every other one is dropped.
	Bests    []Point `json:"bests"`
	Restarts []Point `json:"restarts,omitempty"`
}

const (
	mostBuckets = 512
	mostPoints  = 1 << 15
	// openingBuckets is how many of the first buckets are kept in more detail too.
	openingBuckets = 32
)

// record keeps the curve and the trade-offs as the run goes.
type record struct {
	curve     Curve
	opening   []Bucket // only ever appended to
	width     int64    // steps in a bucket
	closes    int64    // the step that ends the open bucket
	open      Bucket
	low, high models.Value // not yet folded into open
	scale     float64

	tradeOffs    bool
	front        []TradeOff
	lastCriteria models.Criteria // of the last schedule held against the front
}

var emptyBucket = Bucket{Low: math.Inf(1), High: math.Inf(-1)}

func newRecord() record {
	return record{width: 1, closes: 1, open: emptyBucket, low: math.MaxInt64, high: math.MinInt64}
}

func (r *record) observe(value models.Value, step *Step) {
	r.low = min(r.low, value)
	r.high = max(r.high, value)
	if verdict := step.Kind.Verdict; verdict != NoVerdict && step.After > step.Before {
		r.open.Worse++
		if verdict == Taken {
			r.open.WorseTaken++
		}
	}
}

// folded is the open bucket with every value observed so far.
func (r *record) folded() Bucket {
	bucket := r.open
	if r.low <= r.high {
		bucket.Low = min(bucket.Low, float64(r.low)/r.scale)
		bucket.High = max(bucket.High, float64(r.high)/r.scale)
	}
	return bucket
}

// reopen goes on from a bucket, with nothing left to fold into it.
func (r *record) reopen(bucket Bucket) {
	r.open = bucket
	r.low = math.MaxInt64
	r.high = math.MinInt64
}

// rescale keeps what was observed under an earlier objective.
func (r *record) rescale(scale int64) {
	r.reopen(r.folded())
	r.scale = float64(scale)
}

// withOpenBucket appends the open bucket, unless it has seen no schedule.
func (s *Search) withOpenBucket(buckets []Bucket) []Bucket {
	bucket := s.record.folded()
	if bucket.Low > bucket.High {
		return buckets
	}
	bucket.Steps = s.steps
	bucket.Evaluations = s.evaluations
	bucket.Current = s.Units(s.Current.Value())
	bucket.Gauge = s.Gauge
	return append(buckets, bucket)
}

func (s *Search) closeBucket() {
	r := &s.record
	r.curve.Buckets = s.withOpenBucket(r.curve.Buckets)
	r.reopen(emptyBucket)
	if s.steps >= r.width*mostBuckets {
		r.width *= 2
		r.keepOpening()
		r.curve.Buckets = widen(r.curve.Buckets, r.width)
	}
	r.closes = s.steps + r.width
}

// keepOpening adds to the opening what it lacks of the first buckets, before they are widened.
func (r *record) keepOpening() {
	for _, bucket := range r.curve.Buckets {
		isNew := len(r.opening) == 0 || bucket.Steps > r.opening[len(r.opening)-1].Steps
		if isNew && bucket.Steps <= openingBuckets*r.width {
			r.opening = append(r.opening, bucket)
		}
	}
}

// widen merges the buckets that share a stretch of the new width. It leaves the old ones to the checkpoints that share them.
func widen(buckets []Bucket, width int64) []Bucket {
	merged := make([]Bucket, 0, mostBuckets)
	for _, bucket := range buckets {
		if last := len(merged) - 1; last >= 0 && (merged[last].Steps-1)/width == (bucket.Steps-1)/width {
			earlier := merged[last]
			bucket.Low = min(bucket.Low, earlier.Low)
			bucket.High = max(bucket.High, earlier.High)
			bucket.Worse += earlier.Worse
			bucket.WorseTaken += earlier.WorseTaken
			merged = merged[:last]
		}
		merged = append(merged, bucket)
	}
	return merged
}

// addPoint never writes an entry twice, so snapshots and checkpoints can share
// the entries that they have in common.
func (s *Search) addPoint(points []Point, value models.Value) []Point {
	if len(points) >= mostPoints {
		thinned := make([]Point, 0, mostPoints)
		for i := 0; i < len(points); i += 2 {
			thinned = append(thinned, points[i])
		}
		points = thinned
	}
	return append(points, Point{s.steps, s.evaluations, s.Units(value)})
}

func (c Curve) clone() Curve {
	return Curve{slices.Clip(c.Buckets), slices.Clip(c.Bests), slices.Clip(c.Restarts)}
}

func (r record) clone() record {
	r.curve = r.curve.clone()
	r.opening = slices.Clip(r.opening)
	r.front = slices.Clone(r.front)
	return r
}
