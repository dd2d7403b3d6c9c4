package canvas

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/cellbuf"
)

// Paste draws the view of a Bubbles component, or any text styled by Lip Gloss.
// Users' text in it must have gone through text.Plain.
func (c Canvas) Paste(x, y int, view string) {
	buffer := cellbuf.NewBuffer(max(c.W-x, 0), min(strings.Count(view, "\n")+1, max(c.H-y, 0)))
	cellbuf.SetContent(buffer, view)
	for row := range buffer.Height() {
		for column := range buffer.Width() {
			if from := buffer.Cell(column, row); from != nil && from.Width > 0 {
				c.Text(x+column, y+row, from.String(), Style{
					Fg: pasted(from.Style.Fg), Bg: pasted(from.Style.Bg), Underline: from.Style.UlStyle != cellbuf.NoUnderline,
					Bold: from.Style.Attrs&cellbuf.BoldAttr != 0, Reverse: from.Style.Attrs&cellbuf.ReverseAttr != 0,
				})
			}
		}
	}
}

func pasted(colour ansi.Color) Colour {
	switch colour := colour.(type) {
	case nil:
		return 0
	case ansi.BasicColor:
		return Indexed(uint8(colour))
	case ansi.IndexedColor:
		return Indexed(uint8(colour))
	}
	r, g, b, _ := colour.RGBA()
	return RGB(r>>8<<16 | g>>8<<8 | b>>8)
}
