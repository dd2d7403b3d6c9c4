package focused

import (
	"fmt"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/show"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// Method is the focused search.
var Method = &engine.Definition{
	Name:     "focused-search",
	Summary:  "Iterated search on one machine that kicks where the cost arises, and looks only where something has changed.",
	Source:   "Bentley (1992) for the resting jobs",
	Revision: 1,
	Params:   []*engine.Param{reach, kickMoves, patience},
	Counters: []*engine.Counter{kicks},
	Code: `
s ← the best schedule of the rules             # start
repeat
  while a job is awake:
    make its best move, wake those near[[ ({after})]] # move
    if none helps, let it rest                 # rest
  if s is no worse than before: keep it        # keep
  after {patience} failures keep it anyway     # leave
  else go back[[ ({before})]]                  # undo
  kick: press a maximum down, or               # press
    move up to {kick} jobs at random           # kick
`,
	Suits: suits,
	New:   func() engine.Method { return new(Search) },
}

func suits(problem models.Problem) error {
	if _, ok := problem.(ability.OneMachine); !ok {
		return ability.NotOneMachine(problem)
	}
	return nil
}

var (
	reach = engine.Int("reach", "6", 1, 1e4,
		"Up to this distance a job tries every position; further off, ever fewer.").Slider(1, 50)
	kickMoves = engine.Int("kick", "4", 1, 1000, "The most random moves in one kick.").Slider(1, 20)
	patience  = engine.Int("patience", "3*n", 0, 1e9,
		"How many kicks may bring nothing before a worse schedule is kept.").Slider(1, 1e4)

	kicks = engine.NewCounter("kicks")
)

var (
	improved = &engine.StepKind{Name: "improved", Line: "move", Verdict: engine.Taken,
		Say: "{move}: {change}, the best of {a} moves of that job. Taken."}
	rested = &engine.StepKind{Name: "refused", Line: "rest", AboutJob: true, Verdict: engine.Refused,
		Say: "None of {a} moves of job {job} helps. It rests until something near it changes."}
	firstOptimum = &engine.StepKind{Name: "local-optimum", Line: "keep",
		Say: "All jobs rest: {after} is a first local optimum."}
	kept = &engine.StepKind{Name: "local-optimum", Line: "keep",
		Say: "All jobs rest, at {after}. Against the schedule before the kick: {change}. Kept."}
	keptAnyway = &engine.StepKind{Name: "local-optimum", Line: "leave",
		Say: "All jobs rest, at {after}: {change}. Kept all the same, as {a} kicks have brought nothing."}
	undone = &engine.StepKind{Name: "returned", Line: "undo",
		Say: "The kick led to {after}: {change}. Back to {before}."}
	shaken  = &engine.StepKind{Name: "kicked", Line: "kick", Say: "A kick {word}. {move}: {change}."}
	pressed = &engine.StepKind{Name: "kicked", Line: "press",
		Say: "Press {word} down to {a}: job {job} is above that. {move}: {change}."}
)

// Inspect shows which kicks have paid.
func (f *Search) Inspect(s *engine.Search, view *engine.View) {
	view.Bars = &engine.Bars{Title: "Kicks that led to a better schedule"}
	for each := range aims {
		if tally := f.tally[each]; tally.tried > 0 {
			view.Bars.Bars = append(view.Bars.Bars, engine.Bar{
				Label:  aimNames[each],
				Value:  float64(tally.paid),
				Text:   fmt.Sprintf("%d of %d", tally.paid, tally.tried),
				Marked: each == f.aim,
			})
		}
	}
	view.Facts = []engine.Fact{
		{Label: "jobs awake", Text: fmt.Sprint(len(f.awake))},
		show.Count("kicks without gain", f.failures, patience.Int(s)),
	}
}
