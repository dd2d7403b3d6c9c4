package lekin

import (
	"fmt"
	"slices"
	"strconv"

	"tabuloom/instances/internal/draft"
)

// statuses is what a group of jobs needs of each workcenter that has setups.
type statuses map[*workcenter]string

// makeGroups puts together the jobs that need the same statuses everywhere.
func (r *reader) makeGroups() (groups []statuses) {
	d := &r.draft
	numbers := map[string]int{}
	for j, visits := range r.visits {
		needs := statuses{}
		var words []string
		for _, v := range visits {
			switch earlier, again := needs[v.center]; {
			case v.center.setups == nil:
			case !again:
				needs[v.center] = v.status
				words = append(words, strconv.Itoa(v.center.first)+";"+v.status)
			case earlier != v.status:
				d.LeaveOut("a job comes back to a workcenter with another status; its setups there are those of its first visit")
			}
		}
		slices.Sort(words)
		key := fmt.Sprint(words)
		if numbers[key] == 0 {
			groups = append(groups, needs)
			numbers[key] = len(groups)
		}
		d.Jobs[j].Group = numbers[key]
	}
	return groups
}

// makeSetups gives a table to each machine that has setups, or that is not free from the start.
func (r *reader) makeSetups() error {
	d := &r.draft
	isLate := func(m machine) bool { return m.release != draft.Whole(0) }
	needsTables := func(c *workcenter) bool { return c.setups != nil || slices.ContainsFunc(c.machines, isLate) }
	if !slices.ContainsFunc(r.shop.centers, needsTables) {
		return nil
	}
	groups := r.makeGroups()
	for _, center := range r.shop.centers {
		for m, machine := range center.machines {
			if center.setups == nil && !isLate(machine) {
				continue
			}
			if err := draft.CheckSetups(int64(len(d.Setups)+1) * int64(len(groups)) * int64(len(groups))); err != nil {
				return err
			}
			table := draft.SetupTable{Machine: center.first + m, First: center.setupsFrom(machine.status, groups)}
			for _, from := range groups {
				table.Between = append(table.Between, center.setupsFrom(from[center], groups))
			}
			if isLate(machine) {
				d.Note("the time before a machine is released is shown as a setup before its first job")
				for g, setup := range table.First {
					table.First[g], _ = draft.ParseNumber(strconv.FormatFloat(setup.Float()+machine.release.Float(), 'f', 9, 64))
				}
			}
			d.Setups = append(d.Setups, table)
		}
	}
	r.noteEarlySetups()
	return nil
}

func (c *workcenter) setupsFrom(status string, groups []statuses) []draft.Number {
	row := make([]draft.Number, len(groups))
	for g, to := range groups {
		row[g] = c.setups[[2]string{status, to[c]}]
	}
	return row
}

// noteEarlySetups tells of the one difference from LEKIN, where a job can be kept from a machine.
func (r *reader) noteEarlySetups() {
	canArriveLate := func(job draft.Job) bool { return len(job.Operations) > 1 || job.Release != draft.Whole(0) }
	hasSetups := func(c *workcenter) bool { return c.setups != nil }
	if slices.ContainsFunc(r.shop.centers, hasSetups) && slices.ContainsFunc(r.draft.Jobs, canArriveLate) {
		r.draft.Note("a setup may be done before its job arrives, whereas LEKIN waits for the job, so values can be lower than LEKIN's")
	}
}
