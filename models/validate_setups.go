package models

import (
	"errors"
	"fmt"
	"slices"
)

func (in *Instance) validateSetups() error {
	if !in.HasSetups() {
		return nil
	}
	if in.IsFuzzy() {
		return errors.New("the instance has both setups and fuzzy durations: leave out the setups, or give one duration each")
	}
	groups := 0
	for j := range in.Jobs {
		groups = max(groups, in.GroupOf(j)+1)
	}
	served := make([]bool, len(in.Machines))
	for i := range in.Setups {
		table := &in.Setups[i]
		if err := table.validate(groups, len(in.Machines)); err != nil {
			return fmt.Errorf("setup table %d %w", i+1, err)
		}
		if i > 0 && in.Setups[i-1].Machine == AnyMachine || table.Machine != AnyMachine && served[table.Machine] {
			return fmt.Errorf("setup table %d is for a machine that an earlier table covers: "+
				"give each machine one table, and put a table for all other machines last", i+1)
		}
		if table.Machine != AnyMachine {
			served[table.Machine] = true
		}
	}
	return nil
}

func (t *SetupTable) validate(groups, machines int) error {
	size := len(t.Between)
	switch {
	case t.Machine < AnyMachine || t.Machine >= machines:
		return fmt.Errorf("is for machine %d: number the machines from 1 to %d", t.Machine+1, machines)
	case size < groups:
		return fmt.Errorf("has %d rows, but the jobs are in %d groups: give a row for each", size, groups)
	case t.First != nil && len(t.First) != size:
		return fmt.Errorf("has %d first setups and %d rows: give a first setup for each group", len(t.First), size)
	}
	for row, times := range t.Between {
		if len(times) != size {
			return fmt.Errorf("has %d times in row %d: give %d, one for each group", len(times), row+1, size)
		}
		if slices.Min(times) < 0 || t.First != nil && t.First[row] < 0 {
			return errors.New("has a negative time: use 0 or more")
		}
	}
	return nil
}

func (in *Instance) longestSetup() (longest int64) {
	for _, table := range in.Setups {
		for row, times := range table.Between {
			longest = max(longest, slices.Max(times))
			if table.First != nil {
				longest = max(longest, table.First[row])
			}
		}
	}
	return longest
}
