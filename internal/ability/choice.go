package ability

import "tabuloom/models"

// Reassigner is a Problem in which an operation can be given another machine.
type Reassigner interface {
	// Reassign returns the sequence in which the job's operation stands on the
	// machine, at a position among its other operations, or says why no schedule has that.
	Reassign(sequence models.Sequence, job, operation, machine, position int) (models.Sequence, error)
}

// The names of a general shop's kinds of move. Anywhere is a neighbourhood of the first two.
const (
	Reorder  = "reorder"
	Reassign = "reassign"
	Exchange = "exchange"
	Anywhere = "anywhere"
)

// ChangesMachine reports whether a move takes its Job from Origin to another Machine.
func ChangesMachine(move *models.Move) bool {
	return int(move.Origin) != move.Machine && move.Kind != models.NoMove && !move.Kind.OnMachine()
}

// Exchanges reports whether a move also takes Other, from Machine to Origin.
func Exchanges(move *models.Move) bool { return move.Kind.String() == Exchange }
