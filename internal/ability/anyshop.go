package ability

import "tabuloom/models"

// GeneralShop is a Problem with a choice of machines, or a job shop with setups or
// under another objective than the makespan.
type GeneralShop interface {
	// MostProved is the size up to which a search with its Extender proves an optimum soon.
	MostProved() (jobs, operations int)
	// NewExtender is for one goroutine.
	NewExtender() Extender
}

// Extender branches on the operation that starts next, and its machine.
type Extender interface {
	// Extend lists what may follow a prefix that is in the order of starts, and counts the
	// choices that no optimum needs. The list is valid until the next call.
	Extend(prefix models.Sequence) (extensions []Extension, needless int)
}

// Extension is an entry that may follow a prefix.
type Extension struct {
	Entry, Machine int
	// Bound holds for the schedules in which all the rest starts no sooner. For the last entry it is exact.
	Bound models.Value
}
