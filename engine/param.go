package engine

import (
	"math"
	"strconv"
	"sync/atomic"

	"tabuloom/models"
)

// ParamKind says what values a parameter takes.
type ParamKind string

// The kinds of parameter.
const (
	IntKind    ParamKind = "integer"
	RealKind   ParamKind = "real"
	SwitchKind ParamKind = "switch"
	ChoiceKind ParamKind = "choice"
)

// Auto, as the default of a number, lets the method work the value out.
const Auto = "auto"

// Param declares a parameter, once for the panel, the command line, tuning and
// the docs. Make one with Int, Real, Switch or Choice, and keep it in a package
// variable. A method reads it whenever it needs it, so a change takes effect at
// the next step.
type Param struct {
	Name string
	Help string
	Kind ParamKind
	// Default is, for a number, a literal, Auto, or a formula in n (jobs),
	// m (machines) and other parameters, such as "4*n/min(starts,5)".
	Default  string
	Min, Max float64
	// Low and High are the useful part of the range: a slider's ends.
	Low, High float64
	Choices   []string

	id         int
	choicesFor func(models.Problem) []string
	usedIf     func(*Search) bool
}

// declared numbers parameters and counters, so that a run finds theirs in a slice.
var declared atomic.Int32

func declare(p Param) *Param {
	p.id = int(declared.Add(1)) - 1
	p.Low = p.Min
	p.High = p.Max
	return &p
}

// Int declares a whole number from least to most.
func Int(name, standard string, least, most int, help string) *Param {
	return declare(Param{Name: name, Help: help, Kind: IntKind, Default: standard, Min: float64(least), Max: float64(most)})
}

// Real declares a number from least to most.
func Real(name, standard string, least, most float64, help string) *Param {
	return declare(Param{Name: name, Help: help, Kind: RealKind, Default: standard, Min: least, Max: most})
}

// Switch declares a parameter that is true or false.
func Switch(name string, standard bool, help string) *Param {
	choices := []string{"false", "true"}
	return declare(Param{Name: name, Help: help, Kind: SwitchKind, Default: strconv.FormatBool(standard), Choices: choices})
}

// Choice declares a parameter that is one of some words, the first by default.
func Choice(name, help string, choices ...string) *Param {
	return declare(Param{Name: name, Help: help, Kind: ChoiceKind, Default: choices[0], Choices: choices})
}

// Two parameters that most methods list. Their choices are the problem's, and
// their default is its first.
var (
	// Neighbourhood is read by Search.Neighbourhood.
	Neighbourhood = declare(Param{Name: "neighbourhood", Kind: ChoiceKind, Help: "The kind of move that leads to a neighbour.",
		choicesFor: func(problem models.Problem) (names []string) {
			for _, kind := range problem.Neighbourhoods() {
				names = append(names, kind.String())
			}
			return names
		}})
	// Start is read by Search.Begin.
	Start = declare(Param{Name: "start", Kind: ChoiceKind, Help: "The rule that builds the first schedule.",
		choicesFor: func(problem models.Problem) (names []string) {
			for _, rule := range problem.Rules() {
				names = append(names, rule.Name)
			}
			return names
		}})
)

// Slider sets the useful part of the range, and returns p.
func (p *Param) Slider(low, high float64) *Param {
	p.Low = low
	p.High = high
	return p
}

// UsedIf says when the parameter has any effect, and returns p.
func (p *Param) UsedIf(used func(*Search) bool) *Param {
	p.usedIf = used
	return p
}

// LastChoiceIf withholds the last choice from problems that cannot take it, and returns p.
func (p *Param) LastChoiceIf(offered func(models.Problem) bool) *Param {
	p.choicesFor = func(problem models.Problem) []string {
		if offered(problem) {
			return p.Choices
		}
		return p.Choices[:len(p.Choices)-1]
	}
	return p
}

// Logarithmic reports whether the useful range spans orders of magnitude.
func (p *Param) Logarithmic() bool { return p.Low > 0 && p.High >= 50*p.Low }

// ChoicesFor lists the words that the parameter takes on a problem.
func (p *Param) ChoicesFor(problem models.Problem) []string {
	if p.choicesFor != nil {
		return p.choicesFor(problem)
	}
	return p.Choices
}

// Int is the present value of a whole number.
func (p *Param) Int(s *Search) int { return int(s.numbers[p.id]) }

// Real is the present value of a number.
func (p *Param) Real(s *Search) float64 { return s.numbers[p.id] }

// On is the present value of a switch.
func (p *Param) On(s *Search) bool { return s.numbers[p.id] != 0 }

// Choice is the present value of a choice.
func (p *Param) Choice(s *Search) string { return p.Choices[p.Int(s)] }

// IsAuto reports whether the number is still for the method to work out.
func (p *Param) IsAuto(s *Search) bool { return math.IsNaN(s.numbers[p.id]) }

// Set lets the method move one of its own numbers, as cooling moves the
// temperature. The panel follows, and the user may set it again.
func (p *Param) Set(s *Search, value float64) { s.numbers[p.id] = value }

// Counter counts something of the method's own, for the result.
type Counter struct {
	Name string
	id   int
}

// NewCounter declares a counter. Keep it in a package variable.
func NewCounter(name string) *Counter { return &Counter{name, int(declared.Add(1)) - 1} }

// Add counts n more.
func (c *Counter) Add(s *Search, n int) { s.numbers[c.id] += float64(n) }

// Count is the count so far.
func (c *Counter) Count(s *Search) int64 { return int64(s.numbers[c.id]) }
