// Package insertion finds the position at which a job costs least in a sequence
// that lacks it.
package insertion

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/assign"
	"tabuloom/internal/reuse"
	"tabuloom/models"
)

// The parameters and the counter that a method with a Finder lists.
var (
	Reach = engine.Int("reach", engine.Auto, 2, 1_000_000,
		"At how many positions, around the one it came from, a job is tried. "+
			"Auto is all of them, unless that is slow.").Slider(2, 500)
	Ties = engine.Choice("ties",
		"Which of several equally good positions a job takes. "+
			"With random it also moves sideways, which suits the makespan.", "first", "random")
	Scans = engine.NewCounter("scans")
)

// RandomTies reports whether chance decides between equally good positions.
func RandomTies(s *engine.Search) bool { return Ties.Choice(s) == "random" }

// Finder scans the positions for a job, and keeps its last scan for the screen.
// The zero value is ready to use, and serves one objective.
type Finder struct {
	scanner   models.Scanner // made when first needed
	autoReach int

	onMachines bool // the problem has a choice of them

	// The last scan: values[i] is the value with job at position first+i, or else at spots[i].
	job, first   int
	chosen, home int // positions, or indexes into spots
	values       []models.Value
	spots        []spot
}

// BestPosition tries an entry's job in a partial sequence, around the position that
// it came from. What is to be put there is then the Entry.
func (f *Finder) BestPosition(s *engine.Search, partial models.Sequence, entry, from int) (int, models.Value) {
	if f.scanner == nil {
		f.scanner = models.NewScanner(s.Problem)
		f.autoReach = affordableReach(s.Problem)
		f.onMachines = assign.Possible(s.Problem)
	}
	f.job = models.JobOf(entry)
	if f.onMachines {
		f.scanMachines(s, partial, entry, from)
	} else {
		f.scanPositions(s, partial, from)
	}
	s.Count(len(f.values))
	Scans.Add(s, 1)

	least := slices.Min(f.values)
	switch {
	case f.onMachines:
		f.chooseSpot(s, least)
		return f.spots[f.chosen].position, least
	case RandomTies(s):
		f.chosen = f.first + drawTie(s, f.values, least)
	default:
		f.chosen = f.first + slices.Index(f.values, least)
	}
	return f.chosen, least
}

func (f *Finder) scanPositions(s *engine.Search, partial models.Sequence, from int) {
	positions := len(partial) + 1
	count := min(f.reach(s), positions)
	f.home = from
	f.first = min(max(from-count/2, 0), positions-count)
	f.values = reuse.Resized(f.values, count)
	f.scanner.Scan(partial, f.job, f.first, f.values)
}

func (f *Finder) reach(s *engine.Search) int {
	if Reach.IsAuto(s) {
		return f.autoReach
	}
	return Reach.Int(s)
}

// affordableReach keeps a scan to a few milliseconds, if each position costs a
// pass over all operations.
func affordableReach(problem models.Problem) int {
	operations := 100_000
	if _, quick := problem.(models.Scannable); quick {
		operations = 5_000_000
	}
	return max(operations/problem.Instance().Operations(), 3)
}

// drawTie returns the index of one of the values that equal least.
func drawTie(s *engine.Search, values []models.Value, least models.Value) int {
	ties := 0
	for _, value := range values {
		if value == least {
			ties++
		}
	}
	at := -1
	for range 1 + s.Rand.IntN(ties) {
		at += 1 + slices.Index(values[at+1:], least)
	}
	return at
}

// Tried is the number of positions in the last scan.
func (f *Finder) Tried() int { return len(f.values) }

// ChoseHome reports whether the last scan chose the place that the job came from.
func (f *Finder) ChoseHome() bool { return f.chosen == f.home }

// StayHome marks that place as the one that the job took.
func (f *Finder) StayHome() { f.chosen = max(f.home, 0) }

// HideScan takes the last scan off the screen.
func (f *Finder) HideScan() { f.values = f.values[:0] }

// View shows the last scan.
func (f *Finder) View() *engine.Insertion {
	view := &engine.Insertion{Job: f.job, First: f.first, Values: slices.Clone(f.values), Chosen: f.chosen}
	for _, at := range f.spots[:min(len(f.spots), len(f.values))] {
		view.Places = append(view.Places, engine.Place{Machine: at.machine, Position: at.place})
	}
	return view
}

// Clone returns an independent copy.
func (f *Finder) Clone() Finder {
	twin := *f
	twin.scanner = nil
	twin.values = slices.Clone(f.values)
	twin.spots = slices.Clone(f.spots)
	return twin
}
