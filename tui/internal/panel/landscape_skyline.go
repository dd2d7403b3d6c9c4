package panel

import (
	"fmt"
	"math"
	"slices"

	"tabuloom/internal/lab/landscape"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

// skylineChart draws an exact landscape, and keeps its skyline while that holds.
type skylineChart struct {
	skyline *landscape.Skyline
	kept    []int
}

// The hills get this share of the height, and a valley at least this many columns.
const groundShare, narrowestValley = 0.72, 3

func (k *skylineChart) draw(v landscapeView, c canvas.Canvas) []chart.Entry {
	gutter := gutterFor(v.Worst, v.Valleys[0].Floor)
	keep := v.valleysToKeep()
	if k.skyline == nil || k.skyline.Landscape != v.Landscape || len(k.skyline.Ground) != c.W-gutter || !slices.Equal(keep, k.kept) {
		k.skyline, k.kept = v.Skyline(c.W-gutter, narrowestValley, keep...), keep
	}
	captions := 1
	if c.H >= 16 {
		captions = 2
	}
	const bedrock = 1.25 // leaves a line under the optimum to write on
	h := hills{v, k.skyline, newRelief(c.Sub(0, 0, c.W, c.H-captions), v.th, gutter, k.skyline.Scale(groundShare), bedrock)}
	h.drawGround()
	h.labelFloors()
	h.drawSearches()
	h.labelAxis()
	if captions > 1 {
		c.Text(gutter, c.H-2, h.widthInWords(c.W-gutter), v.th.Muted)
	}
	h.describe(c.Row(c.H - 1))
	return h.legend()
}

// valleysToKeep are those that are not to be merged. A moving ball's is not among them, or the ground would shake.
func (v landscapeView) valleysToKeep() (keep []int) {
	if v.chosen != noValley {
		keep = append(keep, v.chosen)
	}
	for _, b := range slices.Backward(v.balls) {
		if valley := v.ValleyOf(b.sequence); v.paused && v.Height(b.sequence) < v.Valleys[valley].Escape {
			keep = append(keep, valley)
		}
	}
	return keep
}

// hills is a skyline being drawn.
type hills struct {
	view    landscapeView
	skyline *landscape.Skyline
	relief
}

// eighths is the height of the ground in a column, in eighths of a line.
func (h hills) eighths(column int) int {
	return int(math.Round(8 * h.altitude(h.skyline.Ground[column])))
}

// firstSolid is the highest line that is all ground in a column.
func (h hills) firstSolid(column int) int { return h.H - h.eighths(column)/8 }

// earth is the colour of the ground in a column.
func (h hills) earth(column int) canvas.Colour {
	th := h.view.th
	if h.view.chosen != noValley {
		if dip := h.skyline.DipOf(h.view.chosen); column >= dip.Left && column <= dip.Right {
			return th.Dim(th.Accent.Fg, 0.45)
		}
	}
	return th.Dim(th.Good.Fg, 0.55)
}

// engraved is the style of words in the ground.
func (h hills) engraved(column int) canvas.Style {
	if th := h.view.th; th.Blends() {
		return th.Text.On(h.earth(column))
	}
	return h.view.th.Badge(h.earth(column))
}

func (h hills) drawGround() {
	for column := range min(len(h.skyline.Ground), h.W) {
		earth, solid := h.earth(column), h.firstSolid(column)
		// The background too is earth, since many fonts leave a gap between blocks.
		h.Sub(column, solid, 1, h.H).Fill('█', canvas.Ink(earth).On(earth))
		if part := h.eighths(column) % 8; part > 0 {
			h.Set(column, solid-1, '▁'+rune(part-1), canvas.Ink(earth))
		}
	}
	for _, dip := range h.skyline.Dips {
		h.view.spots.offer(RowSpot, h.Sub(dip.Left, 0, dip.Right-dip.Left+1, h.H), dip.Valley+1)
	}
}

// labelFloors points at each floor from below, and writes the values that have room, the deepest first.
func (h hills) labelFloors() {
	dips := h.skyline.ByDepth()
	optimum := h.view.Valleys[0].Floor
	marks := make([]string, len(dips))
	for i, dip := range dips {
		switch {
		case h.view.Valleys[dip.Valley].Floor == optimum:
			marks[i] = "★"
		case dip.Valley == h.view.chosen:
			marks[i] = "▲"
		default:
			marks[i] = "▴"
		}
		h.Text(dip.Floor, h.firstSolid(dip.Floor), marks[i], h.engraved(dip.Floor))
	}
	for _, dip := range dips {
		value := heightText(h.view.Valleys[dip.Valley].Floor)
		width, row := canvas.Width(value), h.firstSolid(dip.Floor)
		switch {
		case dip.Valley == 0:
			_ = h.engrave(dip.Floor+1, row, " optimum "+value) || h.engrave(dip.Floor+1, row, " "+value)
		case row+1 < h.H:
			h.engrave(dip.Floor-width/2, row+1, value)
		}
	}
}

// engrave writes words if they, and a cell on either side, lie in bare ground.
func (h hills) engrave(x, y int, words string) bool {
	for column := x - 1; column <= x+len(words); column++ {
		if h.At(column, y) != '█' && (column >= x || words[0] != ' ') {
			return false
		}
	}
	for i, glyph := range words {
		h.Set(x+i, y, glyph, h.engraved(x+i))
	}
	return true
}

// place is the cell of a schedule: at its height, and out of the ground.
func (h hills) place(sequence []int) (column, row int) {
	height := h.view.Height(sequence)
	column = h.skyline.Column(h.view.ValleyOf(sequence), height)
	return column, max(min(h.row(height), h.H-1-(h.eighths(column)+3)/8), 0)
}

func (h hills) drawSearches() {
	th := h.view.th
	for _, b := range h.view.balls {
		recent := b.trail[max(len(b.trail)-landscape.Recent, 0):]
		for i, visit := range recent {
			column, row := h.place(visit.Sequence)
			glyph, style := b.faded(th, float64(len(recent)-1-i)/landscape.Recent)
			if h.At(column, row) >= '▁' && h.At(column, row) <= '█' {
				row-- // a mark would take a bite out of the ground
			}
			h.Set(column, row, glyph, style)
		}
	}
	var taken [][2]int
	for _, b := range h.view.balls {
		column, row := h.place(b.sequence)
		// Balls that lie together are piled up, or at the top put side by side.
		for slices.Contains(taken, [2]int{column, row}) {
			if row > 0 {
				row--
			} else {
				column = (column + 1) % max(h.W, len(h.view.balls))
			}
		}
		taken = append(taken, [2]int{column, row})
		b.draw(th, h.Canvas, column, row)
	}
	if last := len(taken) - 1; last >= 0 {
		b, column, row := h.view.balls[last], taken[last][0], taken[last][1]
		h.drawLevel(b, column, row)
		beside(h.Canvas, column, row, heightText(h.view.Height(b.sequence)), canvas.Ink(b.colour).Strong())
	}
}

// drawLevel draws a threshold or a temperature as far to either side as it clears the ground.
func (h hills) drawLevel(b ball, column, ballRow int) {
	if b.level == "" {
		return
	}
	style := h.view.th.Bad
	level := h.view.Height(b.sequence) + b.rise
	row := min(h.row(level), ballRow)
	left, right := h.skyline.Reach(column, level)
	words := b.level + " +" + text.Rounded(b.rise)
	if level > h.scale.High {
		words += " ↑"
	}
	width := canvas.Width(words)
	// The words go on the line, far from the ball, or else into the free air above it.
	x := right + 1 - width
	if column > (left+right)/2 {
		x = left
	}
	if right-left >= 2*width && h.Blank(x, row, width) {
		h.Text(x, row, words, style)
	} else {
		x = max(min(column-width/2, h.W-width), 0)
		for y := row - 1; y >= 0; y-- {
			if h.Blank(x, y, width) && (y < ballRow-1 || y == 0) {
				h.Text(x, y, words, style)
				break
			}
		}
		width = 0
	}
	for at := left; at <= right; at++ {
		if h.Blank(at, row, 1) && (width == 0 || at < x-1 || at > x+width) {
			h.Set(at, row, '╌', style)
		}
	}
}

// labelAxis names the objective at the top of the axis, if nothing is there.
func (h hills) labelAxis() {
	name := h.view.Problem.Objective().String()
	if h.Blank(0, 0, canvas.Width(name)+1) {
		h.Text(0, 0, name, h.view.th.Muted)
	}
}

func (h hills) widthInWords(room int) string {
	all := text.Count(int64(h.view.Schedules))
	words := "A valley's width tells how many of the " + all + " orders roll down into it."
	if len(words) > room {
		return "width: how many orders roll into it"
	}
	return words
}

// describe tells of the chosen valley, or else of the one that the search is in.
func (h hills) describe(line canvas.Canvas) {
	v := h.view
	th := v.th
	at, lead := v.chosen, span("▲ ", th.Accent.Strong())
	if at == noValley && len(v.balls) > 0 {
		b := v.balls[len(v.balls)-1]
		at, lead = v.ValleyOf(b.sequence), span("● ", canvas.Ink(b.colour).Strong())
		if b.lane != "" {
			lead.Text = "lane " + b.lane + " "
		}
		if v.Height(b.sequence) > v.Valleys[at].Pass {
			lead.Text += "above "
		} else {
			lead.Text += "in "
		}
	}
	if at == noValley {
		return
	}
	valley := v.Valleys[at]
	figure := func(label string, value float64) []canvas.Span {
		return []canvas.Span{span(label, th.Muted), span(heightText(value), th.Text.Strong())}
	}
	name := valleyName(v.Landscape, at)
	if h.skyline.DipOf(at).Valley != at {
		name += " (merged)"
	}
	groups := [][]canvas.Span{{lead, span(name, lead.Style)}, figure("floor ", valley.Floor)}
	if !math.IsInf(valley.Pass, 1) {
		groups = append(groups, figure("way out at ", valley.Pass))
	}
	groups = append(groups, []canvas.Span{span(percent(v.Share(at)), th.Text.Strong()), span(" of orders", th.Muted)})
	if at == v.chosen {
		groups = append(groups, v.jobOrder(valley.Sequence))
	}
	phrases(line, span(" · ", th.Faint), groups...)
}

func percent(share float64) string {
	if share < 1 {
		return "<1%"
	}
	return fmt.Sprintf("%.0f%%", share)
}

func (v landscapeView) jobOrder(sequence []int) []canvas.Span {
	spans := []canvas.Span{span("order", v.th.Muted)}
	for _, job := range sequence {
		spans = append(spans, span(" "+v.Problem.Instance().JobLabel(job), canvas.Ink(v.th.Job(job)).Strong()))
	}
	return spans
}

func (h hills) legend() []chart.Entry {
	th := h.view.th
	title := h.view.Title()
	if merged := h.skyline.Merged(); merged > 0 {
		title += ", " + text.Count(int64(merged)) + " merged"
	}
	searches, trails := h.view.searchLegend()
	optimum := []chart.Entry{{Sample: "★", Style: th.Text, Label: "optimum"}, {Sample: "▴", Style: th.Text, Label: "local optimum"}}
	legend := slices.Concat([]chart.Entry{h.view.heading(title)}, searches, optimum, trails)
	if h.scale.Squeezed() {
		legend = append(legend, chart.Entry{Sample: "┊", Style: th.Muted, Label: "axis squeezed"})
	}
	return legend
}
