package export

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	plottext "gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tabuloom/internal/export/figure"
	"tabuloom/internal/export/trace"
	"tabuloom/internal/text"
)

// This file has what the charts share: the heading, the legend and small shapes.

func (r run) referenceLabel() string {
	return r.reference.Kind.Label() + " " + text.Grouped(r.reference.Decimal())
}

func (r run) objectiveLabel() string {
	if r.Problem.Instance().IsFuzzy() {
		return "expected " + r.Problem.Objective().String()
	}
	return r.Problem.Objective().String()
}

const untitled = "Schedule"

// heading writes what was solved and how well, and returns the room below.
func (r run) heading(page draw.Canvas) draw.Canvas {
	in := r.named
	title := fmt.Sprintf("best %s %s", r.objectiveLabel(), r.Decimal(r.BestValue)+trace.ValueUnit(r.Problem))
	if r.reference != nil {
		title += " (" + r.referenceLabel()
		if gap := r.reference.Gap(r.Problem, r.BestValue) / r.reference.Value; r.reference.Value > 0 && gap != 0 {
			title += ", " + text.SignedPercent(100*gap, 2)
		}
		title += ")"
	}
	details := fmt.Sprintf("%s, seed %d · %s · %s · %s · %s", r.withSettings(r.Method.Name), r.Spec.Seed,
		counted(int64(len(in.Jobs)), "job"), counted(int64(len(in.Machines)), "machine"),
		counted(r.Steps, "step"), counted(r.Evaluations, "evaluation"))
	large, small := figure.Text(23), figure.Text(15)
	small.Color = figure.Muted
	title = fit(large, cmp.Or(in.Name, untitled), page.Size().X/3) + ": " + title
	large.Font.Size *= min(page.Size().X/(large.Width(title)+2), 1)
	page.FillText(large, vg.Point{X: page.Min.X, Y: page.Max.Y - 22}, title)
	page.FillText(small, vg.Point{X: page.Min.X, Y: page.Max.Y - 45}, fit(small, details, page.Size().X))
	return draw.Crop(page, 0, 0, 0, -52)
}

// withSettings adds to the run's name the settings that are not the defaults, and
// that it lacks. They are as the method began, since changes have their marks.
func (r run) withSettings(name string) string {
	settings := r.Spec.Net().Settings
	if r.Spec.Method.Name != r.Method.Name {
		settings = r.Settings
	}
	for _, param := range r.Given {
		value, isSet := settings[param.Name]
		if isSet && value != r.Method.DefaultOn(r.Problem, param.Param) && !strings.Contains(name, " "+param.Name+"=") {
			name += " " + param.Name + "=" + value
		}
	}
	return name
}

func counted(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return text.Count(n) + " " + noun
}

// fit makes a user's text safe, and cuts it to a width.
func fit(style plottext.Style, s string, width vg.Length) string {
	s = figure.Label(s)
	kept := []rune(s)
	for kept = kept[:min(len(kept), 200)]; len(kept) > 1 && style.Width(s) > width; s = string(kept) + "…" {
		kept = kept[:len(kept)-1]
	}
	return s
}

// key is an entry of a legend.
type key struct {
	label  string
	sample func(c draw.Canvas, area vg.Rectangle)
}

func lineKey(label string, style draw.LineStyle) key {
	return key{label, func(c draw.Canvas, area vg.Rectangle) {
		y := (area.Min.Y + area.Max.Y) / 2
		c.StrokeLine2(style, area.Min.X, y, area.Max.X, y)
	}}
}

func boxKey(label string, colour color.Color) key {
	return key{label, func(c draw.Canvas, area vg.Rectangle) { fill(c, colour, area) }}
}

// legend writes the keys in a row, or in several, where they hide nothing, and
// returns the room below.
func legend(page draw.Canvas, keys []key) draw.Canvas {
	style := figure.Text(15)
	x, y := page.Min.X, page.Max.Y-14
	style.YAlign = draw.YCenter
	for _, k := range keys {
		if x > page.Min.X && x+32+style.Width(k.label) > page.Max.X+legendOverhang {
			x = page.Min.X
			y -= 22
		}
		k.sample(page, rectangle(x, y-7, x+26, y+7))
		page.FillText(style, vg.Point{X: x + 32, Y: y}, k.label)
		x += 54 + style.Width(k.label)
	}
	return draw.Crop(page, 0, 0, 0, y-20-page.Max.Y)
}

// legendOverhang is how far a legend may reach into the margin.
const legendOverhang = 24

// split cuts a canvas into an upper share and the rest.
func split(page draw.Canvas, share vg.Length) (upper, lower draw.Canvas) {
	height := page.Size().Y
	return draw.Crop(page, 0, 0, height*(1-share), 0), draw.Crop(page, 0, 0, 0, -height*share)
}

// painter lets a function be added to a plot.
type painter func(draw.Canvas, *plot.Plot)

func (f painter) Plot(c draw.Canvas, p *plot.Plot) { f(c, p) }

func rectangle(left, bottom, right, top vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: vg.Point{X: left, Y: bottom}, Max: vg.Point{X: right, Y: top}}
}

func fill(c draw.Canvas, colour color.Color, area vg.Rectangle) {
	c.SetColor(colour)
	c.Fill(area.Path())
}

func outline(c draw.Canvas, colour color.Color, width vg.Length, area vg.Rectangle) {
	c.SetLineStyle(draw.LineStyle{Color: colour, Width: width})
	c.Stroke(area.Path())
}

// caption writes a label in the middle of an area, as large as fits, or not at all.
func caption(c draw.Canvas, label string, area vg.Rectangle) {
	sizes := []vg.Length{16, 13, 10}
	room := area.Size()
	sizes = slices.DeleteFunc(sizes, func(size vg.Length) bool { return size > room.Y+1 })
	for i, size := range sizes {
		style := figure.Text(size)
		style.XAlign, style.YAlign = draw.XCenter, draw.YCenter
		// A name may be cut short, but a number that is would be another job's.
		if i == len(sizes)-1 && room.X > 4*size {
			label = fit(style, label, room.X-2)
		}
		label = figure.Label(label)
		if room.X > size/2 && style.Width(label) <= room.X-1 {
			c.FillText(style, area.Min.Add(area.Max).Scale(0.5), label)
			return
		}
	}
}
