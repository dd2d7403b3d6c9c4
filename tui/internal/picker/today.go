package picker

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/instances"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/menu"
	"tabuloom/tui/internal/theme"
)

const whichDate = "The file has calendar dates. When does the schedule begin?"

// today is the source that asks which date is time 0.
type today struct {
	file    *candidate
	undated *instances.UndatedError
	field   *menu.Field
}

func newToday(file *candidate, undated *instances.UndatedError) today {
	field := menu.NewField("", "", time.Now().Format(time.DateOnly))
	field.Step = func(value string, direction int) string {
		date, err := time.Parse(time.DateOnly, value)
		if err != nil {
			return value
		}
		return date.AddDate(0, 0, direction).Format(time.DateOnly)
	}
	return today{file, undated, field}
}

func (today) title() string { return "" }

func (t today) update(msg tea.Msg) bool {
	if menu.Pressed(msg) == "enter" {
		return true
	}
	if typed, isKey := msg.(tea.KeyMsg); isKey {
		t.field.Type(typed)
	}
	return false
}

func (t today) candidate() (*candidate, string) {
	date := t.field.Value()
	if date == "" {
		return nil, "Type a date."
	}
	c := &candidate{key: date, name: t.file.name, options: t.file.options, whole: t.file.whole, pasted: t.file.pasted}
	c.options.Today = date
	c.read = func() (*instances.Loaded, error) { return t.undated.On(date) }
	return c, ""
}

func (t today) draw(th *theme.Theme, c canvas.Canvas) {
	t.field.Draw(th, c.Row(0), true)
	advice := c.Sub(2, 0, c.W, c.H)
	y := advice.Paragraph(2, "Type the date, with a time of day if you like, or change it with ← and →.", th.Text)
	advice.Paragraph(y+1, "To read it without being asked, add --today and the date to the command.", th.Muted)
}
