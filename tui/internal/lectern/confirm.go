package lectern

import (
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/theme"
)

var (
	yesKey = keys.Bind("y", "yes", "y", "Y")
	noKey  = keys.Bind("n esc", "no", "n", "N", "esc")
)

// confirmation asks before something that cannot be undone. Enter is no answer: it is too easily pressed twice.
type confirmation struct {
	question, consequence string
	do                    func()
	back                  Page
}

// Confirm asks a question, and goes back to the page on the screen. After a yes it then does something.
func (r *Room) Confirm(question, consequence string, do func()) {
	back := r.page
	if asking, ok := back.(*confirmation); ok {
		back = asking.back
	}
	r.Show(&confirmation{question, consequence, do, back})
}

// Interrupt does something to all the students' screens, and asks first if that means ending a challenge.
func (r *Room) Interrupt(do func()) {
	if r.Referee != nil && r.Referee.Running() {
		r.Confirm("End the challenge first?", "Nothing else reaches the students before its bell. The scores so far stand.", func() {
			r.Referee.End()
			do()
		})
	} else {
		do()
	}
}

// Asking reports whether a question is on the screen.
func (r *Room) Asking() bool {
	_, asking := r.page.(*confirmation)
	return asking
}

// AskToEnd asks whether the class is to end.
func (r *Room) AskToEnd() {
	const consequence = "Everyone is sent away, and their work is kept. Serve the same folder again, and all goes on."
	r.Confirm("End the class?", consequence, func() { r.ended = true })
}

func (*confirmation) Title() string       { return "" }
func (*confirmation) Keys() []key.Binding { return []key.Binding{yesKey, noKey} }

func (q *confirmation) Key(r *Room, msg tea.KeyMsg) {
	if key.Matches(msg, yesKey, noKey) {
		r.Show(q.back)
	}
	if key.Matches(msg, yesKey) {
		q.do()
	}
}

func (q *confirmation) Draw(r *Room, c canvas.Canvas) {
	drawCard(r.Workbench.Theme(), c, q.question, q.consequence, "y  yes        n  no")
}

// drawCard centres a heading, a paragraph and what to press.
func drawCard(th *theme.Theme, c canvas.Canvas, heading, words, press string) {
	const widest = 64
	c = c.Sub((c.W-widest)/2, 0, widest, c.H)
	lines := canvas.Wrap(words, widest)
	y := (c.H - len(lines) - 4) / 2
	centre(c, y, heading, th.Text.Strong())
	c.Sub(0, y+2, c.W, len(lines)).Centre(strings.Join(lines, "\n"), th.Text)
	centre(c, y+len(lines)+3, press, th.Accent.Strong())
}

func centre(c canvas.Canvas, y int, words string, style canvas.Style) {
	c.Text(max(c.W-canvas.Width(words), 0)/2, y, words, style)
}
