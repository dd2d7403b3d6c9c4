// Package guest is what the class server and a student's workbench know of each other.
package guest

import (
	"context"
	"errors"
	"fmt"
	"io"

	"tabuloom/engine"
	"tabuloom/internal/classroom/lesson"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// Guest is all that a workbench is given. The zero Guest is the computer's own user.
type Guest struct {
	Name string
	Disk disk.Disk
	// Lessons has the only ones that can be taken, rehearsed once for the whole class.
	Lessons *lesson.Library
	// MostOperations limits the instances, unless it is 0.
	MostOperations int
	// Crowd is how many screens are being drawn.
	Crowd func() int
}

// Admit refuses an instance that is too large.
func (g Guest) Admit(operations int) error {
	if g.MostOperations > 0 && operations > g.MostOperations {
		return fmt.Errorf("a class takes instances of at most %s operations, and this has %s: choose a smaller one",
			text.Count(int64(g.MostOperations)), text.Count(int64(operations)))
	}
	return nil
}

// Opener starts a workbench where the guest last left it. Its work is to take turns as the context says.
type Opener func(context.Context, Guest) (Workbench, error)

// Workbench outlasts a connection. Any goroutine may call it.
type Workbench interface {
	// Show returns nil when the student quits, and the context's cause if that ends first.
	// The runs are then paused and kept. It serves one terminal at a time.
	Show(context.Context, Terminal) error
	// Send does not wait, and reports false if the workbench has ended or is far behind.
	Send(Message) bool
	// State does not wait either.
	State() State
	// Close keeps the runs and stops them. It returns what went wrong, for the teacher's eyes only.
	Close() error
}

// The ways in which Show fails by itself. After ErrFailed the workbench is only to be closed.
var (
	ErrFailed  = errors.New("the workbench has failed")
	ErrStalled = errors.New("the connection has stalled")
)

// Size is a terminal's, in cells.
type Size struct{ Width, Height int }

// Terminal is the student's end of a connection.
type Terminal struct {
	io.ReadWriter
	// Environ decides the colours.
	Environ []string
	Size    Size
	Resizes <-chan Size
	// Greeting stays on the screen long enough to be written down.
	Greeting string
}

// State is a workbench at one moment. It never changes.
type State struct {
	Frame *engine.Frame
	// Lane is the one in focus, and Reference what that is judged by, or nil.
	Lane      int
	Reference *models.Reference
	// Place is nil outside a lesson.
	Place *lesson.Place
}

// Message is something that the host has a workbench do.
type Message interface{ message() }

// Notice is shown until the next key.
type Notice string

// Runs replace those on the screen, paused at step 0, and end any lesson.
type Runs []engine.Spec

// Lesson turns to a page, from 0, of one in the library.
type Lesson struct {
	Name string
	Page int
}

func (Notice) message() {}
func (Runs) message()   {}
func (Lesson) message() {}
