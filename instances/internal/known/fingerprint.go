package known

import (
	"fmt"

	"tabuloom/models"
)

// Fingerprint sums up an instance's problem and the numbers that its benchmark
// values depend on, choices and setups too. Names, the order of the jobs and the
// numbering of the machines make no difference.
func Fingerprint(in *models.Instance) string { return fingerprint(in, false) }

// ModalFingerprint is the Fingerprint of the instance with only its modal durations.
func ModalFingerprint(in *models.Instance) string { return fingerprint(in, true) }

func fingerprint(in *models.Instance, modal bool) string {
	machines := machineHashes(in)
	family := in.Family()
	// No value that is published for a shop depends on due dates or weights.
	isDated := family.Routes == models.OneMachine || family.Routes == models.ChoiceOfMachines && family.Lists == models.ListsJobs
	jobs := make([]uint64, len(in.Jobs))
	var sum uint64
	for j, job := range in.Jobs {
		hash := mix(0, job.Release)
		if isDated && job.HasDue {
			hash = mix(hash, job.Due, job.Weight, in.WeightScale)
		}
		for k := range job.Operations {
			hash = mixOptions(hash, job.Options(k), machines, modal)
		}
		jobs[j] = hash
		sum += hash
	}
	sum += setupsHash(in, jobs, machines)
	for _, letter := range in.Problem {
		sum = mix(sum, int64(letter))
	}
	return fmt.Sprintf("%016x", mix(sum, in.TimeScale))
}

// machineHashes knows a machine by the operations that it may get.
func machineHashes(in *models.Instance) []uint64 {
	machines := make([]uint64, len(in.Machines))
	for _, job := range in.Jobs {
		for k := range job.Operations {
			for _, option := range job.Options(k) {
				machines[option.Machine] += mix(0, int64(k), option.Duration[models.Modal])
			}
		}
	}
	return machines
}

func mixOptions(hash uint64, options []models.Operation, machines []uint64, modal bool) (sum uint64) {
	for _, option := range options {
		p := option.Duration
		if modal {
			p = models.Crisp(p[models.Modal])
		}
		sum += mix(hash, int64(machines[option.Machine]), p[0], p[1], p[2])
	}
	return sum
}

// setupsHash knows a group by its jobs, and by the setups into it and out of it.
// It is 0 if no setup that can occur takes time.
func setupsHash(in *models.Instance, jobs, machines []uint64) (sum uint64) {
	if !in.HasSetups() {
		return 0
	}
	type group struct {
		jobs, into, outOf uint64
		visits            int
	}
	var groups []group
	oneVisitEach := in.Family().Lists == models.ListsJobs
	for j, hash := range jobs {
		g := in.GroupOf(j)
		groups = append(groups, make([]group, max(g+1-len(groups), 0))...)
		groups[g].jobs += hash
		groups[g].visits++
		if !oneVisitEach {
			groups[g].visits += len(in.Jobs[j].Operations) - 1
		}
	}
	for m, machine := range machines {
		table := in.SetupsOf(m)
		for a := 0; table != nil && a < len(groups); a++ {
			from := &groups[a]
			if table.First != nil && table.First[a] > 0 && from.visits > 0 {
				from.into += mix(machine, table.First[a])
			}
			for b, setup := range table.Between[a][:len(groups)] {
				to := &groups[b]
				if setup > 0 && from.visits > 0 && to.visits > 0 && (a != b || to.visits > 1) {
					from.outOf += mix(machine, int64(to.jobs), setup)
					to.into += mix(machine, int64(from.jobs), setup)
				}
			}
		}
	}
	for _, g := range groups {
		if g.into != 0 || g.outOf != 0 {
			sum += mix(g.jobs, int64(g.into), int64(g.outOf))
		}
	}
	return sum
}

// mix stirs numbers into a hash, with the output function of SplitMix64.
func mix(hash uint64, numbers ...int64) uint64 {
	for _, n := range numbers {
		hash += uint64(n) + 0x9e3779b97f4a7c15
		hash = (hash ^ hash>>30) * 0xbf58476d1ce4e5b9
		hash = (hash ^ hash>>27) * 0x94d049bb133111eb
		hash ^= hash >> 31
	}
	return hash
}
