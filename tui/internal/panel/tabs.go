package panel

import (
	"slices"
	"strconv"

	"tabuloom/tui/internal/canvas"
)

// Draw fills the canvas with the panels.
func (s *Scene) Draw(c canvas.Canvas) {
	places := []Place{{canvas.Rect{W: c.W, H: c.H}, []string{s.Focus}, s.Focus}}
	if !s.Zoomed {
		places = s.Layout(c.W, c.H)
	}
	for _, p := range places {
		s.drawPlace(c.Sub(p.Area.X, p.Area.Y, p.Area.W, p.Area.H), p)
	}
}

func (s *Scene) drawPlace(c canvas.Canvas, p Place) {
	th, focused := s.Theme, p.Front == s.Focus
	inside := th.Box(c, "", focused)
	s.Spots = append(s.Spots, Spot{Kind: PanelSpot, Area: c.Area(), Panel: p.Front})
	top := c.Sub(1, 0, c.W-2, 1)
	x := s.drawTabs(top, p, focused)
	named(p.Front).draw(s, box{inside, c.Sub(1, 1, c.W-3, c.H-2), top.Sub(x+1, 0, top.W-x-1, 1), c.Sub(1, c.H-1, c.W-2, 1), th.Muted})
}

// drawTabs writes the front panel's title among as many of the others as fit,
// and counts the rest. It returns the column after them.
func (s *Scene) drawTabs(top canvas.Canvas, p Place, focused bool) int {
	titles, width := make([]string, len(p.Tabs)), 0
	for i, name := range p.Tabs {
		titles[i] = " " + canvas.Fit(named(name).title(s), top.W-6) + " "
		width += canvas.Width(titles[i]) + 1
	}
	front, hidden := slices.Index(p.Tabs, p.Front), 0
	for i := len(titles) - 1; i >= 0 && width-1+min(hidden, 1)*len(" +1 ") > top.W; i-- {
		if at := (front + i) % len(titles); at != front {
			width, titles[at], hidden = width-canvas.Width(titles[at])-1, "", hidden+1
		}
	}
	x := 0
	tab := func(title, name string, style canvas.Style) {
		s.Spots = append(s.Spots, Spot{Kind: TabSpot, Area: top.Sub(x, 0, canvas.Width(title), 1).Area(), Panel: name})
		x = top.Text(x, 0, title, style) + 1
	}
	for i, title := range titles {
		switch {
		case i == front && len(titles) > 1 && s.Theme.Mono:
			tab("["+title[1:len(title)-1]+"]", p.Front, s.Theme.Title(focused))
		case i == front:
			tab(title, p.Front, s.Theme.Title(focused))
		case title != "":
			tab(title, p.Tabs[i], s.Theme.Muted)
		}
	}
	if hidden > 0 {
		x--
		tab("+"+strconv.Itoa(hidden)+" ", p.Tabs[(front+len(titles)-hidden)%len(titles)], s.Theme.Muted)
	}
	return x - 1
}
