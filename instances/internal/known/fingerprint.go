package known

import (
	"fmt"

	"tabuloom/models"
)

// Fingerprint sums up an instance's problem and the numbers that its benchmark
// values depend on. Names, the order of the jobs and the numbering of the
// machines make no difference.
func Fingerprint(in *models.Instance) string { return fingerprint(in, false) }

// ModalFingerprint is the Fingerprint of the instance with only its modal durations.
func ModalFingerprint(in *models.Instance) string { return fingerprint(in, true) }

func fingerprint(in *models.Instance, modal bool) string {
	// A machine is known by the operations that it gets.
	machines := make([]uint64, len(in.Machines))
	for _, job := range in.Jobs {
		for k, operation := range job.Operations {
			machines[operation.Machine] += mix(0, int64(k), operation.Duration[models.Modal])
		}
	}
	oneMachine := in.Family().Routes == models.OneMachine
	var sum uint64
	for _, job := range in.Jobs {
		hash := mix(0, job.Release)
		if oneMachine && job.HasDue {
			hash = mix(hash, job.Due, job.Weight, in.WeightScale)
		}
		for _, operation := range job.Operations {
			p := operation.Duration
			if modal {
				p = models.Crisp(p[models.Modal])
			}
			hash = mix(hash, int64(machines[operation.Machine]), p[0], p[1], p[2])
		}
		sum += hash
	}
	for _, letter := range in.Problem {
		sum = mix(sum, int64(letter))
	}
	return fmt.Sprintf("%016x", mix(sum, in.TimeScale))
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
