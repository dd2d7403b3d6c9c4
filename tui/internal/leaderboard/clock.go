package leaderboard

import (
	"fmt"
	"strings"
	"time"

	"tabuloom/internal/classroom/challenge"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
)

// figures are five dots high. A space parts the rows.
var figures = map[rune]string{
	'0': "### #.# #.# #.# ###", '1': ".#. ##. .#. .#. ###", '2': "### ..# ### #.. ###", '3': "### ..# ### ..# ###",
	'4': "#.# #.# ### ..# ..#", '5': "### #.. ### ..# ###", '6': "### #.. ### #.# ###", '7': "### ..# ..# ..# ..#",
	'8': "### #.# ### #.# ###", '9': "### #.# ### ..# ###", ':': ". # . # .",
}

const figureHeight = 5

// drawFigures centres them on the canvas's first lines, as large as they fit, and returns how many lines they take.
func (d drawing) drawFigures(c canvas.Canvas, words string, style canvas.Style) (height int) {
	var dots [figureHeight]string
	for _, figure := range words {
		for y, row := range strings.Fields(figures[figure]) {
			dots[y] += row + "."
		}
	}
	width := len(dots[0]) - 1
	// A dot is a square: some cells across, and as many half cells down.
	size := min(c.W/width, 2*c.H/figureHeight, 3)
	if d.th.ASCII {
		size -= size % 2
	}
	if size == 0 {
		centre(c, 0, words, style.Strong())
		return 1
	}
	inked := func(x, half int) bool { return half/size < figureHeight && dots[half/size][x/size] == '#' }
	glyphs := map[[2]bool]rune{{true, true}: '█', {true, false}: '▀', {false, true}: '▄', {}: ' '}
	height = (figureHeight*size + 1) / 2
	for y := range height {
		for x := range width * size {
			c.Set((c.W-width*size)/2+x, y, glyphs[[2]bool{inked(x, 2*y), inked(x, 2*y+1)}], style)
		}
	}
	return height
}

func centre(c canvas.Canvas, y int, words string, style canvas.Style) {
	c.Text(max(c.W-canvas.Width(words), 0)/2, y, words, style)
}

// drawCorner draws the clock, or the rank of the student who is looking, over the terms. It returns the lines that it has taken.
func (d drawing) drawCorner(c canvas.Canvas) (height int) {
	th := d.th
	large, caption, style := challenge.Clock(d.Left), "", th.Accent
	switch own := d.ownRow(); {
	case own != nil && own.Score != nil:
		large, caption, style = fmt.Sprint(own.Rank), fmt.Sprint("your rank among ", len(d.Rows)), th.Good
	case d.Over:
		caption, style = "Time is up", th.Bad
	case d.Left <= time.Minute:
		style = th.Bad
	}
	lines := d.terms()
	if together := strings.Join(lines, " · "); canvas.Width(together) <= c.W {
		lines = []string{together}
	}
	height = d.drawFigures(c.Sub(0, 0, c.W, c.H-len(lines)-1), large, style)
	centre(c, height, caption, style.Strong())
	for i, line := range lines {
		centre(c, height+1+i, line, th.Muted)
	}
	return height + 1 + len(lines)
}

func (d drawing) ownRow() *challenge.Row {
	for i, row := range d.Rows {
		if row.Name == d.Own {
			return &d.Rows[i]
		}
	}
	return nil
}

func (d drawing) terms() []string {
	budget := text.Count(d.Assignment.Evaluations) + " evaluations"
	if d.Assignment.HandsOnly() {
		budget = "hands only"
	}
	terms := []string{budget}
	if d.Tries == 1 {
		terms = append(terms, "1 try")
	} else if d.Tries != challenge.AnyTries {
		terms = append(terms, fmt.Sprint(d.Tries, " tries"))
	}
	return append(terms, d.referenceWord()+" "+text.Grouped(d.Reference.Decimal()))
}

func (d drawing) referenceWord() string {
	if d.Reference.Kind == models.Optimal {
		return "optimum"
	}
	return "best known"
}
