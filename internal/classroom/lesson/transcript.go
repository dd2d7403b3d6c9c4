package lesson

import (
	"fmt"
	"strings"
)

// Prompt tells the user what to press, or is "" if nothing.
func (s *Scene) Prompt() string {
	switch s.Press {
	case Run:
		return "Press space to run. It stops by itself."
	case Step:
		if s.ending[0].Steps == s.opening[0].Steps+1 {
			return "Press → for one step."
		}
		return "Press → for one step, again and again."
	case NextBest:
		return "Press n to go to the next new best."
	case Raise, Lower:
		return fmt.Sprintf("Press %s to change %s, until the lesson goes on.", s.Press, s.Select)
	case Fork:
		return "Press f to fork the run."
	case Edit:
		return "Edit the schedule by hand, with e, until the lesson goes on."
	}
	return ""
}

// Letter labels an answer. A digit would be taken for the answer's own value.
func Letter(choice int) rune { return 'a' + rune(choice) }

// Transcript is the lesson as it goes, with its figures and answers: a teacher's notes.
func Transcript(l *Lesson, scenes []*Scene) string {
	var notes strings.Builder
	fmt.Fprintln(&notes, l.Title)
	claims := 0
	for i, scene := range scenes {
		fmt.Fprintf(&notes, "\n%d. %s\n%s\n", i+1, scene.Heading, scene.Text)
		if scene.Question != "" {
			fmt.Fprintln(&notes, scene.Question)
		}
		for k, choice := range scene.Choices {
			if k == scene.Right {
				choice += " (right)"
			}
			fmt.Fprintf(&notes, "  %c) %s\n", Letter(k), choice)
		}
		if scene.Press != "" {
			fmt.Fprintf(&notes, "%s [step %d to %d]\n", scene.Prompt(), scene.opening[0].Steps, scene.ending[0].Steps)
		}
		if scene.Outcome != "" {
			fmt.Fprintln(&notes, scene.Outcome)
		}
		claims += len(scene.checks)
	}
	if len(l.Recap) > 0 {
		fmt.Fprintf(&notes, "\nRecap\n- %s\n", strings.Join(l.Recap, "\n- "))
	}
	fmt.Fprintf(&notes, "\nPages played: %d. Claims checked and true: %d.\n", len(scenes), claims)
	return notes.String()
}
