package engine_test

import (
	"slices"
	"strings"

	"tabuloom/engine"
	"tabuloom/models"
)

// The checks of what shifting-bottleneck says.

// relaxedValue is the value of the schedule on the screen, and whether its fixed machines work on one job at a time.
func (s *told) relaxedValue() (value models.Value, sound bool) {
	relaxation := s.after.View.Relaxation
	if relaxation.Schedule == nil {
		return s.problem.Evaluate(s.after.Partial), true
	}
	free := make([]int64, len(relaxation.Open))
	for _, slot := range relaxation.Schedule {
		if !relaxation.Open[slot.Machine] && slot.Start[models.Modal] < free[slot.Machine] {
			return 0, false
		}
		free[slot.Machine] = slot.End[models.Modal]
	}
	overlapping := func(*models.Instance, models.Sequence) models.Schedule { return relaxation.Schedule }
	return must(models.NewPlain(s.problem.Instance(), s.problem.Objective(), overlapping)).Evaluate(nil), true
}

func (s *told) relaxationGivesAfter() bool {
	value, sound := s.relaxedValue()
	return sound && value == s.After
}

// trialIsShown allows for a path that leaves the machine and comes back, which one machine's problem does not see.
func (s *told) trialIsShown() bool {
	value, sound := s.relaxedValue()
	return sound && s.Before <= s.After && s.After <= value
}

func (s *told) noMachineCosts(sign float64) bool {
	bars := s.after.View.Bars.Bars
	chosen := bars[slices.IndexFunc(bars, func(bar engine.Bar) bool { return bar.Marked })]
	return chosen.Label == s.problem.Instance().MachineLabel(s.Move.Machine) && !slices.ContainsFunc(bars, func(bar engine.Bar) bool {
		return bar.Text == "?" || strings.HasPrefix(bar.Text, "+") && sign*bar.Value > sign*chosen.Value
	})
}

func (s *told) earlierMachinesAreFixed() bool {
	relaxation := s.after.View.Relaxation
	return relaxation.Schedule == nil || !slices.Contains(relaxation.Open[:s.Move.Machine+1], true)
}
