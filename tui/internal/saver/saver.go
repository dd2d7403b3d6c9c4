// Package saver is the dialog that saves a run, exports it, or keeps its
// settings as a preset.
package saver

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/internal/export"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/menu"
	"tabuloom/tui/internal/sketch"
)

// saver works on the runs as they stood when the dialog opened.
type saver struct {
	all       lanes
	onlyFocus bool

	kinds   *menu.Menu[kind]
	name    *menu.Field
	problem error  // with the last try; fs.ErrExist asks whether to replace
	taken   string // the file that exists already
	writing *writing
	sketch  sketch.Sketch

	warnings map[string]string // by ending
	offer    *Offer            // nil for the runs themselves
}

// writing is a file being written in the background.
type writing struct {
	cancel context.CancelFunc
	done   chan struct{}
	files  []string
	err    error
}

// Show opens the dialog on all the lanes.
func Show(host dialog.Host) {
	kinds := allKinds(host.Scales())
	if host.Rules() != nil {
		kinds = forAssignment(kinds, host.Snapshot())
	}
	host.Show(newSaver(lanes{host.Frame().Lanes, host.References(), host.Lane(), host.Rules()}, kinds))
}

func newSaver(all lanes, kinds []kind) *saver {
	items := make([]menu.Item[kind], len(kinds))
	for i, k := range kinds {
		items[i] = menu.Item[kind]{Value: k, Name: k.title, Detail: k.ending}
	}
	return &saver{all: all, warnings: map[string]string{}, kinds: menu.New(items...), name: menu.NewField("Name", "", suggestedName(all))}
}

// saved is the lanes that the user has chosen to save.
func (s *saver) saved() lanes {
	if s.onlyFocus {
		return s.all.onlyFocus()
	}
	return s.all
}

func (s *saver) Title() string {
	if s.offer != nil {
		return s.offer.Title
	}
	what := ""
	if s.onlyFocus {
		what = fmt.Sprintf(" lane %d alone", s.all.focus+1)
	} else if len(s.all.runs) > 1 {
		what = fmt.Sprintf(" all %d lanes", len(s.all.runs))
	}
	return "Save or export" + what + ", at step " + text.Count(s.all.inFocus().Steps)
}

