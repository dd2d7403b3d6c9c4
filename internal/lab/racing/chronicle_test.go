package racing

import (
	"testing"

	"tabuloom/engine/experiment"
)

func really(t *testing.T) Runner {
	return func(plan experiment.Plan) (*experiment.Results, error) {
		return plan.Run(t.Context(), experiment.Options{})
	}
}

func TestAChronicleAccountsForEverySetting(t *testing.T) {
	race := begin(t, taskOf(t, "tabu", 200, "tenure", "sample"))
	var now Chronicle
	seen := map[int]bool{}
	for step := 1; !race.Over(); step++ {
		if step == 5 {
			if err := race.Pin("tenure", "3"); err != nil {
				t.Fatal(err)
			}
		}
		if err := race.Step(really(t)); err != nil {
			t.Fatal(err)
		}
		before, state := now, race.State()
		now = now.After(state)
		round := now.Last()
		if through, _ := round.At(round.Heats); through != state.Racing || round.Entrants[0].Number != state.Entries[0].Number {
			t.Fatalf("step %d has %d through, of %d in the race: %+v", step, through, state.Racing, round)
		}
		if round.Heats > 1 && (before.Last().Heats != round.Heats-1 || before.Racing-round.Fallen() != now.Racing) {
			t.Fatalf("at step %d, %d of %d fell and %d are left", step, round.Fallen(), before.Racing, now.Racing)
		}
		for _, e := range round.Entrants {
			seen[e.Number] = true
			if step >= 5 && now.Value(e.Entry, 0) != "3" {
				t.Fatalf("%v is in a round after the pin", e.Changes)
			}
		}
	}
	if len(seen) != now.Tried || len(now.Rounds) != now.Round || now.Round < 3 {
		t.Errorf("%d of %d settings were seen, in %d of %d rounds", len(seen), now.Tried, len(now.Rounds), now.Round)
	}
}

func TestAWinnerAtTheEndOfItsRangeIsNoticed(t *testing.T) {
	task := taskOf(t, "tabu", 50, "sample")
	task.Start.Settings = map[string]string{"sample": "1"}
	task.Ranges = map[string][2]float64{"sample": {1, 3}} // the more neighbours the better, among so few
	race := begin(t, task)
	var now Chronicle
	for !race.Over() {
		if err := race.Step(really(t)); err != nil {
			t.Fatal(err)
		}
		now = now.After(race.State())
	}
	verdict, err := race.JudgeOn(really(t), 12)
	if err != nil || verdict.Trials != 12 {
		t.Fatal(verdict, err)
	}
	if edge := now.Edge(verdict); edge == nil || !edge.Highest || edge.Wider[0] != 1 || edge.Wider[1] <= 3 {
		t.Errorf("%v has the edge %+v", verdict.Changes, edge)
	}
}
