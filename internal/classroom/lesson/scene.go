package lesson

import (
	"fmt"
	"maps"
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
)

// Scene is a page with its figures filled in, and the run as it opens and ends.
type Scene struct {
	*Page
	Reference models.Reference
	// Text and Outcome have a paragraph a line.
	Text, Question string
	Choices        []string
	// Right is the index of the right choice.
	Right int
	// Outcome is what is said when the page goes as it was written.
	Outcome string

	lesson          *Lesson
	kept            map[string]figure // by the pages before
	opening, ending Position
	waiting         passing // what until is judged in, while the run moves
}

// Position is where the lanes of a run stand.
type Position []*engine.Snapshot

// Opening is the run before the key is pressed.
func (s *Scene) Opening() Position { return s.opening }

// Ending is the run once the thing has happened.
func (s *Scene) Ending() Position { return s.ending }

// Specs lead to the position: start them, and seek its first lane's Steps.
func (p Position) Specs() []engine.Spec {
	specs := make([]engine.Spec, len(p))
	for i, lane := range p {
		specs[i] = lane.Spec
	}
	return specs
}

// Matches reports whether the lanes stand at the position, by the same way.
func (p Position) Matches(lanes []*engine.Snapshot) bool {
	return slices.EqualFunc(p, lanes, func(a, b *engine.Snapshot) bool {
		return a.Spec.Problem == b.Spec.Problem && a.Spec.Method == b.Spec.Method && a.Spec.Seed == b.Spec.Seed && maps.Equal(a.Spec.Settings, b.Spec.Settings) &&
			a.Steps == b.Steps && slices.Equal(a.Current, b.Current) && slices.EqualFunc(a.Spec.Changes, b.Spec.Changes, func(a, b engine.Change) bool {
			return a.Step == b.Step && a.Label() == b.Label()
		})
	})
}

func (s *Scene) scope(lanes []*engine.Snapshot) standing { return standing{s, lanes, s.kept} }

// open fills in what is said before the key is pressed.
func (s *Scene) open(lanes []*engine.Snapshot) (err error) {
	s.opening = lanes
	if s.Text, err = s.lesson.fill(s.scope(lanes), s.text...); err != nil {
		return err
	}
	for i, c := range s.choices {
		filled, err := s.lesson.fill(s.scope(lanes), c.phrase)
		if err != nil {
			return err
		}
		if s.Choices = append(s.Choices, filled); c.right {
			s.Right = i
		}
	}
	s.Question, err = s.lesson.fill(s.scope(lanes), s.question)
	return err
}

// conclude checks the page's claims where the run has come to, and returns what
// is to be said there and the figures to keep.
func (s *Scene) conclude(lanes []*engine.Snapshot) (outcome string, kept map[string]figure, err error) {
	at := s.scope(lanes)
	for _, claim := range s.checks {
		failing, err := claim.failing(at)
		if err == nil && failing != "" {
			err = fmt.Errorf("the lesson claims %s: change the claim, or the seed or instance", failing)
		}
		if err != nil {
			return "", nil, s.lesson.mistake(claim.line, err)
		}
	}
	if outcome, err = s.lesson.fill(at, s.outcome...); err != nil {
		return "", nil, err
	}
	kept = maps.Clone(s.kept)
	for _, k := range s.keeps {
		if kept[k.name], err = calculate(k.text, at); err != nil {
			return "", nil, s.lesson.mistake(k.line, err)
		}
	}
	return outcome, kept, nil
}
