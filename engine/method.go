package engine

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"tabuloom/models"
)

// Method is the state of a search between two iterations.
type Method interface {
	// Iterate does one iteration, and reports at least one step. It should take
	// well under 50 ms, since going back replays whole iterations. Any report
	// may be its last, if the run is closed or changed there.
	Iterate(*Search)
	// Clone returns a copy that behaves exactly as the original would. It is
	// called between iterations, and may be called from several goroutines.
	Clone() Method
}

// Resumer is a Method that outlives an edit of the schedule or the objective.
// Any other is replaced by a new one, which begins at the current schedule.
type Resumer interface {
	// Resume is called with the iteration cut short and with a new Current. It
	// brings whatever values it keeps up to date, and reports no step.
	Resume(*Search)
}

// Inspector is a Method that has something to show. Inspect is called while the
// method waits in a report; it changes nothing and copies what it hands out.
type Inspector interface {
	Inspect(*Search, *View)
}

// Marker is a Method that rules some neighbours out.
type Marker interface {
	Mark(s *Search, move models.Move, value models.Value) Mark
}

// Sizer is a Method whose copy may take megabytes. It gets fewer checkpoints.
type Sizer interface {
	Bytes() int
}

// Definition declares a method: all that is known of it before it runs.
type Definition struct {
	Name    string
	Summary string // one line
	Source  string // author and year
	// Revision goes up whenever the same Spec would take other steps than before.
	Revision int
	// Earlier has, for an earlier revision, the defaults with which the next one
	// takes that revision's steps. Files that were written then keep them.
	Earlier map[int]Settings

	Params []*Param
	// Defaults replaces the defaults of some Params.
	Defaults Settings
	// Cases gives some problems other defaults, where Defaults is silent. Of two that apply, the later counts.
	Cases    []Case
	Counters []*Counter

	// Code is the pseudo-code, a line a line, with placeholders as in
	// StepKind.Say. Text in [[ ]] shows only while its line is the current one.
	// After a # come the labels by which steps name the line, and conditions
	// such as picking=best or starts!=1 under which it is shown at all.
	Code string
	// Gauge names what the method keeps in Search.Gauge, if anything.
	Gauge string

	// Finishes says that the method stops by a rule of its own. If not, Solve
	// falls back on Limits, or else on DefaultTime.
	Finishes bool
	Limits   func(*models.Instance) Limits

	// Exact says that the method works with bounds, so that it stops at the
	// problem's lower bound even in a run that is to go PastBound.
	Exact bool
	// MayCycle says that the method chooses its moves by rule more than by chance,
	// and changes Current by nothing else between two restarts. The run then
	// watches for a Cycle.
	MayCycle bool

	// Suits says why the method makes no sense for a problem. Nil suits all.
	Suits func(models.Problem) error
	New   func() Method

	// Variants, in place of all of the above but the names, lists methods of
	// which the first that suits a problem is the one to run. If none does, the
	// user is told the last reason that does not match errors.ErrUnsupported.
	Variants []*Definition
}

// Case is a method's defaults on some problems.
type Case struct {
	// On names those problems, as in "a shop with setups".
	On       string
	Applies  func(models.Problem) bool
	Defaults Settings
}

// DefaultTime is how long Solve runs when neither caller nor method sets a limit.
const DefaultTime = time.Second

// Preset returns the method under another name, with other defaults.
func (d *Definition) Preset(name, summary, source string, defaults Settings) *Definition {
	preset := *d
	preset.Name, preset.Summary, preset.Source = name, summary, source
	preset.Defaults = Settings{}
	maps.Copy(preset.Defaults, d.Defaults)
	maps.Copy(preset.Defaults, defaults)
	preset.Earlier = d.earlierWithout(defaults)
	return &preset
}

// For returns the method as it runs on a problem, or says why it cannot.
func (d *Definition) For(problem models.Problem) (*Definition, error) {
	chosen, err := d.variant(problem)
	if err != nil {
		return nil, fmt.Errorf("%s does not suit this problem: %w", d.Name, err)
	}
	return chosen, nil
}

func (d *Definition) variant(problem models.Problem) (*Definition, error) {
	if d.Suits != nil {
		if err := d.Suits(problem); err != nil {
			return nil, err
		}
	}
	if d.New != nil {
		return d, nil
	}
	reason := errors.New("it has no variant for this kind of problem")
	for _, variant := range d.Variants {
		chosen, err := variant.variant(problem)
		if err == nil {
			chosen = chosen.Preset(d.Name, chosen.Summary, chosen.Source, d.Defaults)
			chosen.raise(d.Revision)
			return chosen, nil
		}
		if !errors.Is(err, errors.ErrUnsupported) {
			reason = err
		}
	}
	return nil, reason
}

// Param returns the parameter of that name, or nil.
func (d *Definition) Param(name string) *Param {
	at := slices.IndexFunc(d.Params, func(p *Param) bool { return p.Name == name })
	if at < 0 {
		return nil
	}
	return d.Params[at]
}

// Default is the text of a parameter's default under this method, leaving its Cases aside.
func (d *Definition) Default(p *Param) string {
	if text, ok := d.Defaults[p.Name]; ok {
		return text
	}
	return p.Default
}

// DefaultOn is the text of a parameter's default on a problem.
func (d *Definition) DefaultOn(problem models.Problem, p *Param) string {
	if _, fixed := d.Defaults[p.Name]; !fixed {
		for _, c := range slices.Backward(d.Cases) {
			if text, ok := c.Defaults[p.Name]; ok && c.Applies(problem) {
				return text
			}
		}
	}
	return d.Default(p)
}

// OwnLimits are the limits that Solve uses when it is given none.
func (d *Definition) OwnLimits(in *models.Instance) Limits {
	switch {
	case d.Finishes:
		return Limits{}
	case d.Limits != nil:
		return d.Limits(in)
	}
	return Limits{Time: DefaultTime}
}
