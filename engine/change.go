package engine

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"time"

	"tabuloom/internal/text"
	"tabuloom/models"
)

// ChangeKind says what a change is to.
type ChangeKind string

// The kinds of change. The last two are made by the clock.
const (
	ParameterChange ChangeKind = "parameter" // Name takes Value; a criterion's name stands for its factor
	ScheduleChange  ChangeKind = "schedule"  // Sequence becomes the current one; Value may name the view that it is from
	MethodChange    ChangeKind = "method"    // Method takes over, with Settings
	ContinueChange  ChangeKind = "continue"  // a stopped run goes on, without limits
	LengthChange    ChangeKind = "length"    // Progress of the time has passed, and Length steps are expected
	TimeUpChange    ChangeKind = "time-up"
)

// Change is something done to a run between two steps.
type Change struct {
	Kind ChangeKind
	// Step, Evaluations and Was, the value replaced, are filled in by the run.
	Step, Evaluations int64
	Was               string

	Name, Value string
	Sequence    models.Sequence
	Method      *Definition
	Settings    Settings
	Progress    float64
	Length      int64
}

// Label names the change on a chart. The clock's changes have none.
func (c Change) Label() string {
	switch c.Kind {
	case ParameterChange:
		return text.Plain(fmt.Sprintf("%s %s → %s", c.Name, c.Was, c.Value))
	case ScheduleChange:
		return "edited by hand"
	case MethodChange:
		return text.Plain(c.Was + " → " + c.Method.Name)
	case ContinueChange:
		return "continued"
	}
	return ""
}

// Apply makes a change where the run stands. If that is in its past, the old
// future is forgotten. A change that is refused leaves everything as it was.
func (r *Run) Apply(change Change) error {
	if r.failure != nil {
		return r.failure
	}
	s := r.search
	change.Sequence = slices.Clone(change.Sequence)
	change.Was = s.replacedBy(change)
	return r.commit(change)
}

// replacedBy is the value or the method whose place a change would take.
func (s *Search) replacedBy(change Change) string {
	switch change.Kind {
	case MethodChange:
		return s.definition.Name
	case ParameterChange:
		if value, ok := findValue(append(s.paramValues(), factorValues(s.Problem.Objective())...), change.Name); ok {
			return value.String()
		}
	}
	return ""
}

func (r *Run) commit(change Change) error {
	s := r.search
	change.Step = s.steps
	change.Evaluations = s.evaluations
	if err := r.enact(change); err != nil {
		return err
	}
	// Snapshots share the list, so it is copied rather than written.
	made := slices.Clip(r.spec.Changes[:s.changes])
	if last := len(made) - 1; last >= 0 && change.Kind == ParameterChange && s.definition.Param(change.Name) != nil &&
		made[last].Step == change.Step && made[last].Name == change.Name {
		change.Was = made[last].Was
		made = slices.Clip(made[:last])
	}
	r.spec.Changes = append(made, change)
	s.changes = len(r.spec.Changes)
	r.forgetFuture()
	return nil
}

// replayChanges makes the recorded changes that are due.
func (r *Run) replayChanges() {
	s := r.search
	for r.failure == nil && r.nextChange() <= s.steps {
		change := r.spec.Changes[s.changes]
		if was := s.replacedBy(change); was != change.Was || change.Evaluations != s.evaluations {
			// The run tells what happened, whatever the list said. Snapshots share that, so it is copied.
			change.Was = was
			change.Evaluations = s.evaluations
			r.spec.Changes = slices.Clone(r.spec.Changes)
			r.spec.Changes[s.changes] = change
		}
		if err := r.enact(change); err != nil {
			r.failure = fmt.Errorf("the change at step %d: %w", s.steps, err)
		}
		s.changes++
	}
}

