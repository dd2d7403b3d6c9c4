package single

import (
	"slices"

	"tabuloom/models"
)

// tardyJob is all that weighted tardiness needs to know of a job.
type tardyJob struct{ work, due, weight int64 }

func (j *tardyJob) cost(end int64) int64 { return j.weight * max(end-j.due, 0) }

// tardySolution is the tight path for weighted tardiness without releases: a
// move changes only the jobs between its two ends. It also offers Flip moves.
type tardySolution struct {
	problem  *problem
	sequence models.Sequence
	value    models.Value
	slots    []tardySlot

	bits []bool
	// coded says that bits is up to date; if not, it is read off the schedule.
	coded bool
	// decoder is made on first use. It still holds the neighbour of bit tried.
	decoder *decoder
	tried   int
}

type tardySlot struct {
	late   int64 // negative if early
	weight int64
	end    int64
}

const noBit = -1

func newTardySolution(p *problem) *tardySolution {
	n := len(p.costs.Jobs)
	return &tardySolution{problem: p, sequence: make(models.Sequence, n), slots: make([]tardySlot, n), bits: make([]bool, n)}
}

func (s *tardySolution) Sequence() models.Sequence { return s.sequence }
func (s *tardySolution) Value() models.Value       { return s.value }

func (s *tardySolution) Criteria() (criteria models.Criteria) {
	only := s.problem.Objective()[0].Criterion
	criteria[only] = s.value / s.problem.costs.Factors[only]
	return criteria
}

func (s *tardySolution) Clone() models.Solution {
	return &tardySolution{
		problem: s.problem, sequence: slices.Clone(s.sequence), value: s.value, slots: slices.Clone(s.slots),
		bits: slices.Clone(s.bits), coded: s.coded, tried: noBit,
	}
}

func (s *tardySolution) Reset(sequence models.Sequence) {
	copy(s.sequence, sequence)
	s.retime(0, len(sequence))
}

// retime brings the slots of a changed stretch, and the value, up to date.
func (s *tardySolution) retime(first, beyond int) {
	jobs := s.problem.coding.jobs
	slots := s.slots[first:beyond]
	end := s.start(first)
	value := s.value
	for k, j := range s.sequence[first:beyond] {
		job := &jobs[j]
		slot := &slots[k]
		end += job.work
		value += job.cost(end) - slot.weight*max(slot.late, 0)
		*slot = tardySlot{end - job.due, job.weight, end}
	}
	s.value = value
	s.coded = false
	s.tried = noBit
}

func (s *tardySolution) start(k int) int64 {
	if k == 0 {
		return 0
	}
	return s.slots[k-1].end
}

func (s *tardySolution) Moves(kind models.MoveKind) int {
	if kind == models.Flip {
		return len(s.bits)
	}
	return s.sequence.Moves(kind)
}

func (s *tardySolution) Move(kind models.MoveKind, k int) models.Move {
	if kind == models.Flip {
		return s.flip(k)
	}
	return s.sequence.Move(kind, k)
}

// TryBelow has no short cut here: Try looks only at the jobs that the move shifts.
func (s *tardySolution) TryBelow(move models.Move, _ models.Value) models.Value { return s.Try(move) }

func (s *tardySolution) Try(move models.Move) models.Value {
	if move.Kind == models.Flip {
		return s.tryFlip(move.From)
	}
	first, last := min(move.From, move.To), max(move.From, move.To)
	start := s.start(first)
	slots := s.slots[first : last+1]
	head, tail := &slots[0], &slots[len(slots)-1]
	if first == last {
		return s.value
	}
	headWork, tailWork := head.end-start, tail.end-slots[len(slots)-2].end
	switch {
	case move.Kind != models.Insert:
		return s.value + head.shifted(tail.end-head.end) + tail.shifted(start+tailWork-tail.end) +
			allShifted(slots[1:len(slots)-1], tailWork-headWork)
	case move.From == first:
		return s.value + head.shifted(tail.end-head.end) + allShifted(slots[1:], -headWork)
	}
	return s.value + tail.shifted(start+tailWork-tail.end) + allShifted(slots[:len(slots)-1], tailWork)
}

// shifted is how much more the job costs when it ends that much later.
func (s *tardySlot) shifted(shift int64) int64 {
	return s.weight * (max(s.late+shift, 0) - max(s.late, 0))
}

func allShifted(slots []tardySlot, shift int64) (change int64) {
	for k := range slots {
		change += slots[k].shifted(shift)
	}
	return change
}

func (s *tardySolution) Apply(move models.Move) {
	if move.Kind == models.Flip {
		s.applyFlip(move.From)
		return
	}
	s.sequence.Apply(move)
	s.retime(min(move.From, move.To), max(move.From, move.To)+1)
}
