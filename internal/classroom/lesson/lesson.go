// Package lesson reads lessons and plays them on the real solver. It knows
// nothing of terminals: the screen shows what a Take tells it.
//
// Parse reads the text. Rehearse plays it through unwatched, which checks its
// claims and notes where each page begins and ends. A Take is one page being
// played before an audience.
package lesson

import (
	"fmt"

	"tabuloom/engine"
)

// Format is the newest version of the lesson format.
const Format = 2

// Lesson is a lesson as it was written.
type Lesson struct {
	// Name is that of a built-in lesson, or else the path of its file.
	Name           string
	Title, Summary string
	// Recap is what the lesson has taught, a point each.
	Recap []string
	Pages []*Page

	folder string // where its instance files are
}

// Page is some text, perhaps a prediction, perhaps a key to press, and what is
// to be said once the thing has happened.
type Page struct {
	Heading string
	// Press is the key that sets things going, or "" on a page that only tells.
	Press Key
	// Show is the panel to bring forward, and Select the parameter to put the
	// cursor on. Either may be "".
	Show, Select string
	// Zoom gives that panel the whole screen.
	Zoom bool
	// Panels, if any, are all that is shown. Revealed take their place once the
	// question is answered, or on a page without one, once the thing has happened.
	Panels, Revealed []string
	// Speed is in steps a second.
	Speed float64

	line, selectLine int
	setup            *setup // nil if the run goes on from the page before
	changes          []change
	text             []phrase
	question         phrase
	choices          []choice
	until            *condition
	times            int
	solution         phrase // job labels in an order that meets until, on a page played by hand
	outcome          []phrase
	checks           []condition
	keeps            []keep
}

// Key names a key of the workbench.
type Key string

// The keys that a page can ask for.
const (
	Run      Key = "space"
	Step     Key = "right"
	NextBest Key = "n"
	Raise    Key = "]"
	Lower    Key = "["
	Fork     Key = "f"
	Edit     Key = "e"
)

var keys = []Key{Run, Step, NextBest, Raise, Lower, Fork, Edit}

// moves reports whether the key makes the run go on.
func (k Key) moves() bool { return k == Run || k == Step || k == NextBest }

// Panels are the names that a page can Show.
var Panels = []string{"schedule", "objective", "landscape", "parameters", "why", "table", "rules", "code", "gauge", "tabu",
	"population", "bits", "insertion", "pheromone", "bars", "facts", "criteria", "makespan", "trade-offs", "neighbours", "standings", "job"}

// phrase is some text with the line that it came from.
type phrase struct {
	text string
	line int
}

// setup starts a new run. What a page does not give is as in the setup before.
type setup struct {
	source    *source
	objective phrase
	lanes     []lane
	seed      uint64
	pastBound bool
	step      int64 // at which the page opens
}

// source says where an instance comes from: a name or a path, a generator, or
// the lines of a file written into the lesson.
type source struct {
	name       phrase
	generated  bool
	parameters engine.Settings
	inline     []byte
}

type lane struct {
	method   phrase
	revision int // whose defaults it has; 0 for the earliest
	settings engine.Settings
}

// change is made to a lane as a page opens: to a parameter, or to the method.
type change struct {
	line        int
	lane        int
	name, value string
	method      *lane
}

type choice struct {
	phrase
	right bool
}

// keep gives a figure a name for later pages.
type keep struct {
	name string
	phrase
}

// mistake is an error at a line of a lesson.
func (l *Lesson) mistake(line int, err error) error {
	return fmt.Errorf("%s:%d: %w", l.Name, line, err)
}
