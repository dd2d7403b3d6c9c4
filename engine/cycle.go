package engine

import (
	"slices"

	"tabuloom/models"
)

// Cycle says that a run is going round in a circle: it has made the same steps,
// through the same schedules, at least twice in a row. The zero Cycle is none.
type Cycle struct {
	// BackAt is the step of the first lap that had the present schedule.
	BackAt int64
	// Length is the steps in a lap.
	Length int64
}

// longestLap bounds the memory of a cycleWatch.
const longestLap = 2048

// cycleWatch compares steps, which is cheap, and schedules only when a whole lap
// of steps has come again. From there on, equal moves keep the schedules equal.
type cycleWatch struct {
	prints   [longestLap]uint64 // of the last steps, by their number
	lastSeen [longestLap]int64  // the last step that had a print, by that print
	first    int64              // no lap begins before this step

	lap   lap
	cycle Cycle
}

// lap is a stretch of steps that is being repeated. Its length is 0 if there is none.
type lap struct {
	since, length int64
	// The schedule must be the anchor again at the step due.
	anchor       models.Sequence
	due          int64
	onlyMachines bool // its moves go by the machines' orders alone
}

// watchForCycles forgets the steps so far, which led to another schedule or were another method's.
func (s *Search) watchForCycles() {
	s.cycles = nil
	if s.definition.MayCycle {
		s.cycles = &cycleWatch{first: s.steps + 1}
	}
}

func (s *Search) cycle() Cycle {
	if s.cycles == nil {
		return Cycle{}
	}
	return s.cycles.cycle
}

func (w *cycleWatch) note(s *Search, step *Step) {
	if s.budget.stopped != "" { // the step that ends a run leaves it where it was
		w.lap.length = 0
		w.first = s.steps
		return
	}
	w.cycle = Cycle{}
	if step.Kind.Restart {
		w.lap.length = 0
		w.first = s.steps
	}
	mark := fingerprint(s, &step.Move)
	if w.lap.length > 0 && w.prints[(s.steps-w.lap.length)%longestLap] == mark {
		w.follow(s, &step.Move)
	} else {
		w.suspect(s, step, mark)
	}
	w.prints[s.steps%longestLap] = mark
	w.lastSeen[mark%longestLap] = s.steps
}

// fingerprint stands for a move and the value that it led to.
func fingerprint(s *Search, move *models.Move) uint64 {
	const multiplier = 0x9e3779b97f4a7c15
	sum := uint64(s.Current.Value())
	for _, part := range [...]int{int(move.Kind), move.From, move.To, move.Job, move.Other, move.Machine} {
		sum = sum*multiplier + uint64(part)
	}
	if move.Kind == models.Flip { // a flip does not tell what became of the sequence
		for _, job := range s.Current.Sequence() {
			sum = sum*multiplier + uint64(job)
		}
	}
	return sum ^ sum>>32
}

// suspect takes a move that has been made before for the beginning of a second lap.
func (w *cycleWatch) suspect(s *Search, step *Step, mark uint64) {
	w.lap.length = 0
	seen := w.lastSeen[mark%longestLap]
	isRepeat := seen > w.first && s.steps-seen < longestLap && w.prints[seen%longestLap] == mark
	if !isRepeat || step.Kind.Verdict != Taken || step.Move.Kind == models.NoMove {
		return
	}
	w.lap = lap{
		since: seen, length: s.steps - seen, due: 2*s.steps - seen,
		anchor: append(w.lap.anchor[:0], s.Current.Sequence()...), onlyMachines: s.hasChoice || step.Move.Kind.OnMachine(),
	}
	if step.Move.Kind != models.Flip {
		w.lap.since-- // the same move to the same schedule came from the same schedule
	}
}

func (w *cycleWatch) follow(s *Search, move *models.Move) {
	l := &w.lap
	l.onlyMachines = l.onlyMachines && (s.hasChoice || move.Kind.OnMachine() || move.Kind == models.NoMove)
	switch {
	case s.steps < l.due:
	case s.steps > l.due || l.isBackAtAnchor(s):
		w.cycle = Cycle{BackAt: l.since + (s.steps-l.since)%l.length, Length: l.length}
	default:
		l.length = 0
	}
}

// isBackAtAnchor knows that many sequences stand for the same orders on the machines.
func (l *lap) isBackAtAnchor(s *Search) bool {
	now := s.Current.Sequence()
	return slices.Equal(l.anchor, now) ||
		l.onlyMachines && slices.EqualFunc(machineOrders(s.Problem, l.anchor), machineOrders(s.Problem, now), slices.Equal)
}

func machineOrders(problem models.Problem, sequence models.Sequence) []models.Sequence {
	orders := make([]models.Sequence, len(problem.Instance().Machines))
	for _, slot := range problem.Schedule(sequence) {
		orders[slot.Machine] = append(orders[slot.Machine], slot.Job)
	}
	return orders
}

func (w *cycleWatch) clone() *cycleWatch {
	if w == nil {
		return nil
	}
	twin := *w
	twin.lap.anchor = slices.Clone(w.lap.anchor)
	return &twin
}