func (s *saver) Keys() []key.Binding {
	switch {
	case s.writing != nil:
		return []key.Binding{keys.Brief(keys.Back, "cancel")}
	case errors.Is(s.problem, fs.ErrExist):
		return []key.Binding{keys.Bind("y", "replace it", "y"), keys.Bind("n", "keep it", "n")}
	}
	which := keys.Bind("tab", "one lane or all", "tab")
	which.SetEnabled(len(s.all.runs) > 1)
	return []key.Binding{
		keys.Bind("↑ ↓", "what", "up"),
		keys.Bind("type", "a name or path", "a"),
		keys.Bind("enter", "save", "enter"),
		which,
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
		s.leave(host)
	case pressed == "tab" && len(s.all.runs) > 1:
		s.switchLanes()
	case isKey && !slices.Contains([]string{"up", "down", "pgup", "pgdown", "enter"}, pressed):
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

// switchLanes goes between all the lanes and the one in focus. A name that the user has typed stays.
func (s *saver) switchLanes() {
	suggested := s.name.Value() == suggestedName(s.saved())
	s.onlyFocus = !s.onlyFocus
	s.problem = nil
	if suggested {
		s.name.Set(suggestedName(s.saved()))
	}
}

func (s *saver) write(host dialog.Host, overwrite bool) tea.Cmd {
	k := s.kind()
	if s.name.Value() == "" {
		s.problem = errors.New("there is no name: type one")
		return nil
	}
	name := k.fullName(host.Disk(), s.name.Value())
	saved := s.saved()
	files := k.files(name, saved)
	for _, file := range files {
		s.problem = k.check(host.Disk(), file, overwrite)
		if s.problem != nil {
			s.taken = file
			return nil
		}
	}
	ctx, cancel := context.WithCancel(host.Context())
	w := &writing{cancel: cancel, done: make(chan struct{}), files: files}
	s.writing = w
	d := host.Disk()
	go func() {
		defer close(w.done)
		defer func() { // a panic here would leave the terminal raw
			if cause := recover(); cause != nil {
				w.err = fmt.Errorf("cannot write %s: %v", name, cause)
			}
		}()
		w.err = k.write(ctx, d, name, overwrite, saved)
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
	s.taken = w.files[0]
	if errors.Is(w.err, context.Canceled) {
		s.problem = errors.New("cancelled: nothing was written")
		if len(w.files) > 1 {
			s.problem = errors.New("cancelled: only the files of lanes that were done are written")
		}
	}
	if w.err != nil {
		return
	}
	s.leave(host)
	if s.kind().ending == "" && s.offer != nil {
		host.Notice(fmt.Sprintf("Saved. Use it with --method %s --evaluations %d", s.name.Value(), s.offer.Evaluations))
	} else if s.kind().ending == "" {
		host.Notice(fmt.Sprintf("Saved. Use it with --method %s, or choose it with m.", s.name.Value()))
	} else if warning := s.warning(); warning != "" {
		host.Notice("Saved " + w.files[0] + andOthers(w.files) + ", but " + warning)
	} else if host.Disk().Confined() {
		host.Notice("Saved " + w.files[0] + andOthers(w.files) + " on the server. To fetch it, type sftp -P in the place of ssh -p.")
	} else {
		host.Notice("Saved " + w.files[0] + andOthers(w.files))
	}
}

// warning says what the chosen kind of file cannot show. It takes a pass over all names, so it is kept.
func (s *saver) warning() string {
	ending := s.kind().ending
	if _, known := s.warnings[ending]; !known && ending != "" && s.offer == nil {
		s.warnings[ending] = export.Warning("run"+ending, s.all.inFocus().Problem.Instance())
	}
	return s.warnings[ending]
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
	// On a low screen the blank lines go first, and then the list gets pages.
	const messageLines = 4
	gap := min(max(c.H-s.kinds.Len()-messageLines-3, 0), 1)
	rows := min(s.kinds.Len(), c.H-messageLines-1)
	if run := s.all.inFocus(); s.offer == nil {
		s.sketch.Draw(th, c.Sub(2, rows+9, c.W-2, c.H), "The best schedule, at "+run.Decimal(run.BestValue), run.Problem, run.Best)
	}
	c = c.Sub(0, 0, 100, rows+9)
	c.Text(2, 0, s.name.Label, th.Muted)
	s.name.Draw(th, c.Sub(6, 0, c.W, 1), s.writing == nil)
	s.kinds.Draw(th, c.Sub(0, 1+gap, c.W, rows))

	below := c.Sub(2, rows+1+2*gap, c.W-2, c.H)
	name := k.fullName(host.Disk(), s.name.Value())
	switch {
	case s.writing != nil:
		below.Paragraph(0, "Writing "+name+"…", th.Accent.Strong())
	case errors.Is(s.problem, fs.ErrExist):
		below.Paragraph(0, "Replace it? Press y or n.\n"+s.taken+" exists already.", th.Warn.Strong())
	case s.problem != nil:
		below.Paragraph(0, s.problem.Error(), th.Bad)
	default:
		y := below.Paragraph(0, strings.ReplaceAll(k.about, "NAME", name), th.Text)
		if warning := s.warning(); warning != "" {
			y = below.Paragraph(y, "Warning: "+warning+".", th.Warn.Strong()) - gap
		}
		if cut := k.leftOut(s.saved()); cut != "" {
			y = below.Paragraph(y, cut, th.Warn) - gap
		}
		below.Paragraph(y+gap, k.where(host.Disk(), name, s.saved()), th.Muted)
	}
}
