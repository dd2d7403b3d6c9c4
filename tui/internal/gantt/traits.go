package gantt

import (
	"sync/atomic"

	"tabuloom/models"
)

// Traits are facts about an instance that take a pass over all its jobs.
type Traits struct {
	Fuzzy, Releases, Due bool

	in            *models.Instance
	work, lastDue int64
}

// lastTraits spares that pass: every frame asks many times, of one instance.
var lastTraits atomic.Pointer[Traits]

// TraitsOf returns an instance's traits.
func TraitsOf(in *models.Instance) *Traits {
	if last := lastTraits.Load(); last != nil && last.in == in {
		return last
	}
	traits := &Traits{Fuzzy: in.IsFuzzy(), Releases: in.HasReleases(), in: in}
	for j := range in.Jobs {
		job := &in.Jobs[j]
		if traits.work += job.Work(); job.HasDue {
			traits.Due, traits.lastDue = true, max(traits.lastDue, job.Due)
		}
	}
	lastTraits.Store(traits)
	return traits
}
