package picker

import (
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/instances"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/menu"
	"tabuloom/tui/internal/theme"
)

// readings is the source that offers each way to read a doubtful file.
type readings struct {
	items *menu.Menu[*candidate]
	flags map[*candidate]string
}

func newReadings(file *candidate, doubt *instances.AmbiguousError) readings {
	items := make([]item, len(doubt.Readings))
	flags := map[*candidate]string{}
	for i, reading := range doubt.Readings {
		c := given(strconv.Itoa(i), reading.Loaded, "")
		c.name, c.whole, c.pasted = file.name, file.whole, file.pasted
		c.options = reading.Options
		c.about = reading.Description
		in := reading.Loaded.Instance
		items[i] = item{Value: c, Name: "Reading " + strconv.Itoa(i+1), Detail: size(in.Problem, len(in.Jobs), len(in.Machines))}
		flags[c] = reading.Flags
	}
	return readings{menu.New(items...), flags}
}

func (readings) title() string             { return "" }
func (r readings) update(msg tea.Msg) bool { return r.items.Update(msg) }

func (r readings) candidate() (*candidate, string) {
	chosen, _ := r.items.Chosen()
	return chosen.Value, ""
}

func (r readings) draw(th *theme.Theme, c canvas.Canvas) {
	rows := min(r.items.Len(), c.H-5)
	r.items.Draw(th, c.Sub(0, 0, c.W, rows))
	chosen, _ := r.items.Chosen()
	advice := "To read it this way without being asked, add " + r.flags[chosen.Value] + " to the command."
	c.Sub(2, 0, c.W, c.H).Paragraph(rows+1, advice, th.Muted)
}
