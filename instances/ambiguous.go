package instances

import (
	"errors"
	"fmt"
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

// settle tries each answer to a doubt, so that every reading offered is one that
// its flags really give. If only one gives an instance, that is the answer.
func (r request) settle(doubt *draft.Doubt, hints draft.Hints) (*Loaded, error) {
	const mostReadings = 12
	var readings []Reading
	var firstErr error
	for _, choice := range doubt.Choices {
		answered, flags := r, ""
		if answered.options, flags = r.options.with(hints, choice.Hints); flags == "" || len(readings) >= mostReadings {
			continue
		}
		loaded, err := answered.read()
		if further, ok := errors.AsType[*AmbiguousError](err); ok {
			for _, reading := range further.Readings {
				readings = append(readings, Reading{choice.Description + "; " + reading.Description, flags + " " + reading.Flags, reading.Options, reading.Loaded})
			}
		} else if err == nil {
			readings = append(readings, Reading{choice.Description, flags, answered.options, loaded})
		} else if firstErr == nil {
			firstErr = err
		}
	}
	switch {
	case len(readings) == 0 && firstErr == nil:
		return nil, errors.New(doubt.Question)
	case len(readings) == 0:
		return nil, firstErr
	case len(readings) == 1:
		only := readings[0]
		only.Loaded.Notes = append(only.Loaded.Notes, fmt.Sprintf("assumed %s (%s), the only reading that gives a valid instance", only.Description, only.Flags))
		return only.Loaded, nil
	}
	return nil, &AmbiguousError{doubt.Question, readings}
}
