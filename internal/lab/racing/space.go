package racing

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"tabuloom/engine"
	"tabuloom/engine/experiment"
	"tabuloom/internal/lab/suite"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// space is the settings that a race may try.
type space struct {
	start experiment.Contender
	// problems has one of each kind and objective, on all of which a setting must run.
	problems []models.Problem
	// atStart has all the method's parameters, and dimensions those that are tuned.
	atStart, dimensions []engine.ParamValue
	pinned              engine.Settings
	// decks has each choice's options that are still to be dealt.
	decks map[string][]string
}

func newSpace(task Task) (*space, error) {
	all := slices.Concat(task.Train, task.Test)
	for _, side := range [][]experiment.Instance{task.Train, task.Test} {
		plan := experiment.Plan{Instances: side, Contenders: []experiment.Contender{task.Start}, Seeds: []uint64{task.Seed}}
		if err := plan.Check(); err != nil {
			return nil, err
		}
	}
	s := &space{start: task.Start, pinned: engine.Settings{}, decks: map[string][]string{}}
	for _, in := range all {
		if !slices.ContainsFunc(s.problems, func(other models.Problem) bool { return sameKind(in.Problem, other) }) {
			s.problems = append(s.problems, in.Problem)
		}
	}
	s.atStart, _ = suite.Params(task.Start, s.problems[0]) // checked
	var names []string
	for _, param := range s.atStart {
		names = append(names, param.Name)
	}
	for _, factor := range task.Tuned {
		if !slices.Contains(names, factor.Name) {
			return nil, text.Unknown("parameter", factor.Name, names)
		}
	}
	for _, param := range s.atStart {
		at := slices.IndexFunc(task.Tuned, func(factor experiment.Factor) bool { return factor.Name == param.Name })
		_, fixed := task.Start.Settings[param.Name]
		var levels []string
		if at >= 0 {
			levels = task.Tuned[at].Levels
		} else if len(task.Tuned) > 0 || fixed {
			continue
		}
		if dimension := dimensionOf(param, levels, all); len(dimension.Options) != 1 {
			if ends, given := task.Ranges[param.Name]; given {
				dimension.Low, dimension.High = ends[0], ends[1]
			}
			s.dimensions = append(s.dimensions, dimension)
		}
	}
	s.leaveOutUnused()
	if len(s.dimensions) == 0 {
		return nil, errors.New("no parameter is left that has any effect here: choose others, or another method")
	}
	return s, nil
}

func sameKind(a, b models.Problem) bool {
	one, other := a.Instance(), b.Instance()
	return one.Problem == other.Problem && slices.Equal(a.Objective(), b.Objective()) &&
		one.HasSetups() == other.HasSetups() && one.HasReleases() == other.HasReleases() && one.IsFuzzy() == other.IsFuzzy()
}

// dimensionOf has the choices that every instance offers, or a slider that reaches the starting value.
func dimensionOf(param engine.ParamValue, levels []string, instances []experiment.Instance) engine.ParamValue {
	own := *param.Param
	param.Param = &own
	if !math.IsNaN(param.Value) && (param.Value > 0 || !param.Logarithmic()) {
		own.Low, own.High = min(own.Low, param.Value), max(own.High, param.Value)
	}
	param.Options = slices.DeleteFunc(slices.Clone(param.Options), func(option string) bool {
		return slices.ContainsFunc(instances, func(in experiment.Instance) bool {
			return !slices.Contains(own.ChoicesFor(in.Problem), option)
		})
	})
	if levels != nil {
		param.Options = levels
	}
	return param
}

// leaveOutUnused drops the parameters that no value of a tuned one gives any effect.
func (s *space) leaveOutUnused() {
	used := map[string]bool{}
	for _, dimension := range s.dimensions {
		used[dimension.Name] = used[dimension.Name] || !dimension.Unused
		values := dimension.Options
		if len(values) == 0 {
			values = []string{dimension.At(0), dimension.At(1)}
		}
		for _, value := range values {
			params, _ := suite.Params(s.contender(merged(s.start.Settings, engine.Settings{dimension.Name: value})), s.problems[0])
			for _, param := range params {
				used[param.Name] = used[param.Name] || !param.Unused
			}
		}
	}
	s.dimensions = slices.DeleteFunc(s.dimensions, func(dimension engine.ParamValue) bool { return !used[dimension.Name] })
}

