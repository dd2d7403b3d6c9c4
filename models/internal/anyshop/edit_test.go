package anyshop_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tabuloom/internal/ability"
	"tabuloom/models"
)

// canBeWorked reports whether the machines' orders agree with the routes.
func canBeWorked(in *models.Instance, lines [][]visit) bool {
	lines, done := slices.Clone(lines), make([]int, len(in.Jobs))
	for range in.Operations() {
		m := slices.IndexFunc(lines, func(line []visit) bool { return len(line) > 0 && done[line[0].job] == line[0].operation })
		if m < 0 {
			return false
		}
		done[lines[m][0].job]++
		lines[m] = lines[m][1:]
	}
	return true
}

func TestAnEditIsMadeExactlyIfSomeScheduleHasIt(t *testing.T) {
	eachProblem(t, 500, 14, func(random *rand.Rand, problem, _ models.Problem) {
		in, sequence := problem.Instance(), mixedSequence(random, problem)
		for _, slot := range problem.Schedule(sequence) {
			lines, moved, machine := linesOf(problem, sequence), visit{slot.Job, slot.Operation}, random.IntN(len(in.Machines))
			from := slices.Index(lines[slot.Machine], moved)
			lines[slot.Machine] = slices.Delete(lines[slot.Machine], from, from+1)
			to := random.IntN(len(lines[machine]) + 1)
			lines[machine] = slices.Insert(lines[machine], to, moved)

			edited, err := problem.(ability.Reassigner).Reassign(sequence, slot.Job, slot.Operation, machine, to)
			if machine == slot.Machine {
				edited, err = problem.(models.Rearrangeable).Rearrange(sequence, machine, from, to)
			}
			got, want := fmt.Sprint(err), fmt.Sprint(lines)
			if err == nil {
				got = fmt.Sprint(linesOf(problem, edited))
			}
			options := in.Jobs[slot.Job].Options(slot.Operation)
			if !slices.ContainsFunc(options, func(o models.Operation) bool { return o.Machine == machine }) {
				want = "cannot run on " + in.MachineLabel(machine)
			} else if !canBeWorked(in, lines) {
				want = "job " + in.JobLabel(slot.Job) + " "
			}
			if !strings.Contains(got, want) {
				t.Errorf("%+v to place %d on machine %d gives %s, want %s", slot, to, machine, got, want)
			}
		}
	})
}

func TestACriticalPathHasNoSlackButItsSetups(t *testing.T) {
	eachProblem(t, 200, 14, func(random *rand.Rand, problem, _ models.Problem) {
		in := problem.Instance()
		problem, _ = models.NewProblem(in, "2*Cmax")
		sequence := mixedSequence(random, problem)
		schedule, path := problem.Schedule(sequence), problem.(models.Graphed).CriticalPaths(sequence)[models.Modal]
		setups := schedule.Setups(in)
		last := models.Slot{Job: schedule[path[0]].Job, End: models.Crisp(in.Jobs[schedule[path[0]].Job].Release)}
		for i, at := range path {
			slot := schedule[at]
			followsJob := slot.Job == last.Job && slot.Start == last.End
			followsMachine := slot.Machine == last.Machine && slot.Start == last.End.Plus(models.Crisp(setups[at]))
			if !followsJob && !followsMachine && (i > 0 || slot.Start != models.Crisp(setups[at])) {
				t.Errorf("%+v does not wait for %+v", slot, last)
			}
			last = slot
		}
		if last.End != schedule.Makespan() {
			t.Errorf("the path ends at %v", last.End)
		}
	})
}
