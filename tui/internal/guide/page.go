package guide

import (
	"tabuloom/internal/classroom/lesson"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/theme"
)

// Page is a lesson as someone has it at one moment, for other screens. It never changes.
type Page struct{ copied guide }

// PageOf is nil unless the guide is a lesson's, and ready.
func PageOf(docked dialog.Guide) *Page {
	g, ok := docked.(*guide)
	if !ok || g.scenes == nil {
		return nil
	}
	return &Page{guide{
		lesson: g.lesson, scenes: g.scenes, page: g.page, answer: g.answer, after: g.after, card: g.card, cards: g.cards,
		take: g.take.Copy(),
	}}
}

// Place has no answers.
func (p *Page) Place() lesson.Place {
	return lesson.Place{Lesson: p.copied.lesson.Name, Page: p.copied.page}
}

// Title is that of its box.
func (p *Page) Title() string { return p.copied.Title() }

// Height is as for a dialog.Guide.
func (p *Page) Height(width int) int { return p.copied.Height(width) }

// Asks reports whether it has a question of which nothing has been given away. It takes nil.
func (p *Page) Asks() bool {
	return p != nil && p.copied.scene().Question != "" && p.copied.answer == unanswered
}

// Letters are the keys that answer the question.
func (p *Page) Letters() string { return p.copied.letters() }

// Choices counts the question's.
func (p *Page) Choices() int { return len(p.copied.scene().Choices) }

// Choice is the answer that a key stands for, if the page asks.
func (p *Page) Choice(pressed string) (choice int, ok bool) {
	if !p.Asks() {
		return 0, false
	}
	return p.copied.choiceFor(pressed)
}

// answered is the page with someone else's answer, from theirs by page.
func (p *Page) answered(answers map[int]int) guide {
	g := p.copied
	choices := len(g.scene().Choices)
	if answer, given := answers[g.page]; given && answer >= 0 && answer < choices {
		g.answer = answer
	} else if g.answer != unanswered {
		g.answer = choices
	}
	return g
}

// Onlooker reads someone else's pages. On a smaller screen they take more cards, which the onlooker can turn.
type Onlooker struct {
	// Follows says that the onlooker has Answers of their own, by lesson and page, in place of the owner's.
	Follows bool
	Answers map[string]map[int]int

	at           turned
	turns, cards int
}

// turned is how far the owner of a page has turned it.
type turned struct {
	scene *lesson.Scene
	after bool
	card  int
}

// Turn goes to the next card, and from the last to the first. It reports false if there is only one.
func (o *Onlooker) Turn() bool {
	o.turns++
	return o.cards > 1
}

// Draw fills the inside of the page's box.
func (o *Onlooker) Draw(th *theme.Theme, c canvas.Canvas, p *Page) {
	g, prompt := p.copied, p.copied.scene().Prompt()
	if o.Follows {
		g = p.answered(o.Answers[g.lesson.Name])
		if prompt != "" {
			prompt = "Watch what happens."
		}
	}
	if at := (turned{g.scene(), g.after, g.card}); at != o.at {
		o.at, o.turns = at, 0
	}
	cards := g.typeset(th, c, prompt)
	card := (g.card*len(cards)/g.cards + o.turns) % len(cards)
	cards[card].draw(c)
	o.cards = len(cards)
	if o.Follows && card < len(cards)-1 {
		drawMore(th, c)
	}
}

// TakeOver docks the lesson at someone else's page, with the user's own answers. The runs are to be
// that page's already, and arrange is to set the panels as its owner had them.
func TakeOver(host dialog.Host, p *Page, answers map[int]int, arrange func()) {
	g := p.answered(answers)
	g.cancel = func() {}
	g.arranged = true
	g.card, g.cards = 0, 1
	g.remember(answers)
	g.take = g.take.Copy()
	host.Dock(&g)
	arrange()
	host.SetSpeed(g.scene().Speed)
	host.Send(g.take.Arm)
	if p.Asks() && g.answer != unanswered {
		g.reveal(host)
	}
}
