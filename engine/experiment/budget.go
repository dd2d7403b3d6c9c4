package experiment

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"tabuloom/engine"
	"tabuloom/models"
)

// Budget limits a run, perhaps by the size of its instance. Without steps,
// evaluations, time and stall, the method's own limit holds.
type Budget struct {
	// Steps and Evaluations are numbers, or formulas in n (jobs) and m (machines).
	Steps       string `json:"steps,omitempty"`
	Evaluations string `json:"evaluations,omitempty"`
	// Time is a duration such as "2s", or a formula and a unit: "30*m*n ms".
	Time string `json:"time,omitempty"`
	// Target stops a run at a value, and ToReference at its instance's reference.
	Target      *float64 `json:"target,omitempty"`
	ToReference bool     `json:"toReference,omitempty"`
	// Stall is how many evaluations may pass without a new best: a number or a formula.
	Stall string `json:"stall,omitempty"`
}

// String says the budget in words.
func (b Budget) String() string {
	var parts []string
	limits := [][2]string{{b.Steps, " steps"}, {b.Evaluations, " evaluations"}, {b.Time, ""}, {b.Stall, " evaluations without a new best"}}
	for _, limit := range limits {
		if limit[0] != "" {
			parts = append(parts, limit[0]+limit[1])
		}
	}
	if parts == nil {
		parts = []string{"the method's own limit"}
	}
	if b.ToReference {
		parts = append(parts, "the best known value")
	} else if b.Target != nil {
		parts = append(parts, fmt.Sprint("the value ", *b.Target))
	}
	return strings.Join(parts, " or ")
}

func (b Budget) limits(in Instance, method *engine.Definition) (engine.Limits, error) {
	data := in.Problem.Instance()
	size := map[string]float64{"n": float64(len(data.Jobs)), "m": float64(len(data.Machines))}
	steps, badSteps := count("steps", b.Steps, size)
	evaluations, badEvaluations := count("evaluations", b.Evaluations, size)
	span, badTime := duration(b.Time, size)
	stall, badStall := count("evaluations without a new best", b.Stall, size)
	limits := engine.Limits{Steps: steps, Evaluations: evaluations, Time: span, Stall: stall}
	if err := errors.Join(badSteps, badEvaluations, badTime, badStall); err != nil {
		return limits, err
	}
	if limits == (engine.Limits{}) {
		limits = method.OwnLimits(data)
	}
	limits.Target = b.Target
	if b.ToReference {
		if in.Reference == nil || in.Reference.Kind == models.LowerBound {
			return limits, errors.New("no best value is known to stop at: give the target as a number, or none")
		}
		limits.Target = &in.Reference.Value
	}
	return limits, nil
}

const mostCount = 1e18

func count(what, formula string, size map[string]float64) (int64, error) {
	if formula == "" {
		return 0, nil
	}
	value, err := engine.Formula(formula, size)
	if err != nil || value <= 0 || value > mostCount {
		return 0, fmt.Errorf("%q is no budget of %s: "+
			"give a positive number, or a formula in n (jobs) and m (machines) such as 1000*n", formula, what)
	}
	return int64(math.Ceil(value)), nil
}

func duration(formula string, size map[string]float64) (time.Duration, error) {
	if formula == "" {
		return 0, nil
	}
	if span, err := time.ParseDuration(formula); err == nil && span > 0 {
		return span, nil
	}
	amount, unit := strings.TrimSuffix(formula, "s"), time.Second
	if millis, ok := strings.CutSuffix(formula, "ms"); ok {
		amount, unit = millis, time.Millisecond
	}
	value, err := engine.Formula(strings.TrimRight(amount, " *"), size)
	value *= float64(unit)
	lacksUnit := amount == formula
	if err != nil || lacksUnit || value < 1 || value > mostCount {
		return 0, fmt.Errorf("%q is no budget of time: give a duration such as 2s, "+
			`or a formula in n (jobs) and m (machines) followed by ms or s, such as "30*m*n ms"`, formula)
	}
	return time.Duration(value), nil
}
