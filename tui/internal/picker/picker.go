// Package picker has the dialogs that lead to another instance: built in, from a
// file, generated, edited or typed in, each with a preview of how it was understood.
package picker

import (
	"cmp"
	"errors"
	"path/filepath"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/instances"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/menu"
	"tabuloom/tui/internal/sketch"
	"tabuloom/tui/internal/theme"
)

// source is a place that instances come from: the left half of the dialog.
type source interface {
	title() string
	// update reports whether the candidate was picked.
	update(tea.Msg) (picked bool)
	// candidate is what the cursor is on, or nil, and then why not.
	candidate() (*candidate, string)
	draw(*theme.Theme, canvas.Canvas)
}

// picker shows its sources as tabs, beside a preview.
type picker struct {
	title   string
	sources []source
	at      int
	tabs    []canvas.Rect
	desk    desk
	sketch  sketch.Sketch
	// above is the question that the dialog asks, if any.
	above string
	// back is where esc leads. With none, it closes the dialog.
	back dialog.Dialog
	// adopt, if set, opens the instance that is picked in its own way.
	adopt func(*models.Instance) error
	// keeps says that what is picked is in no file yet.
	keeps bool
}

// Show opens the instance picker.
func Show(host dialog.Host) {
	sources := []source{newCatalogue(host.Disk(), host.Snapshot().Problem), newFiles(host.Disk(), "."), newGenerator()}
	show(host, &picker{title: "Instance", sources: sources})
}

// Ask has the user choose among the readings of a doubtful file, and gives that one to open.
func Ask(host dialog.Host, doubt *instances.AmbiguousError, open func(*models.Instance) error) {
	show(host, &picker{
		title:   "How is the file to be read?",
		above:   doubt.Question,
		sources: []source{newReadings(&candidate{}, doubt)},
		adopt:   open,
	})
}

// AskToday is Ask for a file with calendar dates, of which the user is to say which is time 0.
func AskToday(host dialog.Host, undated *instances.UndatedError, open func(*models.Instance) error) {
	show(host, &picker{title: "Which date is time 0?", above: whichDate, sources: []source{newToday(&candidate{}, undated)}, adopt: open})
}

func show(host dialog.Host, p *picker) {
	host.Show(p)
	p.Update(host, nil)
}

// leave goes back to a dialog, or to the workbench if there is none.
func leave(host dialog.Host, back dialog.Dialog) {
	if back == nil {
		host.Close()
		return
	}
	host.Show(back)
	host.Go(back.Update(host, nil))
}

func (p *picker) Title() string { return p.title }

var (
	newKey       = keys.Bind("ctrl+n", "new", "ctrl+n")
	editKey      = keys.Bind("ctrl+e", "edit", "ctrl+e")
	objectiveKey = keys.Bind("ctrl+o", "objective", "ctrl+o")
	rereadKey    = keys.Bind("ctrl+r", "read otherwise", "ctrl+r")
)

func (p *picker) Keys() []key.Binding {
	tab := keys.Bind("tab", "source", "tab")
	tab.SetEnabled(len(p.sources) > 1)
	return []key.Binding{keys.Hint("enter", "open"), tab, newKey, editKey, objectiveKey, keys.Hint("↑ ↓", "choose"), keys.Back}
}

func (p *picker) Update(host dialog.Host, msg tea.Msg) tea.Cmd {
	if p.adopt == nil && Paste(host, msg, p) {
		return nil
	}
	var asked func(dialog.Host, *candidate)
	switch menu.Pressed(msg) {
	case "esc":
		leave(host, p.back)
		return nil
	case "tab":
		p.at = (p.at + 1) % len(p.sources)
	case "shift+tab":
		p.at = (p.at + len(p.sources) - 1) % len(p.sources)
	case newKey.Help().Key:
		showBlank(host, p)
		return nil
	case editKey.Help().Key:
		asked = p.ifRead(func(host dialog.Host, c *candidate) { showEditor(host, c.problem, p) })
	case objectiveKey.Help().Key:
		asked = p.ifRead(func(host dialog.Host, c *candidate) {
			show(host, &picker{title: "Objective", sources: []source{newObjectives(c)}, back: p})
		})
	case rereadKey.Help().Key:
		asked = p.askFlags
	default:
		if !p.clickTab(msg) && p.sources[p.at].update(msg) {
			asked = p.ifRead(p.pick)
		}
	}
	wanted, _ := p.sources[p.at].candidate()
	p.desk.want(wanted)
	if asked != nil {
		p.desk.asked = asked
	}
	p.desk.tend(host)
	return nil
}

