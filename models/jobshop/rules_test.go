package jobshop

import (
	"slices"
	"testing"

	"tabuloom/internal/testkit/jobtest"
	"tabuloom/models"
)

func TestTheMakespanOffersTheOtherDispatchingRulesOnRequest(t *testing.T) {
	var usual, onRequest []string
	for _, rule := range jobtest.Problem(t, jobtest.Example()).Rules() {
		if rule.OnRequest {
			onRequest = append(onRequest, rule.Name)
		} else {
			usual = append(usual, rule.Name)
		}
	}
	if !slices.Equal(usual, []string{"random", "active", "spt", "lpt", "mwkr", "lwkr", "mopnr", "listed"}) ||
		!slices.Equal(onRequest, []string{"swpt", "edd", "srt", "mst", "cr", "au", "atcs"}) {
		t.Errorf("the rules are %v, and on request %v", usual, onRequest)
	}
}

func TestDispatchingLeavesNoMachineIdleWhileAJobWaitsForIt(t *testing.T) {
	in := jobtest.ClassicProblem(t, 4, 8, 4, false).Instance()
	for j := range in.Jobs {
		in.Jobs[j].HasDue, in.Jobs[j].Due, in.Jobs[j].Release = true, int64(500-40*j), int64(15*j)
	}
	problem, err := models.NewProblem(in, "sumWT")
	if err != nil {
		t.Fatal(err)
	}
	rules := problem.Rules()
	for _, rule := range rules[1 : len(rules)-1] { // not random or listed
		schedule := problem.Schedule(rule.Build(nil, func(models.Sequence, int) {}))
		if len(schedule) != in.Operations() {
			t.Errorf("%s places %d operations", rule.Name, len(schedule))
		}
		idleUntil, arrival := make([]int64, len(in.Machines)), make([]int64, len(in.Jobs))
		free := make([]int64, len(in.Machines))
		for _, slot := range schedule {
			if start := slot.Start[models.Modal]; start > free[slot.Machine] {
				idleUntil[slot.Machine] = start
			}
			if max(arrival[slot.Job], in.Jobs[slot.Job].Release) < idleUntil[slot.Machine] {
				t.Errorf("under %s, %+v waited for an idle machine", rule.Name, slot)
			}
			free[slot.Machine], arrival[slot.Job] = slot.End[models.Modal], slot.End[models.Modal]
		}
	}
}
