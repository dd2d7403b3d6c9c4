package models

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func oneMachine(timeScale, weightScale int64, rows ...[4]int64) *Instance {
	in := &Instance{Problem: Single, Machines: []string{""}, TimeScale: timeScale, WeightScale: weightScale}
	for _, row := range rows {
		work := []Operation{{0, Crisp(row[0])}}
		in.Jobs = append(in.Jobs, Job{Operations: work, Weight: row[1], Due: row[2], HasDue: true, Release: row[3]})
	}
	return in
}

func TestEachNeighbourhoodListsEveryNeighbourOnce(t *testing.T) {
	for n := range 9 {
		order := make(Sequence, n)
		for i := range order {
			order[i] = i
		}
		after := func(move Move) string {
			moved := slices.Clone(order)
			moved.Apply(move)
			return fmt.Sprint(moved)
		}
		for _, kind := range positionKinds {
			want := map[string]bool{}
			for from := range n {
				for to := range n {
					if from != to && (kind == Swap || kind == Mixed || to == from+1) {
						want[after(order.Between(Swap, from, to))] = true
					}
					if from != to && (kind == Insert || kind == Mixed) {
						want[after(order.Between(Insert, from, to))] = true
					}
				}
			}
			distance := 0
			for k := range order.Moves(kind) {
				move := order.Move(kind, k)
				length := max(move.To-move.From, move.From-move.To)
				if !want[after(move)] || length < distance {
					t.Fatalf("%v of %d jobs: %+v is repeated, foreign or out of order", kind, n, move)
				}
				distance = length
				delete(want, after(move))
			}
			if len(want) > 0 {
				t.Fatalf("%v of %d jobs misses %v", kind, n, want)
			}
		}
	}
}

func TestDecimalObjectiveIsExact(t *testing.T) {
	// Job 1 runs from 0.5 to 2, late by 1 with weight 0.25; job 2 ends at 2.3, early by 0.7.
	in := oneMachine(10, 100, [4]int64{15, 25, 10, 5}, [4]int64{3, 100, 30, 0})
	for expression, want := range map[string]string{
		"sumWT": "0.25", "sumU": "1", "sumF+0.125*Emax": "3.8875", "sumWC + 2*sumU + sumV": "5.8", "Cmax+Cmax+Vmax+Tmax": "6.6",
	} {
		objective, err := ParseObjective(expression)
		if err != nil {
			t.Fatal(err)
		}
		problem, err := NewPlain(in, objective, Earliest)
		if err != nil {
			t.Fatal(err)
		}
		if got := Decimal(problem.Evaluate(problem.Order()), problem.Scale()); got != want {
			t.Errorf("%s = %s, want %s", expression, got, want)
		}
	}
}

func TestBadObjectivesNameTheCause(t *testing.T) {
	for expression, want := range map[string]string{
		"sumTW": "did you mean", "-1*Cmax": "no factor", "0.0001*Cmax": "three decimal",
		"NaN*Cmax": "no factor", "sumC+": "unknown criterion",
	} {
		if _, err := ParseObjective(expression); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", expression, err, want)
		}
	}
}

func TestSumsThatCouldOverflowAreRefused(t *testing.T) {
	in := oneMachine(1, 1, [4]int64{1 << 40, 1 << 30, 0, 0})
	if _, err := NewPlain(in, Objective{{SumWT, 1}}, Earliest); err != errTooLarge {
		t.Errorf("weighted: got %v", err)
	}
	if _, err := NewPlain(in, Objective{{SumC, 1}}, Earliest); err != nil {
		t.Errorf("unweighted: got %v", err)
	}
}

// The external tests of this folder import the families.
func TestAnUnimportedFamilyIsValidatedAndScheduledAsItDeclares(t *testing.T) {
	for name, fallback := range unimported {
		fallback = fallback.withDefaults()
		declared, err := FindFamily(name)
		if err != nil || declared.Routes != fallback.Routes || declared.Lists != fallback.Lists {
			t.Errorf("%s declares routes %d and listing %d: %v", name, declared.Routes, declared.Lists, err)
		}
	}
}
