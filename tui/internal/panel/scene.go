package panel

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/charmbracelet/bubbles/textinput"

	"tabuloom/engine"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/gantt"
	"tabuloom/tui/internal/theme"
)

// Scene is all that the panels show: the runs, and how the user looks at them.
type Scene struct {
	Theme *theme.Theme
	Frame *engine.Frame
	Lane  int
	// References has what each objective in use is judged by, under its text.
	References map[string]*models.Reference
	// Stale says why the run is only a record, if it is.
	Stale error

	// Focus names a panel, and Zoomed says that it has the screen to itself.
	Focus  string
	Zoomed bool
	// Raised names the panels that were brought to the front, the latest last.
	Raised []string

	// Param is the chosen one of Params, and Input its value being typed.
	Param int
	Input *textinput.Model
	// Row is the chosen neighbour or trade-off.
	Row int

	ShowBest, ByMachine bool
	Scenario            gantt.Scenario
	// Time and Steps are the windows on the Gantt chart and on the curves.
	Time, Steps chart.Window
	Selected    *gantt.Operation
	// Edit is set while the user edits by hand.
	Edit *Edit

	// The bars of Plan have slid a share Slid of the way from Before.
	Before *gantt.Plan
	Slid   float64

	// Spots are what the last drawing offers to the mouse, the topmost last.
	Spots []Spot

	shown    []shown     // by lane
	complete *gantt.Plan // of the current schedule, while a partial one is shown
	best     *gantt.Plan
	surveyed *engine.Survey
	ranked   []engine.Neighbour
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

// SpotKind says what a spot is.
type SpotKind int

// The kinds of spot, with what their fields hold.
const (
	PanelSpot    SpotKind = iota // Panel
	TabSpot                      // Panel
	ParamSpot                    // Index into Params
	SliderSpot                   // likewise
	RowSpot                      // Index of a neighbour or trade-off
	LaneSpot                     // Index
	GanttSpot                    // Index of the lane, and Gantt
	CurveSpot                    //
	TimelineSpot                 //
)

// Spot is a part of the screen that answers to the mouse.
type Spot struct {
	Kind  SpotKind
	Area  canvas.Rect
	Panel string
	Index int
	Gantt gantt.Map
}

// Across is how far along the spot a column lies, from 0 to 1.
func (s Spot) Across(x int) float64 {
	return min(max(float64(x-s.Area.X)/float64(max(s.Area.W-1, 1)), 0), 1)
}

func (s *Scene) spot(kind SpotKind, c canvas.Canvas, index int) {
	s.Spots = append(s.Spots, Spot{Kind: kind, Area: c.Area(), Index: index})
}

// Run is the snapshot of the lane in focus.
func (s *Scene) Run() *engine.Snapshot { return s.Frame.Lanes[s.Lane] }

// Plan is that lane's schedule on the screen.
func (s *Scene) Plan() *gantt.Plan { return s.shown[s.Lane].plan }

// Racing reports whether there are several lanes.
func (s *Scene) Racing() bool { return len(s.Frame.Lanes) > 1 }

// Reference is what a run is judged by, or nil.
func (s *Scene) Reference(run *engine.Snapshot) *models.Reference {
	return s.References[run.Problem.Objective().String()]
}

// Params lists all that can be set: the objective's factors, then the method's parameters.
func (s *Scene) Params() []engine.ParamValue { return slices.Concat(s.Run().Factors, s.Run().Params) }

// Raise brings a panel to the front of those that share its place.
func (s *Scene) Raise(name string) {
	s.Raised = append(slices.DeleteFunc(s.Raised, func(other string) bool { return other == name }), name)
}

func (s *Scene) instance() *models.Instance { return s.Run().Problem.Instance() }

func (s *Scene) traits() *gantt.Traits { return gantt.TraitsOf(s.instance()) }

// laneName is a lane's number and method.
func (s *Scene) laneName(lane int) string {
	return strconv.Itoa(lane+1) + " " + s.Frame.Lanes[lane].Method.Name
}

// time writes a time in the user's units.
func (s *Scene) time(t int64) string { return text.Grouped(models.Decimal(t, s.instance().TimeScale)) }

// fuzzy writes a time, with its three values if it has three.
func (s *Scene) fuzzy(t models.Time) string {
	if t.IsCrisp() {
		return s.time(t[models.Modal])
	}
	return fmt.Sprintf("(%s, %s, %s)", s.time(t[models.Low]), s.time(t[models.Modal]), s.time(t[models.High]))
}

// criterion writes one of the criteria in the user's units.
func (s *Scene) criterion(criteria models.Criteria, c models.Criterion) string {
	return text.Grouped(models.Decimal(criteria[c], s.instance().CriterionScale(c)))
}

// number writes a value that is in the user's units.
func number(value float64) string { return text.Grouped(text.Full(value)) }

// signed writes a change in the objective.
func signed(run *engine.Snapshot, change models.Value) string {
	if change > 0 {
		return "+" + run.Decimal(change)
	}
	return run.Decimal(change)
}

// changeStyle is the style of a change in the objective.
func (s *Scene) changeStyle(change models.Value) canvas.Style {
	switch {
	case change < 0:
		return s.Theme.Good
	case change > 0:
		return s.Theme.Bad
	}
	return s.Theme.Text
}

// gap says how far a run's best is from its reference, or nothing if there is none.
func (s *Scene) gap(run *engine.Snapshot) string {
	reference := s.Reference(run)
	if reference == nil || !hasBest(run) {
		return ""
	}
	above := models.Units(run.Problem, run.BestValue) - reference.Value
	switch percent := 100 * above / reference.Value; {
	case above == 0 && reference.Kind == models.BestKnown:
		return "matched"
	case above == 0:
		return "optimal"
	case reference.Value == 0:
		return ""
	case percent >= 100:
		return fmt.Sprintf("%+.0f%%", percent)
	case percent >= 1:
		return fmt.Sprintf("%+.1f%%", percent)
	default:
		return fmt.Sprintf("%+.2f%%", percent)
	}
}

// hasBest reports whether the run's best is a schedule that it has found.
func hasBest(run *engine.Snapshot) bool { return run.Begun || len(run.Curve.Bests) > 0 }

func span(s string, style canvas.Style) canvas.Span { return canvas.Span{Text: s, Style: style} }

// flow writes groups of spans from line y down, and starts a new line where a
// group would not fit. It returns the line after them.
func flow(c canvas.Canvas, y, gap int, groups ...[]canvas.Span) int {
	x := 0
	for _, group := range groups {
		if x > 0 && x+canvas.SpansWidth(group...) > c.W {
			x, y = 0, y+1
		}
		x = c.Spans(x, y, group...) + gap
	}
	return y + min(len(groups), 1)
}
