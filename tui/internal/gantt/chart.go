package gantt

import (
	"slices"

	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/theme"
)

// Scenario says which durations of a fuzzy schedule are drawn.
type Scenario int

// The scenarios. After Uncertain they follow the components of a models.Time.
const (
	Uncertain Scenario = iota
	Shortest
	Likeliest
	Longest
	Scenarios
)

func (s Scenario) String() string {
	return [...]string{"uncertain times", "low scenario", "modal scenario", "high scenario"}[s]
}

// Component is the part of a models.Time at which the bars are drawn.
func (s Scenario) Component() int {
	if s == Uncertain {
		return models.Modal
	}
	return int(s) - 1
}

// Chart is a plan with all that decides how it looks.
type Chart struct {
	Plan  *Plan
	Theme *theme.Theme
	// Horizon ends the time axis, of which Window is shown. If 0, it is the plan's own.
	Horizon  float64
	Window   chart.Window
	Scenario Scenario
	// ByMachine rules out a row a job.
	ByMachine bool
	// Brief leaves out all but the machines' rows, and NoAxis the time axis.
	Brief, NoAxis bool
	// Name, if any, takes the place of the machines' names.
	Name canvas.Span

	Mark     *Mark
	Selected *Operation
	// From, if any, is a plan that the bars have slid a share Slid of the way from.
	From *Plan
	Slid float64
}

// Map says what a drawn chart shows where.
type Map struct {
	// Area is where the bars are, on the screen.
	Area   canvas.Rect
	Legend []chart.Entry
	// Grouped says that machines share lines, and Crowded that jobs share cells.
	Grouped, Crowded bool

	plan      *Plan
	low, high float64
	component int
	rows      []row // one for each line of Area
}

// row is a machine's line, or if job is not -1 that job's.
type row struct{ machine, job int }

// TimeAt is the time in the middle of a column of the screen.
func (m Map) TimeAt(x int) float64 {
	return m.low + (float64(x-m.Area.X)+0.5)/float64(m.Area.W)*(m.high-m.low)
}

// At is the operation under the mouse, or None.
func (m Map) At(x, y int) Operation {
	if !m.Area.Contains(x, y) || m.rows[y-m.Area.Y].machine < 0 {
		return None
	}
	r := m.rows[y-m.Area.Y]
	time := m.TimeAt(x)
	slack := (m.high - m.low) / float64(m.Area.W) / 2
	if r.job >= 0 {
		return Operation{Job: r.job}
	}
	if at := m.plan.Nearest(r.machine, time, m.component); at >= 0 {
		slot := m.plan.Machines[r.machine][at]
		if s := m.plan.Schedule[slot]; time+slack >= float64(s.Start[m.component]) && time-slack <= float64(s.End[m.component]) {
			return m.plan.OperationOf(slot)
		}
	}
	return None
}

// Horizon is a round time by which the plan is done, so that the axis stands
// still while the schedule changes a little.
func (p *Plan) Horizon() float64 {
	end := float64(p.Makespan[models.High])
	traits := TraitsOf(p.in)
	if !traits.OneMachine {
		return chart.RoundUp(end, 24)
	}
	// On one machine, a partial schedule keeps the scale of a complete one.
	end = max(end, float64(traits.work))
	return chart.RoundUp(max(end, min(float64(traits.lastDue), 1.25*end)), 50)
}

const mostJobRows = 24

// Heights gives the lines with which a chart of the instance shows all that it
// has to, and then, ascending, all the numbers of lines that it puts to use.
func Heights(in *models.Instance) (whole int, useful []int) {
	jobs, machines := len(in.Jobs), len(in.Machines)
	traits := TraitsOf(in)
	switch {
	case traits.OneMachine && jobs <= mostJobRows:
		whole, useful = jobs+3, []int{4, 5, 6, 7, 8, 9, jobs + 3, jobs + 4, jobs + 6}
	case traits.OneMachine:
		whole, useful = 7, []int{4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14}
	case traits.OwnOrders:
		// The blocks have a line, and from two lines a machine so has the move.
		whole = machines + 2
		useful = []int{(machines+1)/2 + 2, machines + 1, machines + 2, 2*machines + 2, 2*machines + 3, 3*machines + 3, 4*machines + 3}
		if traits.Fuzzy {
			whole = 2*machines + 2
		}
	default:
		whole, useful = machines+2, []int{machines + 1, machines + 2, 2*machines + 1, 3*machines + 1, 4*machines + 1}
	}
	for groups := 3; groups <= (machines+1)/2; groups++ {
		useful = append(useful, groups+1)
	}
	slices.Sort(useful)
	return whole, slices.Compact(useful)
}

