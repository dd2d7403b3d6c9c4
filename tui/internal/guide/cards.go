package guide

import (
	"fmt"
	"slices"
	"strings"

	"tabuloom/internal/classroom/lesson"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/theme"
)

type line []canvas.Span

// block is some lines that stay on one card if they can.
type block []line

// widest keeps a line short enough to be read with ease.
const widest = 120

// typesetter breaks a page into lines.
type typesetter struct {
	th    *theme.Theme
	width int
}

func (t typesetter) paragraph(words string, style canvas.Style) (lines block) {
	if words == "" {
		return nil
	}
	for _, wrapped := range canvas.Wrap(t.th.Words(words), t.width) {
		lines = append(lines, line{{Text: wrapped, Style: style}})
	}
	return lines
}

func (t typesetter) paragraphs(words string) (blocks []block) {
	for paragraph := range strings.SplitSeq(words, "\n") {
		blocks = append(blocks, t.paragraph(paragraph, t.th.Text))
	}
	return blocks
}

// item is a paragraph that hangs from a label.
func (t typesetter) item(label canvas.Span, words string, style canvas.Style) (lines block) {
	indent := canvas.Width(label.Text)
	for _, wrapped := range (typesetter{t.th, t.width - indent}).paragraph(words, style) {
		lines = append(lines, append(line{label}, wrapped...))
		label = canvas.Span{Text: strings.Repeat(" ", indent)}
	}
	return lines
}

// choices go on one line if they fit, and else on a line each.
func (t typesetter) choices(choices []string, answer int) (lines block) {
	var all line
	for i, choice := range choices {
		mark, style := " ", t.th.Text
		if i == answer {
			mark, style = "▸", t.th.Accent.Strong()
		}
		letter := canvas.Span{Text: fmt.Sprintf("%s(%c) ", mark, lesson.Letter(i)), Style: t.th.Accent.Strong()}
		for _, wrapped := range t.item(letter, choice, style) {
			lines = append(lines, wrapped)
			all = append(append(all, wrapped...), canvas.Span{Text: " "})
		}
	}
	if canvas.SpansWidth(all...)-1 <= t.width {
		return block{all}
	}
	return lines
}

// before is a page up to the key to press. The prompt's line is there from the
// start, so that answering moves nothing.
func (t typesetter) before(scene *lesson.Scene, answer int, prompt string) []block {
	task := t.paragraph(prompt, t.th.Accent.Strong())
	if scene.Question != "" {
		if answer == unanswered && task != nil {
			task = slices.Repeat(block{nil}, len(task))
			task[0] = line{{Text: "Predict first: press the letter of your answer.", Style: t.th.Muted}}
		}
		task = slices.Concat(t.paragraph(scene.Question, t.th.Text.Strong()), t.choices(scene.Choices, answer), task)
	}
	blocks := t.paragraphs(scene.Text)
	blocks[0] = append(t.paragraph(scene.Warning(), t.th.Warn), blocks[0]...)
	return append(blocks, task)
}

func (t typesetter) after(scene *lesson.Scene, take *lesson.Take, answer int) []block {
	var verdict block
	switch {
	case scene.Warning() != "": // so the right answer may be wrong
		verdict = t.paragraph(scene.Warning(), t.th.Warn)
	case take.Strayed:
		verdict = t.paragraph("Your run went another way; pgup starts the page anew. In the lesson's own:", t.th.Warn)
	case scene.Question == "":
	case answer == scene.Right:
		verdict = t.paragraph("✓ Right: "+scene.Choices[scene.Right], t.th.Good.Strong())
	case answer >= 0 && answer < len(scene.Choices):
		verdict = t.paragraph("✗ The answer was: "+scene.Choices[scene.Right], t.th.Bad.Strong())
	default:
		verdict = t.paragraph("The answer: "+scene.Choices[scene.Right], t.th.Text.Strong())
	}
	if verdict == nil && take.Outcome == "" {
		verdict = t.paragraph("Done.", t.th.Text)
	}
	blocks := t.paragraphs(take.Outcome)
	blocks[0] = append(verdict, blocks[0]...)
	return blocks
}

// intoCards shares the blocks among cards of a height.
func intoCards(blocks []block, height int) []block {
	cards := []block{nil}
	for _, b := range blocks {
		for part := range slices.Chunk(b, max(height, 1)) {
			if last := len(cards) - 1; len(cards[last])+len(part) <= height || cards[last] == nil {
				cards[last] = append(cards[last], part...)
			} else {
				cards = append(cards, part)
			}
		}
	}
	return cards
}

// Height is that of the page's longer half, so that the charts below stand still.
func (g *guide) Height(width int) int {
	if g.scenes == nil {
		return 1
	}
	t := typesetter{&theme.Theme{}, min(width, widest)}
	scene := g.scene()
	after := t.after(scene, &lesson.Take{Outcome: scene.Outcome, Strayed: g.take.Strayed}, 0)
	return max(len(slices.Concat(t.before(scene, 0, scene.Prompt())...)), len(slices.Concat(after...)))
}

// typeset gives the cards of the half that the page is in.
func (g *guide) typeset(th *theme.Theme, c canvas.Canvas, prompt string) []block {
	t := typesetter{th, min(c.W, widest)}
	if g.after {
		return intoCards(t.after(g.scene(), g.take, g.answer), c.H)
	}
	return intoCards(t.before(g.scene(), g.answer, prompt), c.H)
}

func (b block) draw(c canvas.Canvas) {
	for y, spans := range b {
		c.Spans(0, y, spans...)
	}
}

func drawMore(th *theme.Theme, c canvas.Canvas) {
	if c.Blank(c.W-9, c.H-1, 9) {
		c.Right(c.W, c.H-1, "enter ▸", th.Accent)
	}
}

func (g *guide) Draw(host dialog.Host, c canvas.Canvas) {
	th := host.Theme()
	if g.scenes == nil {
		c.Text(0, 0, "Getting the lesson ready…", th.Muted)
		return
	}
	cards := g.typeset(th, c, g.prompt(host))
	g.cards = len(cards)
	g.card = min(g.card, len(cards)-1)
	cards[g.card].draw(c)
	if !g.asking() && !g.waiting() {
		drawMore(th, c)
	}
}
