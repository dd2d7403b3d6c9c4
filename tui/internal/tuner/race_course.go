package tuner

import (
	"math"
	"strconv"

	"tabuloom/internal/lab/racing"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/theme"
)

// leastCourse is the fewest lines on which drawCourse shows anything.
const leastCourse = 6

// drawCourse has a column for each seed of the whole race: the settings that came through it, and on top those that fell out.
func drawCourse(th *theme.Theme, c canvas.Canvas, now racing.Chronicle) {
	c.Text(0, 0, "Settings in the race, seed by seed", th.Text.Strong())
	most, heats := 0, 0
	for _, round := range now.Rounds {
		most = max(most, len(round.Entrants))
		heats += round.Heats + 1
	}
	const left = 4
	plot := c.Sub(left, 1, c.W-left, c.H-2)
	c.Right(left-1, 1, strconv.Itoa(most), th.Muted)
	c.Right(left-1, c.H-2, "0", th.Muted)
	c.Sub(left-1, 1, 1, plot.H).Fill('│', th.Faint)
	each := min(float64(plot.W)/float64(heats), 3)
	begun, labelled := 0, 0
	for i, round := range now.Rounds {
		from := int(float64(begun) * each)
		columns := max(int(float64(begun+round.Heats)*each)-from, 1)
		for x := from; x < from+columns; x++ {
			// A column may stand for several seeds, and then has the falls of them all.
			first := (x-from)*round.Heats/columns + 1
			last := max((x-from+1)*round.Heats/columns, first)
			through, _ := round.At(last)
			came, fallen := round.At(first)
			chart.Column(plot, x, float64(through)/float64(most), triedStyle(th))
			if came+fallen > through {
				rows := func(count int) int { return int(math.Ceil(float64(count*plot.H) / float64(most))) }
				low, high := rows(through), rows(came+fallen)
				plot.Sub(x, plot.H-max(high, low+1), 1, max(high-low, 1)).Fill('×', th.Bad)
			}
		}
		label := strconv.Itoa(i + 1)
		if round.Final {
			label = "final"
		} else if float64(round.Heats+1)*each > float64(len("round 1")) {
			label = "round " + label
		}
		if x := min(left+from, c.W-len(label)); x > labelled {
			labelled = c.Text(x, c.H-1, label, th.Muted)
		}
		begun += round.Heats + 1
	}
}
