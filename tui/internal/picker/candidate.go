package picker

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/export/trace"
	"tabuloom/internal/store/disk"
	"tabuloom/models"
	"tabuloom/tui/internal/dialog"
)

// candidate is an instance that could be opened. It is read in the background,
// since a file may be large.
type candidate struct {
	// key tells candidates apart.
	key string
	// name and options are what instances.Load knows it by, if it does.
	name      string
	options   instances.Options
	whole     bool   // the name is that of a file, and not of one of its instances
	pasted    string // its text, if no file has it
	about     string
	objective string // "" for its own
	// bulk is how large it may be, if that is known before it is read.
	bulk guest.Bulk
	read func() (*instances.Loaded, error)

	done chan struct{} // nil until reading has begun

	// These are set once done is closed.
	loaded    *instances.Loaded
	problem   models.Problem
	reference *models.Reference
	err       error
	// homework is set if the file is an assignment, of which loaded is the instance.
	homework *assignment.Assignment
}

// readDone is the message after which a candidate is ready.
type readDone struct{}

func named(d disk.Disk, name string) *candidate {
	c := &candidate{key: name, name: name}
	if d.Confined() {
		c.options.Files = d
	}
	c.read = c.load
	return c
}

func (c *candidate) load() (*instances.Loaded, error) {
	if c.pasted == "" {
		return instances.Load(c.name, c.options)
	}
	loaded, err := instances.Read(strings.NewReader(c.pasted), c.options)
	if err == nil {
		loaded.Instance.Name = cmp.Or(loaded.Instance.Name, pastedName)
	}
	return loaded, err
}

func given(key string, loaded *instances.Loaded, objective string) *candidate {
	return &candidate{key: key, objective: objective, read: func() (*instances.Loaded, error) { return loaded, nil }}
}

func (c *candidate) begin(admit func(guest.Bulk) error) tea.Cmd {
	c.done = make(chan struct{})
	return func() tea.Msg {
		defer close(c.done)
		c.err = admit(c.bulk)
		if c.err == nil {
			c.loaded, c.err = c.read()
		}
		if c.err == nil {
			c.err = admit(guest.BulkOf(c.loaded.Instance))
		}
		if c.err == nil {
			c.problem, c.err = models.NewProblem(c.loaded.Instance, c.objective)
		}
		if c.err == nil {
			if reference, ok := instances.Reference(c.loaded.Instance, c.problem.Objective()); ok {
				c.reference = &reference
			}
		}
		return readDone{}
	}
}

func (c *candidate) ready() bool {
	select {
	case <-c.done:
		return true
	default:
		return false
	}
}

// doubt is what must be asked before a ready candidate can be read, or nil.
func (c *candidate) doubt() *instances.AmbiguousError {
	doubt, _ := errors.AsType[*instances.AmbiguousError](c.err)
	return doubt
}

// undated is set if a ready candidate cannot be read before it is known which date is time 0.
func (c *candidate) undated() *instances.UndatedError {
	undated, _ := errors.AsType[*instances.UndatedError](c.err)
	return undated
}

// desk reads one candidate at a time, however fast the cursor moves, and does
// what was asked of it once it is ready.
type desk struct {
	wanted, reading *candidate
	asked           func(dialog.Host, *candidate)
}

// want puts a candidate on show. It may be nil.
func (d *desk) want(c *candidate) {
	if c == nil || d.wanted == nil || c.key != d.wanted.key {
		d.wanted = c
		d.asked = nil
	}
}

// tend is to be called after every message.
func (d *desk) tend(host dialog.Host) {
	switch c, asked := d.wanted, d.asked; {
	case c == nil:
		d.asked = nil
	case c.done == nil && (d.reading == nil || d.reading.ready()):
		d.reading = c
		host.Go(c.begin(host.Admit))
	case c.ready() && asked != nil:
		d.asked = nil
		asked(host, c)
	}
}

// open starts the methods now on the screen on another problem, with their
// settings as far as those suit it. The notice that it has shown, if any, says what did not.
func open(host dialog.Host, problem models.Problem, paused bool) (notice string, opened bool) {
	var specs []engine.Spec
	for _, lane := range host.Frame().Lanes {
		spec := lane.Again()
		spec.Problem = problem
		spec.Limits.Target = nil
		if host.Lent() {
			notice = giveBack(&spec)
		}
		spec.From = nil
		// The lane has the variant for its own problem, and another may suit this one.
		if method, err := methods.Find(spec.Method.Name); err == nil && method.Variants != nil {
			spec.Method = method
		}
		if spec.Check() != nil {
			spec.Settings = nil
			notice = spec.Method.Name + " is back at its defaults: the settings did not suit this instance. "
		}
		if spec.Check() != nil {
			notice = fmt.Sprintf("%s does not suit this instance, so %s runs. Press m to choose. ", spec.Method.Name, anyProblem)
			spec.Method, _ = methods.Find(anyProblem)
		}
		specs = append(specs, spec)
	}
	if err := host.Open(specs...); err != nil {
		host.Warn(err)
		return "", false
	}
	host.Close()
	host.Dock(nil) // a lesson is about its own instance
	if !paused {
		host.Send((*engine.Live).Resume)
	}
	if unused := trace.UnusedDueDates(problem, trace.RemedyOnScreen); unused != "" {
		notice += unused + " "
	}
	if notice != "" {
		host.Notice(notice)
	}
	return notice, true
}

// giveBack leaves out what a lesson or an assignment has chosen for its own instance, and returns any notice of that.
func giveBack(spec *engine.Spec) (notice string) {
	if assignment.ByHand(*spec) {
		spec.Method, _ = methods.Find(anyProblem)
	}
	if len(spec.Settings) > 0 {
		notice = spec.Method.Name + " is back at its defaults. "
	}
	spec.Settings, spec.Limits = nil, engine.Limits{}
	return notice
}

// anyProblem is a method that suits every problem.
const anyProblem = "anneal"
