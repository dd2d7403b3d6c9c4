package models

import (
	"cmp"
	"errors"
	"slices"

	"tabuloom/internal/text"
)

// Family is a kind of problem, such as the flow shop.
type Family struct {
	Name string
	// Like names the built-in problem whose instance files it reads, if it is
	// not built in itself.
	Like string
	// Objective is the one used when neither the user nor the instance names one.
	Objective func(*Instance) string
	// New makes the problem, or says why it does not take the objective.
	New func(*Instance, Objective) (Problem, error)
}

var families []Family

// Register adds a family. Call it before any problem is made: from init, or at
// the start of main. The built-in ones register when their package is imported.
func Register(family Family) {
	if _, err := FindFamily(family.Name); err == nil {
		panic("models: two problems are named " + family.Name)
	}
	families = append(families, family)
}

// FamilyNames lists the registered families.
func FamilyNames() []string {
	names := make([]string, len(families))
	for i, family := range families {
		names[i] = family.Name
	}
	return names
}

// FindFamily returns the registered family of that name.
func FindFamily(name string) (Family, error) {
	at := slices.Index(FamilyNames(), name)
	if at < 0 {
		return Family{}, text.Unknown("problem", name, FamilyNames())
	}
	return families[at], nil
}

// NewProblem validates the instance and makes its problem. An empty objective
// stands for the instance's own, or else its family's.
func NewProblem(in *Instance, objective string) (Problem, error) {
	family, err := FindFamily(in.Problem)
	if err != nil {
		return nil, err
	}
	if err := in.Validate(); err != nil {
		return nil, err
	}
	parsed, err := ParseObjective(cmp.Or(objective, in.Objective, family.Objective(in)))
	if err != nil {
		return nil, err
	}
	return family.New(in, parsed)
}

// CheckSequence reports whether the sequence is a complete one of the problem.
func CheckSequence(problem Problem, sequence Sequence) error {
	if !slices.Equal(slices.Sorted(slices.Values(sequence)), slices.Sorted(slices.Values(problem.Order()))) {
		return errors.New("the sequence does not hold each job the right number of times")
	}
	return nil
}

// Units turns a value into the user's units.
func Units(problem Problem, value Value) float64 { return float64(value) / float64(problem.Scale()) }
