package tabu

import (
	"fmt"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/ability"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

// machineOrders is the same for all sequences that stand for one schedule.
func machineOrders(problem models.Problem, sequence models.Sequence) string {
	orders := make([][][2]int, len(problem.Instance().Machines))
	for _, slot := range problem.Schedule(sequence) {
		orders[slot.Machine] = append(orders[slot.Machine], [2]int{slot.Job, slot.Operation})
	}
	return fmt.Sprint(orders)
}

func TestInAGeneralShopEveryRuleForbidsTheWayBack(t *testing.T) {
	neighbourhoods := map[string]string{"printers": "mixed", "presses": "insert", "toolroom": "anywhere", "repairs": "anywhere"}
	for name, neighbourhood := range neighbourhoods {
		for _, rule := range []string{"job", "pair", "position"} {
			t.Run(name+"/"+rule, func(t *testing.T) {
				checkWaysBack(t, runtest.Spec(t, Method, runtest.Problem(t, name),
					"neighbourhood="+neighbourhood, "forbid="+rule, "tenure=3", "aspiration=none", "sample=4"))
			})
		}
	}
}

func checkWaysBack(t *testing.T, spec engine.Spec) {
	spec.PastBound = true
	run, err := engine.NewRun(spec)
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	var previous string
	var waysBack, open int
	for step := int64(1); step <= 40; step++ {
		if err := run.Advance(engine.AtStep(step)); err != nil {
			t.Fatal(err)
		}
		at, survey := run.Snapshot(), run.Survey()
		for _, neighbour := range survey.Neighbours {
			if neighbour.Mark != engine.Tabu {
				open++
			}
			if machineOrders(spec.Problem, survey.After(neighbour.Move)) != previous || at.Last().Kind == blocked {
				continue
			}
			waysBack++
			if neighbour.Mark != engine.Tabu {
				t.Fatalf("%q is undone by %+v, which is not tabu", at.Sentence(at.Last()), neighbour.Move)
			}
		}
		previous = machineOrders(spec.Problem, at.Current)
	}
	if waysBack < 20 || open < 200 {
		t.Errorf("%d moves went back, and %d were open", waysBack, open)
	}
}

func TestAReassignmentIsListedByItsMachine(t *testing.T) {
	problem := runtest.Problem(t, "printers")
	in := problem.Instance()
	for _, rule := range []string{"job", "pair", "position"} {
		_, at := runtest.Trace(t, runtest.Spec(t, Method, problem, "neighbourhood="+ability.Reassign, "forbid="+rule), 2)
		move := at.Last().Move
		job, from, to := in.JobLabel(move.Job), in.MachineLabel(int(move.Origin)), in.MachineLabel(move.Machine)
		entry, ending := job+" to "+from, "going back to "+from+" is now tabu for job "+job+"."
		if rule == "job" {
			entry, ending = job+" on "+to, "job "+job+" must now stay on "+to+"."
		}
		if got, sentence := at.View.Tabu.Entries[0].Brief, at.Sentence(at.Last()); got != entry || !strings.HasSuffix(sentence, ending) {
			t.Errorf("forbid=%s lists %q after %q", rule, got, sentence)
		}
	}
}
