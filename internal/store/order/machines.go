package order

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tabuloom/internal/text"
	"tabuloom/models"
)

func hasChoice(in *models.Instance) bool { return in.Family().Routes == models.ChoiceOfMachines }

// onTheirMachines is the sequence of the jobs in which each visit keeps its machine.
func onTheirMachines(problem models.Problem, jobs []int, visits []visit) (models.Sequence, error) {
	in := problem.Instance()
	sequence, err := complete(problem, jobs)
	if err != nil || len(sequence) != len(visits) { // a row for a whole job cannot name its operations' machines
		return sequence, err
	}
	done := make([]int, len(in.Jobs))
	for i, v := range visits {
		var allowed []string
		for _, option := range in.Jobs[v.job].Options(done[v.job]) {
			allowed = append(allowed, in.MachineLabel(option.Machine))
			if option.Machine == v.machine {
				sequence[i] = models.Assigned(v.job, v.machine)
			}
		}
		done[v.job]++
		if models.MachineOf(sequence[i]) != v.machine {
			return nil, fmt.Errorf("operation %d of job %s cannot run on %s: give it %s, or no machine",
				done[v.job], in.JobLabel(v.job), in.MachineLabel(v.machine), strings.Join(allowed, " or "))
		}
	}
	return sequence, nil
}

// machine is the one that a row names. Without a choice it only shows whose schedule
// this is, and only an export's number is sure enough for that.
func (t table) machine(in *models.Instance, r row) (int, error) {
	word := cmp.Or(wholeNumber(t.cell(r, "machine")), t.cell(r, "machine_name"))
	number, err := strconv.Atoi(word)
	isExported := err == nil && t.has("machine_name") && t.cell(r, "machine") != ""
	switch {
	case !hasChoice(in) && isExported:
		return number - 1, nil
	case !hasChoice(in) || word == "":
		return models.AnyMachine, nil
	}
	labels := make([]string, len(in.Machines))
	for machine := range labels {
		labels[machine] = in.MachineLabel(machine)
	}
	named := func(word string) int {
		return slices.IndexFunc(labels, func(label string) bool { return strings.EqualFold(strings.TrimSpace(label), word) })
	}
	switch byName := named(t.cell(r, "machine_name")); {
	case !isExported && named(word) >= 0:
		return named(word), nil
	case err != nil || number < 1 || number > len(labels):
		return 0, text.Unknown("machine", word, labels)
	case byName >= 0 && !strings.EqualFold(labels[byName], labels[number-1]):
		return 0, fmt.Errorf("machine %d is %s here, not %s: make the columns machine and machine_name agree, or delete one",
			number, labels[number-1], labels[byName])
	}
	return number - 1, nil
}
