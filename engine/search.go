package engine

import (
	"math"
	"math/rand/v2"
	"slices"

	"tabuloom/models"
)

// Search is what a method works with. It is also the whole state of a run: a
// checkpoint is a copy of it.
type Search struct {
	Problem models.Problem
	// Current is the schedule on the screen, and the best is kept from it. It
	// begins in random order. A method may swap it with a solution of its own.
	Current models.Solution
	// Rand is the only source of chance that a method may use.
	Rand *rand.Rand
	// Worker numbers the runs that solve one instance side by side, from 0.
	Worker int
	// Gauge is a number of the method's to chart, such as its temperature.
	Gauge float64

	run        *Run
	definition *Definition
	method     Method
	source     rand.PCG
	kinds      []models.MoveKind
	hasChoice  bool // of machines

	settings Settings  // as given; never written, only replaced
	resolved []float64 // the settings worked out, in the order of the Params; likewise
	numbers  []float64 // the live parameters and counters, by their id

	steps, evaluations int64
	reported, prior    int64 // the evaluations at the last step, and at the last with fewer
	trail              [trailLength]Step
	partial            models.Sequence

	best        models.Sequence
	bestValue   models.Value
	improved    bool // the best has changed since the last step
	begun       bool // Current is the method's doing, no longer a stand-in
	keepCurrent bool // Begin is to start from Current, not from a rule

	cycles   *cycleWatch // nil unless the method MayCycle
	retracer *Retracer   // set while it wants to hear of every Try

	record  record
	budget  budget
	changes int // how many of the run's changes have been made
}

const trailLength = 8

// Report ends a step. The run may pause here for any time, or never return.
func (s *Search) Report(step Step) {
	s.steps++
	kept := &s.trail[s.steps&(trailLength-1)]
	*kept = step
	if s.evaluations != s.reported {
		s.prior = s.reported
		s.reported = s.evaluations
	}
	if s.begun {
		value := s.Current.Value()
		if value < s.bestValue {
			s.Offer(s.Current.Sequence(), value)
		}
		kept.standing = standing{value, s.bestValue}
		s.record.observe(value, kept)
		if s.record.tradeOffs && step.Kind.Verdict != Refused {
			s.noteTradeOff()
		}
		if s.cycles != nil {
			s.cycles.note(s, &step)
		}
	}
	r := s.run
	if s.steps >= r.stepAlarm || s.evaluations >= r.evaluationAlarm || s.improved || step.Kind.Restart || r.interrupt.Load() {
		r.attend()
	}
}

// ReportPartial ends a step that shows an unfinished sequence in place of Current.
func (s *Search) ReportPartial(step Step, partial models.Sequence) {
	s.partial = partial
	s.Report(step)
	s.partial = nil
}

// Finish ends the run with a step that says why. It returns only if the user
// asks for more, or changes a parameter.
func (s *Search) Finish(step Step) { s.stopWith(StopFinished, step) }

// Prove is Finish for a method that has shown the best to be optimal.
func (s *Search) Prove(step Step) { s.stopWith(StopOptimal, step) }

func (s *Search) stopWith(reason StopReason, step Step) {
	s.budget.stopped = reason
	s.run.stepAlarm = 0
	s.Report(step)
}

// Neighbourhood is the value of the parameter Neighbourhood, or the problem's
// usual one if the method does not list it.
func (s *Search) Neighbourhood() models.MoveKind { return s.kinds[Neighbourhood.Int(s)] }

// RandomMove draws a move from that neighbourhood. Its Kind is NoMove if there
// is none; Try and Apply take that too.
func (s *Search) RandomMove() models.Move {
	kind := s.Neighbourhood()
	size := s.Current.Moves(kind)
	if size == 0 {
		return models.Move{}
	}
	return s.Current.Move(kind, s.Rand.IntN(size))
}

// Try evaluates a neighbour of Current, and counts that.
func (s *Search) Try(move models.Move) models.Value {
	s.evaluations++
	if move.Kind == models.NoMove {
		return s.Current.Value()
	}
	s.begun = true
	if s.retracer != nil {
		return s.retracer.try(s, move)
	}
	return s.Current.Try(move)
}

// Apply moves Current to a neighbour.
func (s *Search) Apply(move models.Move) {
	s.begun = true
	if move.Kind != models.NoMove {
		s.Current.Apply(move)
	}
}

// Load makes a complete sequence the current one, and counts an evaluation.
func (s *Search) Load(sequence models.Sequence) models.Value {
	s.evaluations++
	s.Restore(sequence)
	return s.Current.Value()
}

// Restore is Load for a sequence whose evaluation has been counted before.
func (s *Search) Restore(sequence models.Sequence) {
	s.begun = true
	s.Current.Reset(sequence)
}

