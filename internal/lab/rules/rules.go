// Package rules puts a problem's dispatching rules side by side under every criterion.
package rules

import (
	"cmp"
	"context"
	"slices"
	"time"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/models"
)

// Table has a row a rule, the best under the problem's objective first.
type Table struct {
	Problem models.Problem
	// Columns are the criteria that say something of this instance, the objective's first.
	Columns []models.Criterion
	Rows    []Row
	// TooSlow names the rules that were given up.
	TooSlow []string
}

// Row is the schedule that a rule builds.
type Row struct {
	Rule, Help string
	Sequence   models.Sequence
	Value      models.Value
	Criteria   models.Criteria
}

// Compare builds each rule's schedule, as construct does with seed 1. A rule may
// take as long as patience, or any time if that is 0.
func Compare(ctx context.Context, problem models.Problem, patience time.Duration) (*Table, error) {
	construct, err := methods.Find("construct")
	if err != nil {
		return nil, err
	}
	table := &Table{Problem: problem, Columns: columns(problem)}
	for _, rule := range worthComparing(problem) {
		end, err := engine.Solve(ctx, engine.Spec{
			Problem: problem, Method: construct, Settings: engine.Settings{engine.Start.Name: rule.Name},
			Seed: 1, Limits: engine.Limits{Time: patience},
		})
		err = cmp.Or(ctx.Err(), err)
		if err != nil {
			return nil, err
		}
		if !end.Begun {
			table.TooSlow = append(table.TooSlow, rule.Name)
			continue
		}
		criteria := models.Measure(problem.Instance(), problem.Schedule(end.Best))
		table.Rows = append(table.Rows, Row{rule.Name, rule.Help, end.Best, end.BestValue, criteria})
	}
	table.dropTwins()
	slices.SortStableFunc(table.Rows, func(a, b Row) int {
		return cmp.Or(cmp.Compare(a.Value, b.Value), cmp.Compare(a.luck(), b.luck()))
	})
	return table, nil
}

// luck puts the random order behind the rules that it ties with.
func (r Row) luck() int {
	if r.Rule == "random" {
		return 1
	}
	return 0
}

// byDueDates are the rules for which all jobs tie where none has a due date.
var byDueDates = []string{"edd", "mst", "cr", "au", "atcs", "ready-edd", "moore"}

func worthComparing(problem models.Problem) []models.Rule {
	if hasDueDates(problem.Instance()) {
		return problem.Rules()
	}
	return slices.DeleteFunc(slices.Clone(problem.Rules()), func(rule models.Rule) bool { return slices.Contains(byDueDates, rule.Name) })
}

// dropTwins leaves out a rule that has come to a plainer one for want of weights or releases.
func (t *Table) dropTwins() {
	in := t.Problem.Instance()
	drop := func(rule, plainer string) {
		twin := slices.IndexFunc(t.Rows, func(row Row) bool { return row.Rule == plainer })
		if twin >= 0 {
			same := t.Rows[twin].Criteria
			t.Rows = slices.DeleteFunc(t.Rows, func(row Row) bool { return row.Rule == rule && row.Criteria == same })
		}
	}
	if !hasWeights(in) {
		drop("swpt", "spt")
	}
	if !in.HasReleases() {
		drop("srt", "listed")
	}
}

func hasWeights(in *models.Instance) bool {
	return slices.ContainsFunc(in.Jobs, func(job models.Job) bool { return job.Weight != in.WeightScale })
}

func hasDueDates(in *models.Instance) bool {
	return slices.ContainsFunc(in.Jobs, func(job models.Job) bool { return job.HasDue })
}

// Wins reports whether no rule does better than the row under the criterion, and some do worse.
func (t *Table) Wins(row Row, c models.Criterion) bool {
	return !slices.ContainsFunc(t.Rows, func(other Row) bool { return other.Criteria[c] < row.Criteria[c] }) &&
		slices.ContainsFunc(t.Rows, func(other Row) bool { return other.Criteria[c] > row.Criteria[c] })
}

// IsSum reports whether the objective needs a column besides those of the criteria.
func (t *Table) IsSum() bool {
	objective := t.Problem.Objective()
	return !objective.Is(objective[0].Criterion)
}

// columns leaves out what is 0, or equal to another column, for want of due dates, weights or releases.
func columns(problem models.Problem) (criteria []models.Criterion) {
	in := problem.Instance()
	for _, term := range problem.Objective() {
		criteria = append(criteria, term.Criterion)
	}
	if in.IsFuzzy() {
		return criteria
	}
	dues := hasDueDates(in)
	weights := hasWeights(in)
	for _, column := range []struct {
		criterion models.Criterion
		tells     bool
	}{
		{models.Cmax, true}, {models.SumC, true}, {models.SumWC, weights}, {models.Tmax, dues}, {models.SumU, dues}, {models.SumT, dues},
		{models.SumWT, dues && weights}, {models.SumF, in.HasReleases()}, {models.SumV, dues}, {models.Vmax, dues}, {models.Emax, dues},
	} {
		if column.tells && !slices.Contains(criteria, column.criterion) {
			criteria = append(criteria, column.criterion)
		}
	}
	return criteria
}
