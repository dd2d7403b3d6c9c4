package instances

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
)

// AmbiguousError is the error for a file that can be read in several ways.
type AmbiguousError struct {
	Question string
	Readings []Reading // the likeliest first
}

// Reading is one way to read a doubtful file.
type Reading struct {
	Description string
	Flags       string  // what to add to the command line, such as "--columns p,w,d"
	Options     Options // what to give Load
	Loaded      *Loaded // what Load then returns
}

func (e *AmbiguousError) Error() string {
	width := 0
	for _, reading := range e.Readings {
		width = max(width, len(reading.Flags))
	}
	var message strings.Builder
	message.WriteString(e.Question + " Choose with:")
	for _, reading := range e.Readings {
		fmt.Fprintf(&message, "\n  %-*s  %s", width, reading.Flags, reading.Description)
	}
	return message.String()
}

// deepestDoubt is how many doubts may follow from one another.
const deepestDoubt = 3

// resolveDoubt tries each answer to a doubt, so that every reading offered is one that
// its flags really give. It asks only if several give an instance, and no single
// one of them gives a known benchmark.
func (r request) resolveDoubt(doubt *draft.Doubt, hints draft.Hints) (*Loaded, error) {
	readings, err := r.tryChoices(doubt.Choices, hints)
	if len(readings) == 0 {
		return nil, cmp.Or(err, errors.New(doubt.Question))
	}
	benchmarks := slices.DeleteFunc(slices.Clone(readings), func(reading Reading) bool {
		_, isKnown := Recognise(reading.Loaded.Instance)
		return !isKnown
	})
	chosen := readings[0]
	reason := ""
	switch {
	case len(benchmarks) == 1:
		name, _ := Recognise(benchmarks[0].Loaded.Instance)
		chosen = benchmarks[0]
		reason = ", which gives the benchmark " + name
	case len(readings) == 1:
		reason = ", the only reading that works"
	case doubt.Presume:
		reason = fmt.Sprintf("; %s gives %s", readings[1].Flags, readings[1].Description)
	default:
		return nil, &AmbiguousError{doubt.Question, readings}
	}
	chosen.Loaded.Notes = append(chosen.Loaded.Notes, draft.Assumption(chosen.Description, chosen.Flags)+reason)
	return chosen.Loaded, nil
}

// tryChoices returns the readings that the choices lead to, and the first error of the others.
func (r request) tryChoices(choices []draft.Choice, hints draft.Hints) (readings []Reading, firstErr error) {
	const mostReadings = 12
	for _, choice := range choices {
		answered := r
		answered.options = r.options.with(hints, choice.Hints)
		given, _ := answered.options.hints()
		flags := strings.Join(given.FlagsBeyond(hints), " ")
		answered.depth++
		if flags == "" || len(readings) >= mostReadings || answered.depth > deepestDoubt {
			continue
		}
		loaded, err := answered.read()
		if further, ok := errors.AsType[*AmbiguousError](err); ok {
			for _, reading := range further.Readings {
				reading.Description = choice.Description + "; " + reading.Description
				reading.Flags = flags + " " + reading.Flags
				readings = append(readings, reading)
			}
		} else if err != nil {
			firstErr = cmp.Or(firstErr, err)
		} else if !slices.ContainsFunc(readings, func(other Reading) bool { return sameNumbers(other.Loaded.Instance, loaded.Instance) }) {
			readings = append(readings, Reading{choice.Description, flags, answered.options, loaded})
		}
	}
	return readings, firstErr
}

// weighRival takes the rival reading if that alone is a known benchmark. Otherwise it says which was taken.
func (r request) weighRival(taken *Loaded, rival *draft.Rival, hints draft.Hints) *Loaded {
	const largestBenchmark = 1 << 20 // bytes
	if _, isKnown := Recognise(taken.Instance); isKnown {
		return taken
	}
	flags := strings.Join(rival.Hints.FlagsBeyond(hints), " ")
	r.depth++
	if len(r.data) < largestBenchmark && r.depth <= deepestDoubt {
		if other, err := r.readPart(rival.Hints); err == nil {
			if name, isKnown := Recognise(other.Instance); isKnown {
				other.Notes = append(other.Notes, draft.Assumption(rival.Description, flags)+", which gives the benchmark "+name)
				return other
			}
		}
	}
	taken.Notes = append(taken.Notes, fmt.Sprintf("assumed %s; %s gives %s", rival.Taken, flags, rival.Description))
	return taken
}
