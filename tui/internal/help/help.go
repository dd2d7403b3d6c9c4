// Package help has the screen that lists the keys and the running method's
// parameters, and the one that explains the panels, all from their declarations.
package help

import (
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/theme"
)

// Dialog is the help. The zero Dialog shows its top.
type Dialog struct{ scroller }

var leave = keys.Bind("esc", "back", "esc", "?")

// Title implements dialog.Dialog.
func (*Dialog) Title() string { return "Help" }

// Keys implements dialog.Dialog.
func (*Dialog) Keys() []key.Binding { return []key.Binding{scroll, page, leave} }

// Update implements dialog.Dialog.
func (d *Dialog) Update(h dialog.Host, msg tea.Msg) tea.Cmd {
	d.update(msg)
	pressed, isKey := msg.(tea.KeyMsg)
	switch {
	case isKey && key.Matches(pressed, leave):
		h.Close()
	case isKey && key.Matches(pressed, keys.Quit):
		return tea.Quit
	}
	return nil
}

// Draw implements dialog.Dialog.
func (d *Dialog) Draw(h dialog.Host, c canvas.Canvas) {
	const narrowest, gap = 36, 2
	th := h.Theme()
	count := min(max((c.W+gap)/(narrowest+gap), 1), 3)
	width := (c.W+gap)/count - gap
	// Each section goes under the column that is shortest so far.
	columns := make([][]line, count)
	for _, section := range append(keySections(th, width), methodSections(th, h.Snapshot(), width)...) {
		shortest := 0
		for i := range columns {
			if len(columns[i]) < len(columns[shortest]) {
				shortest = i
			}
		}
		if columns[shortest] != nil {
			columns[shortest] = append(columns[shortest], nil)
		}
		columns[shortest] = append(columns[shortest], section...)
	}
	d.draw(th, c, columns, width+gap)
}

// entry is a term with its wrapped explanation beside it.
func entry(th *theme.Theme, term, explanation string, indent, width int) (lines []line) {
	for i, words := range canvas.Wrap(th.Words(explanation), width-indent) {
		if i > 0 {
			term = ""
		}
		lines = append(lines, line{
			{Text: term, Style: th.Accent.Strong()},
			{Text: strings.Repeat(" ", indent-canvas.Width(term))},
			{Text: words, Style: th.Text},
		})
	}
	return lines
}

func heading(th *theme.Theme, title string) []line {
	return []line{{{Text: title, Style: th.Warn.Strong()}}}
}

func keySections(th *theme.Theme, width int) (sections [][]line) {
	for _, group := range keys.Groups() {
		section := heading(th, group.Title)
		indent := len("space  ")
		for _, binding := range group.Keys {
			indent = max(indent, canvas.Width(binding.Help().Key)+1)
		}
		for _, binding := range group.Keys {
			section = append(section, entry(th, binding.Help().Key, binding.Help().Desc, indent, width)...)
		}
		sections = append(sections, section)
	}
	return sections
}

func methodSections(th *theme.Theme, run *engine.Snapshot, width int) [][]line {
	about := run.Method.Summary
	if run.Method.Source != "" {
		about += " (" + run.Method.Source + ")"
	}
	section := append(heading(th, "The method: "+run.Method.Name), entry(th, "", about, 0, width)...)
	for _, param := range run.Params {
		section = append(section, line{{Text: param.Name, Style: th.Accent.Strong()}, {Text: " = " + param.String(), Style: th.Muted}})
		section = append(section, entry(th, "", param.Help, 2, width)...)
	}
	return [][]line{section}
}
