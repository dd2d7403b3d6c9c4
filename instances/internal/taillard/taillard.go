// Package taillard makes the benchmark instances of Taillard (1993) from their
// seeds, and others in the same way.
package taillard

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tabuloom/models"
)

// Draw returns a whole number from low to high.
type Draw func(low, high int64) int64

// lehmer is Taillard's random generator.
func lehmer(seed int64) Draw {
	const modulus = 1<<31 - 1
	return func(low, high int64) int64 {
		seed = seed * 16807 % modulus
		return low + seed*(high-low+1)/modulus
	}
}

// Blank makes an instance in which every job visits the machines in order, for no time.
func Blank(problem string, jobs, machines int) *models.Instance {
	in := &models.Instance{
		Problem: problem, Jobs: make([]models.Job, jobs), Machines: make([]string, machines),
		TimeScale: 1, WeightScale: 1,
	}
	for j := range in.Jobs {
		in.Jobs[j] = models.Job{Weight: 1, Operations: make([]models.Operation, machines)}
		for i := range machines {
			in.Jobs[j].Operations[i].Machine = i
		}
	}
	return in
}

// FlowShop draws times from 1 to 99, machine by machine.
func FlowShop(jobs, machines int, time Draw) *models.Instance {
	in := Blank(models.FlowShop, jobs, machines)
	for i := range machines {
		for j := range jobs {
			in.Jobs[j].Operations[i].Duration = models.Crisp(time(1, 99))
		}
	}
	return in
}

// JobShop draws times from 1 to 99 and shuffles the routes, job by job.
func JobShop(jobs, machines int, time, route Draw) *models.Instance {
	in := Blank(models.JobShop, jobs, machines)
	for _, job := range in.Jobs {
		for k := range job.Operations {
			this, other := &job.Operations[k], &job.Operations[route(int64(k), int64(machines-1))]
			this.Machine, other.Machine = other.Machine, this.Machine
			this.Duration = models.Crisp(time(1, 99))
		}
	}
	return in
}

// Names lists the 120 flow shops, the 30 that Pan and Ruiz (2012) cut down to
// their first machines to fill the gaps in the sizes, and the 80 job shops.
func Names() []string { return slices.Clone(names) }

var names = slices.Concat(
	numbered("ta%03d", 1, 120),
	numbered("ta%03d-5", 91, 100), numbered("ta%03d-5", 111, 120), numbered("ta%03d-10", 111, 120),
	numbered("ta%02d", 1, 80),
)

func numbered(format string, first, last int) (names []string) {
	for k := first; k <= last; k++ {
		names = append(names, fmt.Sprintf(format, k))
	}
	return names
}

// Named makes the instance of that name, or returns nil. Any flow shop can be
// cut down: ta021-7 is the first 7 machines of ta021.
func Named(name string) *models.Instance {
	whole, cut, isCut := strings.Cut(name, "-")
	if !slices.Contains(names, whole) {
		return nil
	}
	k, _ := strconv.Atoi(whole[2:])
	k--
	var in *models.Instance
	if len(whole) == len("ta001") {
		g := flowShops[k/10]
		if isCut {
			machines, err := strconv.Atoi(cut)
			if err != nil || machines < 1 || machines > g.machines {
				return nil
			}
			g.machines = machines
		}
		in = FlowShop(g.jobs, g.machines, lehmer(g.times[k%10]))
	} else if isCut {
		return nil
	} else {
		g := jobShops[k/10]
		in = JobShop(g.jobs, g.machines, lehmer(g.times[k%10]), lehmer(g.routes[k%10]))
	}
	in.Name = name
	return in
}