// near draws a setting around a parent's. As progress goes from 0 to 1, fewer
// parameters change, and numbers by less. Some values come from a second survivor.
func (s *space) near(random *rand.Rand, parent, mate engine.Settings, progress float64) engine.Settings {
	progress = min(progress, 1)
	// Some children change much and some little, since it is not known how good the parent is.
	chance := max(random.Float64()*(1-0.6*progress), 1/float64(len(s.dimensions)))
	spread := 0.3 - 0.2*progress
	positions := s.positions(parent)
	child := merged(parent, nil)
	for i, dimension := range s.dimensions {
		mateValue, mateHasIt := mate[dimension.Name]
		switch {
		case random.Float64() >= chance:
			if mateHasIt && random.IntN(3) == 0 {
				child[dimension.Name] = mateValue
			}
		case parent[dimension.Name] != s.start.Settings[dimension.Name] && random.IntN(3) == 0:
			s.restore(child, dimension.Name) // sheds changes that only rode along with a good one
		case len(dimension.Options) > 0:
			child[dimension.Name] = s.deal(random, dimension)
		case progress == 0 || math.IsNaN(positions[i]):
			child[dimension.Name] = dimension.At(random.Float64())
		default:
			child[dimension.Name] = dimension.At(positions[i] + spread*random.NormFloat64())
		}
	}
	return merged(child, s.pinned)
}

// deal draws an option without putting it back until all have been drawn. Drawn
// afresh each time, the one good rule among many may never get its turn.
func (s *space) deal(random *rand.Rand, dimension engine.ParamValue) string {
	deck := s.decks[dimension.Name]
	if len(deck) == 0 {
		deck = slices.Clone(dimension.Options)
		random.Shuffle(len(deck), func(i, j int) { deck[i], deck[j] = deck[j], deck[i] })
	}
	s.decks[dimension.Name] = deck[1:]
	return deck[0]
}

// positions says where each tuned parameter stands, from 0 to 1. It is NaN if
// the parameter has no effect, or is left to the method.
func (s *space) positions(settings engine.Settings) []float64 {
	params, _ := suite.Params(s.contender(settings), s.problems[0]) // settings in a race have been checked
	positions := make([]float64, len(s.dimensions))
	for i, dimension := range s.dimensions {
		param := params[slices.IndexFunc(params, func(p engine.ParamValue) bool { return p.Name == dimension.Name })]
		dimension.Value = param.Value
		if len(dimension.Options) > 0 {
			dimension.Value = float64(slices.Index(dimension.Options, param.String()))
		}
		positions[i] = dimension.Position()
		if param.Unused || math.IsNaN(param.Value) || dimension.Value < 0 {
			positions[i] = math.NaN()
		}
	}
	return positions
}

// tidy makes settings that behave alike equal: a value that has no effect, or
// that is the starting one, goes back to what the start has. It reports
// settings that cannot run.
func (s *space) tidy(settings engine.Settings) (engine.Settings, error) {
	var params []engine.ParamValue
	for _, problem := range slices.Backward(s.problems) {
		var err error
		params, err = suite.Params(s.contender(settings), problem)
		if err != nil {
			return nil, err
		}
	}
	tidied := merged(settings, nil)
	for i, param := range params {
		_, isGiven := s.start.Settings[param.Name]
		// A default that is a formula has this value on one instance only.
		isDefault := !isGiven && param.String() == s.atStart[i].String() && (len(param.Options) > 0 || s.defaultOf(param) == param.String())
		if param.Unused || isDefault {
			s.restore(tidied, param.Name)
		}
	}
	return tidied, nil
}

// restore gives a parameter its starting value.
func (s *space) restore(settings engine.Settings, name string) {
	delete(settings, name)
	if given, isGiven := s.start.Settings[name]; isGiven {
		settings[name] = given
	}
}

func (s *space) defaultOf(param engine.ParamValue) string {
	method, _ := s.start.Method.For(s.problems[0]) // checked
	return method.DefaultOn(s.problems[0], param.Param)
}

// changes are the settings that differ from the start's.
func (s *space) changes(settings engine.Settings) engine.Settings {
	changes := merged(settings, nil)
	maps.DeleteFunc(changes, func(name, value string) bool { return s.start.Settings[name] == value })
	return changes
}

// name is that under which a setting's runs are stored.
func (s *space) name(settings engine.Settings) string {
	changes := s.changes(settings)
	words := []string{s.start.Name}
	for _, name := range slices.Sorted(maps.Keys(changes)) {
		words = append(words, fmt.Sprintf("%s=%s", name, changes[name]))
	}
	return strings.TrimSpace(strings.Join(words, " "))
}

func (s *space) contender(settings engine.Settings) experiment.Contender {
	contender := s.start
	contender.Name, contender.Settings = s.name(settings), settings
	return contender
}
