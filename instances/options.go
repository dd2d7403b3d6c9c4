package instances

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/instances/internal/timetext"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/text"
	"tabuloom/internal/text/charset"
	"tabuloom/models"
)

// Options say what a file does not. The zero value leaves everything to evidence.
type Options struct {
	// Problem is a built-in problem or another registered models.Family. An
	// instance of another problem is converted, where that is possible.
	Problem string
	// Jobs is the number of jobs of each instance in the file.
	Jobs int
	// Machines puts so many identical machines in the place of a job list's one,
	// or, if the Problem is flexible, in the place of each machine of a shop.
	Machines int
	// Columns names the fields of a job in the file's order, as in "p,w,d".
	Columns string
	// Layout is one of [Layouts].
	Layout string
	// Decimal is the decimal mark: "point" or "comma".
	Decimal string
	// Encoding names the code page of a file that is not Unicode, such as "windows-1250".
	Encoding string
	// Today is the date that is time 0 in a table with calendar dates, as in "2026-03-01" or "2026-03-01T08:00".
	Today string
	// Dates says how to read a date such as 03/04/2026: "day-first" or "month-first".
	Dates string
	// Fuzzify makes the durations of a job shop uncertain, as FuzzySeed decides.
	Fuzzify   bool
	FuzzySeed uint64
	// Stdin is what the name "-" reads.
	Stdin io.Reader
	// Files, if set, stands in for the computer's files, and is given paths as they
	// are typed. Outside it, Load then finds only the public benchmarks.
	Files fs.FS
}

func (o Options) files() fs.FS {
	if o.Files == nil {
		return disk.Own
	}
	return o.Files
}

// Layouts lists the values of Options.Layout.
func Layouts() []string { return slices.Clone(draft.Layouts) }

// hints checks the options and turns them into what the readers take.
func (o Options) hints() (draft.Hints, error) {
	hints := draft.Hints{Problem: o.Problem, Jobs: o.Jobs, Columns: o.Columns, Layout: o.Layout, Decimal: o.Decimal, Encoding: o.Encoding}
	hints.Today, hints.Dates = o.Today, o.Dates
	if _, err := timetext.Today(o.Today); err != nil && o.Today != "" {
		return hints, err
	}
	for _, option := range []struct {
		what, value string
		allowed     []string
	}{
		{"problem", o.Problem, draft.Problems()},
		{"layout", o.Layout, draft.Layouts},
		{"decimal mark", o.Decimal, []string{draft.Point, draft.Comma}},
		{"order of dates", o.Dates, []string{draft.DayFirst, draft.MonthFirst}},
	} {
		if option.value != "" && !slices.Contains(option.allowed, option.value) {
			return hints, text.Unknown(option.what, option.value, option.allowed)
		}
	}
	if o.Jobs < 0 || o.Jobs > draft.MostJobs {
		return hints, fmt.Errorf("--jobs %d is out of range: give 1 to %s", o.Jobs, text.Count(draft.MostJobs))
	}
	if o.Machines < 0 || o.Machines > draft.MostMachines {
		return hints, fmt.Errorf("--machines %d is out of range: give 1 to %s", o.Machines, text.Count(draft.MostMachines))
	}
	hints.Problem = readAs(o.Problem)
	if o.Machines > 0 && cmp.Or(hints.Problem, models.Parallel) == models.Parallel {
		hints.Problem = models.Single
	}
	_, err := heading.Columns(o.Columns)
	return hints, cmp.Or(err, charset.Check(o.Encoding))
}

// readAs is the built-in problem whose files a family reads, or "" if it is Like none.
func readAs(problem string) string {
	for range draft.Problems() {
		if slices.Contains(draft.BuiltIn, problem) {
			return problem
		}
		family, _ := models.FindFamily(problem)
		problem = family.Like
	}
	return ""
}

// with returns the options changed to give the hints to, in place of from.
func (o Options) with(from, to draft.Hints) Options {
	if from.Problem != to.Problem {
		o.Problem = cmp.Or(o.Problem, to.Problem)
	}
	o.Jobs, o.Columns, o.Layout, o.Decimal, o.Encoding = to.Jobs, to.Columns, to.Layout, to.Decimal, to.Encoding
	o.Dates = cmp.Or(to.Dates, o.Dates)
	return o
}
