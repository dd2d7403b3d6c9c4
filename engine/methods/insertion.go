package methods

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/reuse"
	"tabuloom/models"
)

var (
	insertionReach = engine.Int("reach", engine.Auto, 2, 1_000_000,
		"At how many positions, around the one it came from, a job is tried. Auto is all of them, unless that is slow.").Slider(2, 500)
	insertionTies = engine.Choice("ties",
		"Which of several equally good positions a job takes. With random it also moves sideways, which suits the makespan.", "first", "random")
	insertionScans = engine.NewCounter("scans")

	insertionLifted = &engine.StepKind{Name: "lifted", Line: "lift", Say: "Lift job {job} out of position {from}: {a} of {b}."}
	insertionPut    = &engine.StepKind{Name: "reinserted", Line: "rebuild",
		Say: "Of {a} positions for job {job}, position {to} costs least: {after}. Jobs still out: {b}."}
)

// inserter lifts jobs out of Current and puts them back.
type inserter struct {
	scanner models.Scanner // made when first needed
	reach   int            // what auto stands for

	partial models.Sequence
	lifted  []liftedJob

	// The last scan: values[i] is the value with job at position first+i.
	job, first, chosen int
	values             []models.Value
}

type liftedJob struct{ job, from int }

// scan tries a job in the partial sequence, and returns one of its best positions.
func (x *inserter) scan(s *engine.Search, job, from int) (int, models.Value) {
	if x.scanner == nil {
		x.scanner, x.reach = models.NewScanner(s.Problem), affordableReach(s.Problem)
	}
	count, positions := x.reach, len(x.partial)+1
	if !insertionReach.IsAuto(s) {
		count = insertionReach.Int(s)
	}
	count = min(count, positions)
	x.job, x.first = job, min(max(from-count/2, 0), positions-count)
	x.values = reuse.Resized(x.values, count)
	x.scanner.Scan(x.partial, job, x.first, x.values)
	s.Count(count)
	insertionScans.Add(s, 1)
	least := slices.Min(x.values)
	x.chosen = x.first + slices.Index(x.values, least)
	if insertionTies.Choice(s) == "random" {
		x.chosen = x.first + drawTie(s, x.values, least)
	}
	return x.chosen, least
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

// affordableReach keeps a scan to a few milliseconds, if each position costs a
// pass over all operations.
func affordableReach(problem models.Problem) int {
	operations := 100_000
	if _, quick := problem.(models.Scannable); quick {
		operations = 5_000_000
	}
	return max(operations/problem.Instance().Operations(), 3)
}

// lift takes some jobs out at random, a step each.
func (x *inserter) lift(s *engine.Search, count int) {
	x.rest()
	x.partial = append(x.partial[:0], s.Current.Sequence()...)
	count = min(count, len(x.partial))
	for len(x.lifted) < count {
		from := s.Rand.IntN(len(x.partial))
		job := x.partial[from]
		x.partial = slices.Delete(x.partial, from, from+1)
		x.lifted = append(x.lifted, liftedJob{job, from})
		s.ReportPartial(engine.Step{Kind: insertionLifted, Move: models.Move{Job: job, From: from}, A: float64(len(x.lifted)), B: float64(count)}, x.partial)
	}
}

// putBack inserts the job that has been out longest. After the last, the result is Current.
func (x *inserter) putBack(s *engine.Search) {
	next := x.lifted[0]
	x.lifted = slices.Delete(x.lifted, 0, 1)
	to, value := x.scan(s, next.job, next.from)
	x.partial = slices.Insert(x.partial, to, next.job)
	step := engine.Step{Kind: insertionPut, Move: models.Move{Job: next.job, From: next.from, To: to}, After: value, A: float64(len(x.values)), B: float64(len(x.lifted))}
	if len(x.lifted) > 0 {
		s.ReportPartial(step, x.partial)
		return
	}
	s.Restore(x.partial)
	s.Report(step)
}

// improve moves the job at a position to its best one.
// The move's Kind is NoMove if the job stays.
func (x *inserter) improve(s *engine.Search, from int) models.Move {
	sequence := s.Current.Sequence()
	job := sequence[from]
	x.partial = append(append(x.partial[:0], sequence[:from]...), sequence[from+1:]...)
	to, value := x.scan(s, job, from)
	if sideways := insertionTies.Choice(s) == "random"; to == from || value >= s.Current.Value() && !sideways {
		x.chosen = from
		return models.Move{Job: job, From: from, To: from}
	}
	move := sequence.Between(models.Insert, from, to)
	x.partial = slices.Insert(x.partial, to, job)
	s.Restore(x.partial)
	return move
}

// shiftAtRandom moves a random job to another random position.
func (x *inserter) shiftAtRandom(s *engine.Search) models.Move {
	x.partial = append(x.partial[:0], s.Current.Sequence()...)
	var move models.Move
	if n := len(x.partial); n > 1 {
		from := s.Rand.IntN(n)
		move = x.partial.Between(models.Insert, from, (from+1+s.Rand.IntN(n-1))%n)
		x.partial.Apply(move)
	}
	s.Load(x.partial)
	return move
}

// rest forgets the lifted jobs and the last scan.
func (x *inserter) rest() { x.lifted, x.values = x.lifted[:0], x.values[:0] }

func (x inserter) clone() inserter {
	x.scanner, x.partial, x.lifted, x.values = nil, slices.Clone(x.partial), slices.Clone(x.lifted), slices.Clone(x.values)
	return x
}

func (x *inserter) view() *engine.Insertion {
	view := &engine.Insertion{Job: x.job, First: x.first, Values: slices.Clone(x.values), Chosen: x.chosen}
	for _, lifted := range x.lifted {
		view.Lifted = append(view.Lifted, lifted.job)
	}
	return view
}
