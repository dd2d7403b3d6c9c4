package jobtest

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tabuloom/models"
)

// AnyShop draws parallel machines, a flexible shop or a job shop of up to so many
// operations, under one criterion or a sum. Each of these is there or not: releases,
// zero durations, jobs without a due date, equal machines, setups and groups. The families must be registered.
func AnyShop(t testing.TB, random *rand.Rand, operations int) models.Problem {
	t.Helper()
	in := &models.Instance{
		Problem:  []string{models.Parallel, models.Flexible, models.JobShop}[random.IntN(3)],
		Machines: make([]string, 1+random.IntN(3)), TimeScale: 1, WeightScale: 1,
	}
	released, equalMachines, shortest := random.IntN(2) == 0, random.IntN(3) == 0, int64(-3+4*min(random.IntN(3), 1))
	duration := func() int64 { return max(shortest+random.Int64N(9), 0) }
	for left := operations - random.IntN(operations/2); left > 0; {
		job := models.Job{Weight: random.Int64N(4), HasDue: random.IntN(8) > 0, Due: random.Int64N(int64(3*operations)) - 2}
		if released {
			job.Release = random.Int64N(10)
		}
		length := min(1+random.IntN(4), left)
		if in.Problem == models.Parallel {
			length = 1
		}
		for range length {
			addOperation(random, in, &job, equalMachines, duration)
		}
		in.Jobs = append(in.Jobs, job)
		left -= length
	}
	if random.IntN(2) == 0 {
		addSetups(random, in)
	}
	terms := make([]string, max(random.IntN(5)-1, 1))
	for i := range terms {
		terms[i] = fmt.Sprintf("%d*%s", 2+random.IntN(2), models.Criterion(random.IntN(len(models.Criteria{}))))
	}
	problem, err := models.NewProblem(in, strings.Join(terms, "+"))
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

func addOperation(random *rand.Rand, in *models.Instance, job *models.Job, equalMachines bool, duration func() int64) {
	machines := random.Perm(len(in.Machines))
	if in.Problem == models.JobShop {
		machines = machines[:1]
	} else if !equalMachines {
		machines = machines[:1+random.IntN(len(machines))]
	}
	var choices []models.Operation
	length := duration()
	for _, machine := range machines {
		if !equalMachines {
			length = duration()
		}
		choices = append(choices, models.Operation{Machine: machine, Duration: models.Crisp(length)})
	}
	if len(choices) > 1 {
		job.Choices = append(job.Choices, make([][]models.Operation, len(job.Operations)-len(job.Choices))...)
		job.Choices = append(job.Choices, choices)
	} else if len(job.Choices) > 0 {
		job.Choices = append(job.Choices, nil)
	}
	quickest := slices.MinFunc(choices, func(a, b models.Operation) int { return cmp.Compare(a.Duration[0], b.Duration[0]) })
	job.Operations = append(job.Operations, quickest)
}

// addSetups draws every setup on its own, so that a detour is often quicker.
func addSetups(random *rand.Rand, in *models.Instance) {
	groups, least := len(in.Jobs), 3*random.Int64N(2)
	if random.IntN(2) == 0 {
		groups = 1 + random.IntN(3)
		for j := range in.Jobs {
			in.Jobs[j].Group = 1 + random.IntN(groups)
		}
	}
	row := func() (setups []int64) {
		for range groups {
			setups = append(setups, least+random.Int64N(8))
		}
		return setups
	}
	for _, machine := range [][]int{{0}, {models.AnyMachine}, {0, models.AnyMachine}}[random.IntN(3)] {
		table := models.SetupTable{Machine: machine}
		if random.IntN(2) == 0 {
			table.First = row()
		}
		for range groups {
			table.Between = append(table.Between, row())
		}
		in.Setups = append(in.Setups, table)
	}
}

// AnyOptimum is the least value of all orders and assignments, by their plain schedules.
func AnyOptimum(t testing.TB, problem models.Problem) models.Value {
	t.Helper()
	in, plain := problem.Instance(), PlainTwin(t, problem)
	best, done := models.Value(math.MaxInt64), make([]int, len(in.Jobs))
	var extend func(models.Sequence)
	extend = func(sequence models.Sequence) {
		if len(sequence) == cap(sequence) {
			best = min(best, plain.Evaluate(sequence))
		}
		for j := range done {
			if done[j] == len(in.Jobs[j].Operations) {
				continue
			}
			for _, option := range in.Jobs[j].Options(done[j]) {
				// Neighbours on different machines commute: one of their orders is enough.
				last := len(sequence) - 1
				if last >= 0 && models.JobOf(sequence[last]) > j && models.MachineOf(sequence[last]) != option.Machine {
					continue
				}
				done[j]++
				extend(append(sequence, models.Assigned(j, option.Machine)))
				done[j]--
			}
		}
	}
	extend(make(models.Sequence, 0, in.Operations()))
	return best
}

// PlainTwin is the same problem, worked out from scratch.
func PlainTwin(t testing.TB, problem models.Problem) models.Problem {
	t.Helper()
	plain, err := models.NewPlain(problem.Instance(), problem.Objective(), models.Earliest)
	if err != nil {
		t.Fatal(err)
	}
	return plain
}
