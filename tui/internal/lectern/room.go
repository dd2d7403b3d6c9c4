// Package lectern is the teacher's view of a class: the roll, and the pages that keys lead to from it.
// All of it is called on Bubble Tea's goroutine, and all of it may be on a projector.
//
// To add a page, write a Page, and give Room.Open a Door to it.
package lectern

import (
	"time"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/internal/classroom/challenge"
	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/lesson"
	"tabuloom/internal/classroom/server"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
)

// Class is what the screen asks of a *server.Class.
type Class interface {
	Students() []server.Student
	Send(name string, message guest.Message) bool
	SendAll(guest.Message)
	Feed() *guest.Feed
	Admit(guest.Bulk) error
	Reset(name string) (code string, err error)
	Remove(name string) error
}

// Desk is what the room asks of the teacher's workbench, beyond what a dialog may.
type Desk interface {
	// Work puts the workbench on the screen.
	Work()
	// ChooseInstance does so with its list of instances, and comes back when that closes.
	ChooseInstance(then func())
	// PauseThen does something once the runs stand still.
	PauseThen(func())
	// Place is nil outside a lesson.
	Place() *lesson.Place
	Sight() guest.Sight
	// Project draws a student's sight on a whole screen, but for its last line.
	Project(canvas.Canvas, guest.Sight)
	// TakeOver puts a copy of a student's runs on the workbench, and that on the screen.
	TakeOver(sight guest.Sight, notice string)
}

// Invitation is what a student needs to join.
type Invitation struct {
	Command, Code, Fingerprint string
	// Caution, if any, is what the teacher should know of the address or the code.
	Caution string
}

// Page takes the screen between the top line and the key hints.
type Page interface {
	Title() string
	// Keys are the hints for the last line; the last of them is never left out.
	Keys() []key.Binding
	// Key gets the keys, one at a time. On esc it is to call Room.Home, unless it has a step to go back.
	Key(*Room, tea.KeyMsg)
	// Draw fills the inside of the page's box, which is at least 76×20.
	Draw(*Room, canvas.Canvas)
}

// Activity is a Page with something that goes on while other pages are shown.
type Activity interface {
	Page
	// Tick is called several times a second, once Room.Students and Room.Now have been renewed.
	Tick(*Room)
	// Underway is a few words for the top line, or "" if nothing is going on.
	Underway(*Room) string
}

// Door is a key of the roll, with its word for the hints, and the page that it leads to.
// The page is kept for the whole class.
type Door struct {
	Key  key.Binding
	Page Page
}

// Room is the class as the teacher sees it.
type Room struct {
	Class      Class
	Referee    *challenge.Referee
	Invitation Invitation
	// Folder is the class's, on the Workbench's disk.
	Folder string
	// Workbench is the teacher's own. Its Theme, Notice and Warn serve the pages too.
	Workbench dialog.Host
	Desk      Desk
	// Students are as they were at the last tick, which was at Now.
	Students []server.Student
	Now      time.Time

	doors  []Door
	roll   roll
	page   Page // nil while the roll is shown
	ended  bool
	charts map[question]*answers
	// measured is the last instance that was led with, and tooLarge why a class cannot take it.
	measured *models.Instance
	tooLarge error
}

// Open readies a room whose exported fields are set, with doors beside its own.
func (r *Room) Open(doors ...Door) {
	r.doors, r.charts = doors, map[question]*answers{}
	r.Tick(time.Now())
}

// Show puts a page on the screen.
func (r *Room) Show(page Page) { r.page = page }

// Home goes back to the roll.
func (r *Room) Home() { r.page = nil }

// Ended reports whether the teacher has ended the class.
func (r *Room) Ended() bool { return r.ended }

// Tick looks at the class anew.
func (r *Room) Tick(now time.Time) {
	r.Now = now
	r.Students = r.Class.Students()
	for _, door := range r.doors {
		if activity, ok := door.Page.(Activity); ok {
			activity.Tick(r)
		}
	}
	if r.Leading() && r.Referee.Running() { // which needs the students' own screens
		r.Class.Feed().Set(nil)
	}
}

// Key gives a key to the page on the screen.
func (r *Room) Key(msg tea.KeyMsg) {
	if r.page != nil {
		r.page.Key(r, msg)
	} else {
		r.roll.key(r, msg)
	}
}

// Draw fills the screen.
func (r *Room) Draw(c canvas.Canvas) {
	th := r.Workbench.Theme()
	body, hints := c.Sub(0, 1, c.W, c.H-2), c.Sub(1, c.H-1, c.W-1, 1)
	switch page := r.page.(type) {
	case nil:
		r.drawTop(c.Row(0))
		r.roll.draw(r, body)
		th.Hints(hints, r.roll.keys(r))
	case *projector:
		page.Draw(r, c)
		x := c.Text(0, c.H-1, " "+page.Title()+" ", th.Badge(th.Accent.Fg))
		th.Hints(hints.Sub(x, 0, hints.W, 1), page.Keys())
	default:
		r.drawTop(c.Row(0))
		page.Draw(r, th.Box(body, page.Title(), true))
		th.Hints(hints, page.Keys())
	}
}

// stateOf is nil unless the student's workbench is open.
func (r *Room) stateOf(name string) *guest.State {
	for _, s := range r.Students {
		if s.Name == name {
			return s.State
		}
	}
	return nil
}

// Present counts the students who are at their workbenches.
func (r *Room) Present() (count int) {
	for _, s := range r.Students {
		if s.Present {
			count++
		}
	}
	return count
}

func (r *Room) underway() (all []string) {
	for _, door := range r.doors {
		if activity, ok := door.Page.(Activity); ok && activity.Underway(r) != "" {
			all = append(all, activity.Underway(r))
		}
	}
	return all
}

func (r *Room) drawTop(line canvas.Canvas) {
	th := r.Workbench.Theme()
	line.Tint(th.Chosen.Bg)
	x := line.Text(0, 0, " tabuloom  ", th.Accent.Strong())
	x = line.Text(x, 0, students(r.Present())+" here", th.Text.Strong())
	if away := len(r.Students) - r.Present(); away > 0 {
		x = line.Text(x, 0, " · "+count(away)+" away", th.Muted)
	}
	right := line.Sub(x+1, 0, line.W-x-1, 1)
	edge := right.W
	badges := r.underway()
	if r.Leading() {
		badges = append(badges, "ALL FOLLOW YOU")
	}
	for _, words := range badges {
		edge = right.Right(edge-1, 0, " "+words+" ", th.Badge(th.Warn.Fg))
	}
}
