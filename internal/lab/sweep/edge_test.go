package sweep

import (
	"slices"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/lab/ledger"
)

func TestAnEdgeIsWhereTheBestLiesAndMoreIsAllowed(t *testing.T) {
	size, rate := engine.Int("x", "7", 0, 100, "").Slider(0, 40), engine.Real("x", "0.9", 0, 1, "").Slider(0.7, 0.95)
	heat := engine.Real("x", "1", 0, 1e9, "").Slider(0.1, 1000)
	for _, c := range []struct {
		param        *engine.Param
		levels       string
		means        []float64
		beyond, then string
	}{
		{size, "10 20 30", []float64{3, 2, 1}, "50 90 95", "20 30 50 90 95"},
		{size, "30 auto 10 20", []float64{3, 5, 1, 2}, "5 2 1", "auto 1 2 5 10"},
		{size, "10 20 30", []float64{3, 1, 2}, "", ""},
		{size, "0 20 30", []float64{1, 2, 3}, "", ""},
		{size, "10 20 30", []float64{1, 1, 3}, "", ""},
		{size, "auto 20 30", []float64{1, 2, 3}, "", ""},
		{rate, "0.7 0.9", []float64{2, 1}, "0.95 0.975 0.988", "0.7 0.9 0.95 0.975 0.988"},
		{heat, "10 100", []float64{1, 2}, "1 0.1 0.01", "0.01 0.1 1 10 100"},
	} {
		state := &State{Axes: []Axis{{Name: "x", Levels: strings.Fields(c.levels)}}, Best: slices.Index(c.means, slices.Min(c.means))}
		for i, level := range state.Axes[0].Levels {
			state.Cells = append(state.Cells, Cell{Settings: engine.Settings{"x": level}})
			state.Cells[i].Mean = c.means[i]
		}
		var beyond, then string
		if edge := state.Edge([]engine.ParamValue{{Param: c.param}}); edge != nil {
			beyond, then = strings.Join(edge.Beyond, " "), strings.Join(Sweep{Axes: state.Axes}.Widened(*edge, 5).Axes[0].Levels, " ")
		}
		if beyond != c.beyond || then != c.then {
			t.Errorf("%s with means %v goes on to %q and then has %q; want %q and %q", c.levels, c.means, beyond, then, c.beyond, c.then)
		}
	}
}

func TestAGrownSweepEndsAsOneThatBeganSo(t *testing.T) {
	small := Sweep{Spec: annealing(t), Axes: []Axis{{Name: "temperature", Levels: []string{"10", "100"}}}, Evaluations: 1000, Seeds: 3}
	large := small.Widened(Edge{Highest: true, Beyond: []string{"1000"}}, 12)
	large.Seeds = 6
	first := finish(t, small, ledger.Ledger{})
	grown, whole := finish(t, large, first.Ledger), finish(t, large, ledger.Ledger{})
	if len(grown.Ledger.Runs) != 18 || grown.Done != 18 || len(first.Cells) != 2 || grown.ByBudget() != whole.ByBudget() {
		t.Errorf("got %+v, want %+v", grown, whole)
	}
	for i, cell := range grown.Cells {
		if cell.Interval != whole.Cells[i].Interval || cell.Runs != 6 {
			t.Errorf("got %+v, want %+v", cell, whole.Cells[i])
		}
	}
}
