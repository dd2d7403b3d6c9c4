package main

import (
	"image/color"
	"testing"
)

func TestLinesJoinFromCellToCell(t *testing.T) {
	c, err := newCamera()
	if err != nil {
		t.Fatal(err)
	}
	s := read("\x1b[38;2;255;0;0m├─┤")
	if err := c.learn(s); err != nil {
		t.Fatal(err)
	}
	picture := c.picture(s)
	for x := range 3 * cellWidth {
		red := picture.RGBAAt(x, middleY) == color.RGBA{255, 0, 0, 255}
		want := x >= middleX && x <= 2*cellWidth+middleX
		if red != want {
			t.Errorf("pixel %d is red: %v", x, red)
		}
	}
	if err := c.learn(read("☃")); err == nil {
		t.Error("a glyph that cannot be drawn went unnoticed")
	}
}
