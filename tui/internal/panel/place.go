package panel

import (
	"slices"
	"strconv"

	"tabuloom/tui/internal/canvas"
)

// place is a box on the screen, and the panels that share it as tabs.
type place struct {
	area  canvas.Rect
	tabs  []*panel
	front *panel
}

// heights are those of the place's first panel or its front one, whichever is
// taller, with the borders.
func (p place) heights(s *Scene, width int) (least, best int) {
	if len(p.tabs) == 0 {
		return 0, 0
	}
	least, best = p.tabs[0].heights(s, width-4)
	frontLeast, frontBest := p.front.heights(s, width-4)
	least = max(least, frontLeast)
	return least + borders, max(best, frontBest, least) + borders
}

// hasOtherInFront reports whether a tab has been raised over the first.
func (p place) hasOtherInFront() bool { return len(p.tabs) > 0 && p.front != p.tabs[0] }

func (p place) draw(s *Scene, c canvas.Canvas, spots *Spots) {
	th := s.Theme
	focused := p.front.name == s.Focus
	inside := th.Box(c, "", focused)
	spots.add(Spot{Kind: PanelSpot, Area: c.Area(), Panel: p.front.name})
	top := c.Sub(1, 0, c.W-2, 1)
	x := p.drawTabs(s, top, spots, focused)
	p.front.draw(s, box{
		Canvas: inside,
		wide:   c.Sub(1, 1, c.W-3, c.H-2),
		header: top.Sub(x+1, 0, top.W-x-1, 1),
		footer: c.Sub(1, c.H-1, c.W-2, 1),
		label:  th.Muted,
		spots:  spots,
	})
}

// drawTabs writes the front panel's title among as many of the others as fit,
// and counts the rest. It returns the column after them.
func (p place) drawTabs(s *Scene, top canvas.Canvas, spots *Spots, focused bool) int {
	titles := make([]string, len(p.tabs))
	width := 0
	for i, tab := range p.tabs {
		titles[i] = " " + canvas.Fit(tab.title(s), top.W-6) + " "
		width += canvas.Width(titles[i]) + 1
	}
	front := slices.Index(p.tabs, p.front)
	hidden := 0
	for i := len(titles) - 1; i >= 0 && width-1+min(hidden, 1)*len(" +1 ") > top.W; i-- {
		if at := (front + i) % len(titles); at != front {
			width -= canvas.Width(titles[at]) + 1
			titles[at] = ""
			hidden++
		}
	}
	x := 0
	tab := func(title string, of *panel, style canvas.Style) {
		spots.add(Spot{Kind: TabSpot, Area: top.Sub(x, 0, canvas.Width(title), 1).Area(), Panel: of.name})
		x = top.Text(x, 0, title, style) + 1
	}
	for i, title := range titles {
		switch {
		case i == front && len(titles) > 1 && s.Theme.Mono:
			tab("["+title[1:len(title)-1]+"]", p.front, s.Theme.Title(focused))
		case i == front:
			tab(title, p.front, s.Theme.Title(focused))
		case title != "":
			tab(title, p.tabs[i], s.Theme.Muted)
		}
	}
	if hidden > 0 {
		x--
		tab("+"+strconv.Itoa(hidden)+" ", p.tabs[(front+len(titles)-hidden)%len(titles)], s.Theme.Muted)
	}
	return x - 1
}
