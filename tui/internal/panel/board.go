package panel

import (
	"slices"

	"tabuloom/tui/internal/canvas"
)

// Board is the panels of one workbench: which are in front, and which has the focus.
type Board struct {
	// Zoomed says that the panel in focus has the board to itself.
	Zoomed bool
	// Row is the chosen one of that panel's List.
	Row int

	panels []*panel
	focus  *panel
	page   []*panel // of a lesson
	raised []string // those that were brought to the front, the latest last
}

// NewBoard has every panel, and the focus on the schedule.
func NewBoard() *Board {
	b := &Board{}
	for _, newPanel := range catalogue {
		b.panels = append(b.panels, newPanel())
	}
	b.focus = b.named(Schedule)
	return b
}

// named is nil if no panel has the name.
func (b *Board) named(name string) *panel {
	for _, p := range b.panels {
		if p.name == name {
			return p
		}
	}
	return nil
}

// Has reports whether a panel of that name applies to the scene.
func (b *Board) Has(s *Scene, name string) bool {
	p := b.named(name)
	return p != nil && p.appliesTo(s)
}

// ListOf is a panel's rows, or nil.
func (b *Board) ListOf(name string) List { return b.named(name).list }

// Focus names the panel that has it.
func (b *Board) Focus() string { return b.focus.name }

// SetFocus gives a panel the focus, and leaves it where it is among its tabs.
func (b *Board) SetFocus(name string) {
	if name != b.focus.name {
		b.focus = b.named(name)
		b.Row = 0
	}
}

// Raise brings a panel to the front of those that share its place.
func (b *Board) Raise(name string) {
	b.Lower(name)
	b.raised = append(b.raised, name)
}

// Lower undoes Raise.
func (b *Board) Lower(name string) {
	b.raised = slices.DeleteFunc(b.raised, func(other string) bool { return other == name })
}

// LowerAll brings the first tab of every place to the front.
func (b *Board) LowerAll() { b.raised = nil }

// InView reports whether a panel has been raised, and is to be seen on a board of a size.
func (b *Board) InView(s *Scene, name string, width, height int) bool {
	if b.Zoomed {
		return b.focus.name == name
	}
	if b.onPage(s) {
		return slices.Contains(b.pagePanels(s), b.named(name))
	}
	inFront := func(p place) bool { return p.front.name == name }
	return slices.Contains(b.raised, name) && slices.ContainsFunc(b.places(s, width, height), inFront)
}

// Draw fills the canvas with the panels.
func (b *Board) Draw(s *Scene, c canvas.Canvas, spots *Spots) {
	for _, p := range b.places(s, c.W, c.H) {
		p.draw(s, c.Sub(p.area.X, p.area.Y, p.area.W, p.area.H), spots)
	}
}

func (b *Board) places(s *Scene, width, height int) []place {
	if b.Zoomed {
		return []place{{area: canvas.Rect{W: width, H: height}, tabs: []*panel{b.focus}, front: b.focus}}
	}
	if b.onPage(s) {
		return arrangePage(s, b.pagePanels(s), width, height)
	}
	l := layout{scene: s, raised: b.raised}
	for _, p := range b.panels {
		if p.appliesTo(s) && (!p.onCall || slices.Contains(b.raised, p.name)) {
			l.zones[p.zone] = append(l.zones[p.zone], p)
		}
	}
	return l.arrange(width, height)
}
