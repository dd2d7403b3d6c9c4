package menu

import (
	"strings"

	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/theme"
)

// Field is a labelled value in a Form.
type Field struct {
	Label, Help string
	// Choices, if any, are the only values: ← and → go through them.
	Choices []string
	// Step, if set, gives the value that ← (−1) or → (+1) leads to.
	Step func(value string, direction int) string

	input textinput.Model
	// fresh says that typing replaces the value, as in a spreadsheet.
	fresh bool
}

// NewField returns a field that holds a value.
func NewField(label, help, value string) *Field {
	f := &Field{Label: label, Help: help, input: theme.NewInput()}
	f.input.CharLimit = 400
	f.Set(value)
	return f
}

// NewLongField is NewField for a value of any length, such as a pasted list.
func NewLongField(label, value string) *Field {
	f := NewField(label, "", "")
	f.input.CharLimit = 0
	f.Set(value)
	return f
}

// Value is the field's text.
func (f *Field) Value() string { return strings.TrimSpace(f.input.Value()) }

// Set replaces it.
func (f *Field) Set(value string) {
	f.input.SetValue(value)
	f.input.CursorEnd()
	f.fresh = true
}

// Type edits the value by a key.
func (f *Field) Type(msg tea.KeyMsg) {
	direction := map[tea.KeyType]int{tea.KeyLeft: -1, tea.KeyRight: +1}[msg.Type]
	switch {
	case f.Choices != nil:
		for i, choice := range f.Choices {
			if choice == f.Value() {
				f.Set(f.Choices[(i+direction+len(f.Choices))%len(f.Choices)])
				break
			}
		}
	case f.Step != nil && direction != 0:
		f.Set(f.Step(f.Value(), direction))
	default:
		if f.fresh && msg.Type == tea.KeyRunes {
			f.input.Reset()
		}
		f.input, _ = f.input.Update(msg)
		f.fresh = false
	}
}

// Draw writes the value on the canvas's first line.
func (f *Field) Draw(th *theme.Theme, c canvas.Canvas, focused bool) {
	switch {
	case f.Choices != nil || f.Step != nil && f.fresh && focused:
		value := canvas.Span{Text: f.Value(), Style: th.Text.Strong()}
		c.Spans(0, 0, canvas.Span{Text: "‹ ", Style: th.Accent}, value, canvas.Span{Text: " ›", Style: th.Accent})
	case focused:
		th.Input(c.Sub(2, 0, c.W, 1), f.input)
	default:
		c.Text(2, 0, f.Value(), th.Text.Strong())
	}
}

// Form is some fields, of which one has the cursor.
type Form struct {
	Fields []*Field
	at     int
	area   canvas.Rect
}

func (f *Form) chosen() *Field {
	f.at = min(f.at, len(f.Fields)-1)
	return f.Fields[f.at]
}

// Update moves the cursor or edits a field, and returns the field if that has changed.
func (f *Form) Update(msg tea.Msg) *Field {
	field := f.chosen()
	before := field.Value()
	switch msg := msg.(type) {
	case tea.MouseMsg:
		if msg.Action == tea.MouseActionPress && msg.Button == tea.MouseButtonLeft && f.area.Contains(msg.X, msg.Y) {
			f.at = msg.Y - f.area.Y
		}
	case tea.KeyMsg:
		if direction := map[tea.KeyType]int{tea.KeyUp: -1, tea.KeyDown: +1}[msg.Type]; direction != 0 {
			f.at = (f.at + direction + len(f.Fields)) % len(f.Fields)
			field.fresh = true
		} else {
			field.Type(msg)
		}
	}
	if field.Value() == before {
		return nil
	}
	return field
}

// Draw writes the fields, and under them the help of the one with the cursor.
func (f *Form) Draw(th *theme.Theme, c canvas.Canvas) {
	labels := 0
	chosen := f.chosen()
	for _, field := range f.Fields {
		labels = max(labels, canvas.Width(field.Label))
	}
	for i, field := range f.Fields {
		if field == chosen {
			th.Cursor(c.Row(i))
		}
		c.Text(2, i, field.Label, th.Text)
		field.Draw(th, c.Sub(labels+3, i, c.W, 1), field == chosen)
	}
	f.area = c.Sub(0, 0, c.W, len(f.Fields)).Area()
	c.Sub(2, 0, c.W, c.H).Paragraph(len(f.Fields)+1, th.Words(chosen.Help), th.Muted)
}

// Pressed is the name of the key in a message, or "" if it is no key or a paste.
func Pressed(msg tea.Msg) string {
	if pressed, ok := msg.(tea.KeyMsg); ok && !pressed.Paste {
		return pressed.String()
	}
	return ""
}
