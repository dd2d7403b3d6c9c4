// Package task shows an assignment: its words and rules, what is left of its
// budget, and the question of whose it is.
package task

import (
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/classroom/challenge"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/about"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/menu"
	"tabuloom/tui/internal/sketch"
	"tabuloom/tui/internal/theme"
)

const textWidth = 76

// sheet is the task in words, with the rules beneath it.
type sheet struct {
	rules  *assignment.Rules
	entry  *challenge.Entry // nil unless it is a challenge
	leave  func()
	top    int
	long   bool // it has more lines than the screen
	sketch sketch.Sketch
}

// New returns the dialog. Leave is nil if the student may not take the assignment off.
func New(rules *assignment.Rules, leave func()) dialog.Dialog {
	return &sheet{rules: rules, leave: leave}
}

// Shows reports whether a dialog is a task's.
func Shows(d dialog.Dialog) bool {
	_, is := d.(*sheet)
	return is
}

func (s *sheet) Title() string { return s.rules.Title }

func (s *sheet) Keys() []key.Binding {
	scroll, leave := keys.Hint("↑↓", "scroll"), keys.Hint("ctrl+x", "leave the assignment")
	scroll.SetEnabled(s.long)
	leave.SetEnabled(s.leave != nil)
	return []key.Binding{keys.Hint("enter", "to work"), scroll, leave, keys.Brief(keys.Task, "shows this again")}
}

func (s *sheet) Update(host dialog.Host, msg tea.Msg) tea.Cmd {
	const page = 16
	if mouse, ok := msg.(tea.MouseMsg); ok {
		s.top += 3 * dialog.Wheel(mouse)
	}
	switch pressed := menu.Pressed(msg); {
	case pressed == "enter" || pressed == "esc" || pressed == keys.Task.Help().Key:
		host.Close()
	case pressed == "q":
		return tea.Quit
	case pressed == "ctrl+x" && s.leave != nil:
		s.leave()
	default:
		s.top += map[string]int{"down": 1, "up": -1, "pgdown": page, " ": page, "pgup": -page}[pressed]
	}
	return nil
}

func (s *sheet) Draw(host dialog.Host, c canvas.Canvas) {
	const leastSketch, tallestSketch = 40, 26
	th := host.Theme()
	if run := host.Snapshot(); c.W >= textWidth+4+leastSketch {
		title := "Your best schedule so far, at " + run.Decimal(run.BestValue)
		sequence := run.Best
		if !run.Begun {
			title, sequence = "The jobs in the order listed", run.Problem.Order()
		}
		s.sketch.Draw(th, c.Sub(textWidth+4, 0, c.W, min(c.H, tallestSketch)), title, run.Problem, sequence)
	}
	c = c.Sub(0, 0, textWidth, c.H)
	lines := s.lines(th, c.W)
	s.long = len(lines) > c.H
	s.top = max(min(s.top, len(lines)-c.H), 0)
	if s.top+c.H < len(lines) {
		c.Right(c.W, c.H-1, "↓ more", th.Accent.Strong())
		c = c.Sub(0, 0, c.W, c.H-1)
	}
	for y, spans := range lines[s.top:] {
		c.Spans(0, y, spans...)
	}
}

func (s *sheet) lines(th *theme.Theme, width int) (lines [][]canvas.Span) {
	const indent = 11
	for paragraph := range strings.SplitSeq(s.rules.Task, "\n") {
		if paragraph == "" {
			lines = append(lines, nil)
			continue
		}
		for _, line := range canvas.Wrap(text.Plain(paragraph), width) {
			lines = append(lines, []canvas.Span{{Text: line, Style: th.Text.Strong()}})
		}
	}
	lines = append(lines, nil)
	terms := s.terms()
	if s.entry != nil {
		terms = challengeTerms(s.entry, terms)
	}
	for _, term := range terms {
		label := term[0]
		for _, line := range canvas.Wrap(th.Words(term[1]), width-indent) {
			label += strings.Repeat(" ", indent-len(label))
			lines = append(lines, []canvas.Span{{Text: label, Style: th.Accent}, {Text: line, Style: th.Text}})
			label = ""
		}
	}
	return lines
}

// terms has a label and some words for each.
func (s *sheet) terms() [][2]string {
	r := s.rules
	terms := [][2]string{{"Student", r.Student}, {"Problem", about.Problem(r.Problem)[0]}, {"Methods", r.MethodsInWords()}}
	if !r.HandsOnly() {
		terms[2][1] += " (m chooses)"
		terms = append(terms, [2]string{"Budget", text.Count(r.Evaluations) + " evaluations in one run (r starts afresh)"})
	}
	edits := r.EditsInWords()
	if r.Edits > 0 {
		edits += " (e); each move, drag or undo is one"
	} else if r.Edits == assignment.AnyEdits {
		edits += " (e), or a typed order (F)"
	}
	const handIn = "the file that s saves; the best schedule up to that step counts"
	return append(terms, [2]string{"By hand", edits}, [2]string{"Hand in", handIn})
}
