package methods

import (
	"math"

	"tabuloom/engine"
	"tabuloom/models"
)

// Descent, annealing and threshold accepting are the one loop in this file,
// with three rules for accepting a move.

var (
	picking = engine.Choice("picking", "How the next neighbour is chosen: at random, or each in turn.", "random", "scan")
	levels  = engine.Int("levels", "100", 1, 1e9, "How many levels one start has.").Slider(1, 1000)
	length  = engine.Int("length", engine.Auto, 1, 1e9,
		"Moves tried at each level. Auto is one scan, or five random moves an operation.").Slider(1, 1e5)
	fit = engine.Switch("fit", true, "Stretch the levels to fill a given limit on steps, evaluations or time.").
		UsedIf((*engine.Search).Limited)
)

var (
	localOptimum = &engine.StepKind{Name: "local-optimum", Line: "stuck",
		Say: "None of the {a} neighbours is better: {current} is a local optimum."}
	levelsDone = &engine.StepKind{Name: "finished", Line: "restart", Say: "The last level is done. The best found is {best}."}
)

// acceptance is the part in which the three methods differ.
type acceptance interface {
	// begin prepares for a new start.
	begin(s *engine.Search)
	// prepare is called before each move. It reports whether the user has
	// raised the temperature or threshold since the last call.
	prepare(s *engine.Search) (raised bool)
	// judge gives the step its kind, and so its verdict.
	judge(s *engine.Search, step engine.Step) engine.Step
	// ahead is the temperature or threshold some levels on, of those left.
	ahead(s *engine.Search, some, left int) float64
	// lower goes some levels on.
	lower(s *engine.Search, some, left int)
	clone() acceptance
}

type walk struct {
	rule        acceptance
	starts      multiStart
	intensifier intensifier

	level, tried int // tried counts the moves at this level
	kind         models.MoveKind
	neutral      bool
	cursor       int // the neighbour that a scan has come to
	refused      int // neighbours in a row that a scan has refused
}

func (w *walk) Iterate(s *engine.Search) {
	if w.starts.begun == 0 {
		w.begin(s)
		return
	}
	if w.rule.prepare(s) && w.level >= levels.Int(s) {
		w.level = 0
	}
	if kind := s.Neighbourhood(); kind != w.kind || neutral.On(s) != w.neutral {
		// What was refused under other rules says nothing of a local optimum.
		w.kind, w.neutral, w.cursor, w.refused = kind, neutral.On(s), 0, 0
	}
	if w.ended(s) {
		return
	}

	step := w.propose(s)
	step = w.rule.judge(s, step)
	taken := step.Kind.Verdict == engine.Taken
	if taken {
		s.Apply(step.Move)
		w.refused = 0
	}
	w.advanceLevel(s)
	s.Report(step)
	if taken {
		w.intensifier.after(s, step.After-step.Before)
	}
}

func (w *walk) begin(s *engine.Search) {
	w.level, w.tried, w.cursor, w.refused, w.intensifier.rose = 0, 0, 0, 0, false
	w.starts.begin(s)
	w.rule.begin(s)
}

// ended deals with the end of a start, if it has come.
func (w *walk) ended(s *engine.Search) bool {
	end := engine.Step{Kind: levelsDone}
	_, descending := w.rule.(descent)
	if descending && w.refused > 0 && w.refused >= s.Current.Moves(w.kind) {
		end = engine.Step{Kind: localOptimum, A: float64(s.Current.Moves(w.kind))}
	} else if s.Limited() && !w.starts.spent(s, 0, 0) || !s.Limited() && w.level < levels.Int(s) || descending && stopsWhenStuck(s) {
		return false
	}
	if !w.starts.more(s) {
		s.Finish(end)
		return true
	}
	if end.Kind == localOptimum {
		s.Report(end)
	}
	w.begin(s)
	return true
}

// propose picks a neighbour and evaluates it.
func (w *walk) propose(s *engine.Search) engine.Step {
	step := engine.Step{Before: s.Current.Value()}
	_, descending := w.rule.(descent)
	size := s.Current.Moves(w.kind)
	switch {
	case size == 0:
		w.refused++
	case descending && improvement.Choice(s) == "best":
		return w.proposeBest(s, size)
	case picking.Choice(s) == "scan":
		if w.cursor >= size {
			w.cursor = 0
		}
		step.Move = s.Current.Move(w.kind, w.cursor)
		w.cursor++
		w.refused++
	default:
		step.Move = s.Current.Move(w.kind, s.Rand.IntN(size))
	}
	step.After = s.Try(step.Move)
	return step
}

