package models

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"tabuloom/internal/text"
)

// Value is an objective value, multiplied by its problem's Scale.
type Value = int64

// Criterion is one measure of a schedule.
type Criterion uint8

// The criteria. C is a completion time, F a flow time, T tardiness, U a tardy
// job, V late work, E earliness and W a weight.
const (
	SumC Criterion = iota
	SumWC
	SumF
	SumT
	SumWT
	SumU
	SumV
	Cmax
	Tmax
	Vmax
	Emax
)

var criterionNames = [...]string{"sumC", "sumWC", "sumF", "sumT", "sumWT", "sumU", "sumV", "Cmax", "Tmax", "Vmax", "Emax"}

// Criteria holds one number for each criterion, indexed by it.
type Criteria [len(criterionNames)]int64

func (c Criterion) String() string { return criterionNames[c] }

// IsMax reports whether the criterion is a maximum over the jobs, not a sum.
func (c Criterion) IsMax() bool { return c >= Cmax }

// Of is what a job that ends at the given time adds to a sum, or puts forward
// for a maximum.
func (c Criterion) Of(job *Job, end int64) int64 {
	var late int64
	if job.HasDue {
		late = end - job.Due
	}
	switch c {
	case SumWC:
		return job.Weight * end
	case SumF:
		return end - job.Release
	case SumT, Tmax:
		return max(late, 0)
	case SumWT:
		return job.Weight * max(late, 0)
	case SumU:
		return min(max(late, 0), 1)
	case SumV, Vmax:
		return min(max(late, 0), job.Work())
	case Emax:
		return max(-late, 0)
	}
	return end
}

// OfWork is Of for a job that took so much work, which depends on the machines chosen.
func (c Criterion) OfWork(job *Job, end, work int64) int64 {
	if c == SumV || c == Vmax {
		return min(SumT.Of(job, end), work)
	}
	return c.Of(job, end)
}

// Term is a criterion with its factor, which has at most three decimal places.
type Term struct {
	Criterion Criterion
	Factor    float64
}

// Objective is a sum of terms, each with another criterion.
type Objective []Term

const (
	factorScale = 1000
	mostFactor  = 1e6
)

// ParseObjective reads a sum such as "sumF+3*Emax".
func ParseObjective(expression string) (Objective, error) {
	var objective Objective
	for part := range strings.SplitSeq(strings.ReplaceAll(expression, " ", ""), "+") {
		term, err := parseTerm(part)
		if err != nil {
			return nil, fmt.Errorf("objective %q: %w", expression, err)
		}
		if at := objective.index(term.Criterion); at >= 0 {
			objective[at].Factor = float64(objective[at].thousandths()+term.thousandths()) / factorScale
		} else {
			objective = append(objective, term)
		}
	}
	return objective, nil
}

func parseTerm(part string) (Term, error) {
	term, name := Term{Factor: 1}, part
	if factor, rest, found := strings.Cut(part, "*"); found {
		var err error
		term.Factor, err = strconv.ParseFloat(factor, 64)
		if err != nil || !(term.Factor >= 0 && term.Factor <= mostFactor) || float64(term.thousandths())/factorScale != term.Factor {
			return term, fmt.Errorf("%q is no factor: write a number from 0 to 1000000, "+
				"with at most three decimal places, before the criterion, as in 2.5*Emax", factor)
		}
		name = rest
	}
	at := slices.IndexFunc(criterionNames[:], func(known string) bool { return strings.EqualFold(known, name) })
	if at < 0 {
		return term, text.Unknown("criterion", name, criterionNames[:])
	}
	term.Criterion = Criterion(at)
	return term, nil
}

func (t Term) thousandths() int64 { return int64(math.Round(t.Factor * factorScale)) }

func (o Objective) index(c Criterion) int {
	return slices.IndexFunc(o, func(t Term) bool { return t.Criterion == c })
}

// Is reports whether the objective is the criterion c alone.
func (o Objective) Is(c Criterion) bool { return len(o) == 1 && o[0] == Term{c, 1} }

// String writes the objective as ParseObjective reads it.
func (o Objective) String() string {
	parts := make([]string, len(o))
	for i, term := range o {
		parts[i] = term.Criterion.String()
		if term.Factor != 1 {
			parts[i] = Decimal(term.thousandths(), factorScale) + "*" + parts[i]
		}
	}
	return strings.Join(parts, "+")
}

// CriterionScale is the number by which Measure's figure for c is multiplied.
func (in *Instance) CriterionScale(c Criterion) int64 {
	switch {
	case c == SumU:
		return 1
	case c == SumWC || c == SumWT:
		return in.TimeScale * in.WeightScale
	case c == Cmax && in.IsFuzzy():
		return 4 * in.TimeScale
	}
	return in.TimeScale
}

// coefficients finds the smallest scale at which every term is whole, and what
// each criterion must be multiplied by to be on that scale.
func (o Objective) coefficients(in *Instance) (coefficients Criteria, scale int64, err error) {
	if float64(in.TimeScale)*float64(in.WeightScale) > 1e14 {
		return coefficients, 0, errTooLarge
	}
	unit := int64(1)
	factorUnit := int64(factorScale)
	for _, term := range o {
		own := in.CriterionScale(term.Criterion)
		unit = unit / gcd(unit, own) * own
		for term.thousandths()%factorUnit != 0 {
			factorUnit /= 10
		}
	}
	var weights, worst float64
	for j := range in.Jobs {
		weights += float64(in.Jobs[j].Weight)
	}
	for _, term := range o {
		factor := term.thousandths() / factorUnit
		units := unit / in.CriterionScale(term.Criterion)
		coefficients[term.Criterion] = factor * units
		count := float64(len(in.Jobs))
		if term.Criterion == SumWC || term.Criterion == SumWT {
			count = weights
		} else if term.Criterion.IsMax() {
			count = 4
		}
		worst += float64(float64(factor) * float64(units) * max(count, 1) * max(in.span(), 1))
	}
	if worst > mostValue {
		return coefficients, 0, errTooLarge
	}
	return coefficients, unit * (factorScale / factorUnit), nil
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
