package picker

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/instances"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/store/typed"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/menu"
	"tabuloom/tui/internal/theme"
)

type item = menu.Item[*candidate]

// listed is a source that is a list of candidates, narrowed by typing.
type listed struct {
	name       string
	all, items *menu.Menu[*candidate]
	find       textinput.Model
	// typed is the candidate for a text that no item has, if there can be one.
	typed func(string) *candidate
	// complete, if set, tells a text that stands for itself, though items may contain it.
	complete func(string) bool
}

func newListed(name, invitation string, items []item) *listed {
	l := &listed{name: name, all: menu.New(items...), find: theme.NewInput()}
	l.items = l.all
	l.find.Prompt = "› "
	l.find.Placeholder = invitation
	l.find.CharLimit = 1000
	return l
}

func (l *listed) title() string { return l.name }

func (l *listed) update(msg tea.Msg) bool {
	if pressed, ok := msg.(tea.KeyMsg); ok {
		l.find, _ = l.find.Update(pressed)
		typed := l.find.Value()
		l.all.Filter(typed)
		l.items = l.all
		if l.complete != nil && l.complete(typed) {
			l.items = menu.New(item{Value: l.typed(typed), Name: typed})
		}
	}
	return l.items.Update(msg) || menu.Pressed(msg) == "enter"
}

func (l *listed) candidate() (*candidate, string) {
	if chosen, ok := l.items.Chosen(); ok {
		return chosen.Value, ""
	}
	if l.typed != nil && l.find.Value() != "" {
		return l.typed(l.find.Value()), ""
	}
	return nil, "Nothing matches."
}

func (l *listed) draw(th *theme.Theme, c canvas.Canvas) {
	th.Input(c, l.find)
	l.items.Draw(th, c.Below(1))
}

func size(problem string, jobs, machines int) string {
	if machines == 1 {
		return fmt.Sprintf("%s %s", problem, text.Count(int64(jobs)))
	}
	return fmt.Sprintf("%s %d×%d", problem, jobs, machines)
}

// newCatalogue lists the open instance, those that the user has typed in, and then all that have a name.
func newCatalogue(d disk.Disk, open models.Problem) *listed {
	in := open.Instance()
	current := given(" open", &instances.Loaded{Instance: in, Layout: "open now"}, open.Objective().String())
	items := []item{{Name: cmp.Or(in.Name, "this one"), Detail: "open now", Value: current}}
	for _, entry := range typed.List(d) {
		c := named(d, entry.Path)
		c.about = "Typed in by you, and kept in " + entry.Path
		items = append(items, item{Value: c, Name: entry.Name, Detail: "your own"})
	}
	for _, entry := range instances.Catalogue() {
		c := named(d, entry.Name)
		c.about = entry.About
		detail := size(entry.Problem, entry.Jobs, entry.Machines)
		items = append(items, item{Value: c, Name: entry.Name, Detail: detail, Dim: !entry.Available})
	}
	l := newListed("Built in", "type a name, or a path", items)
	l.typed = func(name string) *candidate { return typedName(d, name) }
	return l
}

// newParts lists the instances of a file.
func newParts(d disk.Disk, file *candidate) *listed {
	items := make([]item, len(file.loaded.Names))
	for i, name := range file.loaded.Names {
		number := strconv.Itoa(i + 1)
		part := named(d, file.name+":"+number)
		part.options = file.options
		items[i] = item{Value: part, Name: number, Detail: cmp.Or(name, filepath.Base(part.name))}
	}
	return newListed("", "type a number or a name", items)
}

// objectives are offered where the problem takes them.
var objectives = []struct{ formula, words string }{
	{"sumWT", "weighted tardiness"}, {"sumT", "tardiness"}, {"sumU", "number of late jobs"}, {"sumV", "late work"},
	{"sumC", "completion times"}, {"sumWC", "weighted completion"}, {"sumF", "flow times"}, {"Cmax", "makespan"},
	{"Tmax", "worst tardiness"}, {"Vmax", "most late work"}, {"Emax", "most earliness"},
	{"sumC+Tmax+Vmax", ""}, {"sumF+Emax", ""},
}

// newObjectives lists an instance under each objective.
func newObjectives(of *candidate) *listed {
	under := func(objective string) *candidate { return given(objective, of.loaded, objective) }
	in := of.loaded.Instance
	own := of.problem.Objective().String()
	// One job is enough to learn what the problem takes.
	sample := *in
	sample.Jobs = in.Jobs[:1]
	var items []item
	for _, objective := range objectives {
		if _, err := models.NewProblem(&sample, objective.formula); err == nil {
			items = append(items, item{Value: under(objective.formula), Name: objective.formula, Detail: objective.words})
		}
	}
	if !slices.ContainsFunc(items, func(i item) bool { return i.Name == own }) {
		items = append(items, item{Value: under(own), Name: own})
	}
	l := newListed("", "type a sum like sumC+3*Tmax", items)
	l.typed = under
	l.complete = func(typed string) bool {
		_, err := models.ParseObjective(typed)
		return err == nil
	}
	l.items.Choose(func(c *candidate) bool { return c.objective == own })
	return l
}
