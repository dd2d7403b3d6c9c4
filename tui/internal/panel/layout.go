package panel

import (
	"slices"

	"tabuloom/tui/internal/canvas"
)

// zone is where on the screen a panel belongs. Those of a zone are tabs of one place.
type zone int

const (
	// The left column, from the top.
	encodingZone zone = iota
	scheduleZone
	curvesZone
	standingsZone // among the words, unless the screen is tall
	wordsZone     // across the whole width, on a compact screen

	// Beside the curves, if there is room.
	frontZone    // on a wide screen; otherwise among the curves
	measuresZone // otherwise among the method's

	// The right column, from the top.
	parametersZone
	methodZone // each has a place of its own while there is room
	countsZone
	codeZone // among the curves, on a compact screen

	zones
)

const (
	// Below these sizes the pseudo-code is a tab, and the sentences span the width.
	roomyWidth, roomyHeight = 110, 26
	// From these the trade-offs and the standings have places of their own.
	wideWidth, tallHeight = 150, 38
)

// A box has two lines of border, and is of no use under the smallest height.
const borders, smallest = 2, 6

// A panel that asks for more can still be read in a box of this height.
const readable = 9

// layout decides where the panels go.
type layout struct {
	scene  *Scene
	zones  [zones][]*panel // those that apply
	raised []string
}

func (l *layout) arrange(width, height int) []place {
	rightWidth := min(max(width*36/100, 30), 64)
	leftWidth := width - rightWidth
	compact := width < roomyWidth || height < roomyHeight

	curves, side, method := l.aroundCurves(compact, width >= wideWidth)
	code := l.place(l.zones[codeZone])
	switch {
	case !l.scene.Racing() && l.scene.Run().View.Relaxation != nil: // such a method has no schedule to chart until its end
		curves = slices.Concat(code.tabs, curves)
		code = place{}
	case compact:
		curves = slices.Concat(curves[:1], code.tabs, curves[1:])
		code = place{}
	}
	standings, words := l.place(l.zones[standingsZone]), l.place(l.zones[wordsZone])
	if compact || height < tallHeight {
		words = l.place(standings.tabs, words.tabs)
		standings = place{}
	}

	left, words := l.makeRoom(l.place(curves), words, leftWidth, height)
	var bottom []place
	if compact {
		least, _ := words.heights(l.scene, width)
		least = min(least, height-smallest)
		height -= least
		words.area = canvas.Rect{Y: height, W: width, H: least}
		bottom = []place{words}
	} else {
		left = append(left, standings, words)
	}
	left = l.stack(left, canvas.Rect{W: leftWidth, H: height}, curves[0])
	if at := slices.IndexFunc(left, func(p place) bool { return p.tabs[0] == curves[0] }); at >= 0 && len(side.tabs) > 0 {
		side.area = left[at].area
		left[at].area.W = leftWidth * 3 / 5
		side.area.X, side.area.W = left[at].area.W, leftWidth-left[at].area.W
		left = slices.Insert(left, at+1, side)
	} else {
		method = slices.Concat(method, side.tabs)
	}
	right := l.rightColumn(l.place(method, l.zones[countsZone]), code, canvas.Rect{X: leftWidth, W: rightWidth, H: height})
	return slices.Concat(left, right, bottom)
}

// makeRoom gives the places above the words, and the words. What could not be read
// gives way: of the curves and a tall tab of the words, the one that was raised
// earlier; and then the encoding, which goes behind the schedule.
func (l *layout) makeRoom(curves, words place, width, height int) (above []place, below place) {
	encoding, schedule := l.place(l.zones[encodingZone]), l.place(l.zones[scheduleZone])
	crowded := func(places ...place) bool {
		needed := smallest // for the schedule
		for _, p := range places {
			least, _ := p.heights(l.scene, width)
			needed += min(least, readable)
		}
		return needed > height
	}
	if words.hasOtherInFront() && crowded(curves, words) {
		if slices.Index(l.raised, curves.front.name) > slices.Index(l.raised, words.front.name) {
			words.front = words.tabs[0]
		} else {
			words = l.place(words.tabs, curves.tabs[:1]) // more titles would crowd out its note
			curves = place{}
		}
	}
	if (curves.hasOtherInFront() || words.hasOtherInFront()) && crowded(encoding, curves, words) {
		return []place{l.place(schedule.tabs, encoding.tabs), curves}, words
	}
	return []place{encoding, schedule, curves}, words
}

// aroundCurves shares the problem's own panels out among the tabs of the curves,
// the place at their side, and the method's panels. Only the objective's curves
// give up part of their width.
func (l *layout) aroundCurves(compact, wide bool) (curves []*panel, side place, method []*panel) {
	curves, method = l.zones[curvesZone], l.zones[methodZone]
	front, measures := l.zones[frontZone], l.zones[measuresZone]
	if wide && len(front) > 0 && l.place(curves).front.name == Objective {
		return curves, l.place(front), slices.Concat(method, measures)
	}
	curves = slices.Concat(curves, front)
	if !compact && l.place(curves).front.name == Objective {
		return curves, l.place(measures), method
	}
	return curves, place{}, slices.Concat(method, measures)
}

// rightColumn gives the method's panels places of their own while there is room.
func (l *layout) rightColumn(method, code place, area canvas.Rect) []place {
	comfortable := func(p place) int {
		least, best := p.heights(l.scene, area.W)
		return (least + best + 1) / 2
	}
	places := []place{l.place(l.zones[parametersZone])}
	stretchy := method.tabs[0]
	spare := area.H - comfortable(places[0]) - comfortable(code)
	for len(method.tabs) > 1 {
		first, rest := l.place(method.tabs[:1]), l.place(method.tabs[1:])
		// The counts matter least, and get a place only if there is plenty.
		needed := comfortable(first) + comfortable(rest)
		if needed > spare || rest.tabs[0].zone == countsZone && needed+6 > spare {
			break
		}
		places = append(places, first)
		spare -= comfortable(first)
		method = rest
	}
	return l.stack(append(places, method, code), area, stretchy)
}

// place makes tabs of panels. The one raised last is in front.
func (l *layout) place(groups ...[]*panel) place {
	p := place{tabs: slices.Concat(groups...)}
	for _, tab := range p.tabs {
		if p.front == nil || slices.Index(l.raised, tab.name) > slices.Index(l.raised, p.front.name) {
			p.front = tab
		}
	}
	return p
}
