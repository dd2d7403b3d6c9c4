package models

import (
	"cmp"
	"encoding/json"
	"math/big"
	"strconv"

	"tabuloom/internal/text"
)

// ReferenceKind says how much is known about a reference value.
type ReferenceKind string

// The kinds of reference value.
const (
	Optimal    ReferenceKind = "optimal"
	BestKnown  ReferenceKind = "best-known"
	LowerBound ReferenceKind = "lower-bound"
)

// Label is what such a value is called on a chart.
func (k ReferenceKind) Label() string {
	switch k {
	case Optimal:
		return "optimum"
	case BestKnown:
		return "best known"
	}
	return "lower bound"
}

// Reference is a value to judge a run by, in the user's units.
type Reference struct {
	Value  float64       `json:"value"`
	Kind   ReferenceKind `json:"kind"`
	Source string        `json:"source,omitempty"`

	digits string // all of them, if Value cannot hold them
}

// NewReference keeps every digit of a value, which a float64 does only up to 2^53.
func NewReference(problem Problem, value Value, kind ReferenceKind, source string) Reference {
	reference := Reference{Value: Units(problem, value), Kind: kind, Source: source}
	reference.keep(Decimal(value, problem.Scale()))
	return reference
}

func (r *Reference) keep(digits string) {
	r.digits = ""
	if exactly(digits).Cmp(exactly(text.Full(r.Value))) != 0 {
		r.digits = digits
	}
}

func exactly(decimal string) *big.Rat {
	if number, ok := new(big.Rat).SetString(decimal); ok {
		return number
	}
	return new(big.Rat) // only NaN and the infinities get here
}

// Decimal writes the value with all its digits.
func (r Reference) Decimal() string { return cmp.Or(r.digits, text.Full(r.Value)) }

// Gap is how far a value lies above the reference, in the user's units. It is 0
// only if the two are equal.
func (r Reference) Gap(problem Problem, value Value) float64 {
	gap, _ := new(big.Rat).Sub(big.NewRat(value, problem.Scale()), exactly(r.Decimal())).Float64()
	return gap
}

// storedReference is a Reference in JSON, where a number may have any length.
type storedReference struct {
	Value  json.Number   `json:"value"`
	Kind   ReferenceKind `json:"kind"`
	Source string        `json:"source,omitempty"`
}

// MarshalJSON writes the value with all its digits.
func (r Reference) MarshalJSON() ([]byte, error) {
	return json.Marshal(storedReference{json.Number(r.Decimal()), r.Kind, r.Source})
}

// UnmarshalJSON keeps the digits that Value cannot hold.
func (r *Reference) UnmarshalJSON(data []byte) error {
	stored := storedReference{Value: "0"}
	if err := json.Unmarshal(data, &stored); err != nil {
		return err
	}
	value, err := strconv.ParseFloat(stored.Value.String(), 64)
	if err != nil {
		return err
	}
	*r = Reference{Value: value, Kind: stored.Kind, Source: stored.Source}
	if value != 0 { // an exponent can be vast only in a number that rounds to nothing
		r.keep(stored.Value.String())
	}
	return nil
}
