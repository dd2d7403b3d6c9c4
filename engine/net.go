package engine

import (
	"maps"
	"slices"
)

// Net is the run as one would tell it. A parameter that was changed before the
// first step is a setting, and changes of one parameter at one step are one change.
// It is for showing: a replay needs the changes as they were made.
func (spec Spec) Net() Spec {
	method := spec.Method
	settings := &spec.Settings
	// With room for all, appending does not move the change that settings may point into.
	net := make([]Change, 0, len(spec.Changes))
	for _, change := range spec.Changes {
		switch {
		case change.Kind == MethodChange:
			net = append(net, change)
			method = change.Method
			settings = &net[len(net)-1].Settings
		case change.Kind != ParameterChange:
			net = append(net, change)
		case change.Step == 0 && method.Param(change.Name) != nil:
			*settings = settings.with(change.Name, change.Value)
		default:
			net = mergeChange(net, change, method.Param(change.Name))
		}
	}
	spec.Changes = net
	return spec
}

// mergeChange adds a change of a parameter, or of a factor if that is nil, to an earlier one at its step.
func mergeChange(net []Change, change Change, param *Param) []Change {
	for at := len(net) - 1; at >= 0 && net[at].Step == change.Step && net[at].Kind != MethodChange; at-- {
		if net[at].Kind == ParameterChange && net[at].Name == change.Name {
			change.Was = net[at].Was
			net = slices.Delete(net, at, at+1)
			break
		}
	}
	// Was rounds a real number, and setting a factor cuts the iteration short, so those count even if they look the same.
	if change.Was == change.Value && param != nil && param.Kind != RealKind {
		return net
	}
	return append(net, change)
}

// with is a copy that has one setting more.
func (settings Settings) with(name, value string) Settings {
	copied := Settings{}
	maps.Copy(copied, settings)
	copied[name] = value
	return copied
}
