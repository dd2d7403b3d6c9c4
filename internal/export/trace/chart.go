package trace

import (
	"maps"
	"math"
	"slices"
	"sort"

	"tabuloom/engine"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// Scale is how the user wants an axis spaced.
type Scale int8

// The scales. Auto is logarithmic where that shows more.
const (
	Auto Scale = iota
	Linear
	Log
)

func (s Scale) isLog(helps bool) bool { return s == Log || s == Auto && helps }

// Scales are those of the upright axes, and of the steps or evaluations.
type Scales struct{ Values, Steps Scale }

// squashed is how many times its point must fit into a linear axis for a log axis to help.
const squashed = 16

// Chart is the plan of a chart of the objective, for one run or a race.
type Chart struct {
	Lanes []Trace
	Focus int
	// Start is the first step with a schedule and End the furthest. A race counts evaluations instead.
	Start, End float64
	// From is where a linear axis begins: at 0, or at the change that set the objective.
	From     float64
	LogSteps bool
	// Gap is nil unless the upright axis is the logarithm of a gap.
	Gap *Gap
}

// NewChart plans the chart of the lanes, as seen from one of them and its reference, if any.
func NewChart(lanes []*engine.Snapshot, focus int, reference *models.Reference, scales Scales) Chart {
	c := Chart{Focus: focus, Start: math.Inf(1), End: 1}
	for _, run := range lanes {
		c.Lanes = append(c.Lanes, Of(run))
	}
	for _, lane := range c.Lanes {
		run := lane.Run
		c.End = max(c.End, c.Along(run.Steps, run.Evaluations), c.Along(run.Timeline.Steps, run.Timeline.Evaluations))
		if len(lane.Known) > 0 {
			c.Start = min(c.Start, c.At(lane.Known[0]))
		}
	}
	if math.IsInf(c.Start, 0) || c.Start < 1 {
		c.Start = 1
	}
	c.From = c.objectiveSince()
	c.LogSteps = scales.Steps.isLog(c.logStepsHelp())
	if gap, helps := c.gap(reference); gap != nil && scales.Values.isLog(helps) {
		c.Gap = gap
	}
	return c
}

// objectiveSince is the earliest that a lane had the objective of the one in focus.
func (c Chart) objectiveSince() float64 {
	if c.Lanes[c.Focus].Since == nil {
		return 0
	}
	since := c.End - 1
	for _, lane := range c.Lanes {
		if !SameObjective(lane.Run, c.Lanes[c.Focus].Run) {
			continue
		}
		if lane.Since == nil {
			return 0
		}
		since = min(since, c.Along(lane.Since.Step, lane.Since.Evaluations))
	}
	return since
}

// Racing reports whether there are several lanes.
func (c Chart) Racing() bool { return len(c.Lanes) > 1 }

// ShowsCurrent reports whether there are few enough lanes to draw their current values too.
func (c Chart) ShowsCurrent() bool { return len(c.Lanes) <= 2 }

// Shows reports whether a lane has values that can share the axis.
func (c Chart) Shows(lane int) bool {
	return len(c.Lanes[lane].Known) > 0 && SameObjective(c.Lanes[lane].Run, c.Lanes[c.Focus].Run)
}

// Along is where a moment lies on the horizontal axis.
func (c Chart) Along(steps, evaluations int64) float64 {
	if c.Racing() {
		return float64(evaluations)
	}
	return float64(steps)
}

// At is Along for a point.
func (c Chart) At(point engine.Point) float64 { return c.Along(point.Steps, point.Evaluations) }

// BestAt is the last of the points by a place on that axis. It reports false before the first.
func (c Chart) BestAt(bests []engine.Point, x float64) (value float64, known bool) {
	after := sort.Search(len(bests), func(i int) bool { return c.At(bests[i]) > x })
	if after == 0 {
		return 0, false
	}
	return bests[after-1].Value, true
}

// Buckets are a lane's, with its first steps in more detail if the axis spreads them out.
func (c Chart) Buckets(lane int) []engine.Bucket {
	t := c.Lanes[lane]
	opening, buckets := t.Run.Opening, t.Run.Curve.Buckets
	if !c.LogSteps || len(opening) == 0 {
		return t.own(buckets)
	}
	return t.own(slices.Concat(opening, buckets[bucketAfter(buckets, opening[len(opening)-1].Steps):]))
}

// Height is where a value lies on the upright axis.
func (c Chart) Height(value float64) float64 {
	if c.Gap == nil {
		return value
	}
	return c.Gap.of(value)
}

// logStepsHelp reports whether a lane has ended, or made nine tenths of its gain,
// in a corner. What follows a change or a fork, a cooling and a cycle need even steps.
func (c Chart) logStepsHelp() bool {
	steered := false
	early := false
	for i, lane := range c.Lanes {
		run := lane.Run
		if c.Racing() && run.Stopped != "" && float64(run.Evaluations)*4 < c.End {
			return true
		}
		forked := slices.ContainsFunc(c.Lanes[:i], func(other Trace) bool { return beganAlike(run.Spec, other.Run.Spec) })
		steered = steered || forked || slices.ContainsFunc(run.Spec.Changes, isSteering)
		if bests := lane.Known; len(bests) > 2 {
			last := bests[len(bests)-1].Value
			nearly := sort.Search(len(bests), func(i int) bool { return bests[i].Value <= last+(bests[0].Value-last)/10 })
			early = early || c.At(bests[nearly])*squashed < c.End
		}
	}
	cools := !slices.ContainsFunc(c.Lanes, func(lane Trace) bool { return !isParameter(lane.Run) })
	cycles := c.ShowsCurrent() && slices.ContainsFunc(c.Lanes, func(lane Trace) bool { return lane.Run.Cycle.Length > 0 })
	return early && !steered && !cools && !cycles && c.End >= 200
}

func isSteering(change engine.Change) bool {
	return change.Label() != "" && change.Kind != engine.ContinueChange
}

func beganAlike(a, b engine.Spec) bool {
	return a.Method.Name == b.Method.Name && a.Seed == b.Seed && a.Worker == b.Worker && maps.Equal(a.Settings, b.Settings)
}

// Gap measures values from a base: in percent of it or, if it is 0, as they are.
type Gap struct {
	Base float64
	// Of is the reference if that is the base, and nil if the best found is.
	Of *models.Reference
	// Least and Most are the range of the gaps above 0.
	Least, Most float64
}

func (g *Gap) of(value float64) float64 {
	if g.Base > 0 {
		return 100 * (value - g.Base) / g.Base
	}
	return value - g.Base
}

// BaseName says what the base is.
func (g *Gap) BaseName() string {
	if g.Of != nil {
		return g.Of.Kind.Label()
	}
	return "best found"
}

// BaseLabel is that name with the base's value.
func (g *Gap) BaseLabel() string {
	digits := text.Full(g.Base)
	if g.Of != nil {
		digits = g.Of.Decimal()
	}
	return g.BaseName() + " " + text.Grouped(digits)
}

// Label writes a gap, given its digits.
func (g *Gap) Label(digits string) string {
	switch {
	case digits == "0":
		return digits
	case g.Base > 0:
		return "+" + digits + "%"
	}
	return "+" + digits
}

// gap measures from the reference, unless that has been beaten or is a distant
// bound. It helps if a linear axis would flatten the last gains.
func (c Chart) gap(reference *models.Reference) (gap *Gap, helps bool) {
	lowest, first := math.Inf(1), math.Inf(-1)
	for i, lane := range c.Lanes {
		if c.Shows(i) {
			lowest = min(lowest, lane.Known[len(lane.Known)-1].Value)
			first = max(first, lane.Known[0].Value)
		}
	}
	if lowest > first {
		return nil, false
	}
	gap = &Gap{Base: lowest, Least: math.Inf(1)}
	if r := reference; r != nil && r.Value <= lowest && (r.Kind != models.LowerBound || lowest-r.Value <= (first-lowest)/squashed) {
		gap.Base, gap.Of = r.Value, r
	}
	include := func(value float64) {
		if value > gap.Base {
			gap.Least = min(gap.Least, gap.of(value))
			gap.Most = max(gap.Most, gap.of(value))
		}
	}
	for i, lane := range c.Lanes {
		if !c.Shows(i) {
			continue
		}
		above := lane.Known[:sort.Search(len(lane.Known), func(k int) bool { return lane.Known[k].Value <= gap.Base })]
		if len(above) > 0 {
			include(above[0].Value)
			include(above[len(above)-1].Value)
			// The last gain on the best found is nearly always small, so it tells little.
			telling := above[len(above)-1]
			if gap.Of == nil {
				telling = above[(len(above)-1)*3/4]
			}
			helps = helps || (telling.Value-gap.Base)*squashed < first-gap.Base
		}
		for _, bucket := range lane.Buckets() {
			if c.ShowsCurrent() {
				include(bucket.Current)
				include(bucket.High)
			}
		}
	}
	if gap.Most == 0 {
		gap.Least, gap.Most = 1, 10
	}
	gap.Least = max(gap.Least, gap.Most/1e4)
	return gap, helps
}

// Range is that of a gauge's values.
type Range struct {
	Low, High float64
	// Log says that the axis is logarithmic. Low is then the least value above 0,
	// and Zero says whether there is a 0 too.
	Log, Zero bool
}

// GaugeRange spans the past and the plan of a run's gauge. A log axis helps with
// a parameter, such as a temperature, that spans more than a fiftyfold.
func GaugeRange(run *engine.Snapshot, points []engine.Point, scale Scale) Range {
	var r Range
	least := math.Inf(1)
	zero := false
	for _, point := range points {
		if math.IsNaN(point.Value) || math.IsInf(point.Value, 0) {
			continue
		}
		r.Low, r.High = min(r.Low, point.Value), max(r.High, point.Value)
		zero = zero || point.Value == 0
		if point.Value > 0 {
			least = min(least, point.Value)
		}
	}
	if r.High > 0 && r.Low >= 0 && isParameter(run) && scale.isLog(r.High > 50*least) {
		const widest = 1e8
		return Range{Low: max(least, r.High/widest), High: r.High, Log: true, Zero: zero || least < r.High/widest}
	}
	if r.High == r.Low {
		r.High = 1
	}
	return r
}
