package lectern

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/theme"
)

// briefHeight is the lines of the invitation at its smallest.
const briefHeight = 2

// strip is some lines of the invitation.
type strip struct {
	height int
	draw   func(canvas.Canvas)
}

func heightOf(strips []strip) (height int) {
	for _, s := range strips {
		height += s.height
	}
	return height
}

// strips lay the invitation out as large as a room allows.
func (in Invitation) strips(th *theme.Theme, width, height int) []strip {
	line := func(spans ...canvas.Span) strip {
		return strip{1, func(c canvas.Canvas) { c.Spans(max(c.W-canvas.SpansWidth(spans...), 0)/2, 0, spans...) }}
	}
	large := func(words string, style canvas.Style) []strip {
		for _, across := range []int{wide, narrow} {
			if !th.ASCII && fitsLarge(words, across, width) {
				return []strip{{largeHeight, func(c canvas.Canvas) { drawLarge(c, words, across, style) }}}
			}
		}
		return nil
	}
	label := func(words string) canvas.Span { return canvas.Span{Text: words, Style: th.Muted} }
	command := canvas.Span{Text: in.Command, Style: th.Text.Strong()}
	code := canvas.Span{Text: in.Code, Style: th.Accent.Strong()}
	hostKey := line(label("Host key  "), canvas.Span{Text: in.Fingerprint, Style: th.Text})
	gap := []strip{line()}
	join := []strip{line(label("Join, with your own name:  "), command)}
	password := []strip{line(label("The password is the class code:  "), code)}
	largeCommand, largeCode := large(in.Command, th.Text), large(in.Code, th.Accent)
	// The command is clearer in two lines of wide letters than in one of narrow ones.
	twoLines := largeCommand
	if cut := strings.LastIndex(in.Command, " "); cut > 0 && !fitsLarge(in.Command, wide, width) {
		if first, second := large(in.Command[:cut], th.Text), large(in.Command[cut+1:], th.Text); first != nil && second != nil {
			twoLines = slices.Concat(first, second)
		}
	}
	for _, layout := range [][][]strip{
		{gap, join, twoLines, gap, password, largeCode, {hostKey}, gap},
		{join, twoLines, password, largeCode, {hostKey}},
		{gap, join, largeCommand, gap, password, largeCode, {hostKey}, gap},
		{gap, join, gap, password, largeCode, {hostKey}, gap},
		{join, password, largeCode, {hostKey}},
		{join, password, {hostKey}},
	} {
		if strips := slices.Concat(layout...); heightOf(strips) <= height {
			return strips
		}
	}
	return []strip{line(command, label("   code  "), code), hostKey}
}

func drawStrips(c canvas.Canvas, strips []strip) {
	y := 0
	for _, s := range strips {
		s.draw(c.Sub(0, y, c.W, s.height))
		y += s.height
	}
}

// poster gives the invitation the whole screen.
type poster struct{}

func (poster) Title() string             { return "Join the class" }
func (poster) Keys() []key.Binding       { return []key.Binding{keys.Back} }
func (poster) Key(r *Room, _ tea.KeyMsg) { r.Home() }

func (poster) Draw(r *Room, c canvas.Canvas) {
	strips := r.Invitation.strips(r.Workbench.Theme(), c.W, c.H)
	drawStrips(c.Below((c.H-heightOf(strips))/2), strips)
}
