package assignment

import (
	"bytes"
	"encoding/json"

	"tabuloom/instances"
	"tabuloom/models"
)

// stored is an assignment that needs no file beside it. It has an instance, or a family to generate from.
type stored struct {
	Terms     Terms              `json:"terms"`
	Objective string             `json:"objective"`
	Instance  json.RawMessage    `json:"instance,omitempty"`
	Family    string             `json:"family,omitempty"`
	Values    map[string]float64 `json:"values,omitempty"`
	Seed      uint64             `json:"seed,omitempty"`
}

// MarshalJSON implements json.Marshaler.
func (a *Assignment) MarshalJSON() ([]byte, error) {
	if g := a.generator; g != nil {
		return json.Marshal(stored{Terms: a.Terms, Objective: g.objective, Family: g.family, Values: g.values, Seed: g.salt})
	}
	var instance bytes.Buffer
	if err := instances.Write(&instance, a.problem.Instance(), instances.JSON); err != nil {
		return nil, err
	}
	return json.Marshal(stored{Terms: a.Terms, Objective: a.problem.Objective().String(), Instance: instance.Bytes()})
}

// UnmarshalJSON implements json.Unmarshaler.
func (a *Assignment) UnmarshalJSON(content []byte) error {
	var s stored
	if err := json.Unmarshal(content, &s); err != nil {
		return err
	}
	problem, err := s.problem()
	if err != nil {
		return err
	}
	read, err := New(s.Terms, problem)
	if err == nil {
		read.generator = s.generator()
		*a = *read
	}
	return err
}

func (s stored) generator() *generator {
	if s.Family == "" {
		return nil
	}
	return &generator{family: s.Family, values: s.Values, salt: s.Seed, objective: s.Objective}
}

func (s stored) problem() (models.Problem, error) {
	if g := s.generator(); g != nil {
		return g.problemOf("anyone")
	}
	loaded, err := instances.Read(bytes.NewReader(s.Instance), instances.Options{})
	if err != nil {
		return nil, err
	}
	return models.NewProblem(loaded.Instance, s.Objective)
}
