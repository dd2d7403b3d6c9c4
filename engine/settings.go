package engine

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"tabuloom/internal/text"
	"tabuloom/models"
)

// Settings gives parameters their values by name, as a user would type them.
type Settings map[string]string

// ParseSettings reads pairs such as "tenure=7".
func ParseSettings(pairs []string) (Settings, error) {
	settings := Settings{}
	for _, pair := range pairs {
		name, value, found := strings.Cut(pair, "=")
		if !found {
			return nil, fmt.Errorf("the setting %q has no value: write name=value, as in tenure=7", pair)
		}
		settings[strings.TrimSpace(name)] = strings.TrimSpace(value)
	}
	return settings, nil
}

// resolve works out every parameter. A choice becomes its index, and Auto NaN.
func resolve(method *Definition, problem models.Problem, settings Settings) ([]float64, error) {
	var names []string
	for _, p := range method.Params {
		names = append(names, p.Name)
	}
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		if !slices.Contains(names, name) {
			return nil, fmt.Errorf("%s: %w", method.Name, text.Unknown("parameter", name, names))
		}
	}
	in := problem.Instance()
	known := map[string]float64{"n": float64(len(in.Jobs)), "m": float64(len(in.Machines))}
	values := make([]float64, len(method.Params))
	done := make([]bool, len(method.Params))
	// A formula may name a later parameter, so go round again while that helps.
	for {
		var failure error
		before := len(known)
		for i, p := range method.Params {
			typed, given := settings[p.Name]
			if !given {
				typed = method.DefaultOn(problem, p)
			}
			var err error
			if p.Kind == SwitchKind || p.Kind == ChoiceKind {
				values[i], err = p.parseChoice(typed, problem, given)
			} else if !done[i] {
				values[i], err = p.parseNumber(typed, known)
				if err == nil {
					known[p.Name] = values[i]
					done[i] = true
				}
			}
			// The user's own mistake is the cause of any default that fails with it.
			if err != nil && (failure == nil || given) {
				failure = fmt.Errorf("%s: %w", method.Name, err)
			}
		}
		if failure == nil || len(known) == before {
			return values, failure
		}
	}
}

func (p *Param) parseChoice(typed string, problem models.Problem, given bool) (float64, error) {
	choices := p.ChoicesFor(problem)
	at := slices.IndexFunc(choices, func(choice string) bool { return strings.EqualFold(choice, typed) })
	switch {
	case at >= 0 && (given || p != Start || !problem.Rules()[at].OnRequest):
		return float64(at), nil
	case p.choicesFor != nil && !given:
		return 0, nil // a default that this problem lacks gives way to the problem's own
	case p.Kind == SwitchKind:
		if at := slices.Index([]string{"0", "1", "off", "on", "no", "yes"}, strings.ToLower(typed)); at >= 0 {
			return float64(at % 2), nil
		}
	}
	return 0, text.Unknown(p.Name, typed, choices)
}

// parseNumber refuses a literal out of range, but clamps a formula: n/3 has to
// work for two jobs too.
func (p *Param) parseNumber(typed string, known map[string]float64) (float64, error) {
	if typed == Auto && p.Default == Auto {
		return math.NaN(), nil
	}
	value, err := strconv.ParseFloat(typed, 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		value, err = Formula(typed, known)
		if err != nil {
			return 0, fmt.Errorf("%s=%s: %w; give %s", p.Name, text.Plain(typed), err, p.Allowed())
		}
		if p.Kind == IntKind {
			value = math.Floor(value + 1e-9)
		}
		return min(max(value, p.Min), p.Max), nil
	}
	if !(value >= p.Min && value <= p.Max) || p.Kind == IntKind && value != math.Floor(value) {
		return 0, fmt.Errorf("%s=%s is not allowed: give %s", p.Name, typed, p.Allowed())
	}
	return value, nil
}

// Allowed says in words which values the parameter takes.
func (p *Param) Allowed() string {
	allowed := fmt.Sprintf("number from %s to %s", plainNumber(p.Min), plainNumber(p.Max))
	switch {
	case len(p.Choices) > 0:
		return strings.Join(p.Choices, ", ")
	case p.Kind == ChoiceKind:
		return "one that the problem offers"
	case p.Kind == IntKind:
		allowed = "whole " + allowed
	}
	if p.Default == Auto {
		allowed += ", or auto"
	}
	return "a " + allowed
}

func plainNumber(x float64) string {
	if x != 0 && (math.Abs(x) < 1e-6 || math.Abs(x) >= 1e12) {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return text.Full(x)
}
