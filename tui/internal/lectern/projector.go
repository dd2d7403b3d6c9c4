package lectern

import (
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/keys"
)

var (
	neighbourKey = keys.Bind("←→", "another student", "right", "left", "down", "up")
	copyKey      = keys.Bind("o", "copy to your workbench", "o")
)

// projector gives the whole screen to the run of the student whom the roll's cursor is on.
type projector struct{ name string }

func (p *projector) Title() string     { return p.name }
func (*projector) Keys() []key.Binding { return []key.Binding{neighbourKey, copyKey, keys.Back} }

func (p *projector) Key(r *Room, msg tea.KeyMsg) {
	switch state := r.stateOf(p.name); {
	case key.Matches(msg, keys.Back, projectKey):
		r.Home()
	case key.Matches(msg, neighbourKey):
		step := keys.Sign(neighbourKey, msg.String())
		for i := range r.Students {
			n := len(r.Students)
			if s := r.Students[(r.roll.at(r)+n+step*(i+1))%n]; s.State != nil {
				p.name, r.roll.chosen = s.Name, s.Name
				return
			}
		}
	case key.Matches(msg, copyKey) && state != nil:
		r.Home()
		r.Desk.TakeOver(state.Sight, "This is a copy of "+p.name+"'s run.")
	}
}

// Draw is given the whole screen.
func (p *projector) Draw(r *Room, c canvas.Canvas) {
	if state := r.stateOf(p.name); state != nil {
		r.Desk.Project(c, state.Sight)
	} else {
		c.Centre(p.name+" is away, and has no workbench open.", r.Workbench.Theme().Text)
	}
}
