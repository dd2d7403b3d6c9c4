package methods

import "tabuloom/engine"

var (
	improvement = engine.Choice("improvement", "Take the first better neighbour, or the best of all.", "first", "best")
	neutral     = engine.Switch("neutral", false, "Also take moves that change nothing, to cross flat ground.")
)

var descentMethod = &engine.Definition{
	Name:     "descent",
	Summary:  "Takes only improving moves, and stops at a local optimum.",
	Revision: 1,
	Params:   []*engine.Param{engine.Neighbourhood, improvement, neutral, picking, engine.Start, starts, levels, length},
	Defaults: engine.Settings{"picking": "scan"},
	Code: `
s ← the {start} order                    # start
repeat
  s′ ← the next {neighbourhood} neighbour  # pick improvement=first picking=scan
  s′ ← a random {neighbourhood} neighbour  # pick improvement=first picking=random
  s′ ← the best {neighbourhood} neighbour  # pick improvement=best
  if s′ is better: s ← s′[[ ({after})]]   # take neutral=false
  if s′ is no worse: s ← s′[[ ({after})]] # take neutral=true
  else keep s[[ ({before})]]             # refuse
until none is better                     # stuck
start anew, or return the best ({best})  # restart
`,
	Finishes: true,
	New:      func() engine.Method { return &walk{rule: descent{}} },
}

var (
	improved     = &engine.StepKind{Name: "improved", Line: "take", Verdict: engine.Taken, Say: "{move}: {change}, to {after}. Taken."}
	improvedMost = &engine.StepKind{Name: "improved", Line: "take", Verdict: engine.Taken,
		Say: "{move}: {change}, the best of {a} neighbours. Taken."}
	sideways = &engine.StepKind{Name: "neutral", Line: "take", Verdict: engine.Taken, Say: "{move}: no change at {after}. Taken, as it costs nothing."}
	noBetter = &engine.StepKind{Name: "refused", Line: "refuse", Verdict: engine.Refused, Say: "{move}: {change}. Refused: descent takes only what is better."}
)

// descent accepts what is better. It has nothing to lower.
type descent struct{}

func (descent) judge(s *engine.Search, step engine.Step) engine.Step {
	switch {
	case step.After < step.Before && improvement.Choice(s) == "best":
		step.Kind = improvedMost
	case step.After < step.Before:
		step.Kind = improved
	case step.After == step.Before && neutral.On(s):
		step.Kind = sideways
	default:
		step.Kind = noBetter
	}
	return step
}

// stopsWhenStuck reports whether the descent is sure to notice a local optimum.
// If not, it ends with its levels.
func stopsWhenStuck(s *engine.Search) bool {
	return !neutral.On(s) && (picking.Choice(s) == "scan" || improvement.Choice(s) == "best")
}

func (descent) begin(*engine.Search)                   {}
func (descent) prepare(*engine.Search) bool            { return false }
func (descent) ahead(*engine.Search, int, int) float64 { return 0 }
func (descent) lower(*engine.Search, int, int)         {}
func (d descent) clone() acceptance                    { return d }