func (r *Run) enact(change Change) (err error) {
	s := r.search
	switch change.Kind {
	case ParameterChange:
		if _, isFactor := findValue(factorValues(s.Problem.Objective()), change.Name); isFactor {
			err = r.setFactor(change.Name, change.Value)
		} else {
			err = s.setParameter(change.Name, change.Value)
		}
	case ScheduleChange:
		err = models.CheckSequence(s.Problem, change.Sequence)
		if err == nil {
			s.keepCurrent = s.keepCurrent || !s.begun
			s.begun = true
			s.trail = [trailLength]Step{}
			r.resumeFrom(change.Sequence)
		}
	case MethodChange:
		err = s.setMethod(change.Method, change.Settings)
		if err == nil {
			r.abandon()
			s.trail = [trailLength]Step{}
		}
	case ContinueChange:
		s.budget = budget{continued: true, bound: s.budget.bound, bounded: s.budget.bounded}
	case LengthChange:
		s.budget.fit = change
	case TimeUpChange:
		s.budget.stopped = StopTime
	default:
		err = fmt.Errorf("unknown kind of change %q", change.Kind)
	}
	s.budget.unchecked = true
	// A method that had finished may find more to do after a change.
	mayGoOn := slices.Contains([]StopReason{StopFinished, StopOptimal, StopStalled}, s.budget.stopped)
	if err == nil && change.Kind != LengthChange && mayGoOn {
		s.budget.stopped = ""
		s.checkLimits()
	}
	return err
}

func (s *Search) setParameter(name, value string) error {
	settings := s.settings.with(name, value)
	resolved, err := resolve(s.definition, s.Problem, settings)
	if err != nil {
		return err
	}
	for i, p := range s.definition.Params {
		// Formulas follow, but a number that the method has moved stays.
		if p.Name == name || math.Float64bits(resolved[i]) != math.Float64bits(s.resolved[i]) {
			s.setNumber(p, resolved[i])
		}
	}
	s.settings = settings
	s.resolved = resolved
	return nil
}

// setNumber also moves a gauge of the parameter's name, so that the two agree before the next step.
func (s *Search) setNumber(p *Param, value float64) {
	s.numbers[p.id] = value
	if p.Name == s.definition.Gauge {
		s.Gauge = value
		if math.IsNaN(value) {
			s.Gauge = 0
		}
	}
}

func (s *Search) setMethod(method *Definition, settings Settings) error {
	definition, err := method.For(s.Problem)
	if err != nil {
		return err
	}
	resolved, err := resolve(definition, s.Problem, settings)
	if err != nil {
		return err
	}
	s.numbers = make([]float64, declared.Load())
	s.definition = definition
	s.Gauge = 0
	for i, p := range definition.Params {
		s.setNumber(p, resolved[i])
	}
	s.settings = maps.Clone(settings)
	s.resolved = resolved
	s.method = definition.New()
	s.watchForCycles()
	s.keepCurrent = s.begun
	return nil
}

func (s *Search) setProblem(problem models.Problem) {
	s.Problem = problem
	s.kinds = problem.Neighbourhoods()
	s.hasChoice = problem.Instance().Family().Routes == models.ChoiceOfMachines
	s.budget.bounded = false
	s.record.rescale(problem.Scale())
}

func (r *Run) setFactor(name, typed string) error {
	s := r.search
	factor, err := strconv.ParseFloat(typed, 64)
	if err != nil || !(factor >= 0 && factor <= 1e6) {
		return fmt.Errorf("%s=%s is not allowed: give a number from 0 to 1000000", name, text.Plain(typed))
	}
	objective := slices.Clone(s.Problem.Objective())
	for i, term := range objective {
		if term.Criterion.String() == name {
			objective[i].Factor = factor
		}
	}
	problem, err := models.NewProblem(s.Problem.Instance(), objective.String())
	if err != nil {
		return err
	}
	if _, err := s.definition.For(problem); err != nil {
		return err
	}
	if !slices.Equal(problem.Neighbourhoods(), s.kinds) {
		return fmt.Errorf("%s has other neighbourhoods: restart with that objective", objective)
	}
	s.setProblem(problem)
	if len(s.best) > 0 {
		s.bestValue = problem.Evaluate(s.best)
		s.improved = true
	}
	s.trail = [trailLength]Step{}
	r.resumeFrom(s.Current.Sequence())
	return nil
}

// resumeFrom cuts the iteration short and lets the method go on from a sequence.
func (r *Run) resumeFrom(sequence models.Sequence) {
	s := r.search
	r.abandon()
	r.history.worked = time.Hour // a checkpoint here spares a step back this work
	s.Current = s.Problem.NewSolution(sequence)
	s.watchForCycles()
	if s.begun {
		s.Offer(sequence, s.Current.Value())
		if s.record.tradeOffs {
			s.noteTradeOff()
		}
	}
	if resumer, ok := s.method.(Resumer); ok && s.begun && !s.keepCurrent {
		resumer.Resume(s)
	} else {
		s.method = s.definition.New()
		s.keepCurrent = s.begun
	}
	s.noteBest()
}
