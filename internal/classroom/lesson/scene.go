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
	waiting         movingScope // what until is judged in, while the run moves
	falseClaims     []falseClaim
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
		return sameStart(a.Spec, b.Spec) && slices.EqualFunc(a.Spec.Changes, b.Spec.Changes, sameChange) &&
			a.Steps == b.Steps && slices.Equal(a.Current, b.Current)
	})
}

func sameStart(a, b engine.Spec) bool {
	return a.Problem == b.Problem && a.Method == b.Method && a.Seed == b.Seed && a.PastBound == b.PastBound &&
		maps.Equal(a.Settings, b.Settings)
}

func sameChange(a, b engine.Change) bool { return a.Step == b.Step && a.Label() == b.Label() }

func (s *Scene) scope(lanes []*engine.Snapshot) pausedScope { return pausedScope{s, lanes, s.kept} }

// open fills in what is said before the key is pressed.
func (s *Scene) open(lanes []*engine.Snapshot) (err error) {
	s.opening = lanes
	s.Text, err = s.lesson.fill(s.scope(lanes), s.text...)
	if err != nil {
		return err
	}
	for i, c := range s.choices {
		filled, err := s.lesson.fill(s.scope(lanes), c.phrase)
		if err != nil {
			return err
		}
		s.Choices = append(s.Choices, filled)
		if c.right {
			s.Right = i
		}
	}
	s.Question, err = s.lesson.fill(s.scope(lanes), s.question)
	return err
}

// conclusion is what comes of a page.
type conclusion struct {
	outcome     string
	kept        map[string]figure // for the pages after
	falseClaims []falseClaim
}

// conclude checks the page's claims where the run has come to.
func (s *Scene) conclude(lanes []*engine.Snapshot) (end conclusion, err error) {
	at := s.scope(lanes)
	for _, claim := range s.checks {
		failing, err := claim.failing(at)
		if err != nil {
			return end, s.lesson.mistake(claim.line, err)
		}
		if failing != "" {
			const remedy = "change the claim, or the seed or instance"
			end.falseClaims = append(end.falseClaims, falseClaim{claim.line, "the lesson claims " + failing, remedy})
		}
	}
	end.outcome, err = s.lesson.fill(at, s.outcome...)
	if err != nil {
		return end, err
	}
	end.kept = maps.Clone(s.kept)
	for _, k := range s.keeps {
		end.kept[k.name], err = calculate(k.text, at)
		if err != nil {
			return end, s.lesson.mistake(k.line, err)
		}
	}
	return end, nil
}

// falseClaim is a "check:" that fails, or an "until:" that the key does not lead to.
type falseClaim struct {
	line         int
	what, remedy string
}

func (s *Scene) noteUnmetUntil(what, remedy string) {
	s.falseClaims = append(s.falseClaims, falseClaim{s.until.line, what, remedy})
}

// Warning says that the page is not to be trusted, or is "" if its claims hold.
func (s *Scene) Warning() string {
	if len(s.falseClaims) == 0 {
		return ""
	}
	return fmt.Sprintf("This page no longer holds: %s.", s.falseClaims[0].what)
}
