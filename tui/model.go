package tui

import (
	"context"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/export/steps"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/gantt"
	"tabuloom/tui/internal/panel"
	"tabuloom/tui/internal/tuner"
)

// model is the workbench as Bubble Tea sees it. It hands each message to the part
// that it concerns, and then brings the others into line. A part keeps its own
// state, and knows only the parts that it works on.
type model struct {
	ctx     context.Context
	cancel  func()
	failure error
	guest   guest.Guest // the zero one, unless it is on the class server

	// The runs, and the ways to steer them.
	runs       runs
	pace       pace
	timeline   timeline
	lanes      lanes
	parameters parameters
	references references
	terrain    terrain
	ruleTable  ruleTable
	homework   homework
	contest    contest
	shelf      tuner.Shelf

	// What is shown of them.
	screen    screen
	board     *panel.Board
	focus     focus
	rows      rows
	table     table
	charts    panel.Charts
	schedules panel.Schedules
	selection selection
	editor    editor
	slide     slide
	overlays  overlays
	notice    notice
	corner    []canvas.Span // beside the hints, on the teacher's workbench

	mouse    mouse
	waiting  waiting
	aside    aside
	commands commands
}

// commands are for Bubble Tea to run, once the message in hand has been dealt with.
type commands []tea.Cmd

func (c *commands) add(command tea.Cmd) {
	if command != nil {
		*c = append(*c, command)
	}
}

func (c *commands) flush() tea.Cmd {
	batch := tea.Batch(*c...)
	*c = nil
	return batch
}

func newModel(ctx context.Context, options Options) (*model, error) {
	return newModelFor(ctx, options, guest.Guest{})
}

func newModelFor(ctx context.Context, options Options, g guest.Guest) (*model, error) {
	quietenLipGloss()
	th, err := themeFor(options)
	if err != nil {
		return nil, err
	}
	m := &model{guest: g, screen: newScreen(th), board: panel.NewBoard()}
	m.ctx, m.cancel = context.WithCancel(ctx)
	m.connect()
	m.pace.chosen = options.Speed
	if err := m.begin(options); err != nil {
		m.shutDown()
		return nil, err
	}
	m.settle()
	return m, nil
}

// connect gives each part those that it works on.
func (m *model) connect() {
	m.runs = runs{notice: &m.notice, polled: m.guest.Disk.Confined()}
	m.pace = pace{runs: &m.runs}
	m.timeline = timeline{runs: &m.runs, notice: &m.notice, homework: &m.homework}
	m.parameters = parameters{runs: &m.runs, board: m.board, notice: &m.notice}
	m.selection = selection{charts: &m.charts, board: m.board, plan: m.plan}
	m.editor = editor{
		runs: &m.runs, waiting: &m.waiting, notice: &m.notice,
		board: m.board, charts: &m.charts, selection: &m.selection, plan: m.plan, homework: &m.homework,
	}
	m.focus = focus{board: m.board, charts: &m.charts, editor: &m.editor, notice: &m.notice, scene: m.scene, room: m.boardSize}
	m.rows = rows{board: m.board, runs: &m.runs, timeline: &m.timeline, waiting: &m.waiting, notice: &m.notice, scene: m.scene}
	m.lanes = lanes{
		runs: &m.runs, waiting: &m.waiting, notice: &m.notice, board: m.board,
		open: m.open, leave: m.leaveLane, contest: &m.contest,
	}
	m.mouse = mouse{
		board: m.board, focus: &m.focus, rows: &m.rows, charts: &m.charts, editor: &m.editor,
		parameters: &m.parameters, lanes: &m.lanes, timeline: &m.timeline,
	}
}

// Init implements tea.Model.
func (m *model) Init() tea.Cmd { return m.commands.flush() }

