package tui

import (
	"context"
	"fmt"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"tabuloom/engine"
	"tabuloom/models"
)

// Driver works the workbench without a terminal: keys go in and screens come
// out. Each action returns once the runs have carried it out, so that a paused
// workbench always shows the same screen for the same keys. A Driver serves one
// goroutine, and must be closed.
type Driver struct {
	model    *model
	messages chan tea.Msg
	running  sync.WaitGroup
	screen   string
	quit     bool
	err      error
}

// patience is how long a Driver waits for something before it gives up.
const patience = 2 * time.Minute

// NewDriver starts a workbench of a size.
func NewDriver(options Options, width, height int) (*Driver, error) {
	m, err := newModel(context.Background(), options)
	if err != nil {
		return nil, err
	}
	d := &Driver{model: m, messages: make(chan tea.Msg)}
	d.start(m.Init())
	d.Resize(width, height)
	return d, nil
}

// Close stops the workbench and all that it has started. It returns Err.
func (d *Driver) Close() error {
	d.model.shutDown()
	d.running.Wait()
	return d.Err()
}

// Err is the first thing that went wrong: a wait that ran out, or a method's panic.
func (d *Driver) Err() error {
	if d.err != nil {
		return d.err
	}
	return d.model.failure
}

// Press presses keys, each named as in "q", "space", "enter", "left" or "shift+tab".
func (d *Driver) Press(keys ...string) {
	for _, name := range keys {
		d.Send(keyNamed(name))
	}
}

// Type presses a key for each character.
func (d *Driver) Type(text string) {
	for _, r := range text {
		d.Press(string(r))
	}
}

// Resize changes the size of the screen.
func (d *Driver) Resize(width, height int) { d.Send(tea.WindowSizeMsg{Width: width, Height: height}) }

// Drag presses the mouse's button at one cell, and lets go at another.
func (d *Driver) Drag(fromX, fromY, toX, toY int) {
	d.Send(tea.MouseMsg{X: fromX, Y: fromY, Button: tea.MouseButtonLeft, Action: tea.MouseActionPress})
	if fromX != toX || fromY != toY {
		d.Send(tea.MouseMsg{X: toX, Y: toY, Button: tea.MouseButtonLeft, Action: tea.MouseActionMotion})
	}
	d.Send(tea.MouseMsg{X: toX, Y: toY, Button: tea.MouseButtonLeft, Action: tea.MouseActionRelease})
}

// Click presses the mouse's button at a cell, and lets go.
func (d *Driver) Click(x, y int) { d.Drag(x, y, x, y) }

// Send gives the workbench any message, and waits for the runs.
func (d *Driver) Send(msg tea.Msg) {
	d.handle(msg)
	d.Until(func() bool { return true })
}

// GoTo takes the lane in focus to a step, on or back, and pauses there.
func (d *Driver) GoTo(step int64) {
	d.model.timeline.seek(step)
	d.Send(nil)
}

// Until lets the workbench go on until the runs have carried out all that they
// were sent and the condition holds. It reports false if that does not happen.
func (d *Driver) Until(condition func() bool) bool {
	timeout := time.NewTimer(patience)
	defer timeout.Stop()
	for !d.model.runs.settled() || d.model.waiting.busy() || d.awaitsPanels() || !condition() {
		if d.quit || d.Err() != nil {
			return false
		}
		select {
		case msg := <-d.messages:
			d.handle(msg)
		case <-timeout.C:
			d.err = fmt.Errorf("nothing came of waiting %v at this screen:\n%s", patience, d.Text())
		}
	}
	return true
}

// awaitsPanels leaves out the table of a moving run, which is never done.
func (d *Driver) awaitsPanels() bool {
	return d.model.terrain.busy() || d.model.ruleTable.busy() || d.model.table.reading != nil && d.Frame().Paused
}

// Reference waits for the value that the lane in focus is judged by.
func (d *Driver) Reference() *models.Reference {
	d.Until(func() bool { return len(d.model.references.searches) == 0 })
	return host{d.model}.Reference()
}

// Frame is the newest frame of the runs.
func (d *Driver) Frame() *engine.Frame { return d.model.runs.frame }

// Snapshot is that of the lane in focus.
func (d *Driver) Snapshot() *engine.Snapshot { return d.model.runs.current() }

// Quit reports whether the workbench has asked to end.
func (d *Driver) Quit() bool { return d.quit }

// Screen is what a terminal would be sent, with its escape sequences.
func (d *Driver) Screen() string { return d.screen }

// Text is the screen without them.
func (d *Driver) Text() string { return ansi.Strip(d.screen) }

func (d *Driver) handle(msg tea.Msg) {
	switch msg := msg.(type) {
	case nil, tea.SuspendMsg:
	case tea.QuitMsg:
		d.quit = true
	case tea.BatchMsg:
		for _, command := range msg {
			d.start(command)
		}
	default:
		_, command := d.model.Update(msg)
		d.start(command)
		d.screen = d.model.View()
	}
}

func (d *Driver) start(command tea.Cmd) {
	if command == nil {
		return
	}
	d.running.Go(func() {
		select {
		case d.messages <- command():
		case <-d.model.ctx.Done():
		}
	})
}
