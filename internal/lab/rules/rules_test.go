package rules

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"tabuloom/internal/testkit/enumeration"
	"tabuloom/internal/testkit/onemachinetest"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

// On one machine SPT is optimal for sumC, Smith's rule for sumWC, and Jackson's for Tmax.
func TestTheTextbookRulesWinTheirColumns(t *testing.T) {
	random := rand.New(rand.NewPCG(14, 3))
	jobs := make([]models.Job, 7)
	for j := range jobs {
		jobs[j] = onemachinetest.Job(1+random.Int64N(20), 1+random.Int64N(9), random.Int64N(50), 0)
	}
	table, err := Compare(t.Context(), onemachinetest.Problem(t, jobs, "sumWT"), 0)
	if err != nil {
		t.Fatal(err)
	}
	for rule, criterion := range map[string]models.Criterion{"spt": models.SumC, "swpt": models.SumWC, "edd": models.Tmax} {
		row := table.Rows[slices.IndexFunc(table.Rows, func(row Row) bool { return row.Rule == rule })]
		optimum := enumeration.Optimum(onemachinetest.Problem(t, jobs, criterion.String()))
		if row.Criteria[criterion] != optimum || !table.Wins(row, criterion) || table.Wins(row, models.Cmax) {
			t.Errorf("%s has %s %d, and the optimum is %d", rule, criterion, row.Criteria[criterion], optimum)
		}
	}
	if table.Columns[0] != models.SumWT || len(table.Columns) != 10 || slices.Contains(table.Columns, models.SumF) {
		t.Errorf("the columns are %v", table.Columns)
	}
}

func TestAShopWithoutDueDatesHasTwoColumnsAndNoRuleThatNeedsThem(t *testing.T) {
	problem := runtest.Problem(t, "ta01")
	table, err := Compare(t.Context(), problem, 0)
	if err != nil || !slices.Equal(table.Columns, []models.Criterion{models.Cmax, models.SumC}) {
		t.Fatalf("%+v, %v", table, err)
	}
	for rule, want := range map[string]bool{"spt": true, "mwkr": true, "edd": false, "cr": false} {
		if slices.ContainsFunc(table.Rows, func(row Row) bool { return row.Rule == rule }) != want {
			t.Errorf("%s is listed: %t", rule, !want)
		}
	}
}

func TestARuleThatComesToAPlainerOneIsLeftOut(t *testing.T) {
	for name, wanted := range map[string]bool{"presses": false, "workshop": true} {
		table, err := Compare(t.Context(), runtest.Problem(t, name), 0)
		if err != nil {
			t.Fatal(err)
		}
		has := func(rule string) bool {
			return slices.ContainsFunc(table.Rows, func(row Row) bool { return row.Rule == rule })
		}
		if has("swpt") != wanted || has("srt") || !has("spt") || !has("listed") {
			t.Errorf("%s has the rules %v", name, table.Rows)
		}
	}
}

func TestItCanBeCalledOff(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Compare(ctx, runtest.Problem(t, "ta001"), 0); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
