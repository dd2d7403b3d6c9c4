package tui

import (
	"testing"

	"tabuloom/engine"
)

func TestTheRulesStandSideBySideAndOneCanBeAdopted(t *testing.T) {
	problem := problemNamed(t, "orders")
	d := drive(t, Options{Runs: specsOf(t, problem, "descent start=random"), Paused: true}, 80, 24)
	d.Press("d", "down")
	second := d.model.ruleTable.shown.Rows[1]
	wantText(t, d, "Rules", "Schedule: "+second.Rule+" rule", "sumWT", "Cmax", "Tmax", "Emax", second.Rule+": ")

	want, err := engine.Solve(t.Context(), specsOf(t, problem, "construct start="+second.Rule)[0])
	if err != nil {
		t.Fatal(err)
	}
	d.Press("enter")
	if got := d.Snapshot().CurrentValue; got != want.BestValue {
		t.Errorf("enter leads to %d, and construct gives %d", got, want.BestValue)
	}
	wantRow(t, d, "this run "+want.Decimal(want.BestValue))
}
