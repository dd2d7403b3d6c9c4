package vns

import (
	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/neighbours"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// A round is dear on a large instance: few can be spent on hard shakes, or on a last rung that seldom gains.
var cases = []engine.Case{
	{On: "a large instance", Applies: neighbours.Large, Defaults: engine.Settings{"largest-shake": "5", "patience": "30"}},
	{On: "a large flexible shop, or a large instance with setups", Applies: hasIdleThirdRung, Defaults: engine.Settings{"rungs": "2"}},
	{On: "a large job shop with setups or due dates", Applies: hasIdleSecondRung, Defaults: engine.Settings{"rungs": "1"}},
	{On: "a large instance of parallel machines under Cmax", Applies: mendsOneMachine, Defaults: engine.Settings{"largest-shake": "1"}},
}

// hasIdleThirdRung reports a ladder that ends in anywhere, or in swaps that break setups.
func hasIdleThirdRung(problem models.Problem) bool {
	breaksSetups := problem.Instance().HasSetups() && !offers(problem, ability.Reassign)
	return neighbours.Large(problem) && (offers(problem, ability.Anywhere) || breaksSetups)
}

// hasIdleSecondRung is that where there is no choice of machines, so that anywhere comes second.
func hasIdleSecondRung(problem models.Problem) bool {
	return neighbours.Large(problem) && offers(problem, ability.Anywhere) && !offers(problem, ability.Reassign)
}

// mendsOneMachine reports that a descent gains only on the machine that ends last: the harm of a shake to the others stays.
func mendsOneMachine(problem models.Problem) bool {
	parallel := offers(problem, ability.Reassign) && !offers(problem, ability.Anywhere)
	return neighbours.Large(problem) && parallel && problem.Objective().Is(models.Cmax)
}

func offers(problem models.Problem, kind string) bool {
	_, offered := neighbours.Named(problem, kind)
	return offered
}
