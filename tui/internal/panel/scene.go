package panel

import (
	"slices"

	"github.com/charmbracelet/bubbles/textinput"

	"tabuloom/engine"
	"tabuloom/internal/export/trace"
	"tabuloom/internal/lab/rules"
	"tabuloom/models"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/gantt"
	"tabuloom/tui/internal/theme"
)

// Scene is all that the panels show: the runs, and how the user looks at them.
// The workbench makes one whenever it needs it.
type Scene struct {
	Theme *theme.Theme
	Frame *engine.Frame
	Lane  int
	// References has what each objective in use is judged by, under its text.
	References map[string]*models.Reference
	// Stale says why the run is only a record, if it is.
	Stale error
	// Closed has, for a panel that an assignment rules out, the reason.
	Closed map[string]error
	// Standstill, if any, is what an assignment has to say of a run that has not begun, or has stopped.
	Standstill string
	// HandsOnly says that no method may search, so that the schedule gets the room of the curves and parameters.
	HandsOnly bool
	// InLesson says that enter, and the keys that turn pages, belong to a lesson.
	InLesson bool
	// ProblemSaid says that the status line has had room to say what is being solved.
	ProblemSaid bool

	// Focus names a panel, and Row is the chosen one of its List.
	Focus string
	Row   int
	// Param is the chosen one of Params, and Input its value being typed.
	Param int
	Input *textinput.Model

	Charts    Charts
	Schedules Schedules
	Terrain   Terrain
	Table     TableRows
	// Rules is nil until they have been compared.
	Rules *rules.Table
	// Edit is set while the user edits by hand.
	Edit *Edit
	// The bars of Plan have slid a share Slid of the way from Before.
	Before *gantt.Plan
	Slid   float64
}

// Charts is how the user has set the charts.
type Charts struct {
	ShowBest, ByMachine bool
	Scenario            gantt.Scenario
	// Time and Steps are the windows on the Gantt chart and on the curves.
	Time, Steps chart.Window
	Scales      trace.Scales
	Selected    *gantt.Operation
}

// Edit is a schedule being changed by hand.
type Edit struct {
	// History has the sequence as it was found, and as it was after each edit.
	History []models.Sequence
	// Dragged is the sequence that letting go of the mouse would make, or nil.
	Dragged models.Sequence
	// Began is the value that was found.
	Began models.Value
}

// Sequence is the one to show.
func (e *Edit) Sequence() models.Sequence {
	if e.Dragged != nil {
		return e.Dragged
	}
	return e.History[len(e.History)-1]
}

// Run is the snapshot of the lane in focus.
func (s *Scene) Run() *engine.Snapshot { return s.Frame.Lanes[s.Lane] }

// Plan is that lane's schedule on the screen.
func (s *Scene) Plan() *gantt.Plan { return s.Schedules[s.Lane].plan }

// Racing reports whether there are several lanes.
func (s *Scene) Racing() bool { return len(s.Frame.Lanes) > 1 }

// Reference is what a run is judged by, or nil.
func (s *Scene) Reference(run *engine.Snapshot) *models.Reference {
	return s.References[run.Problem.Objective().String()]
}

// Params lists all that can be set: the objective's factors, then the method's parameters.
func Params(run *engine.Snapshot) []engine.ParamValue { return slices.Concat(run.Factors, run.Params) }

func (s *Scene) instance() *models.Instance { return s.Run().Problem.Instance() }

// traits are those of the lane in focus. The schedules may still be another run's.
func (s *Scene) traits() gantt.Traits {
	var known gantt.Traits
	if len(s.Schedules) > 0 {
		known = s.Schedules[0].plan.Traits
	}
	return known.For(s.Run().Problem)
}

// chosenRow is the chosen one of a panel's rows, while that has the focus.
func chosenRow[Row any](s *Scene, panel string, rows []Row) (row Row, ok bool) {
	if s.Focus != panel || len(rows) == 0 {
		return row, false
	}
	return rows[min(s.Row, len(rows)-1)], true
}
