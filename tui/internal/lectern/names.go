package lectern

import (
	"time"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/keys"
)

func (r *Room) askToReset(name string) {
	const consequence = "Whoever has the name is sent away, and its key and personal code stop working. " +
		"You get a new code to hand to its owner. The files stay."
	r.Confirm("Reset "+name+"?", consequence, func() {
		if code, err := r.Class.Reset(name); err != nil {
			r.Workbench.Warn(err)
		} else {
			r.Show(&newCode{name: name, code: code})
		}
	})
}

func (r *Room) askToRemove(name string) {
	const consequence = "Whoever has the name is sent away, and anyone with the class code can take it. " +
		"Its files move to the folder removed."
	r.Confirm("Remove "+name+"?", consequence, func() {
		if err := r.Class.Remove(name); err != nil {
			r.Workbench.Warn(err)
		} else {
			r.Workbench.Notice(name + " has been removed.")
		}
		r.Tick(r.Now)
	})
}

// codeTime is how long a personal code stays uncovered.
const codeTime = 30 * time.Second

var uncoverKey = keys.Bind("space", "show or hide the code", " ")

// newCode keeps a personal code covered until the teacher asks, since the whole class may be looking.
type newCode struct {
	name, code string
	coverAt    time.Time
}

func (*newCode) Title() string       { return "" }
func (*newCode) Keys() []key.Binding { return []key.Binding{uncoverKey, keys.Back} }

func (n *newCode) Key(r *Room, msg tea.KeyMsg) {
	switch {
	case key.Matches(msg, keys.Back):
		r.Home()
	case key.Matches(msg, uncoverKey) && r.Now.Before(n.coverAt):
		n.coverAt = time.Time{}
	case key.Matches(msg, uncoverKey):
		n.coverAt = r.Now.Add(codeTime)
	}
}

func (n *newCode) Draw(r *Room, c canvas.Canvas) {
	shown := "••••-••••-••••"
	words := "It is " + n.name + "'s password, and whoever reads it can use it. Turn off the projector, and then press space."
	if r.Now.Before(n.coverAt) {
		shown = n.code
		words = "It is not kept: if it is lost, reset the name again. In half a minute it is covered."
	}
	drawCard(r.Workbench.Theme(), c, "The new personal code of "+n.name, words, shown)
}
