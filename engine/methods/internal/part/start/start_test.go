package start

import (
	"slices"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/adjacent"
	"tabuloom/internal/testkit/runtest"
)

var params = []*engine.Param{Starts, Prepare, engine.Start, engine.Neighbourhood}

func TestOnlyTheFirstStartFollowsTheRule(t *testing.T) {
	for _, kind := range []string{"swap", "flip"} {
		moments := runtest.Within(t, "orders", params, []string{"starts=3", "start=edd", "neighbourhood=" + kind}, func(s *engine.Search) {
			var starts Multi
			for starts.More(s) {
				starts.Begin(s)
			}
		})
		if len(moments) != 3 || moments[0].Step.Word != "edd" {
			t.Fatalf("%s: %+v", kind, moments)
		}
		for i, moment := range moments[1:] {
			if moment.Step.Kind != restarted || moment.Step.A != float64(i+2) || moment.Current == moments[i].Current {
				t.Errorf("%s, start %d: %+v", kind, i+2, moment.Step)
			}
		}
	}
}

func TestARandomStartOnBitsDrawsAString(t *testing.T) {
	moments := runtest.Within(t, "orders", params, []string{"start=random", "neighbourhood=flip"}, new(Multi).Begin)
	if len(moments) != 1 || moments[0].Step.Kind != drewBits {
		t.Errorf("%+v", moments)
	}
}

func TestPreparedStartsHaveNoAdjacentSwapLeft(t *testing.T) {
	for setting, wantLeft := range map[string]bool{"prepare=off": true, "prepare=descend": false, "prepare=decode": false} {
		runtest.Within(t, "orders", params, []string{"starts=3", setting}, func(s *engine.Search) {
			var starts Multi
			for starts.More(s) {
				starts.Begin(s)
				if left := adjacent.DescendInRounds(s, prepared); left != wantLeft {
					t.Errorf("%s, start %d: a swap is left: %t", setting, starts.Begun(), left)
				}
			}
		})
	}
}

// A decoded start has had its descent in the decoder, so it shows no swaps.
func TestLaterStartsAreDecodedWhereThereAreBits(t *testing.T) {
	for _, row := range []struct {
		instance, prepare string
		decoded           bool
	}{{"orders", "decode", true}, {"orders", "descend", false}, {"deliveries", "decode", false}} {
		moments := runtest.Within(t, row.instance, params, []string{"prepare=" + row.prepare}, func(s *engine.Search) {
			var starts Multi
			starts.Begin(s)
			starts.Begin(s)
		})
		if last := moments[len(moments)-1].Step.Kind; (last == restarted) != row.decoded {
			t.Errorf("%+v ends with the step %q", row, last.Name)
		}
	}
}

func TestWithoutALimitAStartIsSpentByItsOwnIterations(t *testing.T) {
	runtest.Within(t, "orders", params, nil, func(s *engine.Search) {
		var starts Multi
		starts.Begin(s)
		if starts.Spent(s, 9, 10) || !starts.Spent(s, 10, 10) {
			t.Error("a start of 10 iterations is not spent at the tenth")
		}
	})
}

func TestTheTrialStartsFromTheBestRule(t *testing.T) {
	moments := runtest.Within(t, "orders", nil, nil, func(s *engine.Search) {
		var trial RuleTrial
		for !trial.Done() {
			trial.Next(s)
		}
	})
	var values []float64
	for _, moment := range moments[:len(moments)-1] {
		values = append(values, moment.Current)
	}
	chosen := moments[len(moments)-1]
	const released = 13 // saved runs replay only while no other rule is tried
	if len(values) != released || chosen.Step.Kind != ruleChosen || chosen.Current != slices.Min(values) {
		t.Errorf("the rules give %v, and the start is at %v", values, chosen.Current)
	}
}

func TestAMissingRulePointsToAnotherMethod(t *testing.T) {
	suits := NeedsRule("au", "the apparent urgency rule", &engine.Definition{Name: "anneal"})
	if err := suits(runtest.Problem(t, "orders")); err != nil {
		t.Error(err)
	}
	if err := suits(runtest.Problem(t, "garage")); err == nil || !strings.HasSuffix(err.Error(), "use anneal") {
		t.Errorf("a job shop is told: %v", err)
	}
}
