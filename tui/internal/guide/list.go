// Package guide shows lessons: the list of them, and the panel that leads
// through one above the live workbench.
package guide

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/internal/classroom/lesson"
	"tabuloom/internal/classroom/scores"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/menu"
)

type list struct{ lessons *menu.Menu[*lesson.Lesson] }

// ShowList opens the list of built-in lessons.
func ShowList(host dialog.Host) { showList(host, nil) }

// showList puts the cursor on the lesson after one that has just been taken, or
// else on the first that has not been finished.
func showList(host dialog.Host, taken *lesson.Lesson) {
	all, err := lesson.All()
	if err != nil {
		host.Warn(err)
		return
	}
	finished, err := scores.Load(host.Disk())
	if err != nil {
		host.Warn(err)
	}
	items := make([]menu.Item[*lesson.Lesson], len(all))
	var next *lesson.Lesson
	for i, l := range all {
		tick, detail := " ", l.Name
		if score, done := finished[l.Name]; done {
			tick = "✓"
			detail = strings.TrimSpace(fmt.Sprintf("%-15s %s", l.Name, score))
		} else if next == nil {
			next = l
		}
		items[i] = menu.Item[*lesson.Lesson]{Value: l, Name: fmt.Sprintf("%s %2d  %s", tick, i+1, l.Title), Detail: detail}
		if taken != nil && l.Name == taken.Name {
			next = all[min(i+1, len(all)-1)]
		}
	}
	shown := &list{menu.New(items...)}
	shown.lessons.Choose(func(l *lesson.Lesson) bool { return l == next })
	host.Show(shown)
}

func (*list) Title() string { return "Lessons, about five minutes each" }

func (*list) Keys() []key.Binding {
	return []key.Binding{keys.Bind("↑ ↓", "choose", "up"), keys.Bind("enter", "begin", "enter"), keys.Back}
}

func (l *list) Update(host dialog.Host, msg tea.Msg) tea.Cmd {
	if menu.Pressed(msg) == "esc" {
		host.Close()
	} else if l.lessons.Update(msg) {
		chosen, _ := l.lessons.Chosen()
		host.Close()
		Begin(host, chosen.Value, nil)
	}
	return nil
}

func (l *list) Draw(host dialog.Host, c canvas.Canvas) {
	th := host.Theme()
	chosen, _ := l.lessons.Chosen()
	const listWidth, wide = 68, 120
	rows := min(l.lessons.Len(), c.H-6)
	pages := make([]string, len(chosen.Value.Pages))
	separator := " · "
	for i, page := range chosen.Value.Pages {
		pages[i] = page.Heading
	}
	about := c.Sub(2, rows+1, c.W-2, c.H-rows-2)
	if c.W >= wide {
		about = c.Sub(listWidth+3, 0, 80, c.H-2)
		separator = "\n"
		c.Sub(listWidth+1, 0, 1, about.H).Fill('│', th.Faint)
		for i, page := range chosen.Value.Pages {
			pages[i] = fmt.Sprintf("%d. %s", i+1, page.Heading)
		}
		pages[0] = "\n" + pages[0]
	}
	l.lessons.Draw(th, c.Sub(0, 0, listWidth, rows))
	y := about.Paragraph(0, th.Words(chosen.Value.Summary), th.Text.Strong())
	about.Paragraph(y, strings.Join(pages, separator), th.Muted)
	c.Text(2, c.H-1, "A lesson is a text file. To open your own: tabuloom lesson FILE", th.Muted)
}
