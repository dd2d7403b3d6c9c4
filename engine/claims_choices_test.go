package engine_test

import (
	"math"
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
)

// The checks of what is said where there is a choice of machines.

// shownSequence is the one that the step leaves on the screen.
func (s *told) shownSequence() models.Sequence {
	if s.after.Partial != nil {
		return s.after.Partial
	}
	return s.after.Current
}

// placeIsCheapest finds the job in the place that the step names, and tries that
// operation on all its machines at every position between its job's others.
func (s *told) placeIsCheapest() bool {
	sequence := s.shownSequence()
	schedule := s.problem.Schedule(sequence)
	var onMachine []int
	for at, slot := range schedule {
		if slot.Machine == s.Move.Machine {
			onMachine = append(onMachine, at)
		}
	}
	if s.Move.To >= len(onMachine) || schedule[onMachine[s.Move.To]].Job != s.Move.Job || s.problem.Evaluate(sequence) != s.After {
		return false
	}
	at := onMachine[s.Move.To]
	triedAll := !slices.ContainsFunc(s.after.Params, func(v engine.ParamValue) bool { return v.Name == "reach" && !math.IsNaN(v.Value) })
	others := slices.Delete(slices.Clone(sequence), at, at+1)
	for to := range sequence {
		if !triedAll || count(others[:to], s.Move.Job) != schedule[at].Operation {
			continue
		}
		for _, option := range s.problem.Instance().Jobs[s.Move.Job].Options(schedule[at].Operation) {
			if s.problem.Evaluate(slices.Insert(slices.Clone(others), to, models.Assigned(s.Move.Job, option.Machine))) < s.After {
				return false
			}
		}
	}
	return true
}

func (s *told) jobIsOutWhole() bool {
	return count(s.after.Partial, s.Move.Job) == 0 && len(s.after.Partial)+int(s.A) == len(s.after.Current)
}

// jobChangedMachines counts the job's operations on the two machines that the move names.
func (s *told) jobChangedMachines() bool {
	gained := func(machine int) int {
		isElsewhere := func(slot models.Slot) bool { return slot.Job != s.Move.Job || slot.Machine != machine }
		return len(slices.DeleteFunc(s.problem.Schedule(s.after.Current), isElsewhere)) -
			len(slices.DeleteFunc(s.problem.Schedule(s.before.Current), isElsewhere))
	}
	return gained(s.Move.Machine) == 1 && gained(int(s.Move.Origin)) == -1
}
