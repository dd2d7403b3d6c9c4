package insertion

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
)

// spot is a place on a machine, and a position in the sequence that stands for it.
type spot struct {
	machine, place, position int
	duration                 int64
}

// scanMachines tries an operation at every place on every machine that it may take,
// between its job's other operations and within reach. Of the positions that stand
// for one place it takes the last: that of the machine's next entry, or else the last of all.
func (f *Finder) scanMachines(s *engine.Search, partial models.Sequence, entry, from int) {
	operation, first, last := window(partial, f.job, from)
	first = max(first, from-f.reach(s)/2)
	last = min(last, from+f.reach(s)/2)
	f.first = 0
	f.spots = f.spots[:0]
	f.values = f.values[:0]
	for _, option := range s.Problem.Instance().Jobs[f.job].Options(operation) {
		next := spot{machine: option.Machine, duration: option.Duration[models.Modal]}
		for ; next.position <= last; next.position++ {
			if next.position < last && models.MachineOf(partial[next.position]) != next.machine {
				continue
			}
			if next.position >= first {
				f.try(partial, next)
			}
			next.place++
		}
	}
	f.home = slices.IndexFunc(f.spots, func(at spot) bool { return at.machine == models.MachineOf(entry) && at.position >= from })
}

func (f *Finder) try(partial models.Sequence, at spot) {
	f.spots = append(f.spots, at)
	f.values = append(f.values, 0)
	f.scanner.Scan(partial, models.Assigned(f.job, at.machine), at.position, f.values[len(f.values)-1:])
}

// window tells which of a job's operations an entry at a position is, and the
// first and last position at which it would still be that one.
func window(partial models.Sequence, job, position int) (operation, first, last int) {
	for at, entry := range partial {
		switch {
		case models.JobOf(entry) != job:
		case at >= position:
			return operation, first, at
		default:
			operation++
			first = at + 1
		}
	}
	return operation, first, len(partial)
}

// chooseSpot takes, of the spots of that value, one where the operation is shortest.
// The makespan ties often, and less work leaves more room for later gains.
func (f *Finder) chooseSpot(s *engine.Search, value models.Value) {
	f.chosen = slices.Index(f.values, value)
	ties := 0
	for i, at := range f.spots {
		switch shortest := f.spots[f.chosen].duration; {
		case f.values[i] != value || at.duration > shortest:
		case at.duration < shortest:
			f.chosen = i
			ties = 1
		default:
			ties++
			if RandomTies(s) && s.Rand.IntN(ties) == 0 {
				f.chosen = i
			}
		}
	}
}

// SavesWork reports whether the last scan chose a quicker machine than the job had.
func (f *Finder) SavesWork() bool {
	return f.onMachines && f.home >= 0 && f.spots[f.chosen].duration < f.spots[f.home].duration
}

// Entry is the job of the last scan, on the machine that was chosen for it.
func (f *Finder) Entry() int {
	if !f.onMachines {
		return f.job
	}
	return models.Assigned(f.job, f.spots[f.chosen].machine)
}

// Reword gives a step the other kind where there is a choice of machines, since
// positions in the sequence mean little there. Its move then tells the place chosen.
func (f *Finder) Reword(step *engine.Step, onMachines *engine.StepKind) {
	if f.onMachines {
		chosen := f.spots[f.chosen]
		step.Kind = onMachines
		step.Move = models.Move{Job: f.job, Machine: chosen.machine, To: chosen.place}
	}
}
