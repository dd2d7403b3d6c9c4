// Package canvas is a grid of terminal cells. Everything on the screen is drawn
// on one, so nothing can spill out of its area, and the whole is written with
// one escape sequence for each run of equal cells.
package canvas

// Rect is an area of cells.
type Rect struct{ X, Y, W, H int }

// Contains reports whether the cell lies in the area.
func (r Rect) Contains(x, y int) bool { return x >= r.X && x < r.X+r.W && y >= r.Y && y < r.Y+r.H }

// cell holds a rune, or covered, or below that the index of a cluster.
type cell struct {
	glyph rune
	style Style
}

// covered is the right half of a wide character.
const covered rune = -1

type grid struct {
	width, height int
	cells         []cell
	clusters      []string // characters of several runes, and emoji
}

// Canvas is a window on a grid, with 0, 0 at its top left. Whatever is drawn
// outside it is dropped.
type Canvas struct {
	W, H int
	x, y int
	grid *grid
}

// New returns a blank canvas in the given style.
func New(width, height int, base Style) Canvas {
	width, height = max(width, 0), max(height, 0)
	c := Canvas{W: width, H: height, grid: &grid{width: width, height: height, cells: make([]cell, width*height)}}
	c.Reset(base)
	return c
}

// Reset blanks the whole grid.
func (c Canvas) Reset(base Style) {
	c.grid.clusters = c.grid.clusters[:0]
	for i := range c.grid.cells {
		c.grid.cells[i] = cell{' ', base}
	}
}

// Sub is the window on a part of the canvas.
func (c Canvas) Sub(x, y, width, height int) Canvas {
	left, top := min(max(x, 0), c.W), min(max(y, 0), c.H)
	return Canvas{max(min(x+width, c.W)-left, 0), max(min(y+height, c.H)-top, 0), c.x + left, c.y + top, c.grid}
}

// Row is the window on one line.
func (c Canvas) Row(y int) Canvas { return c.Sub(0, y, c.W, 1) }

// Below is the window on the lines from y on.
func (c Canvas) Below(y int) Canvas { return c.Sub(0, y, c.W, c.H-y) }

// Area is where the window lies on the screen, for finding what the mouse is on.
func (c Canvas) Area() Rect { return Rect{c.x, c.y, c.W, c.H} }

func (c Canvas) index(x, y int) (int, bool) {
	return (c.y+y)*c.grid.width + c.x + x, x >= 0 && x < c.W && y >= 0 && y < c.H
}

// Set draws a rune that is one cell wide. A colour that the style leaves out
// stays as it was.
func (c Canvas) Set(x, y int, glyph rune, style Style) {
	at, inside := c.index(x, y)
	if !inside {
		return
	}
	cells := c.grid.cells
	// Half of a wide character cannot stand alone.
	if cells[at].glyph == covered {
		cells[at-1].glyph = ' '
	} else if at+1 < len(cells) && cells[at+1].glyph == covered {
		cells[at+1].glyph = ' '
	}
	cells[at] = cell{glyph, style.over(cells[at].style)}
}

// At is the rune in a cell, or 0 outside.
func (c Canvas) At(x, y int) rune {
	if at, inside := c.index(x, y); inside {
		return c.grid.cells[at].glyph
	}
	return 0
}

// Blank reports whether the cells from x on are inside and hold only spaces.
func (c Canvas) Blank(x, y, width int) bool {
	for i := range width {
		if c.At(x+i, y) != ' ' {
			return false
		}
	}
	return true
}

// Fill draws the rune in every cell.
func (c Canvas) Fill(glyph rune, style Style) {
	for y := range c.H {
		for x := range c.W {
			c.Set(x, y, glyph, style)
		}
	}
}

// Tint gives every cell a background, and keeps what it holds.
func (c Canvas) Tint(background Colour) {
	for y := range c.H {
		for x := range c.W {
			at, _ := c.index(x, y)
			c.grid.cells[at].style.Bg = background.or(c.grid.cells[at].style.Bg)
		}
	}
}
