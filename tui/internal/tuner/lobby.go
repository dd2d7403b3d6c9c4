package tuner

import (
	"context"
	"fmt"
	"slices"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/menu"
)

// lobby has the two forms and the list, on tabs.
type lobby struct {
	shelf    *Shelf
	run      *engine.Snapshot
	tabs     [3]tab
	at       int
	areas    [3]canvas.Rect // of the tabs' names
	onScreen bool
	// stopMeasuring ends the short run that times the method.
	stopMeasuring context.CancelFunc
}

type tab interface {
	Keys() []key.Binding
	Update(dialog.Host, tea.Msg)
	Draw(dialog.Host, canvas.Canvas)
}

const (
	sweepTab = iota
	raceTab
	listTab
)

// openLobby fills the forms in from the lane in focus.
func (s *Shelf) openLobby(host dialog.Host, at int, foreseen int64) {
	run := host.Snapshot()
	if s.lobby != nil {
		s.lobby.stopMeasuring()
	}
	ctx, cancel := context.WithTimeout(host.Context(), measuring)
	// Those that other settings leave without effect, or that have one choice here, do not apply.
	params := slices.DeleteFunc(slices.Clone(run.Given), func(p engine.ParamValue) bool { return p.Unused || len(p.Options) == 1 })
	s.lobby = &lobby{shelf: s, run: run, at: at, stopMeasuring: cancel}
	s.lobby.tabs = [3]tab{nothingToTune{}, nothingToTune{}, newList(s, nil)}
	if len(params) > 0 {
		budget := proposeBudget(ctx, s, host, run, foreseen)
		s.lobby.tabs[sweepTab] = newSweepForm(s, run, params, budget)
		s.lobby.tabs[raceTab] = newRaceForm(s, run, params, budget)
	}
	s.lobby.show(host)
}

// showList goes back from a study. The forms are as they were left.
func (s *Shelf) showList(host dialog.Host, from study) {
	s.lobby.at = listTab
	s.lobby.tabs[listTab] = newList(s, from)
	s.lobby.show(host)
}

func (l *lobby) show(host dialog.Host) {
	host.Show(l)
	l.onScreen = true
}

func (l *lobby) Close() { l.onScreen = false }

func (l *lobby) Title() string {
	name := l.run.Method.Name
	titles := [...]string{"Sweep " + name + " over many seeds", "Tune " + name + " by a race of settings", "Sweeps and races of settings"}
	return titles[l.at]
}

func (l *lobby) Keys() []key.Binding {
	next := [...]string{"race of settings", "list", "new sweep"}[l.at]
	return append(l.tabs[l.at].Keys(), keys.Hint("tab", next), keys.Back)
}

func (l *lobby) Update(host dialog.Host, msg tea.Msg) tea.Cmd {
	if mouse, ok := msg.(tea.MouseMsg); ok && mouse.Action == tea.MouseActionPress && mouse.Button == tea.MouseButtonLeft {
		if at := slices.IndexFunc(l.areas[:], func(area canvas.Rect) bool { return area.Contains(mouse.X, mouse.Y) }); at >= 0 {
			l.at = at
			return nil
		}
	}
	switch pressed := menu.Pressed(msg); {
	case pressed == "esc":
		host.Close()
	case pressed == "tab":
		l.at = (l.at + 1) % len(l.tabs)
	case pressed == "shift+tab":
		l.at = (l.at + len(l.tabs) - 1) % len(l.tabs)
	default:
		l.tabs[l.at].Update(host, msg)
	}
	return nil
}

func (l *lobby) Draw(host dialog.Host, c canvas.Canvas) {
	th := host.Theme()
	x := 1
	for i, name := range []string{"New sweep", "New race of settings", fmt.Sprintf("List (%d)", len(l.shelf.kept))} {
		label := span(" "+name+" ", th.Muted)
		if i == l.at {
			label = span("["+name+"]", th.Accent.Strong())
		}
		end := c.Spans(x, 0, label)
		l.areas[i] = c.Sub(x, 0, end-x, 1).Area()
		x = end + 2
	}
	l.tabs[l.at].Draw(host, c.Below(2))
}

// nothingToTune stands in for a form.
type nothingToTune struct{}

func (nothingToTune) Keys() []key.Binding         { return nil }
func (nothingToTune) Update(dialog.Host, tea.Msg) {}

func (nothingToTune) Draw(host dialog.Host, c canvas.Canvas) {
	c.Centre(host.Snapshot().Method.Name+" has no parameter to tune: go back, and choose another method with m.", host.Theme().Text)
}
