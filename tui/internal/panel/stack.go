package panel

import (
	"slices"

	"tabuloom/tui/internal/canvas"
)

// stack shares the height of an area among places. What none asks for goes to
// the place of the stretchy panel.
func (l *layout) stack(places []place, area canvas.Rect, stretchy *panel) []place {
	places = slices.DeleteFunc(places, func(p place) bool { return len(p.tabs) == 0 })
	for len(places) > 1 && l.leastTogether(places, area.W) > area.H {
		places = l.merge(places)
	}
	spare := area.H
	least, best := make([]int, len(places)), make([]int, len(places))
	give := func(i, lines int) {
		places[i].area.H += lines
		spare -= lines
	}
	for i := range places {
		least[i], best[i] = places[i].heights(l.scene, area.W)
		places[i].area = canvas.Rect{X: area.X, W: area.W}
		give(i, min(least[i], smallest, area.H))
	}

	// A Gantt chart gains only by certain numbers of lines, so it is served first.
	if at := slices.IndexFunc(places, func(p place) bool { return p.front.zone == scheduleZone }); at >= 0 {
		tight, easy := area.H, area.H
		for i := range places {
			if i != at {
				tight -= least[i]
				easy -= (least[i] + best[i] + 1) / 2
			}
		}
		give(at, max(l.scheduleHeight(area.W, tight, easy)-places[at].area.H, 0))
	}
	// The others take a line in turn. The sentences of earlier steps come last.
	butWords := slices.Clone(best)
	if at := slices.IndexFunc(places, func(p place) bool { return p.tabs[0].zone == wordsZone }); at >= 0 {
		butWords[at] = 0
	}
	for _, goals := range [][]int{least, butWords, best} {
		for range area.H {
			for i := range places {
				give(i, min(max(goals[i]-places[i].area.H, 0), spare, 1))
			}
		}
	}
	give(max(slices.IndexFunc(places, func(p place) bool { return slices.Contains(p.tabs, stretchy) }), 0), spare)

	y := area.Y
	for i := range places {
		places[i].area.Y = y
		y += places[i].area.H
	}
	return places
}

// leastTogether is the height below which some of the places must share.
func (l *layout) leastTogether(places []place, width int) (total int) {
	for _, p := range places {
		least, _ := p.heights(l.scene, width)
		total += min(least, smallest)
	}
	return total
}

// scheduleHeight takes up to tight lines to show the whole chart, and up to easy
// lines to show it better.
func (l *layout) scheduleHeight(width, tight, easy int) (height int) {
	whole, useful := scheduleHeights(l.scene, width-4)
	for _, lines := range useful {
		// Short of the whole, a chart of one machine gains little from more lines.
		needed := lines == whole || lines < whole && (lines <= 6 || len(l.scene.instance().Machines) > 1)
		if lines+borders <= easy || lines+borders <= tight && needed {
			height = lines + borders
		}
	}
	return height
}

// merge makes tabs of the last two places.
func (l *layout) merge(places []place) []place {
	last := len(places) - 1
	first, second := places[last-1], places[last]
	if first.front.zone == encodingZone {
		first, second = second, first // the schedule stays in front
	}
	return append(places[:last-1], l.place(first.tabs, second.tabs))
}
