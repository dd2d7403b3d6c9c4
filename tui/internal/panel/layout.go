package panel

import (
	"slices"

	"tabuloom/tui/internal/canvas"
)

// Place is a box on the screen, and the panels that share it as tabs.
type Place struct {
	Area  canvas.Rect
	Tabs  []string
	Front string
}

const (
	// Below these sizes the pseudo-code is a tab, and the sentences span the width.
	roomyWidth, roomyHeight = 110, 26
	// From these the trade-offs and the standings have places of their own.
	wideWidth, tallHeight = 150, 38
)

// A box has two lines of border, and is of no use under the smallest height.
const borders, smallest = 2, 6

// Layout decides where the panels go.
func (s *Scene) Layout(width, height int) []Place {
	rightWidth := min(max(width*36/100, 30), 64)
	leftWidth := width - rightWidth
	compact, wide := width < roomyWidth || height < roomyHeight, width >= wideWidth

	// The problem's own panels stand beside the curves where there is room.
	curves, insides := []string{Objective, Neighbours, TradeOffs}, []string{Gauge, Tabu, Population, Bars, Insertion}
	var side Place
	switch {
	case wide && s.Has(TradeOffs) && s.place(Objective, Neighbours).Front == Objective:
		curves, side, insides = []string{Objective, Neighbours}, s.place(TradeOffs), append(insides, Criteria)
	case !compact && s.place(curves...).Front == Objective:
		side = s.place(Makespan, Criteria)
	default:
		insides = append(insides, Makespan, Criteria)
	}
	code, words := s.place(Code), s.place(Why, Job)
	if compact {
		curves, code = slices.Insert(curves, 1, Code), Place{}
	}
	standings := s.place(Standings)
	if compact || height < tallHeight {
		standings, words = Place{}, s.place(Standings, Why, Job)
	}

	left := []Place{s.place(Bits), s.place(Schedule), s.place(curves...)}
	var bottom []Place
	if compact {
		least, _ := s.heights(words, width)
		least = min(least, height-smallest)
		words.Area = canvas.Rect{Y: height - least, W: width, H: least}
		height, bottom = words.Area.Y, []Place{words}
	} else {
		left = append(left, standings, words)
	}
	left = s.stack(left, canvas.Rect{W: leftWidth, H: height}, Objective)
	if at := slices.IndexFunc(left, func(p Place) bool { return p.Tabs[0] == Objective }); at >= 0 && len(side.Tabs) > 0 {
		side.Area = left[at].Area
		left[at].Area.W = leftWidth * 3 / 5
		side.Area.X, side.Area.W = left[at].Area.W, leftWidth-left[at].Area.W
		left = slices.Insert(left, at+1, side)
	} else {
		insides = append(insides, side.Tabs...)
	}
	right := s.rightColumn(s.place(append(insides, Facts)...), code, canvas.Rect{X: leftWidth, W: rightWidth, H: height})
	return slices.Concat(left, right, bottom)
}

// rightColumn gives the method's panels places of their own while there is room.
func (s *Scene) rightColumn(insides, code Place, area canvas.Rect) []Place {
	comfortable := func(p Place) int {
		least, best := s.heights(p, area.W)
		return (least + best + 1) / 2
	}
	places, stretchy := []Place{s.place(Parameters)}, insides.Tabs[0]
	spare := area.H - comfortable(places[0]) - comfortable(code)
	for len(insides.Tabs) > 1 {
		first, rest := s.place(insides.Tabs[0]), s.place(insides.Tabs[1:]...)
		// The counts matter least, and get a place only if there is plenty.
		if needed := comfortable(first) + comfortable(rest); needed > spare || rest.Tabs[0] == Facts && needed+6 > spare {
			break
		}
		places, insides, spare = append(places, first), rest, spare-comfortable(first)
	}
	return s.stack(append(places, insides, code), area, stretchy)
}

// place gathers those of the panels that apply. The one raised last is in front.
func (s *Scene) place(names ...string) Place {
	var p Place
	for _, name := range names {
		if !s.Has(name) {
			continue
		}
		if p.Tabs = append(p.Tabs, name); p.Front == "" || slices.Index(s.Raised, name) > slices.Index(s.Raised, p.Front) {
			p.Front = name
		}
	}
	return p
}

func named(name string) *panel { return panels[slices.Index(Names(), name)] }

// heights are those of the place's first panel or its front one, whichever is
// taller, with the borders.
func (s *Scene) heights(p Place, width int) (least, best int) {
	if len(p.Tabs) == 0 {
		return 0, 0
	}
	least, best = named(p.Tabs[0]).heights(s, width-4)
	frontLeast, frontBest := named(p.Front).heights(s, width-4)
	least = max(least, frontLeast)
	return least + borders, max(best, frontBest, least) + borders
}
