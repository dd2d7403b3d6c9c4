package numeric

import (
	"fmt"
	"slices"

	"tabuloom/instances/internal/draft"
)

// reading is one way to understand the numbers.
type reading struct {
	description string
	hints       draft.Hints // what selects it
	evidence    int
	assumed     bool // whether the user is told that it was chosen
	build       func() (*draft.Draft, error)
}

// The least evidence on which a reading is taken without asking.
const convincing = 2

// choose takes the reading with the most evidence, or asks.
func (r *reader) choose(readings []reading, line int, question string) (*draft.Draft, error) {
	if len(readings) == 0 {
		return nil, errMisfit
	}
	slices.SortStableFunc(readings, func(a, b reading) int { return b.evidence - a.evidence })
	best := readings[0]
	if len(readings) == 1 || best.evidence >= convincing && best.evidence > readings[1].evidence {
		d, err := best.build()
		if flags := best.hints.FlagsBeyond(r.hints); err == nil && best.assumed && len(flags) > 0 {
			d.Assume(best.description, flags)
		}
		return d, err
	}
	doubt := &draft.Doubt{Question: fmt.Sprintf("line %d: %s", line, question)}
	for _, reading := range readings {
		if reading.evidence == best.evidence || best.evidence < convincing {
			doubt.Choices = append(doubt.Choices, draft.Choice{Description: reading.description, Hints: reading.hints})
		}
	}
	return nil, doubt
}
