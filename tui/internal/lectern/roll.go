package lectern

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/internal/classroom/server"
	"tabuloom/tui/internal/keys"
)

// roll is the list of students, with a cursor.
type roll struct {
	// chosen goes by name, so that the cursor stays on a student while others come and go.
	chosen string
	// sought is the beginning of a name while one is being typed, and else nil.
	sought *string
	grid   grid // as last drawn
}

// at is the cursor's place, which is the first if its student has gone.
func (l *roll) at(r *Room) int {
	return max(slices.IndexFunc(r.Students, func(s server.Student) bool { return s.Name == l.chosen }), 0)
}

func (l *roll) move(r *Room, by int) {
	if len(r.Students) > 0 {
		l.chosen = r.Students[min(max(l.at(r)+by, 0), len(r.Students)-1)].Name
	}
}

func (l *roll) keys(r *Room) []key.Binding {
	if l.sought != nil {
		return []key.Binding{keys.Hint("Find:", *l.sought+"▏"), keys.Brief(keys.Enter, "done")}
	}
	return r.rollHints()
}

func (l *roll) key(r *Room, msg tea.KeyMsg) {
	if l.sought != nil {
		l.seek(r, msg)
		return
	}
	sign := func(pair key.Binding) int { return keys.Sign(pair, msg.String()) }
	withChosen := func(do func(name string)) {
		if len(r.Students) == 0 {
			r.Workbench.Notice("Nobody has joined yet.")
		} else {
			do(r.Students[l.at(r)].Name)
		}
	}
	switch {
	case key.Matches(msg, chooseKey):
		l.move(r, sign(chooseKey))
	case key.Matches(msg, acrossKey):
		l.move(r, sign(acrossKey)*l.grid.rows)
	case key.Matches(msg, keys.Page):
		l.move(r, sign(keys.Page)*l.grid.rows*l.grid.columns)
	case key.Matches(msg, keys.Ends):
		l.move(r, sign(keys.Ends)*len(r.Students))
	case key.Matches(msg, findKey):
		l.sought = new("")
	case key.Matches(msg, sendKey):
		r.showSending()
	case key.Matches(msg, followKey) && r.Leading():
		r.letGo()
	case key.Matches(msg, followKey):
		r.Interrupt(r.startLeading)
	case key.Matches(msg, backKey) && r.Leading():
		r.sendBack()
	case key.Matches(msg, answersKey):
		r.showAnswers()
	case key.Matches(msg, projectKey):
		withChosen(func(name string) { r.Show(&projector{name}) })
	case key.Matches(msg, keys.Help):
		r.Show(keyList{})
	case key.Matches(msg, resetKey):
		withChosen(r.askToReset)
	case key.Matches(msg, removeKey):
		withChosen(r.askToRemove)
	case key.Matches(msg, posterKey):
		r.Show(poster{})
	case key.Matches(msg, keys.Theme):
		r.Workbench.Press(msg.String())
	case key.Matches(msg, endKey):
		r.AskToEnd()
	}
	for _, door := range r.doors {
		if key.Matches(msg, door.Key) {
			r.Show(door.Page)
		}
	}
}

// seek takes a key of the name that is being typed.
func (l *roll) seek(r *Room, msg tea.KeyMsg) {
	typed := []rune(*l.sought)
	switch msg.Type {
	case tea.KeyRunes:
		typed = append(typed, msg.Runes...)
	case tea.KeyBackspace:
		typed = typed[:max(len(typed)-1, 0)]
	default:
		l.sought = nil
		return
	}
	*l.sought = string(typed)
	for _, matches := range []func(name, part string) bool{strings.HasPrefix, strings.Contains} {
		for _, s := range r.Students {
			if matches(strings.ToLower(s.Name), strings.ToLower(*l.sought)) {
				l.chosen = s.Name
				return
			}
		}
	}
}
