package lectern

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/lesson"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/guide"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/menu"
)

var openKey = keys.Bind("o", "open it on your workbench only", "o")

// parcel is a row of what can be sent: a lesson, or without one an instance.
type parcel struct {
	lesson *lesson.Lesson
	// another says that the instance has yet to be chosen.
	another bool
}

// sending lists what everyone can be sent.
type sending struct{ parcels *menu.Menu[parcel] }

func (r *Room) showSending() {
	run := r.Workbench.Snapshot()
	items := []menu.Item[parcel]{
		{Name: "Instance  " + run.Problem.Instance().Name, Detail: "on your workbench"},
		{Name: "Instance  another…", Detail: "choose it first", Value: parcel{another: true}},
	}
	if homework := r.homework(); homework != nil {
		items[0].Name = "Homework  " + homework.Title
	}
	for _, l := range r.Workbench.Lessons().All() {
		items = append(items, menu.Item[parcel]{Name: "Lesson    " + l.Title, Detail: l.Name, Value: parcel{lesson: l}})
	}
	r.Show(&sending{menu.New(items...)})
}

func (*sending) Title() string { return "Send everyone" }

func (*sending) Keys() []key.Binding {
	return []key.Binding{keys.Brief(keys.Choose, "choose"), keys.Brief(keys.Enter, "send"), openKey, keys.Back}
}

func (s *sending) Key(r *Room, msg tea.KeyMsg) {
	picked := s.parcels.Update(msg)
	item, _ := s.parcels.Chosen()
	chosen := item.Value
	switch {
	case key.Matches(msg, keys.Back):
		r.Home()
	case chosen.another && (picked || key.Matches(msg, openKey)):
		r.Desk.ChooseInstance(r.showSending)
	case key.Matches(msg, openKey):
		r.Home()
		r.openLesson(chosen.lesson)
		r.Desk.Work()
	case picked && chosen.lesson != nil:
		r.Interrupt(func() { r.sendLesson(chosen.lesson) })
	case picked:
		r.Interrupt(r.sendRuns)
	}
}

// pageIn is where the teacher stands in a lesson, or its first page.
func (r *Room) pageIn(l *lesson.Lesson) (page int, taking bool) {
	if place := r.Desk.Place(); place != nil && place.Lesson == l.Name {
		return place.Page, true
	}
	return 0, false
}

// openLesson takes nil for none.
func (r *Room) openLesson(l *lesson.Lesson) {
	if l == nil {
		return
	}
	if _, taking := r.pageIn(l); !taking {
		r.Workbench.Close()
		guide.Begin(r.Workbench, l, nil)
	}
}

func (r *Room) sendLesson(l *lesson.Lesson) {
	page, _ := r.pageIn(l)
	r.Class.SendAll(guest.Lesson{Name: l.Name, Page: page})
	r.openLesson(l)
	r.sent(l.Name)
}

// homework is the assignment that the teacher has opened, or nil.
func (r *Room) homework() *assignment.Assignment {
	if rules := r.Workbench.Rules(); rules != nil {
		return rules.From
	}
	return nil
}

func (r *Room) sendRuns() {
	in := r.Workbench.Snapshot().Problem.Instance()
	if err := r.Class.Admit(guest.BulkOf(in)); err != nil {
		r.Workbench.Warn(err)
		return
	}
	if homework := r.homework(); homework != nil {
		r.Class.SendAll(guest.Assign{Assignment: homework})
		r.sent("the homework")
		return
	}
	var runs guest.Runs
	for _, lane := range r.Workbench.Frame().Lanes {
		runs = append(runs, lane.Again())
	}
	r.Class.SendAll(runs)
	r.sent(in.Name)
}

func (r *Room) sent(what string) {
	r.Home()
	r.Workbench.Notice(fmt.Sprintf("Sent %s to %s, and to whoever comes later.", what, students(r.Present())))
}

// setUp names a run's method, and the settings that are not its defaults.
func setUp(run *engine.Snapshot) string {
	words := []string{run.Method.Name}
	for _, name := range slices.Sorted(maps.Keys(run.Settings)) {
		words = append(words, name+"="+run.Settings[name])
	}
	return strings.Join(words, " ")
}

func (s *sending) Draw(r *Room, c canvas.Canvas) {
	th := r.Workbench.Theme()
	const aboutHeight, widest = 4, 110
	c = c.Sub(0, 0, widest, c.H)
	rows := min(s.parcels.Len(), c.H-aboutHeight-1)
	s.parcels.Draw(th, c.Sub(0, 0, c.W, rows))
	item, _ := s.parcels.Chosen()
	run := r.Workbench.Snapshot()
	about := fmt.Sprintf("Each gets %s, for %s, with your method and seed, paused at step 0: %s.",
		run.Problem.Instance().Name, run.Problem.Objective(), setUp(run))
	kept := "The run that a student had is kept: B brings it back."
	if l := item.Value.lesson; l != nil {
		page, _ := r.pageIn(l)
		about = fmt.Sprintf("%s Each begins on page %d of %d.", l.Summary, page+1, len(l.Pages))
	} else if item.Value.another {
		about = "Choose a built-in instance or a file of yours, such as an assignment, or make one. You then come back here to send it."
	} else if r.homework() != nil {
		about = "Each gets the task and its rules in their own name. What they save with s is there for tabuloom mark."
		kept = "The run that a student had is kept, and comes back when they leave the homework."
	}
	below := c.Sub(2, rows+1, c.W-2, c.H-rows-1)
	y := below.Paragraph(0, th.Words(about), th.Text.Strong())
	below.Paragraph(y, kept, th.Muted)
}
