package panel

import (
	"slices"

	"tabuloom/tui/internal/canvas"
)

// This file lays out a lesson's page: a few panels, as large as can be.

// Inside its border a panel needs so many columns, and one that scrolls no more than so many lines.
const readableWidth, readableList = 34, 9

// SetPage shows only the named panels, for as long as one of them has the focus.
// With none, the board is the whole workbench again.
func (b *Board) SetPage(names ...string) {
	b.page = nil
	for _, name := range names {
		b.page = append(b.page, b.named(name))
	}
}

// Home is the panel that the focus goes back to. On a page with the parameters
// it is theirs, so that no list takes their keys.
func (b *Board) Home(s *Scene) string {
	shown := b.pagePanels(s)
	switch {
	case len(shown) == 0:
		return Schedule
	case slices.Contains(shown, b.named(Parameters)):
		return Parameters
	}
	return shown[0].name
}

func (b *Board) pagePanels(s *Scene) []*panel {
	if s.HandsOnly && b.Has(s, Job) {
		return []*panel{b.named(Schedule), b.named(Job)}
	} else if s.HandsOnly {
		return []*panel{b.named(Schedule), b.named("why")}
	}
	return slices.DeleteFunc(slices.Clone(b.page), func(p *panel) bool { return !p.appliesTo(s) })
}

func (b *Board) onPage(s *Scene) bool { return slices.Contains(b.pagePanels(s), b.focus) }

// Cramped names the page's panels that are hidden, or too small to read, on a board of a size.
func (b *Board) Cramped(s *Scene, width, height int) (names []string) {
	places := b.places(s, width, height)
	for _, p := range b.page {
		readable := func(at place) bool {
			least, _ := pageHeights(s, p, at.area.W)
			return at.front == p && at.area.W-4 >= readableWidth && at.area.H >= least
		}
		if !slices.ContainsFunc(places, readable) {
			names = append(names, p.name)
		}
	}
	return names
}

// pageHeights are the lines that a panel needs and can use on a page, with its border.
func pageHeights(s *Scene, p *panel, width int) (least, best int) {
	least, best = p.heights(s, width-4)
	if p.list != nil {
		least = min(least, readableList)
	}
	switch p.zone {
	case scheduleZone:
		const oneRowOfJobs = 7
		whole, useful := scheduleHeights(s, width-4)
		least, best = whole, slices.Max(useful)
		if s.traits().OneMachine {
			least = min(whole, oneRowOfJobs)
		} else if s.traits().Dated && !s.Racing() {
			least, _ = s.traits().Heights(true)
		}
	case parametersZone:
		least, best = 1, 1 // the one that the page has selected
	}
	return least + borders, best + borders
}

// isStrip reports whether a panel is read along the whole width. The others stand side by side.
func isStrip(p *panel) bool {
	return slices.Contains([]zone{encodingZone, scheduleZone, standingsZone, wordsZone, parametersZone}, p.zone)
}

// pageRow is some panels side by side.
type pageRow struct {
	panels       []*panel
	height, best int
}

func arrangePage(s *Scene, panels []*panel, width, height int) (places []place) {
	var rows []pageRow
	for i, p := range panels {
		if i == 0 || isStrip(p) || isStrip(panels[i-1]) {
			rows = append(rows, pageRow{})
		}
		rows[len(rows)-1].panels = append(rows[len(rows)-1].panels, p)
	}
	shareHeight(s, rows, width, height)
	y := 0
	for _, row := range rows {
		for i, p := range row.panels {
			left, right := width*i/len(row.panels), width*(i+1)/len(row.panels)
			area := canvas.Rect{X: left, Y: y, W: right - left, H: row.height}
			places = append(places, place{area: area, tabs: []*panel{p}, front: p})
		}
		y += row.height
	}
	return places
}

// shareHeight gives each row what it needs, and the rest to those that can use the most.
func shareHeight(s *Scene, rows []pageRow, width, height int) {
	spare := height
	for i := range rows {
		row := &rows[i]
		for _, p := range row.panels {
			least, best := pageHeights(s, p, width/len(row.panels))
			row.height = max(row.height, least)
			row.best = max(row.best, best)
		}
		spare -= row.height
	}
	for ; spare < 0; spare++ {
		rows[firstWithMost(rows, func(row pageRow) int { return row.height })].height--
	}
	for ; spare > 0; spare-- {
		next := firstWithMost(rows, func(row pageRow) int { return row.best - row.height })
		if rows[next].height >= rows[next].best {
			next = firstWithMost(rows, func(row pageRow) int { return row.best })
		}
		rows[next].height++
	}
}

func firstWithMost(rows []pageRow, measure func(pageRow) int) (at int) {
	for i, row := range rows {
		if measure(row) > measure(rows[at]) {
			at = i
		}
	}
	return at
}
