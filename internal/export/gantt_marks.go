package export

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tabuloom/internal/export/figure"
	"tabuloom/internal/export/trace"
	"tabuloom/models"
)

// hatch draws a setup: grey and striped, so that it is no job even in black and white.
func hatch(c draw.Canvas, area vg.Rectangle) {
	const pitch = 6
	fill(c, figure.Tint(figure.Ink, 2.0/18), area)
	var stripes vg.Path
	// The stripes are the lines x − y = k, the same for all areas, so that they join up.
	for k := pitch * vg.Length(math.Ceil(float64(area.Min.X-area.Max.Y)/pitch)); k < area.Max.X-area.Min.Y; k += pitch {
		left, right := max(area.Min.X, area.Min.Y+k), min(area.Max.X, area.Max.Y+k)
		stripes.Move(vg.Point{X: left, Y: left - k})
		stripes.Line(vg.Point{X: right, Y: right - k})
	}
	c.SetLineStyle(draw.LineStyle{Color: figure.Muted, Width: 1})
	c.Stroke(stripes)
}

// setup draws the one before a slot, a little thinner than the bar that it leads to.
func (g *gantt) setup(slot int, top, bottom float64) {
	if g.setups[slot] == 0 {
		return
	}
	start, inset := g.schedule[slot].Start[models.Modal], (bottom-top)/6
	if area := g.area(start-g.setups[slot], start, top+inset, bottom-inset); area.Size().X < 3 {
		fill(g.canvas, figure.Muted, area)
	} else {
		hatch(g.canvas, area)
		outline(g.canvas, figure.Muted, 0.5, area)
	}
}

func (g *gantt) setupKeys(remark string) []key {
	if !g.in.HasSetups() {
		return nil
	}
	var total int64
	for _, setup := range g.setups {
		total += setup
	}
	return []key{{"setup" + remark + ", " + trace.Time(g.in, total) + " in all", hatch}}
}

var makespanLine = draw.LineStyle{Color: figure.Ink, Width: 1.5, Dashes: []vg.Length{5, 3}}

func (g *gantt) parallel() bool {
	return len(g.in.Machines) > 1 && len(g.schedule) == len(g.in.Jobs) && g.in.Family().Routes == models.ChoiceOfMachines
}

func (g *gantt) endKeys() (keys []key) {
	if g.ending {
		keys = append(keys, lineKey("makespan "+trace.FuzzyTime(g.in, g.schedule.Makespan()), makespanLine))
	}
	return keys
}

// ends marks the makespan where it counts, and says when each of some parallel machines ends.
func (g *gantt) ends(row func(machine int) (top, bottom float64)) {
	if x := g.x(g.schedule.Makespan()[models.Modal]); g.ending && x < g.canvas.Max.X {
		g.canvas.StrokeLine2(makespanLine, x, g.canvas.Min.Y, x, g.canvas.Max.Y)
	}
	if !g.parallel() {
		return
	}
	ends := make([]int64, len(g.in.Machines))
	for _, slot := range g.schedule {
		ends[slot.Machine] = slot.End[models.Modal]
	}
	for machine, end := range ends {
		top, bottom := row(machine)
		g.after(g.area(0, end, top, bottom), trace.Moment(g.in, end), figure.Ink)
	}
}

// after writes a figure behind a bar, if the bar is thick enough for it to be read.
func (g *gantt) after(bar vg.Rectangle, words string, colour color.Color) {
	const smallest = 7
	style := figure.Text(min(1.2*bar.Size().Y, 17))
	style.Color = colour
	style.YAlign = draw.YCenter
	if style.Font.Size >= smallest {
		at := vg.Point{X: bar.Max.X + 5, Y: middle(bar).Y}
		fill(g.canvas, color.White, rectangle(at.X-2, at.Y-style.Font.Size/2.4, at.X+style.Width(words)+2, at.Y+style.Font.Size/2.4))
		g.canvas.FillText(style, at, words)
	}
}
