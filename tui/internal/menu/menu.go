// Package menu has the two controls that dialogs are made of: a list to choose
// from and a form to fill in. Bubbles keeps their state; they are drawn on the
// canvas, where users' text stays text.
package menu

import (
	"io"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/bubbles/list"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/theme"
)

// Item is a row of a Menu.
type Item[T any] struct {
	Value        T
	Name, Detail string
	// Dim marks what cannot be had at present.
	Dim bool
}

// FilterValue implements list.Item.
func (i Item[T]) FilterValue() string { return i.Name + " " + i.Detail }

// Menu is a list with a cursor, for keys and the mouse.
type Menu[T any] struct {
	list list.Model
	area canvas.Rect // of the rows, as last drawn
	top  int         // the item in the first of them
}

// rows tells the list that an item takes one line.
type rows struct{}

func (rows) Render(io.Writer, list.Model, int, list.Item) {}
func (rows) Height() int                                  { return 1 }
func (rows) Spacing() int                                 { return 0 }
func (rows) Update(tea.Msg, *list.Model) tea.Cmd          { return nil }

// New returns a menu with the cursor on its first item.
func New[T any](items ...Item[T]) *Menu[T] {
	listed := make([]list.Item, len(items))
	for i, item := range items {
		listed[i] = item
	}
	l := list.New(listed, rows{}, 1, 10)
	for _, show := range []func(bool){l.SetShowTitle, l.SetShowFilter, l.SetShowStatusBar, l.SetShowPagination, l.SetShowHelp} {
		show(false)
	}
	on := func(name string) key.Binding { return key.NewBinding(key.WithKeys(name)) }
	l.KeyMap = list.KeyMap{
		CursorUp:   on("up"),
		CursorDown: on("down"),
		PrevPage:   on("pgup"),
		NextPage:   on("pgdown"),
		GoToStart:  on("home"),
		GoToEnd:    on("end"),
	}
	l.Filter = containing
	l.InfiniteScrolling = true
	return &Menu[T]{list: l}
}

// containing keeps the rows that have all the words, those that begin with them first.
func containing(words string, targets []string) []list.Rank {
	var exact, others []list.Rank
	words = strings.ToLower(words)
	for i, target := range targets {
		target := strings.ToLower(target)
		matches := true
		for word := range strings.FieldsSeq(words) {
			matches = matches && strings.Contains(target, word)
		}
		if matches && strings.HasPrefix(target, words+" ") {
			exact = append(exact, list.Rank{Index: i})
		} else if matches {
			others = append(others, list.Rank{Index: i})
		}
	}
	return append(exact, others...)
}

// Filter shows only the items that have all the words.
func (m *Menu[T]) Filter(words string) {
	if words != m.list.FilterValue() {
		m.list.SetFilterText(words)
	}
}

// Chosen is the item under the cursor, unless the menu is empty.
func (m *Menu[T]) Chosen() (item Item[T], ok bool) {
	item, ok = m.list.SelectedItem().(Item[T])
	return item, ok
}

// Choose puts the cursor on the first item shown that matches, if one does.
func (m *Menu[T]) Choose(matches func(T) bool) {
	for i, item := range m.list.VisibleItems() {
		if matches(item.(Item[T]).Value) {
			m.list.Select(i)
			return
		}
	}
}

// Update moves the cursor. It reports whether the chosen item was picked: by
// enter, or by a click on it.
func (m *Menu[T]) Update(msg tea.Msg) (picked bool) {
	count := len(m.list.VisibleItems())
	switch msg := msg.(type) {
	case tea.KeyMsg:
		if count > 0 && msg.Type != tea.KeyRunes {
			m.list, _ = m.list.Update(msg)
		}
		return count > 0 && msg.Type == tea.KeyEnter
	case tea.MouseMsg:
		switch {
		case count == 0 || msg.Action != tea.MouseActionPress:
		case msg.Button == tea.MouseButtonWheelUp:
			m.list.CursorUp()
		case msg.Button == tea.MouseButtonWheelDown:
			m.list.CursorDown()
		case msg.Button == tea.MouseButtonLeft && m.area.Contains(msg.X, msg.Y):
			if at := m.top + msg.Y - m.area.Y; at < count {
				picked = at == m.list.Index()
				m.list.Select(at)
			}
		}
	}
	return picked
}

// Draw fills the canvas. If the items are too many, its last line says which is chosen.
func (m *Menu[T]) Draw(th *theme.Theme, c canvas.Canvas) {
	items := m.list.VisibleItems()
	height := c.H
	if len(items) > height {
		height--
	}
	height = max(height, 1)
	if height != m.list.Height() {
		m.list.SetHeight(height)
	}
	m.area = c.Sub(0, 0, c.W, height).Area()
	m.scroll(height, len(items))
	first, end := m.top, min(m.top+height, len(items))
	var names, details int
	for _, listed := range items[first:end] {
		if item := listed.(Item[T]); item.Detail != "" {
			names = max(names, canvas.Width(item.Name))
			details = max(details, canvas.Width(item.Detail))
		}
	}
	names = min(names, max(c.W-4-details, c.W/2))
	for i, listed := range items[first:end] {
		item := listed.(Item[T])
		row := c.Row(i)
		style := th.Text
		if item.Dim {
			style = th.Muted
		}
		if first+i == m.list.Index() {
			th.Cursor(row)
			style = style.Strong()
		}
		if item.Detail != "" {
			item.Name = canvas.Fit(item.Name, names)
			row.Text(names+4, 0, item.Detail, th.Muted)
		}
		row.Text(2, 0, item.Name, style)
	}
	if len(items) > height {
		c.Text(2, c.H-1, text.Count(int64(m.list.Index()+1))+" of "+text.Count(int64(len(items)))+" · pgup pgdn", th.Muted)
	}
}

// scroll moves the rows as little as will show the cursor with an item on either side.
func (m *Menu[T]) scroll(height, count int) {
	margin := min(1, (height-1)/2)
	m.top = min(m.top, m.list.Index()-margin)
	m.top = max(m.top, m.list.Index()+margin+1-height)
	m.top = max(min(m.top, count-height), 0)
}

// Len counts the items shown.
func (m *Menu[T]) Len() int { return len(m.list.VisibleItems()) }
