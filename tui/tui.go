// Package tui is the workbench: a Bubble Tea program that draws the frames of
// an engine.Live and sends it commands. Run shows it in a terminal, and a Driver
// works it without one.
package tui

import (
	"context"
	"errors"
	"os"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/instances"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/models"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/theme"
)

// Options say what the workbench opens on, and how it looks.
type Options struct {
	// Runs are from one to engine.MostLanes runs, on one instance.
	Runs []engine.Spec
	// Saved, if any, is opened in their place, paused where it was left.
	Saved *Saved
	// Lesson, if any, is the name or the file of a lesson to begin with.
	Lesson string
	// Assignment, if any, is begun in the place of Runs, unless a run is Saved. If
	// the Student has no name, that is asked for; a guest's is their own.
	Assignment *assignment.Assignment
	Student    string
	// Doubt, if any, asks first how a file is to be read. RunsOn then gives the
	// runs on the reading that is chosen.
	Doubt *instances.AmbiguousError
	// Undated, if any, asks in the same way which date is time 0.
	Undated *instances.UndatedError
	RunsOn  func(*models.Instance) ([]engine.Spec, error)
	// Notice is shown until the first key.
	Notice string

	Paused bool
	// Speed is in steps a second, or engine.Unlimited. If 0, a run begins slowly
	// and gathers speed, so that it ends after about 45 seconds.
	Speed float64
	// Theme is one of Themes. If "", it is light where Environ says that the
	// terminal is, and dark otherwise.
	Theme string
	ASCII bool
	// Environ decides the colours, by TERM, COLORTERM, COLORFGBG and NO_COLOR.
	// Without it there are none.
	Environ []string
}

// Saved is a run as it was left.
type Saved struct {
	Snapshot *engine.Snapshot
	// Reference is what it was judged by, or nil.
	Reference *models.Reference
	// Stale says why the run can only be looked at, if that is so.
	Stale error
	// Race is set if the run is one lane among several, and then has them all.
	Race *SavedRace
	// Rules is set if the run is under an assignment.
	Rules *assignment.Rules
}

// SavedRace is the lanes of a race or fork as they were left, on one instance.
type SavedRace struct {
	Lanes []*engine.Snapshot
	// References has what each lane was judged by, or nil.
	References []*models.Reference
	// Focus is the index of the lane that was being steered.
	Focus int
}

// All is the race, or else the run as the only lane of one.
func (s Saved) All() SavedRace {
	if s.Race != nil {
		return *s.Race
	}
	return SavedRace{Lanes: []*engine.Snapshot{s.Snapshot}, References: []*models.Reference{s.Reference}}
}

// DefaultSpeed is a fixed speed that is slow enough to follow each step.
const DefaultSpeed = 5

// Themes lists the names of the themes.
func Themes() []string { return theme.Names() }

// Key is one of the workbench's keys, or a gesture of the mouse.
type Key struct{ Topic, Press, Does string }

// Keys lists them, by topic.
func Keys() []Key {
	var list []Key
	for _, group := range keys.Groups() {
		for _, binding := range group.Keys {
			list = append(list, Key{group.Title, binding.Help().Key, binding.Help().Desc})
		}
	}
	return list
}

// Workbench is the program, ready to be shown.
type Workbench struct{ model *model }

// New checks the options and starts the runs. The workbench lasts until it is
// closed or the context ends.
func New(ctx context.Context, options Options) (*Workbench, error) {
	m, err := newModel(ctx, options)
	if err != nil {
		return nil, err
	}
	return &Workbench{m}, nil
}

// Run shows the workbench in the process's terminal until the user quits or the
// context ends. However it ends, the terminal is put back as it was.
func (w *Workbench) Run() error {
	w.model.pace.realTime = true
	suspender := &suspender{ctx: w.model.ctx}
	// Signals to end come by the context: Bubble Tea's own handler deadlocks beside another.
	program := tea.NewProgram(w.model, tea.WithContext(w.model.ctx), tea.WithoutSignalHandler(), tea.WithFilter(suspender.filter),
		tea.WithAltScreen(), tea.WithMouseCellMotion(), tea.WithOutput(os.Stdout))
	stopWatching := suspender.watch(program)
	defer stopWatching()
	_, err := program.Run()
	if w.model.ctx.Err() != nil && !errors.Is(err, tea.ErrProgramPanic) {
		err = nil
	}
	return errors.Join(w.model.failure, err)
}

// Close stops the runs, and returns the one that had the focus, with any others in its Race.
func (w *Workbench) Close() Saved { return w.model.shutDown() }
