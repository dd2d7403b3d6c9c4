package panel

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/tui/internal/canvas"
)

// Explanation says what a panel shows, for a beginner.
type Explanation struct {
	Title, Summary string
	// Terms are its columns, words and symbols.
	Terms []Term
}

// Term is something on the screen, with its meaning.
type Term struct{ Shown, Means string }

// Present names the panels that apply to the scene, in the order of the focus.
func (b *Board) Present(s *Scene) []string {
	return slices.DeleteFunc(Names(), func(name string) bool { return !b.Has(s, name) })
}

// Explain tells of a panel that is present, as it is drawn for the scene.
func (b *Board) Explain(s *Scene, name string) Explanation {
	explanation := explanations[name](s)
	explanation.Title = b.named(name).title(s)
	explanation.Terms = slices.Concat(explanation.Terms, []Term{tabsTerm})
	return explanation
}

// DrawAlone fills a canvas with one panel, which takes no clicks.
func (b *Board) DrawAlone(s *Scene, name string, c canvas.Canvas) {
	p := b.named(name)
	place{tabs: []*panel{p}, front: p}.draw(s, c, &Spots{})
}

// explanations has an entry for each panel, under its name.
var explanations = map[string]func(*Scene) Explanation{
	Schedule:     explainSchedule,
	Objective:    explainObjective,
	"gauge":      explainGauge,
	Parameters:   explained("The method's settings. A change takes effect at the next step, without a restart.", parameterTerms),
	"why":        explained("The last steps of the search in words, the newest first. A step is one decision.", whyTerms),
	Code:         explained("The method as a textbook writes it, with the values of this moment filled in.", codeTerms),
	"tabu":       withChoices(explainTabu, wayBackTerm),
	"population": withChoices(explained("The method keeps many schedules, and breeds new ones from them.", populationTerms), geneTerm),
	"bits":       explained("The method changes a string of bits, one for each job, and builds the schedule from it.", bitTerms),
	"insertion":  withChoices(explainInsertion, placesTerm),
	"pheromone":  explained("Ants put a job where it has much pheromone. It fades, except along the best schedule.", pheromoneTerms),
	"bars":       explainBars,
	"facts":      explained("How much work the run has done.", countTerms),
	"criteria":   explained("The objective is a sum. This shows what each part adds for the schedule on the screen.", criteriaTerms),
	"makespan":   explained("Durations are uncertain, so the time at which all is finished is a triangle, not one number.", makespanTerms),
	TradeOffs:    explained("Each point is a schedule that the run has met, and that no other beats on every criterion.", tradeOffTerms),
	Neighbours:   withChoices(explainNeighbours, byMachineTerm),
	Standings:    explained("The lanes of the race, the best first. They go on by equal evaluations.", standingTerms),
	Job:          explainJob,
	Landscape:    explainLandscape,
	Rules:        explained("A dispatching rule builds one schedule, without searching. Each is measured by every criterion.", ruleTerms),
	Table:        explained("The run as a textbook lists it, a row a step. ↑ ↓ show a row's schedule, and enter goes there.", tableTerms),
}

func explained(summary string, terms []Term) func(*Scene) Explanation {
	return func(*Scene) Explanation { return Explanation{Summary: summary, Terms: terms} }
}

// withChoices adds a term where there is a choice of machines.
func withChoices(explain func(*Scene) Explanation, term Term) func(*Scene) Explanation {
	return func(s *Scene) Explanation {
		e := explain(s)
		if s.traits().Choices {
			e.Terms = slices.Concat(e.Terms, []Term{term})
		}
		return e
	}
}

var (
	explainInsertion  = explained("Some jobs are lifted out. Each is tried at every place, and put where it costs least.", insertionTerms)
	explainNeighbours = explained("Every schedule that is one move away, the best first. It is shown while the run is paused.",
		neighbourTerms)
)

func explainSchedule(s *Scene) Explanation {
	in := s.instance()
	e := Explanation{Summary: "A Gantt chart: time runs to the right, and each bar is a job at work on a machine."}
	e.Terms = []Term{{"╭─╮", "The jobs of the last move. The arc is dashed if the move was refused."}}
	if s.Schedules[s.Lane].isRelaxed() {
		e.Terms = append(e.Terms, relaxedTerms...)
	}
	switch {
	case s.traits().OneMachine:
		e.Terms = append(e.Terms, oneMachineTerms...)
	case s.traits().Parallel:
		e.Terms = append(e.Terms, parallelTerms...)
	default:
		e.Terms = append(e.Terms, shopTerms...)
	}
	if s.Plan().Traits.HasBlocks() {
		e.Terms = append(e.Terms, criticalTerms...)
	}
	if s.traits().Dated {
		e.Terms = append(e.Terms, lateTerms...)
	}
	if in.HasSetups() {
		e.Terms = append(e.Terms, setupTerm)
	}
	if s.traits().Choices {
		e.Terms = append(e.Terms, choiceTerm)
	}
	if !s.traits().OneMachine {
		e.Terms = append(e.Terms, crowdTerm)
	}
	if in.HasReleases() {
		e.Terms = append(e.Terms, Term{"▸", "A release date: the job cannot start before it."})
	}
	if s.traits().Fuzzy {
		e.Terms = append(e.Terms, Term{"low, high", "Bars stand at the likeliest times, and their edges or dots reach to the lowest " +
			"and highest. Press u to see one at a time."})
	}
	e.Terms = append(e.Terms, Term{"current", "The schedule where the search stands now. Press b for the best that it has met."})
	return e
}

func explainJob(s *Scene) Explanation {
	e := Explanation{Summary: "The selected job in the schedule on the screen. Press j for the next.", Terms: slices.Clone(jobTerms)}
	if s.instance().HasSetups() {
		e.Terms = append(e.Terms, Term{"setup", "How long its machine needs to change over, and from which job."})
	}
	if s.traits().Choices {
		e.Terms = append(e.Terms, Term{"may take", "The machines that can do it, and how long each would need."})
	}
	return e
}

func explainObjective(s *Scene) Explanation {
	e := Explanation{Summary: "The cost of the schedule as the search goes on. Lower is better.", Terms: objectiveTerms}
	if s.Racing() {
		e.Terms = slices.Concat(raceTerms, e.Terms)
	}
	return e
}

func explainTabu(s *Scene) Explanation {
	e := Explanation{Terms: tabuTerms, Summary: "Tabu search takes the best move even if it is a worse one. " +
		"So that it does not go straight back, it forbids the undoing of its last moves for a while."}
	isNone := func(param engine.ParamValue) bool { return param.Name == "aspiration" && param.String() == "none" }
	if !slices.ContainsFunc(s.Run().Params, isNone) {
		e.Terms = slices.Concat(e.Terms, aspirationTerms)
	}
	return e
}

func explainGauge(s *Scene) Explanation {
	gauge := s.Run().Method.Gauge
	e := Explanation{Summary: "The method's " + gauge + " as the run goes on.", Terms: gaugeTerms}
	if param := s.Run().Method.Param(gauge); param != nil {
		e.Summary += " " + param.Help
	}
	return e
}

func explainLandscape(s *Scene) Explanation {
	if land := s.Terrain.Landscape; land != nil && !land.Exact {
		return Explanation{Summary: "There are too many schedules to draw the whole landscape, so this is a sample of its valleys. " +
			"If they get lower towards the left, good schedules are near one another.", Terms: sampleTerms}
	}
	return Explanation{Summary: "The ground that the search walks on: height is cost, and a move is a small step sideways. " +
		"Descent only goes down, so it stops at a valley's floor, or on a flat ledge on the way.", Terms: landscapeTerms}
}
