package assignment

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"tabuloom/engine"
	"tabuloom/instances"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// Rules are an assignment as it stands for one student. They never change.
type Rules struct {
	Terms
	Student string
	Problem models.Problem
	// From is nil if the rules are only those that a run file carries.
	From *Assignment
}

// unbudgetedViews work out schedules that no run has paid for. A change names the view that it was adopted from.
var unbudgetedViews = map[string]string{
	"neighbours": "the list of neighbours",
	"landscape":  "the landscape",
	"rules":      "the table of dispatching rules",
}

// Same reports whether other rules, which may be nil, set the same student the same task.
func (r *Rules) Same(other *Rules) bool {
	return other != nil && r.Student == other.Student && reflect.DeepEqual(r.Terms, other.Terms) &&
		r.checkInstance(engine.Spec{Problem: other.Problem}) == nil && r.checkObjective(engine.Spec{Problem: other.Problem}) == nil
}

// Check is the first rule that the runs would break, however far they went. Nil rules allow all.
func (r *Rules) Check(lanes ...engine.Spec) error {
	if broken := r.Broken(math.MaxInt64, lanes...); len(broken) > 0 {
		return broken[0]
	}
	return nil
}

// Broken lists the rules that runs side by side have broken, having made so many
// evaluations in all. A Spec without a Problem stands for a run on another instance.
func (r *Rules) Broken(evaluations int64, lanes ...engine.Spec) (broken []error) {
	if r == nil {
		return nil
	}
	add := func(errs ...error) {
		for _, err := range errs {
			if err != nil && !slices.ContainsFunc(broken, func(told error) bool { return told.Error() == err.Error() }) {
				broken = append(broken, err)
			}
		}
	}
	if len(lanes) > 1 {
		add(errors.New("the budget is for one run, and a race, fork or sweep makes several"))
	}
	for _, spec := range lanes {
		add(r.checkInstance(spec))
		if spec.Problem == nil {
			continue
		}
		spec = spec.Net()
		add(r.checkObjective(spec))
		if r.HandsOnly() {
			add(r.checkHandsOnly(spec, evaluations))
		} else {
			add(r.checkMethods(spec)...)
			add(r.checkBudget(spec, evaluations, len(lanes)))
		}
		add(r.checkEdits(spec)...)
	}
	return broken
}

func (r *Rules) checkInstance(spec engine.Spec) error {
	own := r.Problem.Instance()
	if spec.Problem != nil && (spec.Problem.Instance() == own || Digest(spec.Problem.Instance()) == Digest(own)) {
		return nil
	}
	return fmt.Errorf("this is not the instance that the assignment gives %s", r.Student)
}

// Digest is the same for instances with the same jobs in the same order, whatever they are called.
func Digest(in *models.Instance) [sha256.Size]byte {
	bare := *in
	bare.Name = ""
	bare.Objective = ""
	bare.Machines = make([]string, len(in.Machines))
	bare.Jobs = slices.Clone(in.Jobs)
	for j := range bare.Jobs {
		bare.Jobs[j].Name = ""
	}
	var written bytes.Buffer
	_ = instances.Write(&written, &bare, instances.JSON) // the instance of a problem is valid
	return sha256.Sum256(written.Bytes())
}

func (r *Rules) checkObjective(spec engine.Spec) error {
	wanted, got := r.Problem.Objective(), spec.Problem.Objective()
	if len(wanted) != len(got) || slices.ContainsFunc(got, func(term models.Term) bool { return !slices.Contains(wanted, term) }) {
		return fmt.Errorf("the objective is to be %s, not %s", wanted, got)
	}
	for _, change := range spec.Changes {
		isFactor := func(term models.Term) bool { return term.Criterion.String() == change.Name }
		if change.Kind == engine.ParameterChange && slices.ContainsFunc(wanted, isFactor) {
			return fmt.Errorf("the objective is to stay %s, so the factor of %s may not change", wanted, change.Name)
		}
	}
	return nil
}

func (r *Rules) checkHandsOnly(spec engine.Spec, evaluations int64) error {
	searches := func(change engine.Change) bool { return change.Kind != engine.ScheduleChange }
	onlyEvaluates := spec.Method.Name == evaluator && len(spec.From) > 0 && (spec.Limits.Evaluations == 1 || evaluations == 1)
	if !onlyEvaluates || len(spec.Settings) > 0 || slices.ContainsFunc(spec.Changes, searches) {
		return errors.New("the assignment is for hands only, so no method may run")
	}
	return nil
}

func (r *Rules) checkMethods(spec engine.Spec) (broken []error) {
	for _, method := range Methods(spec, math.MaxInt64) {
		broken = append(broken, r.CheckMethod(method))
	}
	return broken
}

