package assignment

import (
	"cmp"

	"tabuloom/internal/store/disk"
	"tabuloom/models"
)

// TypedTerms reads the fields of a form, which take what the directives "budget:" and "methods:" do.
func TypedTerms(budget, methods string) (Terms, error) {
	var p parser
	err := cmp.Or(p.budget(budget), p.methods(methods))
	return p.terms, err
}

// TypedProblem reads a field that takes what "instance:" does.
func TypedProblem(d disk.Disk, name string) (models.Problem, error) {
	in, err := (&parser{name: name}).readInstance(d, ".")
	if err != nil {
		return nil, err
	}
	return models.NewProblem(in, "")
}
