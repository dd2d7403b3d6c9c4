package guide

import (
	"fmt"
	"slices"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/internal/classroom/lesson"
	"tabuloom/internal/classroom/scores"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/menu"
)

// recap ends a lesson: what it taught, and how its questions went.
type recap struct {
	guide *guide
	// asked has the pages with a question that can be marked.
	asked []*lesson.Scene
	score scores.Score

	card, cards int
}

// showRecap also ticks the lesson off.
func showRecap(host dialog.Host, g *guide) {
	r := &recap{guide: g, cards: 1}
	for _, scene := range g.scenes {
		if scene.Question == "" || scene.Warning() != "" {
			continue
		}
		if _, met := g.firstAnswers[scene]; !met { // the lesson was joined further on
			g.firstAnswers[scene] = len(scene.Choices)
		}
		r.asked = append(r.asked, scene)
		r.score.Asked++
		if r.guide.firstAnswers[scene] == scene.Right {
			r.score.Right++
		}
	}
	answered := func(scene *lesson.Scene) bool { return r.guide.firstAnswers[scene] < len(scene.Choices) }
	if !slices.ContainsFunc(r.asked, answered) { // as when a presenter has led it
		r.score = scores.Score{}
	}
	host.Show(r)
	if err := scores.Keep(host.Disk(), g.lesson.Name, r.score); err != nil {
		host.Warn(err)
	}
}

func (r *recap) Title() string { return r.guide.lesson.Title + " · Recap" }

func (r *recap) Keys() []key.Binding {
	if r.card < r.cards-1 {
		return []key.Binding{keys.Brief(onKey, "more"), keys.Back}
	}
	return []key.Binding{keys.Brief(onKey, "choose the next lesson"), keys.Back}
}

func (r *recap) Update(host dialog.Host, msg tea.Msg) tea.Cmd {
	switch pressed := menu.Pressed(msg); {
	case pressed == "esc":
		host.Close()
	case pressed == "pgup" && r.card > 0:
		r.card--
	case pressed == "pgup":
		host.Close()
		host.Dock(r.guide)
		r.guide.open(host, r.guide.page)
	case pressed != "enter" && pressed != "pgdown":
	case r.card < r.cards-1:
		r.card++
	case pressed == "enter": // not page down: a presenter's remote could not leave the list
		showList(host, r.guide.lesson)
	}
	return nil
}

func (r *recap) Draw(host dialog.Host, c canvas.Canvas) {
	t := typesetter{host.Theme(), min(c.W-2, widest)}
	var blocks []block
	if len(r.guide.lesson.Recap) > 0 {
		blocks = append(blocks, t.paragraph("What you have seen", t.th.Accent.Strong()))
		for _, point := range r.guide.lesson.Recap {
			blocks = append(blocks, t.item(canvas.Span{Text: " • ", Style: t.th.Accent}, point, t.th.Text))
		}
		blocks = append(blocks, block{nil})
	}
	blocks = append(blocks, r.marks(t)...)
	if host.HasAside() {
		blocks = append(blocks, block{nil}, t.paragraph("Your own run is kept: esc and then B bring it back.", t.th.Muted))
	}
	cards := intoCards(blocks, c.H-1)
	r.cards = len(cards)
	r.card = min(r.card, len(cards)-1)
	for y, spans := range cards[r.card] {
		c.Spans(1, y+1, spans...)
	}
}

func (r *recap) marks(t typesetter) []block {
	if r.score.Asked == 0 {
		return []block{t.paragraph("The lesson is done.", t.th.Good.Strong())}
	}
	blocks := []block{t.paragraph(fmt.Sprintf("Your score: %s right at the first try", r.score), t.th.Accent.Strong())}
	for _, scene := range r.asked {
		if r.guide.firstAnswers[scene] == scene.Right {
			blocks = append(blocks, t.item(canvas.Span{Text: " ✓ ", Style: t.th.Good.Strong()}, scene.Heading, t.th.Text))
			continue
		}
		missed := fmt.Sprintf("%s: %s %s.", scene.Heading, scene.Question, scene.Choices[scene.Right])
		mark := canvas.Span{Text: " ✗ ", Style: t.th.Bad.Strong()}
		if r.guide.firstAnswers[scene] == len(scene.Choices) {
			mark = canvas.Span{Text: " - ", Style: t.th.Muted}
			missed = scene.Heading + ": skipped."
		}
		blocks = append(blocks, t.item(mark, missed, t.th.Text))
	}
	return blocks
}
