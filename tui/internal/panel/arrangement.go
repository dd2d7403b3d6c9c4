package panel

import "slices"

// Arrangement is how a Board has been set, for another to copy. It never changes.
type Arrangement struct {
	zoomed       bool
	row          int
	focus        string
	page, raised []string
}

// Arrangement is the board's, as it stands.
func (b *Board) Arrangement() Arrangement {
	a := Arrangement{zoomed: b.Zoomed, row: b.Row, focus: b.focus.name, raised: slices.Clone(b.raised)}
	for _, p := range b.page {
		a.page = append(a.page, p.name)
	}
	return a
}

// Arrange sets the board as another was.
func (b *Board) Arrange(a Arrangement) {
	b.SetPage(a.page...)
	b.SetFocus(a.focus)
	b.Zoomed, b.Row, b.raised = a.zoomed, a.row, slices.Clone(a.raised)
}
