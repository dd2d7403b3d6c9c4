package panel

import (
	"slices"

	"tabuloom/tui/internal/canvas"
)

// stack shares the height of an area among places. What none asks for goes to
// the place of the stretchy panel.
func (s *Scene) stack(places []Place, area canvas.Rect, stretchy string) []Place {
	places = slices.DeleteFunc(places, func(p Place) bool { return len(p.Tabs) == 0 })
	for len(places) > 1 && s.leastTogether(places, area.W) > area.H {
		places = s.merge(places)
	}
	spare, least, best := area.H, make([]int, len(places)), make([]int, len(places))
	give := func(i, lines int) { places[i].Area.H, spare = places[i].Area.H+lines, spare-lines }
	for i := range places {
		least[i], best[i] = s.heights(places[i], area.W)
		places[i].Area = canvas.Rect{X: area.X, W: area.W}
		give(i, min(least[i], smallest, area.H))
	}

	// A Gantt chart gains only by certain numbers of lines, so it is served first.
	if at := slices.IndexFunc(places, func(p Place) bool { return p.Front == Schedule }); at >= 0 {
		tight, easy := area.H, area.H
		for i := range places {
			if i != at {
				tight, easy = tight-least[i], easy-(least[i]+best[i]+1)/2
			}
		}
		give(at, max(s.scheduleHeight(area.W, tight, easy)-places[at].Area.H, 0))
	}
	// The others take a line in turn. The sentences of earlier steps come last.
	butWhy := slices.Clone(best)
	if at := slices.IndexFunc(places, func(p Place) bool { return p.Tabs[0] == Why }); at >= 0 {
		butWhy[at] = 0
	}
	for _, goals := range [][]int{least, butWhy, best} {
		for range area.H {
			for i := range places {
				give(i, min(max(goals[i]-places[i].Area.H, 0), spare, 1))
			}
		}
	}
	give(max(slices.IndexFunc(places, func(p Place) bool { return slices.Contains(p.Tabs, stretchy) }), 0), spare)

	for i, y := 0, area.Y; i < len(places); i++ {
		places[i].Area.Y, y = y, y+places[i].Area.H
	}
	return places
}

// leastTogether is the height below which some of the places must share.
func (s *Scene) leastTogether(places []Place, width int) (total int) {
	for _, p := range places {
		least, _ := s.heights(p, width)
		total += min(least, smallest)
	}
	return total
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
