// Package saver is the dialog that saves a run, exports it, or keeps its
// settings as a preset.
package saver

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/menu"
	"tabuloom/tui/internal/sketch"
)

// saver works on the run as it stood when the dialog opened.
type saver struct {
	run       *engine.Snapshot
	reference *models.Reference

	kinds   *menu.Menu[kind]
	name    *menu.Field
	problem error // with the last try; fs.ErrExist asks whether to replace
	writing *writing
	sketch  sketch.Sketch
}

// writing is a file being written in the background.
type writing struct {
	cancel context.CancelFunc
	done   chan struct{}
	path   string
	err    error
}

// Show opens the dialog on the lane in focus.
func Show(host dialog.Host) { host.Show(newSaver(host.Snapshot(), host.Reference(), allKinds())) }

// ShowPreset opens it to save only a method's settings.
func ShowPreset(host dialog.Host, method *engine.Definition, settings engine.Settings) {
	run := *host.Snapshot()
	run.Method, run.Settings = method, settings
	host.Show(newSaver(&run, nil, []kind{preset}))
}

func newSaver(run *engine.Snapshot, reference *models.Reference, kinds []kind) *saver {
	items := make([]menu.Item[kind], len(kinds))
	for i, k := range kinds {
		items[i] = menu.Item[kind]{Value: k, Name: k.title, Detail: k.ending}
	}
	return &saver{run: run, reference: reference, kinds: menu.New(items...), name: menu.NewField("Name", "", suggestedName(run))}
}

func (s *saver) Title() string { return "Save or export, at step " + text.Count(s.run.Steps) }

func (s *saver) Keys() []key.Binding {
	switch {
	case s.writing != nil:
		return []key.Binding{keys.Brief(keys.Back, "cancel")}
	case errors.Is(s.problem, fs.ErrExist):
		return []key.Binding{keys.Bind("y", "replace it", "y"), keys.Bind("n", "keep it", "n")}
	}
	return []key.Binding{
		keys.Bind("↑ ↓", "what", "up"),
		keys.Bind("type", "a name or path", "a"),
		keys.Bind("enter", "save", "enter"),
		keys.Back,
	}
}

func (s *saver) kind() kind {
	chosen, _ := s.kinds.Chosen()
	return chosen.Value
}

func (s *saver) Update(host dialog.Host, msg tea.Msg) tea.Cmd {
	pressed := menu.Pressed(msg)
	typed, isKey := msg.(tea.KeyMsg)
	switch {
	case s.writing != nil:
		if msg == s.writing {
			s.finish(host)
		} else if pressed == "esc" {
			s.writing.cancel()
		}
	case errors.Is(s.problem, fs.ErrExist):
		if pressed == "y" {
			return s.write(host, true)
		} else if pressed == "n" || pressed == "esc" {
			s.problem = nil
		}
	case pressed == "esc":
		host.Close()
	case isKey && pressed != "up" && pressed != "down" && pressed != "enter":
		s.name.Type(typed)
		_, named := splitName(s.name.Value())
		s.kinds.Choose(func(k kind) bool { return named != "" && k.ending == named })
		s.problem = nil
	default:
		before := s.kind().ending
		if s.kinds.Update(msg) {
			return s.write(host, false)
		}
		if stem, _ := splitName(s.name.Value()); s.kind().ending != before {
			s.name.Set(stem)
			s.problem = nil
		}
	}
	return nil
}

func (s *saver) write(host dialog.Host, overwrite bool) tea.Cmd {
	k := s.kind()
	if s.name.Value() == "" {
		s.problem = errors.New("there is no name: type one")
		return nil
	}
	name := k.fullName(s.name.Value())
	s.problem = k.check(name, overwrite)
	if s.problem != nil {
		return nil
	}
	ctx, cancel := context.WithCancel(host.Context())
	w := &writing{cancel: cancel, done: make(chan struct{})}
	s.writing = w
	go func() {
		defer close(w.done)
		defer func() { // a panic here would leave the terminal raw
			if cause := recover(); cause != nil {
				w.err = fmt.Errorf("cannot write %s: %v", name, cause)
			}
		}()
		w.path, w.err = k.write(ctx, name, overwrite, s.run, s.reference)
	}()
	return func() tea.Msg {
		<-w.done
		return w
	}
}

func (s *saver) finish(host dialog.Host) {
	s.Close()
	w := s.writing
	s.writing = nil
	s.problem = w.err
	if errors.Is(w.err, context.Canceled) {
		s.problem = errors.New("cancelled: nothing was written")
	}
	if w.err != nil {
		return
	}
	host.Close()
	if s.kind().ending == "" {
		host.Notice(fmt.Sprintf("Saved. Use it with --method %s, or choose it with m.", s.name.Value()))
	} else {
		host.Notice("Saved " + w.path)
	}
}

// Close waits for a file being written, so that quitting leaves no half of one.
func (s *saver) Close() {
	if s.writing != nil {
		s.writing.cancel()
		<-s.writing.done
	}
}

func (s *saver) Draw(host dialog.Host, c canvas.Canvas) {
	th := host.Theme()
	k := s.kind()
	rows := s.kinds.Len()
	s.sketch.Draw(th, c.Sub(2, rows+9, c.W-2, c.H), "The best schedule, at "+s.run.Decimal(s.run.BestValue), s.run.Problem, s.run.Best)
	c = c.Sub(0, 0, 100, rows+9)
	c.Text(2, 0, s.name.Label, th.Muted)
	s.name.Draw(th, c.Sub(6, 0, c.W, 1), s.writing == nil)
	s.kinds.Draw(th, c.Sub(0, 2, c.W, rows))

	below := c.Sub(2, rows+3, c.W-2, c.H)
	name := k.fullName(s.name.Value())
	switch {
	case s.writing != nil:
		below.Paragraph(0, "Writing "+name+"…", th.Accent.Strong())
	case errors.Is(s.problem, fs.ErrExist):
		below.Paragraph(0, "Replace it? Press y or n.\n"+name+" exists already.", th.Warn.Strong())
	case s.problem != nil:
		below.Paragraph(0, s.problem.Error(), th.Bad)
	default:
		y := below.Paragraph(0, strings.ReplaceAll(k.about, "NAME", name), th.Text)
		below.Paragraph(y+1, k.where(name, s.run), th.Muted)
	}
}
