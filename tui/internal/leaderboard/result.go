package leaderboard

import (
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/internal/classroom/challenge"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/menu"
)

// PartsKey goes through the Parts.
var PartsKey = keys.Bind("tab", "ranks, curves", "tab", "shift+tab")

// Key moves the view, if the key is for that.
func (v *View) Key(msg tea.KeyMsg) {
	const page, parts = 10, 3
	switch sign := func(pair key.Binding) int { return keys.Sign(pair, msg.String()) }; {
	case key.Matches(msg, PartsKey):
		v.Parts = (v.Parts + parts + Parts(sign(PartsKey))) % parts
		v.Top = 0
	case key.Matches(msg, keys.Choose):
		v.Top += sign(keys.Choose)
	case key.Matches(msg, keys.Page):
		v.Top += page * sign(keys.Page)
	}
}

// Title names a challenge and its problem.
func Title(b *challenge.Board) string {
	return b.Assignment.Title + " · " + b.Problem.Instance().Name + " · " + b.Problem.Objective().String()
}

// outcome is the board as a student is shown it after the bell.
type outcome struct {
	entry *challenge.Entry
	view  View
}

// NewResult returns the dialog for a student.
func NewResult(entry *challenge.Entry) dialog.Dialog {
	return &outcome{entry: entry, view: View{Own: entry.Rules.Student}}
}

func (o *outcome) Title() string { return "Time is up · " + Title(o.entry.Board()) }

func (o *outcome) Keys() []key.Binding {
	return []key.Binding{PartsKey, keys.Brief(keys.Task, "shows this again"), keys.Brief(keys.Back, "to the workbench")}
}

// Update takes no key to close that a student may have been pressing when the bell rang.
func (o *outcome) Update(host dialog.Host, msg tea.Msg) tea.Cmd {
	switch menu.Pressed(msg) {
	case "":
	case "esc", keys.Task.Help().Key:
		host.Close()
	case "q":
		return tea.Quit
	default:
		o.view.Key(msg.(tea.KeyMsg))
	}
	return nil
}

func (o *outcome) Draw(host dialog.Host, c canvas.Canvas) {
	o.view.Draw(host.Theme(), c, o.entry.Board())
}
