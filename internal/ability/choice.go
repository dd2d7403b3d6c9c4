package ability

import "tabuloom/models"

// Reassigner is a Problem in which an operation can be given another machine.
type Reassigner interface {
	// Reassign returns the sequence in which the job's operation stands on the
	// machine, at a position among its other operations, or says why no schedule has that.
	Reassign(sequence models.Sequence, job, operation, machine, position int) (models.Sequence, error)
}