// Decode is Load for a bit string, where Current is models.BitCoded.
func (s *Search) Decode(bits []bool) models.Value {
	s.evaluations++
	s.begun = true
	s.Current.(models.BitCoded).Decode(bits)
	return s.Current.Value()
}

// Count adds evaluations that were made without Try or Load.
func (s *Search) Count(evaluations int) { s.evaluations += int64(evaluations) }

// Offer keeps a complete sequence other than Current if it is the best so far.
func (s *Search) Offer(sequence models.Sequence, value models.Value) {
	if value < s.bestValue {
		s.best = append(s.best[:0], s.withMachines(sequence)...)
		s.bestValue = value
		s.improved = true
	}
}

// withMachines is the sequence itself, unless it leaves a choice of machines open.
func (s *Search) withMachines(sequence models.Sequence) models.Sequence {
	isOpen := func(entry int) bool { return models.MachineOf(entry) == models.AnyMachine }
	if !s.hasChoice || !slices.ContainsFunc(sequence, isOpen) {
		return sequence
	}
	return s.Problem.NewSolution(sequence).Sequence()
}

// Best is the best sequence so far, which is not to be written, and its value.
// Before there is one, the value is the largest there is.
func (s *Search) Best() (models.Sequence, models.Value) { return s.best, s.bestValue }

// Steps counts the steps reported so far.
func (s *Search) Steps() int64 { return s.steps }

// Evaluations counts the evaluations so far.
func (s *Search) Evaluations() int64 { return s.evaluations }

// Units turns a value, or a difference of values, into the user's units.
func (s *Search) Units(value models.Value) float64 { return float64(value) / s.record.scale }

// Handed reports whether Begin will keep Current: the user has given it or made
// it by hand, or another method has left it.
func (s *Search) Handed() bool { return s.keepCurrent }

// StartGiven reports whether Current is the Spec's From, and Begin is yet to take it up.
func (s *Search) StartGiven() bool { return s.keepCurrent && s.steps == 0 && len(s.run.spec.From) > 0 }

// Begin sets Current by the parameter Start, unless it was Handed, and reports that.
func (s *Search) Begin() {
	if s.StartGiven() {
		s.keepCurrent = false
		s.Report(Step{Kind: given, After: s.Current.Value()})
		return
	}
	if s.keepCurrent {
		s.keepCurrent = false
		s.Report(Step{Kind: adopted, After: s.Current.Value()})
		return
	}
	rule := s.Problem.Rules()[Start.Int(s)]
	s.Report(Step{Kind: started, Word: rule.Name, After: s.Load(s.Build(rule, false))})
}

// Build runs a rule. It reports every job placed if each is set, and otherwise
// only as many as keep a long construction responsive.
func (s *Search) Build(rule models.Rule, each bool) models.Sequence {
	const operationsPerReport = 1 << 19
	stride := 1
	calls := 0
	length := len(s.Current.Sequence())
	if !each {
		stride = max(operationsPerReport/s.Problem.Instance().Operations(), 1)
	}
	return rule.Build(s.Rand, func(partial models.Sequence, job int) {
		calls++
		if calls%stride == 0 {
			step := Step{Kind: placed, Move: models.Move{Job: job}, Word: rule.Name, A: float64(len(partial)), B: float64(length)}
			s.ReportPartial(step, partial)
		}
	})
}

func newSearch(spec Spec) (*Search, error) {
	s := &Search{Worker: spec.Worker, bestValue: math.MaxInt64}
	s.source.Seed(spec.Seed, 0x7ab0100a+uint64(spec.Worker))
	s.Rand = rand.New(&s.source)
	s.budget.limits = spec.Limits
	s.record = newRecord()
	s.setProblem(spec.Problem)
	if err := s.setMethod(spec.Method, spec.Settings); err != nil {
		return nil, err
	}
	order := spec.Problem.Order()
	order.Shuffle(s.Rand)
	s.Current = spec.Problem.NewSolution(order)
	if len(spec.From) > 0 {
		return s, s.startFrom(spec.From)
	}
	return s, nil
}

// startFrom evaluates the user's own sequence, which is the first best.
func (s *Search) startFrom(sequence models.Sequence) error {
	if err := models.CheckSequence(s.Problem, sequence); err != nil {
		return err
	}
	value := s.Load(sequence)
	s.Offer(s.Current.Sequence(), value)
	s.keepCurrent = true
	return nil
}

func (s *Search) clone() *Search {
	twin := *s
	twin.Rand = rand.New(&twin.source)
	twin.Current = s.Current.Clone()
	twin.method = s.method.Clone()
	twin.numbers = slices.Clone(s.numbers)
	twin.best = slices.Clone(s.best)
	twin.record = s.record.clone()
	twin.cycles = s.cycles.clone()
	twin.retracer = nil
	return &twin
}
