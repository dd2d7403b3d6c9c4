package gantt

import (
	"sync/atomic"

	"tabuloom/models"
)

// Traits are facts about an instance that take a pass over all its jobs, or a
// look at its family.
type Traits struct {
	Fuzzy, Releases, Due bool
	OneMachine           bool
	// OwnOrders says that each machine takes the jobs in an order of its own, so
	// that a move concerns operations and not whole jobs.
	OwnOrders bool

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
	family := in.Family()
	traits := &Traits{
		Fuzzy:      in.IsFuzzy(),
		Releases:   in.HasReleases(),
		OneMachine: family.Routes == models.OneMachine,
		OwnOrders:  family.Lists == models.ListsOperations,
		in:         in,
	}
	for j := range in.Jobs {
		job := &in.Jobs[j]
		traits.work += job.Work()
		if job.HasDue {
			traits.Due = true
			traits.lastDue = max(traits.lastDue, job.Due)
		}
	}
	lastTraits.Store(traits)
	return traits
}
