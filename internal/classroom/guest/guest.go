// Package guest is what the class server and a student's workbench know of each other.
package guest

import (
	"context"
	"errors"
	"fmt"
	"io"

	"tabuloom/engine"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/classroom/challenge"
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
	// Largest limits the instances, unless it is zero.
	Largest Bulk
	// Referee holds the class's challenges. While one is under way, a workbench obeys no Message but a Notice.
	Referee *challenge.Referee
	// Crowd is how many screens are being drawn.
	Crowd func() int
	// Teacher has the screen to follow, whenever there is one.
	Teacher *Feed
}

// Bulk is how large an instance is. Each choice of a machine counts as an operation.
type Bulk struct{ Operations, Setups int64 }

// BulkOf measures an instance.
func BulkOf(in *models.Instance) (bulk Bulk) {
	for j := range in.Jobs {
		job := &in.Jobs[j]
		for k := range job.Operations {
			bulk.Operations += int64(len(job.Options(k)))
		}
	}
	for _, table := range in.Setups {
		bulk.Setups += int64(len(table.Between)) * int64(len(table.Between))
	}
	return bulk
}

// Admit refuses an instance that is too large.
func (g Guest) Admit(bulk Bulk) error {
	const tooLarge = "a class takes instances of at most %s %s, and this has %s: choose a smaller one"
	switch {
	case g.Largest == Bulk{}:
	case bulk.Operations > g.Largest.Operations:
		return fmt.Errorf(tooLarge, text.Count(g.Largest.Operations), "operations", text.Count(bulk.Operations))
	case bulk.Setups > g.Largest.Setups:
		return fmt.Errorf(tooLarge, text.Count(g.Largest.Setups), "setup times", text.Count(bulk.Setups))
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

// ErrFailed is how Show fails by itself. The workbench is then only to be closed.
var ErrFailed = errors.New("the workbench has failed")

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
	// Rules is nil outside an assignment.
	Rules *assignment.Rules
	// Answers are as in Progress.
	Answers map[string]map[int]int
	Sight   Sight
}

// Message is something that the host has a workbench do. If it replaces the guest's own runs, they are set aside.
type Message interface{ message() }

// Notice is shown until the next key.
type Notice string

// Runs replace those on the screen, paused at step 0, and end any lesson.
type Runs []engine.Spec

// SavedRuns do so too, but are replayed to the steps where they were saved.
type SavedRuns []*engine.Snapshot

// HandOver gives the runs and the lesson page of a sight to carry on from, paused at the same step.
type HandOver struct{ Sight Sight }

// Lesson turns to a page, from 0, of one in the library.
type Lesson struct {
	Name string
	Page int
}

// Assign puts the workbench under an assignment, in the guest's name, with a new run and the task on show.
type Assign struct{ Assignment *assignment.Assignment }

func (Assign) message()    {}
func (Notice) message()    {}
func (Runs) message()      {}
func (SavedRuns) message() {}
func (Lesson) message()    {}
func (HandOver) message()  {}
