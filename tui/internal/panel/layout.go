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

// Below these sizes the panels share more tabs, and from the second they spread out.
const (
	roomyWidth, roomyHeight = 110, 26
	wideWidth, tallHeight   = 150, 38
)

// A box has two lines of border, and is of no use under the smallest height.
const borders, smallest = 2, 6

// Layout decides where the panels go, in the order of the focus.
func (s *Scene) Layout(width, height int) []Place {
	rightWidth := min(max(width*36/100, 30), 64)
	leftWidth := width - rightWidth
	compact, wide := width < roomyWidth || height < roomyHeight, width >= wideWidth

	// The problem's own panels stand beside the curves where there is room.
	curves, side := []string{Objective, Neighbours, TradeOffs}, s.place(Makespan, Criteria)
	insides := []string{Gauge, Tabu, Population, Bars, Insertion}
	if wide && s.Has(TradeOffs) {
		curves, side, insides = curves[:2], s.place(TradeOffs), append(insides, Criteria)
	}
	if compact || s.place(curves...).Front != Objective {
		curves, side, insides = []string{Objective, Neighbours, TradeOffs}, Place{}, append(insides[:5], Makespan, Criteria)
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
	places := []Place{s.place(Parameters)}
	spare := area.H - comfortable(places[0]) - comfortable(code)
	for len(insides.Tabs) > 1 {
		first, rest := s.place(insides.Tabs[0]), s.place(insides.Tabs[1:]...)
		// The counts matter least, and get a place only if there is plenty.
		if needed := comfortable(first) + comfortable(rest); needed > spare || rest.Tabs[0] == Facts && needed+6 > spare {
			break
		}
		places, insides, spare = append(places, first), rest, spare-comfortable(first)
	}
	return s.stack(append(places, insides, code), area, places[min(1, len(places)-1)].Front, insides.Front)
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

// stack shares the height of an area among places. What none asks for goes to
// the last place that has one of the stretchy panels.
func (s *Scene) stack(places []Place, area canvas.Rect, stretchy ...string) []Place {
	places = slices.DeleteFunc(places, func(p Place) bool { return len(p.Tabs) == 0 })
	for {
		total := 0
		for _, p := range places {
			least, _ := s.heights(p, area.W)
			total += min(least, smallest)
		}
		if total <= area.H || len(places) == 1 {
			break
		}
		places = s.merge(places)
	}

	spare, wants := area.H, make([]struct{ least, best int }, len(places))
	for i := range places {
		wants[i].least, wants[i].best = s.heights(places[i], area.W)
		places[i].Area = canvas.Rect{X: area.X, W: area.W, H: min(wants[i].least, smallest, area.H)}
		spare -= places[i].Area.H
	}
	// A Gantt chart gains only by certain numbers of lines, so it is served first.
	if at := slices.IndexFunc(places, func(p Place) bool { return p.Front == Schedule }); at >= 0 {
		tight, easy := area.H, area.H
		for i, want := range wants {
			if i != at {
				tight, easy = tight-want.least, easy-(want.least+want.best+1)/2
			}
		}
		height := max(s.scheduleHeight(area.W, tight, easy), places[at].Area.H)
		places[at].Area.H, spare = height, spare-height+places[at].Area.H
	}
	grow := func(goal func(i int) int) {
		for grown := true; grown; {
			grown = false
			for i := range places {
				if spare > 0 && places[i].Area.H < goal(i) {
					places[i].Area.H, spare, grown = places[i].Area.H+1, spare-1, true
				}
			}
		}
	}
	grow(func(i int) int { return wants[i].least })
	// The curves come before the earlier steps' sentences.
	grow(func(i int) int {
		if places[i].Tabs[0] == Why {
			return 0
		}
		return wants[i].best
	})
	grow(func(i int) int { return wants[i].best })
	stretched := len(places) - 1
	for i, p := range places {
		if slices.ContainsFunc(p.Tabs, func(name string) bool { return name != Parameters && slices.Contains(stretchy, name) }) {
			stretched = i
			break
		}
	}
	places[stretched].Area.H += spare
	for i, y := 0, area.Y; i < len(places); i++ {
		places[i].Area.Y, y = y, y+places[i].Area.H
	}
	return places
}

// scheduleHeight takes up to tight lines to show the whole chart, and up to easy
// lines to show it better.
func (s *Scene) scheduleHeight(width, tight, easy int) (height int) {
	whole, useful := s.scheduleHeights(width - 4)
	for _, lines := range useful {
		// Short of the whole, a chart of one machine gains little from more lines.
		needed := lines == whole || lines < whole && (lines <= 6 || len(s.instance().Machines) > 1)
		if lines+borders <= easy || lines+borders <= tight && needed {
			height = lines + borders
		}
	}
	return height
}

// merge makes tabs of the last two places.
func (s *Scene) merge(places []Place) []Place {
	last := len(places) - 1
	first, second := places[last-1], places[last]
	if first.Front == Bits {
		first, second = second, first // the schedule stays in front
	}
	return append(places[:last-1], s.place(slices.Concat(first.Tabs, second.Tabs)...))
}