func (p *picker) clickTab(msg tea.Msg) bool {
	mouse, ok := msg.(tea.MouseMsg)
	for i, tab := range p.tabs {
		if ok && mouse.Action == tea.MouseActionPress && tab.Contains(mouse.X, mouse.Y) {
			p.at = i
			return true
		}
	}
	return false
}

// ifRead does something with a candidate that has been read, and asks what a file leaves open.
func (p *picker) ifRead(do func(dialog.Host, *candidate)) func(dialog.Host, *candidate) {
	return func(host dialog.Host, c *candidate) {
		ask := func(title, question string, answers source) {
			show(host, &picker{title: title, above: question, sources: []source{answers}, back: p, keeps: p.keeps, adopt: p.adopt})
		}
		if doubt := c.doubt(); doubt != nil {
			ask("How is "+filepath.Base(cmp.Or(c.name, "the file"))+" to be read?", doubt.Question, newReadings(c, doubt))
		} else if undated := c.undated(); undated != nil {
			ask("Which date is time 0?", whichDate, newToday(c, undated))
		} else if c.err != nil {
			host.Warn(errors.New("this cannot be opened: the preview says why"))
		} else {
			do(host, c)
		}
	}
}

// pick opens a candidate, or first lists the instances of a file that has several.
func (p *picker) pick(host dialog.Host, c *candidate) {
	switch {
	case c.whole && c.loaded.Count > 1:
		show(host, &picker{title: "Which instance of " + filepath.Base(c.name) + "?", sources: []source{newParts(host.Disk(), c)}, back: p})
	case p.keeps:
		keepAndOpen(host, c.problem)
	case p.adopt == nil && c.homework != nil:
		host.Assign(c.homework)
	case p.adopt == nil:
		open(host, c.problem, false)
	default:
		if err := p.adopt(c.loaded.Instance); err != nil {
			host.Warn(err)
		} else {
			host.Close()
		}
	}
}

func (p *picker) Draw(host dialog.Host, c canvas.Canvas) {
	th := host.Theme()
	source := p.sources[p.at]
	if p.above != "" {
		c = c.Below(c.Sub(0, 0, c.W, 4).Paragraph(0, p.above, th.Text.Strong()) + 1)
	}
	left := c.Sub(0, 0, min(max(c.W*2/5, 33), 56), c.H)
	c.Sub(left.W+1, 0, 1, c.H).Fill('│', th.Faint)
	if len(p.sources) > 1 {
		p.drawTabs(th, left.Row(0))
		left = left.Below(2)
	}
	source.draw(th, left)

	right := c.Sub(left.W+3, 0, c.W, c.H)
	if _, why := source.candidate(); p.desk.wanted == nil {
		right.Paragraph(0, why, th.Muted)
	} else {
		p.preview(th, right)
	}
}

func (p *picker) drawTabs(th *theme.Theme, line canvas.Canvas) {
	p.tabs = p.tabs[:0]
	x := 0
	for i, source := range p.sources {
		label, style := " "+source.title()+" ", th.Muted
		if i == p.at {
			label, style = "["+source.title()+"]", th.Accent.Strong()
		}
		p.tabs = append(p.tabs, line.Sub(x, 0, len(label), 1).Area())
		x = line.Text(x, 0, label, style) + 1
	}
}
