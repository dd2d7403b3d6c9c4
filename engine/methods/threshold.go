package methods

import (
	"math"

	"tabuloom/engine"
)

var (
	threshold = engine.Real("threshold", engine.Auto, 0, 1e15,
		"The most by which a move may be worse and still be taken.").Slider(0.1, 1e4)
	firstShare = engine.Real("first-share", "0.02", 1e-9, 10, "The first threshold, if auto, as a share of the start's value.").Slider(1e-3, 0.5)
	lastShare  = engine.Real("last-share", "0.0001", 1e-12, 10, "The last threshold, as a share of the start's value.").Slider(1e-6, 0.1)
)

var thresholdMethod = &engine.Definition{
	Name:     "threshold",
	Summary:  "Threshold accepting: takes any move that is not too much worse.",
	Source:   "Dueck and Scheuer, 1990",
	Revision: 1,
	Params: []*engine.Param{threshold, lastShare, engine.Neighbourhood, levels, length, picking,
		engine.Start, starts, intensify, firstShare, fit},
	Code: `
s ← the {start} order                      # start
for each of {levels} levels, many times
  s′ ← a random {neighbourhood} neighbour    # pick picking=random
  s′ ← the next {neighbourhood} neighbour    # pick picking=scan
  if s′ is no worse: s ← s′[[ ({after})]]   # take
  else s ← s′ if Δ ≤ V[[ (Δ = {delta})]]    # within
  after a rise and a fall: descend         # intensify intensify!=off
  at a level's end: V shrinks ({threshold})
start anew, or return the best ({best})    # restart
`,
	Gauge:    "threshold",
	Finishes: true,
	New:      func() engine.Method { return &walk{rule: &thresholding{}} },
}

var (
	withinThreshold = &engine.StepKind{Name: "worse-taken", Line: "within", Verdict: engine.Taken,
		Say: "{move}: {change}, within the threshold of {a}: taken."}
	beyondThreshold = &engine.StepKind{Name: "refused", Line: "within", Verdict: engine.Refused,
		Say: "{move}: {change}, beyond the threshold of {a}: refused."}
)

type thresholding struct {
	dial
	startValue float64
}

func (t *thresholding) judge(s *engine.Search, step engine.Step) engine.Step {
	if step.After <= step.Before {
		return takeNoWorse(step)
	}
	step.Kind, step.A = beyondThreshold, threshold.Real(s)
	if s.Units(step.After-step.Before) <= step.A {
		step.Kind = withinThreshold
	}
	return step
}

func (t *thresholding) begin(s *engine.Search) {
	t.startValue = s.Units(s.Current.Value())
	t.rewind(s, threshold)
	t.prepare(s)
}

func (t *thresholding) prepare(s *engine.Search) bool {
	if t.startValue == 0 {
		t.startValue = s.Units(max(s.Current.Value(), 1))
	}
	if threshold.IsAuto(s) {
		t.workOut(s, threshold, firstShare.Real(s)*t.startValue)
	}
	return t.read(s, threshold)
}

// ahead falls geometrically from the threshold as it is to the last one.
func (t *thresholding) ahead(s *engine.Search, some, left int) float64 {
	now, last := threshold.Real(s), lastShare.Real(s)*t.startValue
	if some == 0 || now <= last {
		return now
	}
	return now * math.Pow(last/now, float64(some)/float64(left))
}

func (t *thresholding) lower(s *engine.Search, some, left int) {
	t.turn(s, threshold, t.ahead(s, some, left))
}

func (t *thresholding) clone() acceptance {
	twin := *t
	return &twin
}
