package lectern

import (
	"fmt"
	"slices"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/internal/classroom/lesson"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/theme"
)

var (
	revealKey   = keys.Bind("space", "reveal the right one", " ")
	questionKey = keys.Bind("←→", "another question", "right", "left")
)

// answers is the bar chart of a question.
type answers struct {
	question
	// revealed is the tally as it was when the right answer was shown, since later answers say nothing. Until then it is nil.
	revealed *tally
}

func (r *Room) showAnswers() {
	if q, found := r.questionInHand(); found {
		r.Show(r.answersTo(q))
	} else {
		r.Workbench.Notice("Nobody is in a lesson that has questions. Press s to send one.")
	}
}

// answersTo gives the same chart each time, so that a count that has been stopped stays so.
func (r *Room) answersTo(q question) *answers {
	if r.charts[q] == nil {
		r.charts[q] = &answers{question: q}
	}
	return r.charts[q]
}

func (a *answers) Title() string {
	return fmt.Sprintf("Answers · %s, page %d · %s", a.lesson, a.page+1, a.Heading)
}

func (a *answers) Keys() []key.Binding {
	reveal := revealKey
	if a.revealed != nil {
		reveal = keys.Brief(revealKey, "hide the right one")
	}
	return []key.Binding{reveal, questionKey, keys.Brief(Switch, "workbench"), keys.Back}
}

func (a *answers) Key(r *Room, msg tea.KeyMsg) {
	switch {
	case key.Matches(msg, keys.Back, answersKey):
		r.Home()
	case key.Matches(msg, revealKey) && a.revealed == nil:
		a.revealed = new(r.tally(a.question))
	case key.Matches(msg, revealKey):
		a.revealed = nil
	case key.Matches(msg, questionKey):
		all := r.questionsOf(a.lesson)
		if next := slices.Index(all, a.question) + keys.Sign(questionKey, msg.String()); next >= 0 && next < len(all) {
			r.Show(r.answersTo(all[next]))
		} else {
			r.Workbench.Notice("The lesson has no more questions that way.")
		}
	}
}

func (a *answers) Draw(r *Room, c canvas.Canvas) {
	th := r.Workbench.Theme()
	const widest, tallest, thickest = 120, 36, 6
	c = c.Sub(max(c.W-widest, 0)/2, max(c.H-tallest, 0)/2, widest, tallest)
	t := r.tally(a.question)
	if a.revealed != nil {
		t = *a.revealed
	}
	y := c.Paragraph(0, th.Words(a.Question), th.Text.Strong()) + 1
	// The outcome's lines are kept free from the start, so that revealing moves nothing.
	outcome := th.Words(a.Warning() + " " + a.Outcome)
	const leastRow = 3
	below := min(len(canvas.Wrap(outcome, c.W)), max(c.H-y-2-leastRow*len(t.votes), 0))
	row := min(max((c.H-y-2-below)/len(t.votes), 1), thickest+2)
	for choice := range t.votes {
		a.drawChoice(th, c.Sub(0, y, c.W, row), t, choice)
		y += row
	}
	x := c.Text(0, y, fmt.Sprintf("%s of %s answered", count(t.answered), count(t.asked)), th.Accent.Strong())
	if t.skipped > 0 {
		x = c.Text(x, y, " · "+count(t.skipped)+" skipped", th.Muted)
	}
	if a.revealed != nil {
		c.Text(x, y, " · "+count(t.votes[a.Right])+" right", th.Good.Strong())
		c.Sub(0, y+2, c.W, below).Paragraph(0, outcome, th.Text)
	}
}

// drawChoice puts its words above its bar or, on a single line, beside it.
func (a *answers) drawChoice(th *theme.Theme, c canvas.Canvas, t tally, choice int) {
	const indent, figures = 4, 13
	words, ink, mark := th.Text, th.Accent, ""
	if a.revealed != nil && choice == a.Right {
		words, ink, mark = th.Good.Strong(), th.Good, "  ✓ right"
	} else if a.revealed != nil {
		words, ink = th.Muted, th.Muted
	}
	label, bar := c.Row(0), c.Sub(indent, 1, c.W-indent, max(c.H-2, 1))
	if c.H == 1 {
		label, bar = c.Sub(0, 0, c.W/2, 1), c.Sub(c.W/2+1, 0, c.W, 1)
	}
	label.Text(0, 0, fmt.Sprintf("(%c)", lesson.Letter(choice)), ink.Strong())
	label.Text(indent, 0, canvas.Fit(th.Words(a.Choices[choice]), label.W-indent-canvas.Width(mark))+mark, words)
	votes, length := t.votes[choice], bar.W-figures
	share := float64(votes) / float64(max(slices.Max(t.votes), 1))
	for y := range bar.H {
		bar.Set(0, y, '▏', th.Faint)
		chart.Bar(bar.Sub(0, y, length, 1), share, ink)
	}
	x := bar.Text(int(share*float64(length))+2, (bar.H-1)/2, count(votes), words.Strong())
	if votes > 0 {
		bar.Text(x+1, (bar.H-1)/2, fmt.Sprintf("(%.0f%%)", 100*float64(votes)/float64(t.answered)), th.Muted)
	}
}
