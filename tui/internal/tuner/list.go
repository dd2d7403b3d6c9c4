package tuner

import (
	"fmt"
	"slices"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/menu"
)

// list shows all that is kept, the newest first.
type list struct {
	shelf    *Shelf
	at       int
	removing bool
	first    int         // of those last drawn
	area     canvas.Rect // of them
}

// linesEach is a study's room in the list.
const linesEach = 5

// newList puts the cursor on a study or, given none, on one that has ended unseen.
func newList(shelf *Shelf, chosen study) *list {
	l := &list{shelf: shelf}
	l.at = max(slices.IndexFunc(l.studies(), func(it study) bool { return it == chosen || chosen == nil && it.card().unseen }), 0)
	return l
}

func (l *list) studies() []study {
	studies := slices.Clone(l.shelf.kept)
	slices.Reverse(studies)
	return studies
}

func (l *list) Keys() []key.Binding {
	switch {
	case len(l.shelf.kept) == 0:
		return nil
	case l.removing:
		return []key.Binding{keys.Hint("y", "remove it"), keys.Hint("n", "keep it")}
	}
	return []key.Binding{keys.Hint("↑ ↓", "choose"), keys.Hint("enter", "open"), keys.Hint("x", "remove")}
}

func (l *list) Update(host dialog.Host, msg tea.Msg) {
	studies := l.studies()
	if len(studies) == 0 {
		return
	}
	pressed := menu.Pressed(msg)
	if mouse, ok := msg.(tea.MouseMsg); ok && mouse.Action == tea.MouseActionPress {
		l.removing = false
		l.at += dialog.Wheel(mouse)
		clicked := l.first + (mouse.Y-l.area.Y)/linesEach
		if mouse.Button == tea.MouseButtonLeft && l.area.Contains(mouse.X, mouse.Y) && clicked < len(studies) {
			l.at, pressed = clicked, "enter"
		}
	}
	switch {
	case pressed == "":
	case l.removing:
		if pressed == "y" {
			l.shelf.remove(studies[l.at])
		}
		l.removing = false
	case pressed == "up":
		l.at--
	case pressed == "down":
		l.at++
	case pressed == "enter":
		show(host, studies[l.at])
	case pressed == "x":
		l.removing = true
	}
	l.at = max(min(l.at, len(l.shelf.kept)-1), 0)
}

func (l *list) Draw(host dialog.Host, c canvas.Canvas) {
	th := host.Theme()
	studies := l.studies()
	if len(studies) == 0 {
		c.Centre("Nothing yet. Sweeps and races of settings are kept here until you quit, and go on in the background.", th.Muted)
		return
	}
	c = c.Sub(0, 0, 120, c.H)
	room := max((c.H-1)/linesEach, 1)
	l.first = l.at / room * room
	l.area = c.Sub(0, 0, c.W, room*linesEach).Area()
	for i, it := range studies[l.first:min(l.first+room, len(studies))] {
		box := c.Sub(0, i*linesEach, c.W, linesEach-1)
		card, status := it.card(), it.status()
		if l.first+i == l.at {
			th.Cursor(box.Row(0))
		}
		style := th.Muted
		if status.going || card.unseen {
			style = th.Accent.Strong()
		}
		edge := box.Right(c.W-1, 0, status.stands, style) - 1
		if status.going {
			edge -= 11
			chart.Track(box.Sub(edge+1, 0, 10, 1), status.share, th.Accent, th.Faint)
		}
		box.Sub(0, 0, edge, 1).Spans(2, 0, span(fmt.Sprintf("%-2d ", card.number), th.Muted), span(card.name(), th.Text.Strong()))
		box = box.Sub(5, 1, c.W-5, box.H-1)
		box.Text(0, 0, text.Count(card.evaluations)+" evaluations a run · "+status.subject, th.Muted)
		if l.removing && l.first+i == l.at {
			box.Paragraph(1, "Remove it, with all its results? Press y or n.", th.Warn.Strong())
		} else {
			box.Paragraph(1, status.finding, th.Text)
		}
	}
	if len(studies) > room {
		c.Text(2, c.H-1, fmt.Sprintf("%d of %d", l.at+1, len(studies)), th.Muted)
	}
}
