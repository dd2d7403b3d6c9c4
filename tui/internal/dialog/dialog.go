// Package dialog is what the workbench and the screens that plug into it know
// of each other. All of it is called on Bubble Tea's goroutine.
package dialog

import (
	"context"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/lesson"
	"tabuloom/internal/export/trace"
	"tabuloom/internal/store/disk"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/theme"
)

// MostPasted is the longest paste that is taken, in bytes.
const MostPasted = 250_000

// Dialog takes the whole screen between the status line and the key hints. The
// run goes on behind it.
type Dialog interface {
	Title() string
	// Keys are the hints for the last line; the last of them is never left out.
	Keys() []key.Binding
	// Update gets every key but ctrl+c, one at a time; the mouse, at its place on
	// the screen (see Canvas.Area); each new *engine.Frame; and the messages of
	// commands. On esc it is to call Close, unless it has a step to go back.
	Update(Host, tea.Msg) tea.Cmd
	// Draw fills the inside of the dialog's box, which is at least 76×20.
	Draw(Host, canvas.Canvas)
}

// Guide is a panel of text above the live workbench, such as a lesson's. Its
// Update gets frames and the messages of commands, but no keys.
type Guide interface {
	Dialog
	// Key sees each key before the workbench does, unless a dialog or a text
	// field has it, and reports whether it has used the key up.
	Key(Host, tea.KeyMsg) (used bool)
	// Height is the lines that it wants at a width. It gets at most 7 of 24.
	Height(width int) int
}

// Closer is a Dialog or Guide with work to stop. Close is called once, when it
// leaves the screen or the program ends.
type Closer interface{ Close() }

// Host is the workbench.
type Host interface {
	// Context ends when the program does.
	Context() context.Context
	// Disk has all the files that may be read or written. Nothing on the screen goes to package os.
	Disk() disk.Disk
	// Admit refuses an instance that is too large for this workbench. Any goroutine may call it.
	Admit(guest.Bulk) error
	// Lessons is the library of the class, or nil outside one.
	Lessons() *lesson.Library
	// Rules are those of the assignment that the workbench is under, or nil. Open and Send keep them.
	Rules() *assignment.Rules
	// CountsTries reports whether a challenge allows only so many runs. A new one then waits to be set up.
	CountsTries() bool
	// Assign puts the workbench under an assignment, once it knows the student's name.
	Assign(*assignment.Assignment)
	Theme() *theme.Theme
	Size() (width, height int)
	// Frame is the newest one, Lane the one in focus, and Snapshot that lane's.
	Frame() *engine.Frame
	Lane() int
	Snapshot() *engine.Snapshot
	// Reference is the value that the lane is judged by, or nil while none is known.
	Reference() *models.Reference
	// References has that of each lane.
	References() []*models.Reference
	// Scales is how the user has set the axes of the curves.
	Scales() trace.Scales
	// Settled reports whether Frame shows the outcome of every command sent.
	Settled() bool

	// Open replaces the runs with new ones, paused at step 0; Frame has them at
	// once. After an error the old ones remain.
	Open(specs ...engine.Spec) error
	// Reopen is Open for a lesson. It leaves it to the specs whether the lower bound
	// stops them, and sets the user's own runs aside, as HasAside then reports.
	Reopen(specs ...engine.Spec) error
	HasAside() bool
	// Lent reports whether a lesson or an assignment has set the runs up, and not the user.
	Lent() bool
	// Send gives the runs a command, as in Send((*engine.Live).Resume). If it is
	// refused, the workbench says why.
	Send(command func(*engine.Live) engine.Ticket)
	// SetSpeed sets the steps a second, until the guide leaves or the user sets them.
	SetSpeed(speed float64)
	SetLane(lane int)
	// Choose puts the cursor on the parameter of that name.
	Choose(parameter string)
	// Press acts as if the user had pressed a key, such as "e" or "space". The
	// guide does not see it.
	Press(key string)
	// Reveal brings one of panel.Names to the front, full screen if zoom is set.
	Reveal(panel string, zoom bool)
	// ShowOnly gives all the room to these panels, until the guide is removed.
	ShowOnly(panels ...string)
	// Notice shows a message until the next key, and Warn an error.
	Notice(message string)
	Warn(err error)

	// Go runs a command in the background.
	Go(tea.Cmd)
	// Show opens a dialog in place of any other, and Close closes it.
	Show(Dialog)
	Close()
	// Dock sets the guide; nil removes it.
	Dock(Guide)
}

// Wheel is +1 for a turn of the mouse's wheel down, −1 for one up, and else 0.
func Wheel(msg tea.MouseMsg) int {
	switch msg.Button {
	case tea.MouseButtonWheelDown:
		return 1
	case tea.MouseButtonWheelUp:
		return -1
	}
	return 0
}