// Update implements tea.Model.
func (m *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		m.screen.width, m.screen.height = msg.Width, msg.Height
	case tea.ResumeMsg:
		m.commands.add(tea.EnableMouseCellMotion)
	case tea.KeyMsg:
		m.typed(msg)
	case tea.MouseMsg:
		m.pointed(msg)
	case frameMsg:
		m.received(msg)
	case referenceMsg:
		m.commands.add(m.references.found(msg, m.runs.current().Problem.Instance()))
	case *errand:
		msg.finish()
	case courseMsg:
		m.commands.add(m.pace.scout.found(msg))
	case *tableReading:
		m.table.receive(msg)
	case tuner.News:
		msg(host{m})
	case slideMsg:
		m.slide.ticking = false
	default:
		m.overlays.update(host{m}, msg)
	}
	m.settle()
	return m, m.commands.flush()
}

func (m *model) received(msg frameMsg) {
	if !m.runs.receive(msg) {
		return
	}
	m.commands.add(m.runs.nextFrame(m.pace.rest()))
	if msg.frame.Failure != nil {
		m.failure = msg.frame.Failure
		m.commands.add(tea.Quit)
	}
	m.overlays.update(host{m}, m.runs.frame)
}

// settle brings all that follows from the model's state up to date.
func (m *model) settle() {
	for m.waiting.busy() && m.runs.settled() {
		for _, msg := range m.waiting.release() {
			m.refresh()
			m.pressed(msg)
		}
	}
	m.editor.stopIfRunMoved()
	m.commands.add(m.pace.follow(m.ctx))
	m.focus.keep()
	m.runs.survey(m.focus.inView(panel.Neighbours))
	for _, search := range m.references.keep(m.ctx, m.runs.frame.Lanes) {
		m.commands.add(search)
	}
	m.commands.add(m.terrain.keep(m.ctx, &m.runs, m.focus.inView(panel.Landscape)))
	m.commands.add(m.ruleTable.keep(m.ctx, m.runs.current().Problem, m.focus.inView(panel.Rules)))
	m.keepTable()
	began := time.Now()
	plan := m.plan()
	m.pace.drawTime = time.Since(began)
	m.commands.add(m.slide.follow(plan, m.pace.slideTime(), began))
}

func (m *model) keepTable() {
	m.table.follow(m.board, m.runs.aimed)
	wanted := steps.Span{First: 1}
	// A saved run that stands in for its replay has no checkpoints to read from.
	if _, height := m.boardSize(); m.focus.inView(panel.Table) && m.runs.saved == nil && m.runs.stale == nil {
		wanted = panel.TableSpan(m.scene(), height)
	}
	m.commands.add(m.table.keep(m.ctx, m.scene(), wanted))
}

// scene is what the panels are shown of the parts.
func (m *model) scene() *panel.Scene {
	return &panel.Scene{
		Theme:      m.screen.theme.For(m.runs.current().Problem.Instance()),
		Frame:      m.runs.frame,
		Lane:       m.runs.lane,
		Stale:      m.runs.stale,
		Closed:     m.homework.closed,
		Standstill: m.homework.standstill(m.runs.current(), &m.contest),
		HandsOnly:  m.homework.handsOnly(),
		InLesson:   m.overlays.guide != nil,
		References: m.references.known,
		Focus:      m.board.Focus(),
		Row:        m.board.Row,
		Param:      m.parameters.chosen,
		Input:      m.parameters.input,
		Charts:     m.charts,
		Schedules:  m.schedules,
		Terrain:    m.terrain.Terrain,
		Table:      m.table.shown,
		Rules:      m.ruleTable.shown,
		Edit:       m.editor.edit,
		Before:     m.slide.from,
		Slid:       m.slide.share,
	}
}

// refresh brings the schedules on the screen, and the chosen parameter, up to date.
func (m *model) refresh() {
	m.parameters.keep()
	m.schedules = panel.SchedulesOf(m.scene(), m.rows.list())
}

// plan is the schedule that the lane in focus now shows.
func (m *model) plan() *gantt.Plan {
	m.refresh()
	return m.scene().Plan()
}