// proposeBest goes on from the last move made, so that ties do not undo it.
func (w *walk) proposeBest(s *engine.Search, size int) engine.Step {
	step := engine.Step{Before: s.Current.Value(), A: float64(size)}
	first, stride := w.cursor, triesPerStep(s)
	for k := range size {
		move := s.Current.Move(w.kind, (first+k)%size)
		if value := s.Try(move); k == 0 || value < step.After {
			step.Move, step.After, w.cursor = move, value, (first+k+1)%size
		}
		if (k+1)%stride == 0 {
			s.Report(engine.Step{Kind: looking, A: float64(k + 1), B: float64(size)})
		}
	}
	w.refused = size
	return step
}

func (w *walk) levelLength(s *engine.Search) int {
	_, descending := w.rule.(descent)
	switch {
	case !length.IsAuto(s):
		return length.Int(s)
	case descending && improvement.Choice(s) == "best":
		return len(s.Problem.Instance().Jobs)
	case picking.Choice(s) == "scan" && !w.kind.OnMachine():
		return max(s.Current.Moves(w.kind), 1)
	}
	in := s.Problem.Instance()
	return 5 * len(in.Jobs) * len(in.Machines)
}

func fitted(s *engine.Search) bool { return s.Limited() && fit.On(s) }

// advanceLevel counts a move, and lowers the temperature when a level is full.
func (w *walk) advanceLevel(s *engine.Search) {
	w.tried++
	last, due := levels.Int(s)-1, w.level
	if fitted(s) {
		due = min(int(w.starts.used(s)*float64(last+1)), last)
	} else if w.tried >= w.levelLength(s) {
		due++
	}
	if due > w.level {
		if left := last - w.level; left > 0 {
			w.rule.lower(s, due-w.level, left)
		}
		w.level, w.tried = due, 0
	}
}

func (w *walk) Clone() engine.Method {
	twin := *w
	twin.rule, twin.starts, twin.intensifier = w.rule.clone(), w.starts.clone(), w.intensifier.clone()
	return &twin
}

// Resume keeps the temperature, and gives a walk that had ended its levels anew.
func (w *walk) Resume(s *engine.Search) {
	w.refused, w.intensifier.rose = 0, false
	if w.level >= levels.Int(s) {
		w.level = 0
	}
}

func (w *walk) Inspect(s *engine.Search, view *engine.View) {
	w.starts.inspect(s, view)
	if s.Neighbourhood() == models.Flip {
		inspectBits(s, view)
	}
	_, descending := w.rule.(descent)
	if descending && stopsWhenStuck(s) {
		view.Facts = append(view.Facts, countFact("refused in a row", w.refused, s.Current.Clone().Moves(s.Neighbourhood())))
		return
	}
	view.Facts = append(view.Facts, countFact("level", min(w.level+1, levels.Int(s)), levels.Int(s)))
	if !descending {
		view.Cooling = &engine.Cooling{Plan: w.plan(s)}
	}
}

// plan is the temperature or threshold for the rest of this start.
func (w *walk) plan(s *engine.Search) []engine.Point {
	left := max(levels.Int(s)-1-w.level, 0)
	if math.IsNaN(w.rule.ahead(s, 0, left)) || w.starts.begun == 0 {
		return nil // still to be worked out
	}
	perLevel := float64(w.levelLength(s))
	if progress := s.Progress(); fitted(s) && progress > 0 {
		perLevel = float64(s.Steps()) / progress * w.starts.portion(s) / float64(levels.Int(s))
	}
	const mostPoints = 100
	points := min(left, mostPoints)
	plan := []engine.Point{{Steps: s.Steps(), Value: w.rule.ahead(s, 0, left)}}
	for i := 1; i <= points; i++ {
		some := i * left / points
		steps := max(float64(some)*perLevel-float64(w.tried), 0)
		plan = append(plan, engine.Point{Steps: s.Steps() + int64(steps), Value: w.rule.ahead(s, some, left)})
	}
	if w.level < levels.Int(s) {
		end := max(float64(left+1)*perLevel-float64(w.tried), 0)
		plan = append(plan, engine.Point{Steps: s.Steps() + int64(end), Value: plan[points].Value})
	}
	return plan
}
