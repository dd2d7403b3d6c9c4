package tui

import (
	"cmp"
	"context"
	"sync"
	"time"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"tabuloom/engine"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/gantt"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/panel"
)

// model is the state of the screen. The runs' own state is in the engine; what
// the panels need of either is in the scene.
type model struct {
	ctx    context.Context
	cancel func()
	scene  panel.Scene
	runs
	references

	width, height int
	dialog        dialog.Dialog
	guide         dialog.Guide
	notice        notice
	drag          drag
	editedAt      int64 // the step at which the user is editing

	// afterwards is to be done once the runs have settled; keys wait for it in held.
	afterwards func()
	held       []tea.KeyMsg
	commands   []tea.Cmd
	failure    error

	slides    bool // whether bars slide, which takes a clock
	drawn     *gantt.Plan
	slideFrom time.Time
	ticking   bool

	canvas   canvas.Canvas
	printer  canvas.Printer
	drawTime time.Duration
}

type notice struct {
	text    string
	warning bool
	// untilPause makes it go when the run next stands still.
	untilPause bool
}

// Lip Gloss is to keep every colour and ask the terminal nothing: the printer
// knows what the terminal can show.
var quietenLipGloss = sync.OnceFunc(func() {
	lipgloss.SetColorProfile(termenv.TrueColor)
	lipgloss.SetHasDarkBackground(true)
})

func newModel(ctx context.Context, options Options) (*model, error) {
	quietenLipGloss()
	th, err := themeFor(options)
	if err != nil {
		return nil, err
	}
	m := &model{scene: panel.Scene{Theme: th, Focus: panel.Schedule}, printer: canvas.Printer{Depth: th.Depth, ASCII: th.ASCII}}
	m.ctx, m.cancel = context.WithCancel(ctx)
	m.speed = cmp.Or(options.Speed, DefaultSpeed)
	if err := m.begin(options); err != nil {
		m.shutDown()
		return nil, err
	}
	m.settle()
	return m, nil
}

func (m *model) begin(options Options) error {
	if options.Saved != nil {
		return m.openSaved(*options.Saved)
	}
	start := func(specs []engine.Spec, err error) error {
		if err == nil {
			err = m.Open(specs...)
		}
		if err == nil && !options.Paused {
			m.Send((*engine.Live).Resume)
		}
		return err
	}
	m.Notice(options.Notice)
	if options.Lesson == "" && options.Doubt == nil {
		return start(options.Runs, nil)
	}
	if err := m.Open(options.Runs...); err != nil {
		return err
	}
	if options.Lesson != "" {
		return startLesson(m, options.Lesson)
	}
	return askReading(m, options.Doubt, func(in *models.Instance) error { return start(options.RunsOn(in)) })
}

func (m *model) shutDown() Saved {
	m.cancel()
	m.Close()
	m.Dock(nil)
	if m.scene.Frame == nil {
		return Saved{}
	}
	if m.live != nil {
		if last := m.live.Close(); m.opening == nil && m.scene.Lane < len(last.Lanes) {
			m.scene.Frame = last
		}
	}
	return Saved{m.Snapshot(), m.Reference(), m.scene.Stale}
}

// Init implements tea.Model.
func (m *model) Init() tea.Cmd { return m.flush() }

// Update implements tea.Model.
func (m *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		m.width, m.height = msg.Width, msg.Height
	case tea.ResumeMsg:
		m.Go(tea.EnableMouseCellMotion)
	case tea.KeyMsg:
		m.typed(msg)
	case tea.MouseMsg:
		m.mouse(msg)
	case frameMsg:
		m.received(msg)
	case referenceMsg:
		m.foundReference(msg)
	case slideMsg:
		m.ticking = false
	default:
		m.passOn(msg)
	}
	m.settle()
	return m, m.flush()
}

func (m *model) flush() tea.Cmd {
	commands := m.commands
	m.commands = nil
	return tea.Batch(commands...)
}

// passOn gives a message to the screens that are plugged in.
func (m *model) passOn(msg tea.Msg) {
	if m.guide != nil {
		m.Go(m.guide.Update(m, msg))
	}
	if m.dialog != nil {
		m.Go(m.dialog.Update(m, msg))
	}
}

// typed takes keys one at a time: fast typing arrives as one message.
func (m *model) typed(msg tea.KeyMsg) {
	if msg.Type != tea.KeyRunes || msg.Paste || len(msg.Runes) < 2 {
		m.pressed(msg)
		return
	}
	for _, r := range msg.Runes {
		m.pressed(keyNamed(string(r)))
		m.settle()
	}
}

// pressed gives a key to whatever has the keyboard.
func (m *model) pressed(msg tea.KeyMsg) {
	typing := m.dialog != nil || m.scene.Input != nil
	if msg.Type == tea.KeyCtrlC || (m.afterwards != nil || m.tooSmall()) && len(m.held) == 0 && !typing && key.Matches(msg, keys.Quit) {
		m.Go(tea.Quit)
		return
	}
	if m.afterwards != nil {
		m.held = append(m.held, msg)
		return
	}
	m.notice = notice{}
	switch {
	case key.Matches(msg, keys.Suspend):
		m.Go(tea.Suspend)
	case m.dialog != nil:
		m.Go(m.dialog.Update(m, msg))
	case m.scene.Input != nil:
		m.typeValue(msg)
	case msg.Paste:
	case m.guide == nil || !m.guide.Key(m, msg):
		m.act(msg)
	}
}

// then does something once the runs have carried out all that they were sent.
// Keys typed meanwhile wait, so that they meet the state that the user expects;
// with nothing to do, they only wait.
func (m *model) then(do func()) {
	before := m.afterwards
	m.afterwards = func() {
		if before != nil {
			before()
		}
		if do != nil {
			do()
		}
	}
}

// settle brings all that follows from the model's state up to date.
func (m *model) settle() {
	for m.afterwards != nil && m.Settled() {
		do, held := m.afterwards, m.held
		m.afterwards, m.held = nil, nil
		do()
		for _, msg := range held {
			m.scene.Refresh()
			m.pressed(msg)
		}
	}
	if m.scene.Edit != nil && m.Settled() && (!m.Frame().Paused || m.Snapshot().Steps != m.editedAt) {
		m.stopEditing()
	}
	m.keepFocus()
	m.keepSurvey()
	m.keepReferences()
	m.refresh()
}
