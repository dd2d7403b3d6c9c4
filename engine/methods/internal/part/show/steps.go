package show

import "tabuloom/engine"

// The steps of a move that is taken because it is no worse.
var (
	Improved = &engine.StepKind{Name: "improved", Line: "take", Verdict: engine.Taken,
		Say: "{move}: {change}, to {after}. Taken."}
	Neutral = &engine.StepKind{Name: "neutral", Line: "take", Verdict: engine.Taken,
		Say: "{move}: no change at {after}. Taken, as it costs nothing."}
)