// CheckMethod says why a method may not run, or is nil.
func (r *Rules) CheckMethod(method *engine.Definition) error {
	variant, err := method.For(r.Problem)
	switch {
	case len(r.Methods) > 0 && !slices.Contains(r.Methods, method.Name):
		return fmt.Errorf("the assignment allows %s, not %s", r.MethodsInWords(), method.Name)
	case len(r.Methods) == 0 && err == nil && variant.Exact:
		return fmt.Errorf("the assignment allows any method that searches, but %s proves the optimum", method.Name)
	}
	return nil
}

// checkBudget lets a run that its own limit stops finish the step that crosses the budget.
func (r *Rules) checkBudget(spec engine.Spec, evaluations int64, lanes int) error {
	at := slices.IndexFunc(spec.Changes, func(change engine.Change) bool { return change.Kind == engine.ContinueChange })
	limit := spec.Limits.Evaluations
	budget := text.Count(r.Evaluations)
	switch {
	case evaluations <= r.Evaluations || at < 0 && limit > 0 && limit <= r.Evaluations/int64(lanes):
		return nil
	case evaluations < math.MaxInt64:
		return fmt.Errorf("the budget is %s evaluations, not %s", budget, text.Count(evaluations))
	case at >= 0 && spec.Changes[at].Evaluations >= r.Evaluations:
		return fmt.Errorf("the budget of %s evaluations is spent", budget)
	case at >= 0:
		return errors.New("the method has ended, and going on would lift the budget: only a change can make it search again")
	}
	return fmt.Errorf("a run has to stop by the budget of %s evaluations", budget)
}

func (r *Rules) checkEdits(spec engine.Spec) (broken []error) {
	for _, change := range spec.Changes {
		switch view := unbudgetedViews[change.Value]; {
		case change.Kind != engine.ScheduleChange:
		case view != "":
			broken = append(broken, fmt.Errorf("%s works out schedules that the budget does not count", view))
		case change.Value != "" && r.Edits > 0:
			broken = append(broken, fmt.Errorf("adopting moves many jobs at once, and the assignment allows %s", r.EditsInWords()))
		}
	}
	switch edits := r.EditsIn(spec); {
	case r.Edits == AnyEdits:
	case r.Edits == 0 && edits > 0:
		broken = append(broken, errors.New("the assignment allows no edits by hand"))
	case r.hasTypedStart(spec):
		broken = append(broken, fmt.Errorf("a typed order moves every job at once, and the assignment allows %s", r.EditsInWords()))
	case edits > r.Edits:
		broken = append(broken, fmt.Errorf("the assignment allows %s, not %d", r.EditsInWords(), edits))
	}
	return broken
}

// hasTypedStart leaves out the start that a run by hands only is given.
func (r *Rules) hasTypedStart(spec engine.Spec) bool {
	return len(spec.From) > 0 && !(r != nil && r.HandsOnly() && slices.Equal(spec.From, spec.Problem.Order()))
}

// EditsIn counts the schedules that were put in by hand, a typed start among them. The rules may be nil.
func (r *Rules) EditsIn(spec engine.Spec) (edits int) {
	if r.hasTypedStart(spec) {
		edits++
	}
	for _, change := range spec.Changes {
		if change.Kind == engine.ScheduleChange {
			edits++
		}
	}
	return edits
}

// Past is a run's Spec without the changes that lie ahead of it.
func Past(run *engine.Snapshot) engine.Spec {
	spec := run.Spec
	if ahead := slices.IndexFunc(spec.Changes, func(change engine.Change) bool { return change.Step > run.Steps }); ahead >= 0 {
		spec.Changes = slices.Clip(spec.Changes[:ahead])
	}
	return spec
}

// Methods lists, once each, those that make some of a run's first steps.
func Methods(spec engine.Spec, steps int64) (ran []*engine.Definition) {
	method, since := spec.Method, int64(0)
	for _, change := range append(slices.Clip(spec.Changes), engine.Change{Kind: engine.MethodChange, Step: steps}) {
		if change.Kind != engine.MethodChange {
			continue
		}
		if min(change.Step, steps) > since && !slices.ContainsFunc(ran, func(d *engine.Definition) bool { return d.Name == method.Name }) {
			ran = append(ran, method)
		}
		method, since = change.Method, change.Step
	}
	return ran
}

// MethodsInWords says which methods are allowed.
func (r *Rules) MethodsInWords() string {
	switch last := len(r.Methods) - 1; {
	case r.HandsOnly():
		return "none: hands only"
	case last < 0:
		return "any but exact"
	case last == 0:
		return "only " + text.Plain(r.Methods[0])
	default:
		return text.Plain(strings.Join(r.Methods[:last], ", ") + " and " + r.Methods[last])
	}
}

// EditsInWords says how many edits are allowed.
func (r *Rules) EditsInWords() string {
	switch r.Edits {
	case AnyEdits:
		return "any number of edits"
	case 0:
		return "no edits"
	case 1:
		return "1 edit"
	}
	return text.Count(int64(r.Edits)) + " edits"
}
