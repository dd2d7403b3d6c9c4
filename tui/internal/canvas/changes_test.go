package canvas

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/vt"
	"pgregory.net/rapid"
)

func TestTheChangesAddUpToTheWholeScreen(t *testing.T) {
	const width, height = 12, 3
	styles := []Style{{}, Ink(RGB(0xff0000)), Ink(RGB(0x00ff00)), Ink(Indexed(4)).Strong(), Ink(RGB(0xff0000)).On(RGB(0x0000ff))}
	distant, whole := vt.NewEmulator(width+1, height), vt.NewEmulator(width+1, height)
	rapid.Check(t, func(t *rapid.T) {
		printer := Printer{Depth: Depth(rapid.IntRange(0, int(NoColour)).Draw(t, "depth"))}
		mirror := Mirror{Printer: printer}
		c := New(width, height, Style{})
		for range 12 {
			words := rapid.SampledFrom([]string{"ab", "  ", "x y", "━━", "日本", "b"}).Draw(t, "words")
			x, y := rapid.IntRange(0, width-1).Draw(t, "x"), rapid.IntRange(0, height-1).Draw(t, "y")
			c.Text(x, y, words, rapid.SampledFrom(styles).Draw(t, "style"))
			distant.WriteString(mirror.Changes(c))
			whole.WriteString(ansi.EraseEntireScreen + ansi.CursorHomePosition)
			whole.WriteString(strings.ReplaceAll(printer.Print(c), "\n", "\r\n"))
			for at := range width * height {
				got, want := *distant.CellAt(at%width, at/width), *whole.CellAt(at%width, at/width)
				if got.Content != want.Content || got.Style.Bg != want.Style.Bg || got.Content != " " && !got.Equal(&want) {
					t.Fatalf("cell %d is %+v, want %+v", at, got, want)
				}
			}
			if again := mirror.Changes(c); again != "" {
				t.Fatalf("%q is sent though nothing changed", again)
			}
		}
	})
}

func TestOnlyAChangedCellIsSent(t *testing.T) {
	var mirror Mirror
	c := New(80, 24, Style{})
	c.Text(0, 5, "step 120", Style{})
	mirror.Changes(c)
	c.Text(0, 5, "step 121", Style{})
	if sent := mirror.Changes(c); sent != ansi.CursorPosition(8, 6)+"1" {
		t.Errorf("sent %q", sent)
	}
}
