package engine

import (
	"math"
	"slices"
	"strconv"

	"tabuloom/internal/ability/portable"
	"tabuloom/models"
)

// ParamValue is a parameter with its value at one moment.
type ParamValue struct {
	*Param
	// Value is the number, or the index of the choice; NaN while it is Auto.
	Value float64
	// Options are the choices on this problem.
	Options []string
	// Unused says that other settings leave it without effect.
	Unused bool
}

// String writes the value as a user would type it, to four significant digits.
func (v ParamValue) String() string {
	switch {
	case len(v.Options) > 0:
		return v.Options[int(v.Value)]
	case math.IsNaN(v.Value):
		return Auto
	}
	return v.written(v.Value, 4)
}

// Position is where the value stands on its slider, from 0 to 1.
func (v ParamValue) Position() float64 {
	position := (v.Value - v.Low) / (v.High - v.Low)
	switch {
	case len(v.Options) > 0:
		position = v.Value / float64(len(v.Options)-1)
	case v.Logarithmic():
		position = portable.Log(v.Value/v.Low) / portable.Log(v.High/v.Low)
	}
	if math.IsNaN(position) {
		return 0
	}
	return min(max(position, 0), 1)
}

// At is the value at a position of the slider.
func (v ParamValue) At(position float64) string {
	position = min(max(position, 0), 1)
	switch {
	case len(v.Options) > 0:
		return v.Options[int(math.Round(position*float64(len(v.Options)-1)))]
	case v.Logarithmic():
		return v.written(v.Low*portable.Pow(v.High/v.Low, position), 3)
	}
	return v.written(v.Low+float64(position*(v.High-v.Low)), 3)
}

// Nudged is the next value up (+1) or down (−1). Choices go round.
func (v ParamValue) Nudged(direction int) string {
	if count := len(v.Options); count > 0 {
		return v.Options[(int(v.Value)+direction+count)%count]
	}
	if math.IsNaN(v.Value) {
		return v.At(0.5)
	}
	sign := float64(direction)
	if v.Logarithmic() {
		next := float64(v.Value * portable.Pow(1.25, sign))
		if v.Kind == IntKind && math.Abs(next-v.Value) < 1 {
			next = v.Value + sign
		} else if direction > 0 {
			next = max(next, v.Low)
		}
		return v.written(next, 3)
	}
	stride := portable.Pow(10, math.Floor(portable.Log10((v.High-v.Low)/8)))
	if v.Kind == IntKind {
		stride = max(stride, 1)
	}
	return v.written(math.Round((v.Value+float64(sign*stride))*1e9)/1e9, 6)
}

func (v ParamValue) written(value float64, digits int) string {
	if v.Kind == IntKind {
		value = math.Round(value)
	} else {
		value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64)
	}
	return plainNumber(min(max(value, v.Min), v.Max))
}

func (s *Search) paramValues() []ParamValue {
	values := make([]ParamValue, len(s.definition.Params))
	for i, p := range s.definition.Params {
		values[i] = ParamValue{p, s.numbers[p.id], p.ChoicesFor(s.Problem), p.usedIf != nil && !p.usedIf(s)}
	}
	return values
}

// factorValues presents the factors of a sum of criteria as parameters, each
// named after its criterion.
func factorValues(objective models.Objective) []ParamValue {
	if len(objective) < 2 {
		return nil
	}
	values := make([]ParamValue, len(objective))
	for i, term := range objective {
		name := term.Criterion.String()
		values[i] = ParamValue{Value: term.Factor, Param: &Param{
			Name: name, Kind: RealKind, Default: "1", Max: 1e6, High: 50,
			Help: "The factor of " + name + " in the objective. The best so far is judged anew.",
		}}
	}
	return values
}

func findValue(values []ParamValue, name string) (ParamValue, bool) {
	at := slices.IndexFunc(values, func(v ParamValue) bool { return v.Name == name })
	if at < 0 {
		return ParamValue{}, false
	}
	return values[at], true
}
