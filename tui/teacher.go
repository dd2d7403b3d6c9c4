package tui

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/server"
	"tabuloom/tui/internal/arena"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/lectern"
)

// doors lead from the roll to the pages that are not the lectern's own.
func doors() []lectern.Door {
	return []lectern.Door{arena.Door()}
}

// Classroom is a class that is being served, as its teacher's screen is given it.
type Classroom struct {
	Class *server.Class
	// Command is what students type, and Caution what the teacher should know of it, if anything.
	Command, Caution string
	Folder           string
	// Troubles are shown as they come.
	Troubles <-chan string
}

// Teach shows the teacher's screen until they end the class or the context ends.
// Their own workbench opens as the options say.
func Teach(ctx context.Context, options Options, c Classroom, terminal ...tea.ProgramOption) error {
	m, err := newModelFor(ctx, options, guest.Guest{Lessons: c.Class.Lessons})
	if err != nil {
		return err
	}
	defer m.shutDown()
	defer c.Class.Feed().Set(nil)
	m.pace.realTime = true
	t := newTeacher(m, &lectern.Room{
		Class: c.Class, Referee: c.Class.Referee, Folder: c.Folder,
		Invitation: lectern.Invitation{Command: c.Command, Code: c.Class.Code, Fingerprint: c.Class.Fingerprint, Caution: c.Caution},
	})
	t.troubles = c.Troubles
	_, err = tea.NewProgram(t, append([]tea.ProgramOption{
		tea.WithContext(m.ctx), tea.WithoutSignalHandler(), tea.WithFilter(t.filter), tea.WithAltScreen(), tea.WithMouseCellMotion(),
	}, terminal...)...).Run()
	if m.ctx.Err() != nil && !errors.Is(err, tea.ErrProgramPanic) {
		return nil
	}
	return err
}

// teacher is the class's room and a workbench, of which one is on the screen.
type teacher struct {
	workbench *model
	room      *lectern.Room
	working   bool // whether that is the workbench
	troubles  <-chan string
	projector mirror
	pressed   time.Time // a key, last
	// afterDialog, if any, is what the room does once the workbench's dialog has closed.
	afterDialog func()
}

const classTick = time.Second / 10

type (
	classTickMsg time.Time
	// heldBackMsg is a message that Bubble Tea is not to act on.
	heldBackMsg struct{ tea.Msg }
)

func newTeacher(m *model, room *lectern.Room) *teacher {
	m.screen.width, m.screen.height = leastWidth, leastHeight
	t := &teacher{workbench: m, room: room}
	room.Workbench, room.Desk = host{m}, desk{t}
	room.Open(doors()...)
	return t
}

// filter keeps the workbench from ending or stopping the process, which the whole class is in.
func (t *teacher) filter(_ tea.Model, msg tea.Msg) tea.Msg {
	switch msg.(type) {
	case tea.QuitMsg, tea.SuspendMsg:
		if !t.room.Ended() {
			return heldBackMsg{msg}
		}
	}
	return msg
}

func nextClassTick() tea.Cmd {
	return tea.Tick(classTick, func(now time.Time) tea.Msg { return classTickMsg(now) })
}

// Init implements tea.Model.
func (t *teacher) Init() tea.Cmd { return tea.Batch(t.workbench.Init(), nextClassTick()) }

// Update implements tea.Model.
func (t *teacher) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	m := t.workbench
	if t.takes(msg) {
		msg = &errand{finish: func() {}} // the workbench is only to settle
	}
	if t.room.Ended() {
		m.commands.add(tea.Quit)
	}
	_, command := m.Update(msg)
	if then := t.afterDialog; then != nil && m.overlays.dialog == nil {
		t.working, t.afterDialog = false, nil
		then()
	}
	if t.room.Leading() {
		_ = t.room.Lead() // the corner says what fails
	}
	return t, command
}

// takes deals with a message, unless it is the workbench's.
func (t *teacher) takes(msg tea.Msg) bool {
	m := t.workbench
	switch msg := msg.(type) {
	case classTickMsg:
		t.tick(time.Time(msg))
		m.commands.add(nextClassTick())
	case heldBackMsg:
		if _, quits := msg.Msg.(tea.QuitMsg); quits {
			t.working = false
			t.room.AskToEnd()
		} else {
			m.notice.say("That would stop the whole class. For a shell, open another terminal.")
		}
	case frameMsg:
		if msg.live != m.runs.live || msg.frame.Failure == nil {
			return false
		}
		m.keepAsRecord(msg.frame)
	case tea.MouseMsg:
		return !t.working
	case tea.KeyMsg:
		return t.takesKey(msg)
	default:
		return false
	}
	return true
}

func (t *teacher) tick(now time.Time) {
	t.room.Tick(now)
	// No key may come to clear a notice from the projector.
	if n := &t.workbench.notice; !t.working && !n.warning && now.Sub(t.pressed) > noticeTime {
		n.clear()
	}
	select {
	case trouble := <-t.troubles:
		t.workbench.notice.warn(errors.New(trouble))
	default:
	}
}

func (t *teacher) takesKey(msg tea.KeyMsg) bool {
	m := t.workbench
	t.pressed = time.Now()
	switch {
	case key.Matches(msg, lectern.Switch):
		m.notice.clear()
		t.working, t.afterDialog = !t.working, nil
	case t.working:
		return false
	case msg.Type == tea.KeyCtrlC:
		t.room.AskToEnd()
	case key.Matches(msg, keys.Suspend):
		m.commands.add(tea.Suspend)
	default:
		for _, one := range singly(msg) {
			m.notice.clear()
			t.room.Key(one)
		}
	}
	return true
}

// View implements tea.Model.
func (t *teacher) View() string {
	m := t.workbench
	th := m.screen.theme
	if t.working {
		badge := th.Chosen
		if t.room.Leading() {
			badge = th.Badge(th.Warn.Fg)
		}
		m.corner = []canvas.Span{{Text: "  ctrl+t ", Style: th.Accent.Strong()}, {Text: " " + t.room.Summary() + " ", Style: badge}}
		return m.View()
	}
	c := m.screen.blank()
	if m.screen.tooSmall() && !t.room.Asking() {
		const advice = "The class goes on, but its screen needs %d×%d cells, and this terminal has %d×%d. Enlarge it."
		c.Centre(fmt.Sprintf(advice, leastWidth, leastHeight, c.W, c.H), th.Text)
		return m.screen.printer.Print(c)
	}
	t.room.Draw(c)
	if m.notice.text != "" {
		m.notice.draw(th, c)
	}
	return m.screen.printer.Print(c)
}
