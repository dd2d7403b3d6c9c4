package ability

import (
	"slices"

	"tabuloom/models"
)

// BlockMover is a solution of a Line. It prices moves of neighbouring jobs
// together, which keep the setups between them.
type BlockMover interface {
	// BestBlockMove tries each block that starts or ends at a position in every gap.
	// For two jobs or more it skips the gaps at which the first machine's setups would
	// grow by more than mostAdded. If no move improves, the Length is 0.
	BestBlockMove(at, longest int, mostAdded int64) (move BlockMove, value models.Value, tried int)
}

// BlockMove puts Length jobs, from position From on, before the job now at position Gap, or last.
type BlockMove struct{ From, Length, Gap int }

// Span is the positions that change.
func (m BlockMove) Span() (first, beyond int) { return min(m.From, m.Gap), max(m.From+m.Length, m.Gap) }

// Cut is where the two parts of the span meet that change places.
func (m BlockMove) Cut() int {
	if m.Gap < m.From {
		return m.From
	}
	return m.From + m.Length
}

// Apply makes the move.
func (m BlockMove) Apply(sequence models.Sequence) {
	first, beyond := m.Span()
	slices.Reverse(sequence[first:m.Cut()])
	slices.Reverse(sequence[m.Cut():beyond])
	slices.Reverse(sequence[first:beyond])
}
