package canvas

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"pgregory.net/rapid"
)

func TestEveryLineHasTheCanvassWidth(t *testing.T) {
	pieces := rapid.SampledFrom([]string{"a", " ", "界", "é", "e\u0301", "\u0301", "👩‍🔧", "🇳🇱", "⚙️", "कि",
		"\x1b[2J", "\n", "\xff", "\u202e", "│"})
	rapid.Check(t, func(t *rapid.T) {
		const width, height = 9, 2
		c := New(width, height, Style{})
		near := rapid.IntRange(-2, width+2)
		for range 6 {
			sub := c.Sub(near.Draw(t, "left"), 0, near.Draw(t, "width"), height)
			written := strings.Join(rapid.SliceOfN(pieces, 0, 6).Draw(t, "text"), "")
			sub.Text(near.Draw(t, "x"), rapid.IntRange(0, 1).Draw(t, "y"), written, Ink(RGB(0x123456)))
		}
		printer := Printer{ASCII: rapid.Bool().Draw(t, "ascii")}
		lines := strings.Split(printer.Print(c), "\n")
		if len(lines) != height || slices.ContainsFunc(lines, func(line string) bool { return ansi.StringWidth(line) != width }) {
			t.Fatalf("%q", lines)
		}
	})
}

func TestTextThatIsCutSaysSo(t *testing.T) {
	c := New(8, 1, Style{})
	c.Sub(1, 0, 5, 1).Text(0, 0, "tabuloom", Style{})
	if got := ansi.Strip(new(Printer).Print(c)); got != " tabu…  " {
		t.Errorf("%q", got)
	}
}

func TestAVowelSignHasACellOfItsOwn(t *testing.T) {
	const book = "किताब"
	if end := New(9, 1, Style{}).Text(0, 0, book, Style{}); end != 5 || Width(book) != 5 || Fit(book, 4) != "कि…" {
		t.Errorf("it ends at %d, is %d wide, and is cut to %q", end, Width(book), Fit(book, 4))
	}
}

func TestWrap(t *testing.T) {
	if got := Wrap("a tabu-list of\n日本語日本語", 9); !slices.Equal(got, []string{"a", "tabu-list", "of", "日本語日", "本語"}) {
		t.Errorf("%q", got)
	}
}

func TestARunOfEqualCellsHasOneSequence(t *testing.T) {
	c := New(40, 1, Style{})
	c.Fill('█', Ink(RGB(0x77aadd)))
	if got := new(Printer).Print(c); strings.Count(got, "\x1b") != 2 {
		t.Errorf("%q", got)
	}
}

func TestPasteKeepsTextAndColour(t *testing.T) {
	pasted, written := New(6, 1, Style{}), New(6, 1, Style{})
	pasted.Paste(1, 0, "\x1b[1;38;2;1;2;3m界b\x1b[0m")
	written.Text(1, 0, "界b", Ink(RGB(0x010203)).Strong())
	if got, want := new(Printer).Print(pasted), new(Printer).Print(written); got != want {
		t.Errorf("%q, want %q", got, want)
	}
}

func TestABorderStaysPutHoweverWideTheTerminalDrawsAName(t *testing.T) {
	pieces := regexp.MustCompile(`\x1b\[(\d*)([A-Za-z])|.`)
	for _, name := range []string{"⚙️", "👩‍🔧", "🇳🇱", "1️⃣", "👍🏽", "🫠", "e\u0301", "कि"} {
		c := New(8, 1, Style{})
		c.Text(1, 0, name+"ab", Style{})
		c.Set(7, 0, '|', Style{})
		for runeWidth := range 3 {
			// This terminal gives every rune beyond ASCII the same width.
			column := 0
			for _, piece := range pieces.FindAllStringSubmatch(new(Printer).Print(c), -1) {
				switch {
				case piece[2] == "G":
					column, _ = strconv.Atoi(piece[1])
					column--
				case piece[2] != "":
				case len(piece[0]) > 1:
					column += runeWidth
				default:
					column++
				}
			}
			if column != 8 {
				t.Errorf("with runes %d wide, the line of %q ends in column %d", runeWidth, name, column)
			}
		}
	}
}
