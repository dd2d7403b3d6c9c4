package numeric

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/models"
)

// directiveMark starts a first line that says what the numbers cannot, as in
// "# tabuloom: problem=jobshop layout=pairs".
const directiveMark = "# tabuloom:"

// HasDirective reports whether the file starts with a directive.
func HasDirective(source string) bool { return strings.HasPrefix(source, directiveMark) }

// Directive is the line that gives the hints and the objective.
func Directive(hints draft.Hints, objective string) string {
	line := directiveMark
	for _, flag := range hints.FlagsBeyond(draft.Hints{}) {
		line += " " + strings.Replace(strings.TrimPrefix(flag, "--"), " ", "=", 1)
	}
	if objective != "" {
		line += " objective=" + strings.ReplaceAll(objective, " ", "")
	}
	return line + "\n"
}

// directive is what a file's first line states.
type directive struct {
	hints     draft.Hints
	objective string
}

func readDirective(source string) (d directive, err error) {
	first, _, _ := strings.Cut(source, "\n")
	settings, found := strings.CutPrefix(first, directiveMark)
	if !found {
		return d, nil
	}
	for setting := range strings.FieldsSeq(settings) {
		key, value, _ := strings.Cut(setting, "=")
		valid := false
		switch key {
		case "problem":
			d.hints.Problem = value
			valid = slices.Contains(draft.BuiltIn, value)
		case "layout":
			d.hints.Layout = value
			valid = slices.Contains(draft.Layouts, value)
		case "decimal":
			d.hints.Decimal = value
			valid = value == draft.Point || value == draft.Comma
		case "jobs":
			d.hints.Jobs, err = strconv.Atoi(value)
			valid = err == nil && d.hints.Jobs > 0 && d.hints.Jobs <= draft.MostJobs
		case "machines":
			d.hints.Machines, err = strconv.Atoi(value)
			valid = err == nil && d.hints.Machines > 0 && d.hints.Machines <= draft.MostMachines
		case "columns":
			_, err = heading.Columns(value)
			d.hints.Columns = value
			valid = err == nil
		case "objective":
			_, err = models.ParseObjective(value)
			d.objective = value
			valid = err == nil
		}
		if !valid {
			return d, fmt.Errorf("line 1: %s is not understood: "+
				"write problem=, layout=, jobs=, machines=, columns=, decimal= or objective=, and a value of that flag",
				draft.Quote(setting))
		}
	}
	return d, nil
}

// Under reads a file of another package's layouts as its directive says, if it has one.
func Under(source string, hints draft.Hints, read func(string, draft.Hints) (*draft.Draft, error)) (*draft.Draft, error) {
	stated, err := readDirective(source)
	if err != nil {
		return nil, err
	}
	d, err := read(source, stated.asDefaultsFor(hints))
	if err == nil {
		stated.applyTo(d)
	}
	return d, err
}

func (d directive) applyTo(read *draft.Draft) {
	read.Objective = cmp.Or(d.objective, read.Objective)
	read.Problem = cmp.Or(d.hints.Problem, read.Problem)
	read.Copies = cmp.Or(d.hints.Machines, read.Copies)
}

// asDefaultsFor fills in the hints that the user has not given. The file's problem decides
// how it is read, and the user's is a conversion afterwards.
func (d directive) asDefaultsFor(given draft.Hints) draft.Hints {
	return draft.Hints{
		Problem:  cmp.Or(d.hints.Problem, given.Problem),
		Jobs:     cmp.Or(given.Jobs, d.hints.Jobs),
		Columns:  cmp.Or(given.Columns, d.hints.Columns),
		Layout:   cmp.Or(given.Layout, d.hints.Layout),
		Decimal:  cmp.Or(given.Decimal, d.hints.Decimal),
		Encoding: given.Encoding,
		Today:    given.Today,
		Dates:    given.Dates,
	}
}
