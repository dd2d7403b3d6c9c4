package gantt

import (
	"slices"

	"tabuloom/internal/export/trace"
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

// Horizon is a round time by which the plan is done, so that the axis stands
// still while the schedule changes a little.
func (p *Plan) Horizon() float64 {
	end := float64(p.Makespan[models.High])
	traits := &p.Traits
	if traits.Dated || traits.OneMachine && p.Setups != nil {
		return chart.RoundUp(max(end, min(float64(traits.lastDue), 1.25*end)), 24)
	}
	if !traits.OneMachine {
		return chart.RoundUp(end, 24)
	}
	// On one machine, a partial schedule keeps the scale of a complete one.
	end = max(end, float64(traits.work))
	return chart.RoundUp(max(end, min(float64(traits.lastDue), 1.25*end)), 50)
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
	marked   []int                      // slots
	before   map[Operation]*models.Slot // where the bars slide from, if they do
	under    dateLines

	afterAxis string // names the right margin

	selectedSlot int // or -1
	bottom       int // the line after all that is drawn
}

// Draw fills the canvas.
func (ch Chart) Draw(c canvas.Canvas) Map {
	d := &drawing{Chart: ch, in: ch.Plan.in, traits: &ch.Plan.Traits, c: c}
	if d.Horizon == 0 {
		d.Horizon = ch.Plan.Horizon()
	}
	if !ch.NoAxis {
		d.c = c.Sub(0, 0, c.W, c.H-1)
	}
	d.under = d.shareDateLines(d.c.H)
	d.c = d.c.Sub(0, 0, d.c.W, d.c.H-d.under.list)
	d.bottom = d.c.H
	d.plan = ch.Plan
	d.component = ch.Scenario.Component()
	d.low, d.high = ch.Window.Of(d.Horizon)
	d.findSelected()
	d.findMarked()
	d.findCritical()
	d.findBefore()
	d.explainSetups()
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
		times := chart.Axis{Low: d.low / scale, High: d.high / scale, Whole: scale == 1}
		if trace.HasClock(d.in) {
			times.Marks = d.in.Clock.Ticks
		}
		chart.Ruler(axis, d.gutter, ch.Theme, times)
		c.Right(c.W, d.bottom, d.afterAxis, ch.Theme.Muted)
		d.bottom++
	}
	if d.under.list > 0 {
		d.lateList(c.Sub(0, d.bottom, c.W, d.under.list))
	}
	return d.Map
}

// frame leaves room for labels of a width on the left, and a margin on the right.
func (d *drawing) frame(labels, margin int) {
	d.gutter = min(max(labels, len("time")), max(d.c.W/5, len("time"))) + 1
	d.bars = d.c.Sub(d.gutter, 0, d.c.W-d.gutter-margin, d.c.H)
	d.scale = float64(d.bars.W) / (d.high - d.low)
	d.Area = d.bars.Area()
	d.rows = slices.Repeat([]row{noRow}, d.bars.H)
}

// extend lets the drawing go on down a taller canvas.
func (d *drawing) extend(c canvas.Canvas) {
	d.c = c
	d.bars = c.Sub(d.gutter, 0, d.bars.W, c.H)
	d.Area = d.bars.Area()
	d.rows = append(d.rows, slices.Repeat([]row{noRow}, c.H-len(d.rows))...)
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
	shift := 0.0
	if d.before != nil {
		shift = d.shift(slot)
	}
	return d.x(float64(s.Start[d.component]) + shift), d.x(float64(s.End[d.component]) + shift)
}

// shift is the time by which a sliding bar is still off its place.
func (d *drawing) shift(slot int) float64 {
	before, sliding := d.before[d.plan.OperationOf(slot)]
	if !sliding {
		return 0
	}
	return float64(before.Start[d.component]-d.plan.Schedule[slot].Start[d.component]) * (1 - d.Slid)
}

func (d *drawing) findBefore() {
	if d.From == nil || d.Slid >= 1 {
		return
	}
	d.before = make(map[Operation]*models.Slot, len(d.From.Schedule))
	for slot := range d.From.Schedule {
		d.before[d.From.OperationOf(slot)] = &d.From.Schedule[slot]
	}
}

// visible is the slots of a machine that lie in the window.
func (d *drawing) visible(machine int) []int {
	slots := d.plan.Machines[machine]
	if !d.Window.Zoomed() || len(slots) == 0 || d.before != nil || d.plan.isOpen(machine) {
		return slots
	}
	end := d.plan.Nearest(machine, d.high, models.Low) + 1
	if d.plan.Setups != nil {
		end = min(end+1, len(slots)) // the next one's setup may reach into the window
	}
	return slots[d.plan.Nearest(machine, d.low, models.High):end]
}

func (d *drawing) explain(sample string, style canvas.Style, label string) {
	if entry := (chart.Entry{Sample: sample, Style: style, Label: label}); !slices.Contains(d.Legend, entry) {
		d.Legend = append(d.Legend, entry)
	}
}
