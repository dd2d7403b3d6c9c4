package picker

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/instances"
	"tabuloom/models"
	"tabuloom/tui/internal/about"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/menu"
)

// blank asks what a new instance is to be, and then opens an empty sheet for its numbers.
type blank struct {
	back     dialog.Dialog
	families []models.Family
	form     menu.Form
	err      error

	name, problem, jobs, machines, objective *menu.Field
}

func showBlank(host dialog.Host, back dialog.Dialog) {
	b := &blank{
		back:      back,
		name:      menu.NewField("name", "Type a name. The instance is kept under it, and i lists it from then on.", "exercise"),
		problem:   menu.NewField("problem", "← → choose another.", ""),
		jobs:      numberField(instances.Parameter{Name: "jobs", Help: "How many", Default: 4, Min: 1, Max: mostEditedJobs, Step: 1}),
		machines:  numberField(instances.Parameter{Name: "machines", Help: "How many", Default: 2, Min: 1, Max: 50, Step: 1}),
		objective: menu.NewField("objective", "", ""),
	}
	for _, name := range models.FamilyNames() {
		family, _ := models.FindFamily(name)
		if !slices.Contains(b.problem.Choices, family.Title) {
			b.families = append(b.families, family)
			b.problem.Choices = append(b.problem.Choices, family.Title)
		}
	}
	simplest := slices.MinFunc(b.families, func(a, b models.Family) int { return int(a.Routes) - int(b.Routes) })
	b.problem.Set(simplest.Title)
	b.layOut()
	host.Show(b)
}

func (b *blank) family() models.Family {
	return b.families[slices.Index(b.problem.Choices, b.problem.Value())]
}

func (b *blank) layOut() {
	family := b.family()
	b.form.Fields = []*menu.Field{b.name, b.jobs, b.problem, b.machines, b.objective}
	if family.Routes == models.OneMachine {
		b.form.Fields = []*menu.Field{b.name, b.jobs, b.problem, b.objective}
	}
	b.objective.Set(family.Objective(template(family, 1, 1)))
	b.objective.Help = "What is to be as low as possible. Type a criterion, or a sum such as sumC+3*Tmax."
}

// template has jobs that visit each machine in turn, or any one of parallel ones, and that take no time yet.
func template(family models.Family, jobs, machines int) *models.Instance {
	in := &models.Instance{Problem: family.Name, Machines: make([]string, machines), TimeScale: 1, WeightScale: 1}
	for range jobs {
		job := models.Job{Weight: 1}
		for machine := range machines {
			job.Operations = append(job.Operations, models.Operation{Machine: machine})
		}
		if family.Routes == models.ChoiceOfMachines && family.Lists == models.ListsJobs && machines > 1 {
			job.Operations, job.Choices = job.Operations[:1], [][]models.Operation{job.Operations}
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in
}

func (b *blank) sheet() (*sheet, error) {
	family := b.family()
	jobs, err := strconv.Atoi(b.jobs.Value())
	if err != nil || jobs < 1 || jobs > mostEditedJobs {
		return nil, fmt.Errorf("give the jobs as a whole number from 1 to %d", mostEditedJobs)
	}
	machines := 1
	if family.Routes != models.OneMachine {
		machines, err = strconv.Atoi(b.machines.Value())
	}
	if err != nil || machines < 1 || machines > mostEditedOperations/jobs {
		return nil, fmt.Errorf("give the machines as a whole number from 1 to %d", mostEditedOperations/jobs)
	}
	if b.name.Value() == "" {
		return nil, errors.New("there is no name: type one")
	}
	problem, err := models.NewProblem(template(family, jobs, machines), b.objective.Value())
	if err != nil {
		return nil, err
	}
	s := newSheet(problem, b.name.Value())
	s.clearDurations()
	return s, nil
}

// firstToType passes over the machines if a job may take any of them. A route has to be typed.
func (s *sheet) firstToType() int {
	if s.rows[0][1] == everyMachine {
		return slices.IndexFunc(s.columns, func(c column) bool { return c.field == "duration" })
	}
	return 1
}

func (*blank) Title() string { return "New instance" }

func (*blank) Keys() []key.Binding {
	return []key.Binding{keys.Hint("↑ ↓", "choose"), keys.Hint("type", "a value"), keys.Hint("enter", "on to the numbers"), keys.Back}
}

func (b *blank) Update(host dialog.Host, msg tea.Msg) tea.Cmd {
	switch menu.Pressed(msg) {
	case "esc":
		leave(host, b.back)
	case "enter":
		var s *sheet
		s, b.err = b.sheet()
		if b.err == nil {
			host.Show(&editor{disk: host.Disk(), sheet: s, back: b, column: s.firstToType(), err: errNoDurations})
		}
	default:
		changed := b.form.Update(msg)
		if changed != nil {
			b.err = nil
		}
		if changed == b.problem {
			b.layOut()
		}
	}
	return nil
}

func (b *blank) Draw(host dialog.Host, c canvas.Canvas) {
	th := host.Theme()
	const formLines = 9
	c = c.Sub(0, 0, 100, c.H)
	b.form.Draw(th, c.Sub(0, 0, c.W, formLines))
	below := c.Sub(2, formLines, c.W-2, c.H)
	if b.err != nil {
		below.Paragraph(0, b.err.Error(), th.Bad)
		return
	}
	// The criteria stand in two columns, so that all are seen.
	below.Text(0, 0, "Criteria", th.Muted)
	row := 0
	for _, criterion := range about.Criteria() {
		if b.family().Takes(models.Objective{{Criterion: criterion, Factor: 1}}) {
			cell := below.Sub(row/6*below.W/2, 1+row%6, below.W/2, 1)
			cell.Text(0, 0, criterion.String(), th.Accent)
			cell.Text(7, 0, about.Criterion(criterion).Words, th.Text)
			row++
		}
	}
}
