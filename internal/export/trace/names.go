package trace

import (
	"slices"
	"strconv"
	"strings"

	"tabuloom/engine"
)

// Name is a lane's method, and what sets it apart from the other lanes.
type Name struct {
	Method  string
	differs []difference
}

// difference is a setting with its value, or a value that speaks for itself.
type difference struct{ setting, value string }

// Names names the lanes of a race by what differs between them.
func Names(lanes []*engine.Snapshot) []Name {
	names := make([]Name, len(lanes))
	for i, run := range lanes {
		names[i] = Name{run.Method.Name, differences(run, lanes)}
	}
	// Backwards, so that each is compared with names that are still as they were.
	for i := len(names) - 1; i > 0; i-- {
		if twin := slices.IndexFunc(names[:i], func(other Name) bool { return other.String() == names[i].String() }); twin >= 0 {
			names[i].differs = append(names[i].differs, difference{value: "copy of " + strconv.Itoa(twin+1)})
		}
	}
	return names
}

func differences(run *engine.Snapshot, lanes []*engine.Snapshot) (found []difference) {
	own := traits(run)
	factors := len(run.Factors)
	differs := make([]bool, len(own))
	for _, other := range lanes {
		if other == run {
			continue
		}
		theirs := traits(other)
		for i, trait := range own {
			// Lanes of two methods are told apart by those, but their objectives matter too.
			matters := i < factors || other.Method.Name == run.Method.Name
			differs[i] = differs[i] || matters && !slices.Contains(theirs, trait)
		}
	}
	for i, trait := range own {
		if differs[i] {
			found = append(found, trait)
		}
	}
	return found
}

// traits is all that decides a run, with its factors first.
func traits(run *engine.Snapshot) (traits []difference) {
	for _, value := range slices.Concat(run.Factors, run.Given) {
		traits = append(traits, difference{value.Name, value.String()})
	}
	traits = append(traits, difference{"seed", strconv.FormatUint(run.Spec.Seed, 10)})
	traits = append(traits, difference{"worker", strconv.Itoa(run.Spec.Worker + 1)})
	if first := run.Spec.Method.Name; first != run.Method.Name {
		traits = append(traits, difference{value: "after " + first})
	}
	if slices.ContainsFunc(run.Spec.Changes, func(c engine.Change) bool { return c.Kind == engine.ScheduleChange }) {
		traits = append(traits, difference{value: "edited"})
	}
	return traits
}

// String is the whole name, as in "anneal temperature=5".
func (n Name) String() string { return strings.TrimSpace(n.Method + " " + n.words()) }

func (n Name) words() string {
	var words []string
	for _, d := range n.differs {
		if d.setting != "" {
			words = append(words, d.setting+"="+d.value)
		} else {
			words = append(words, d.value)
		}
	}
	return strings.Join(words, " ")
}

func (n Name) settings() string {
	var settings []string
	for _, d := range n.differs {
		if d.setting != "" {
			settings = append(settings, d.setting)
		}
	}
	return strings.Join(settings, ", ")
}

func (n Name) values() (values []string) {
	for _, d := range n.differs {
		values = append(values, d.value)
	}
	return values
}

// Brief shortens the names for a legend. If they differ in the same settings,
// those are the heading, and each is only its values.
func Brief(names []Name) (heading string, brief []string) {
	first := names[0]
	oneMethod := !slices.ContainsFunc(names, func(n Name) bool { return n.Method != first.Method || len(n.differs) == 0 })
	sameSettings := oneMethod && !slices.ContainsFunc(names, func(n Name) bool { return n.settings() != first.settings() })
	for _, name := range names {
		switch {
		case sameSettings:
			heading = first.settings()
			brief = append(brief, strings.Join(name.values(), ", "))
		case oneMethod:
			brief = append(brief, name.words())
		default:
			brief = append(brief, strings.TrimSpace(name.Method+" "+strings.Join(name.values(), " ")))
		}
	}
	return heading, brief
}
