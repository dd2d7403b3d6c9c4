package theme

import (
	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/bubbles/textinput"
	"github.com/charmbracelet/lipgloss"

	"tabuloom/tui/internal/canvas"
)

// Box draws a border with a title, and returns what is inside its padding. The
// border of the box that has the focus is heavy.
func (t *Theme) Box(c canvas.Canvas, title string, focused bool) canvas.Canvas {
	border, style := lipgloss.RoundedBorder(), t.Faint
	if focused {
		border, style = lipgloss.ThickBorder(), t.Accent
	}
	edge := func(x, y, width, height int, glyph string) { c.Sub(x, y, width, height).Fill([]rune(glyph)[0], style) }
	edge(0, 0, c.W, 1, border.Top)
	edge(0, c.H-1, c.W, 1, border.Bottom)
	edge(0, 0, 1, c.H, border.Left)
	edge(c.W-1, 0, 1, c.H, border.Right)
	edge(0, 0, 1, 1, border.TopLeft)
	edge(c.W-1, 0, 1, 1, border.TopRight)
	edge(0, c.H-1, 1, 1, border.BottomLeft)
	edge(c.W-1, c.H-1, 1, 1, border.BottomRight)
	if title != "" {
		c.Text(1, 0, " "+canvas.Fit(title, c.W-4)+" ", t.Title(focused))
	}
	return c.Sub(2, 1, c.W-4, c.H-2)
}

// Title is the style of a box's title.
func (t *Theme) Title(focused bool) canvas.Style {
	if focused {
		return t.Accent.Strong()
	}
	return t.Text.Strong()
}

// Hints writes a line of keys and what they do. Those that do not fit are left
// out from the end, but the last always stays.
func (t *Theme) Hints(c canvas.Canvas, bindings []key.Binding) {
	const gap = 2
	width := func(b key.Binding) int { return canvas.Width(b.Help().Key) + 1 + canvas.Width(b.Help().Desc) }
	x := 0
	for i, binding := range bindings {
		last := len(bindings) - 1
		if !binding.Enabled() || i < last && x+width(binding)+gap+width(bindings[last]) > c.W {
			continue
		}
		x = c.Text(x, 0, binding.Help().Key, t.Accent.Strong())
		x = c.Text(x+1, 0, binding.Help().Desc, t.Muted) + gap
	}
}

// Cursor marks a row as the chosen one, in its first column and by its background.
func (t *Theme) Cursor(row canvas.Canvas) {
	row.Tint(t.Chosen.Bg)
	row.Set(0, 0, '▸', t.Accent.Strong())
}

// NewInput returns a text field that has the focus. Its cursor does not blink,
// so that an idle screen stays idle.
func NewInput() textinput.Model {
	input := textinput.New()
	input.Prompt = ""
	input.KeyMap.Paste.SetEnabled(false) // the terminal pastes; no outside program is run
	input.Cursor.SetMode(cursor.CursorStatic)
	input.Focus()
	return input
}

// Input draws a text field on the first line of the canvas.
func (t *Theme) Input(c canvas.Canvas, input textinput.Model) {
	input.TextStyle = t.Text.Strong().Gloss()
	input.PromptStyle = t.Muted.Gloss()
	input.PlaceholderStyle = t.Muted.Gloss()
	input.Width = max(c.W-canvas.Width(input.Prompt)-1, 1)
	input.SetCursor(input.Position()) // scrolls to the new width
	c.Row(0).Paste(0, 0, input.View())
}
