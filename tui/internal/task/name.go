package task

import (
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/internal/classroom/assignment"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/menu"
)

// question asks whose work it is to be.
type question struct {
	assignment *assignment.Assignment
	begin      func(name string) error
	name       *menu.Field
	refusal    error
	quits      bool
}

// AskName returns the dialog that comes before an assignment. If there is nothing behind it, esc quits.
func AskName(a *assignment.Assignment, quits bool, begin func(name string) error) dialog.Dialog {
	return &question{assignment: a, begin: begin, quits: quits, name: menu.NewField("Your name", "", "")}
}

func (q *question) Title() string { return q.assignment.Title }

func (q *question) Keys() []key.Binding {
	back := keys.Back
	if q.quits {
		back = keys.Brief(back, "quit")
	}
	return []key.Binding{keys.Hint("type", "your name"), keys.Hint("enter", "begin"), back}
}

func (q *question) Update(host dialog.Host, msg tea.Msg) tea.Cmd {
	typed, isKey := msg.(tea.KeyMsg)
	switch pressed := menu.Pressed(msg); {
	case pressed == "esc" && q.quits:
		return tea.Quit
	case pressed == "esc":
		host.Close()
	case pressed == "enter":
		q.refusal = q.begin(q.name.Value())
	case isKey:
		q.name.Type(typed)
		q.refusal = nil
	}
	return nil
}

func (q *question) Draw(host dialog.Host, c canvas.Canvas) {
	th := host.Theme()
	c = c.Sub(0, 1, textWidth, c.H)
	x := c.Text(0, 0, q.name.Label, th.Text.Strong())
	q.name.Draw(th, c.Sub(x, 0, c.W, 1), true)
	words := "It goes into the file that you hand in."
	if q.assignment.Personal() {
		words = "Your instance is made from it, so spell it the same way each time. Capitals and spaces make no difference."
	}
	y := c.Paragraph(2, words, th.Muted)
	if q.refusal != nil {
		c.Paragraph(y+1, q.refusal.Error(), th.Bad)
	}
}
