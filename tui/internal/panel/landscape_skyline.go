package panel

import (
	"fmt"
	"math"
	"slices"

	"tabuloom/internal/lab/landscape"
	"tabuloom/internal/text"
	"tabuloom/models"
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
	h.joinTrail()
	h.drawGround()
	h.labelFloors()
	h.drawSearches()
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
	eighths := int(math.Round(8 * h.altitude(h.skyline.Ground[column])))
	if !h.view.th.ASCII {
		return eighths
	}
	if eighths%8 > 4 {
		return eighths/8*8 + 8
	}
	return eighths/8*8 + min(eighths%8, 1)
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
	for _, dip := range dips {
		mark := '▴'
		if h.view.Valleys[dip.Valley].Floor == optimum {
			mark = '★'
		} else if dip.Valley == h.view.chosen {
			mark = '▲'
		}
		h.Set(dip.Floor, h.firstSolid(dip.Floor), mark, h.engraved(dip.Floor))
	}
	for _, dip := range dips {
		value := heightText(h.view.Valleys[dip.Valley].Floor)
		row := h.firstSolid(dip.Floor)
		switch {
		case dip.Valley == 0 && h.engrave(dip.Floor+1, row, " optimum "+value):
		case h.engrave(dip.Floor-len(value)/2, row+1, value):
		case row == h.H-1:
			h.engrave(dip.Floor+1, row, " "+value)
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

// widthInWords is the fullest caption that fits.
func (h hills) widthInWords(room int) string {
	long := "A valley's width tells how many of the " + text.Count(int64(h.view.Schedules)) + " orders roll down into it."
	short := "Width: how many orders roll into it."
	if merged := h.skyline.Merged(); merged > 0 {
		long += " The least " + text.Count(int64(merged)) + " are merged into those beside them."
		short += " The least valleys are merged."
	}
	for _, words := range []string{long, short} {
		if len(words) <= room {
			return words
		}
	}
	return "Width: how many orders roll into it."
}

// describe tells of the chosen valley, or else of the one that the search is in.
func (h hills) describe(line canvas.Canvas) {
	v := h.view
	th := v.th
	at, lead := v.chosen, span("▲ ", th.Accent.Strong())
	onLedge := false
	if at == noValley && len(v.balls) > 0 {
		b := v.balls[len(v.balls)-1]
		at, lead = v.ValleyOf(b.sequence), span("● ", canvas.Ink(b.colour).Strong())
		if b.lane != "" {
			lead.Text = "lane " + b.lane + " "
		}
		onLedge = v.OnLedge(b.sequence)
		switch {
		case onLedge:
			lead.Text += "on a ledge"
		case v.Height(b.sequence) > v.Valleys[at].Pass:
			lead.Text += "above "
		default:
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
	if onLedge {
		groups[0] = []canvas.Span{lead, span(": equal moves lead on down", th.Text)}
		groups[1] = figure("to ", valley.Floor)
		phrases(line, span(" ", th.Faint), groups...)
		return
	}
	if !math.IsInf(valley.Pass, 1) {
		groups = append(groups, figure("way out at ", valley.Pass))
	}
	groups = append(groups, []canvas.Span{span(percent(v.Share(at)), th.Text.Strong()), span(" of orders", th.Muted)})
	if at == v.chosen {
		groups = slices.Insert(groups, 2, v.jobOrder(valley.Sequence))
	}
	phrases(line, span(" · ", th.Faint), groups...)
}

func percent(share float64) string {
	if share < 1 {
		return "<1%"
	}
	return fmt.Sprintf("%.0f%%", share)
}

func (v landscapeView) jobOrder(sequence models.Sequence) []canvas.Span {
	spans := []canvas.Span{span("order", v.th.Muted)}
	for _, job := range sequence.Jobs() {
		spans = append(spans, span(" "+v.Problem.Instance().JobLabel(job), canvas.Ink(v.th.Job(job)).Strong()))
	}
	return spans
}

func (h hills) legend() []chart.Entry {
	th := h.view.th
	title := h.view.Title()
	if h.skyline.Merged() > 0 {
		title += fmt.Sprintf(", %d drawn", len(h.skyline.Dips))
	}
	searches, trails := h.view.searchLegend()
	optimum := []chart.Entry{{Sample: "★", Style: th.Text, Label: "optimum"}, {Sample: "▴", Style: th.Text, Label: "local optimum"}}
	heading := []chart.Entry{{Sample: title, Style: th.Text.Strong()}}
	return slices.Concat(heading, searches, optimum, trails, squeezedLegend(th, h.scale))
}