// drawing is one Draw under way.
type drawing struct {
	Chart
	Map
	in       *models.Instance
	traits   *Traits
	c        canvas.Canvas // all but the axis
	bars     canvas.Canvas // the part of c that is to the scale of time
	gutter   int
	scale    float64 // cells to a unit of time
	critical map[int]bool
	marked   []int // slots
	starts   map[Operation]float64

	selectedSlot int // or -1
	bottom       int // the line after all that is drawn
}

// Draw fills the canvas.
func (ch Chart) Draw(c canvas.Canvas) Map {
	d := &drawing{Chart: ch, in: ch.Plan.in, traits: TraitsOf(ch.Plan.in), c: c}
	if d.Horizon == 0 {
		d.Horizon = ch.Plan.Horizon()
	}
	if !ch.NoAxis {
		d.c = c.Sub(0, 0, c.W, c.H-1)
	}
	d.bottom = d.c.H
	d.plan = ch.Plan
	d.component = ch.Scenario.Component()
	d.low, d.high = ch.Window.Of(d.Horizon)
	d.findSelected()
	d.findMarked()
	d.findCritical()
	d.findStarts()
	switch {
	case !d.traits.OneMachine || ch.Brief:
		d.drawShop()
	case !ch.ByMachine && len(d.in.Jobs)+2 <= d.c.H:
		d.drawJobRows()
	default:
		d.drawOneMachine()
	}
	if !ch.NoAxis {
		scale := float64(d.in.TimeScale)
		axis := c.Sub(0, d.bottom, d.gutter+d.bars.W, 1)
		axis.Sub(0, 0, d.gutter-1, 1).Text(0, 0, "time", ch.Theme.Muted)
		chart.Ruler(axis, d.gutter, ch.Theme, chart.Axis{Low: d.low / scale, High: d.high / scale, Whole: scale == 1})
	}
	return d.Map
}

// frame leaves room for labels of a width on the left, and a margin on the right.
func (d *drawing) frame(labels, margin int) {
	d.gutter = min(max(labels, len("time")), max(d.c.W/5, len("time"))) + 1
	d.bars = d.c.Sub(d.gutter, 0, d.c.W-d.gutter-margin, d.c.H)
	d.scale = float64(d.bars.W) / (d.high - d.low)
	d.Area = d.bars.Area()
	d.rows = slices.Repeat([]row{{-1, -1}}, d.bars.H)
}

func (d *drawing) label(y int, s string, style canvas.Style) {
	d.c.Sub(0, y, d.gutter-1, 1).Text(0, 0, s, style)
}

// lines is the window on some lines of the bars, noted for the mouse as a row's.
func (d *drawing) lines(y, count int, r row) canvas.Canvas {
	for line := y; line < min(y+count, len(d.rows)); line++ {
		d.rows[line] = r
	}
	return d.bars.Sub(0, y, d.bars.W, count)
}

// x is where a time lies, in cells. Times far outside come no further than a cell.
func (d *drawing) x(time float64) float64 {
	switch x := (time - d.low) * d.scale; {
	case x < -1:
		return -1
	case x > float64(d.bars.W+1):
		return float64(d.bars.W + 1)
	default:
		return x
	}
}

// column is the cell that holds a time, or one outside the chart.
func (d *drawing) column(time int64) int {
	if float64(time) == d.high {
		return d.bars.W - 1
	}
	return int(d.x(float64(time))+1) - 1
}

// span is where a slot's bar begins and ends, in cells.
func (d *drawing) span(slot int) (from, to float64) {
	s := &d.plan.Schedule[slot]
	start := float64(s.Start[d.component])
	shift := 0.0
	if d.starts != nil {
		if before, sliding := d.starts[d.plan.OperationOf(slot)]; sliding {
			shift = (before - start) * (1 - d.Slid)
		}
	}
	return d.x(start + shift), d.x(float64(s.End[d.component]) + shift)
}

func (d *drawing) findStarts() {
	if d.From == nil || d.Slid >= 1 {
		return
	}
	d.starts = make(map[Operation]float64, len(d.From.Schedule))
	for slot, s := range d.From.Schedule {
		d.starts[d.From.OperationOf(slot)] = float64(s.Start[d.component])
	}
}

// visible is the slots of a machine that lie in the window.
func (d *drawing) visible(machine int) []int {
	slots := d.plan.Machines[machine]
	if !d.Window.Zoomed() || len(slots) == 0 || d.starts != nil {
		return slots
	}
	return slots[d.plan.Nearest(machine, d.low, models.High) : d.plan.Nearest(machine, d.high, models.Low)+1]
}

func (d *drawing) explain(sample string, style canvas.Style, label string) {
	if entry := (chart.Entry{Sample: sample, Style: style, Label: label}); !slices.Contains(d.Legend, entry) {
		d.Legend = append(d.Legend, entry)
	}
}
