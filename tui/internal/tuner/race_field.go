package tuner

import (
	"fmt"
	"strconv"

	"tabuloom/internal/lab/racing"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/theme"
)

// drawField gives each setting of the round a line that grows seed by seed, until it falls out.
// Those for which there is no line get a sign each.
func drawField(th *theme.Theme, c canvas.Canvas, now racing.Chronicle) {
	round := now.Last()
	count := fmt.Sprintf(": %d of %d left", now.Racing, len(round.Entrants))
	c.Spans(0, 0, span("Settings fall out", th.Text.Strong()), span(count, th.Text))
	chart.Legend(c.Row(c.H-1), th.Muted,
		chart.Entry{Sample: "●", Style: th.Accent, Label: "in"}, chart.Entry{Sample: "×", Style: th.Bad, Label: "out"},
		chart.Entry{Sample: "★", Style: th.Good.Strong(), Label: "leader"},
		chart.Entry{Sample: "S", Style: th.Warn.Strong(), Label: "start"},
		chart.Entry{Sample: "Y", Style: th.Warn.Strong(), Label: "yours"})
	lines := c.Sub(0, 2, c.W, c.H-3)
	listed, others := splitField(round.Entrants, lines)

	const markers, gaps = 3, 7
	labels := newLabels(now, c.W-markers-gaps)
	left := markers + labels.width + 1
	labels.drawHeading(c.Sub(markers, 1, labels.width, 1), th.Muted)
	// The track has room for a short round at first, and is scaled down as a long one goes on.
	track, seeds := c.W-left-gaps, (round.Heats+5)/6*6
	column := func(heat int) int { return left + heat*track/seeds - 1 }
	label := "seed " + strconv.Itoa(round.Heats)
	c.Right(max(column(round.Heats)+1, left+len(label)), 1, label, th.Accent.Strong())
	c.Right(c.W, 1, "behind", th.Muted)
	for k, e := range listed {
		row := lines.Row(k)
		glyph, style := signOf(th, e, k == 0)
		words, line, lineStyle := th.Text, '━', style
		if e.Out() {
			words, line, lineStyle = th.Muted, '─', th.Faint
		}
		if e.Out() && e.Heats == round.Heats {
			lineStyle = th.Bad
		}
		row.Text(0, 0, map[racing.Origin]string{racing.Starting: "S", racing.Own: "Y"}[e.Origin], th.Warn.Strong())
		if k == 0 {
			row.Set(1, 0, glyph, style)
			words = words.Strong()
		} else {
			row.Right(c.W, 0, text.SignedPercent(100*e.Gap, 1), words)
		}
		labels.draw(row.Sub(markers, 0, labels.width, 1), e.Entry, words)
		end := max(column(e.Heats), left)
		row.Sub(left, 0, end-left, 1).Fill(line, lineStyle)
		row.Set(end, 0, glyph, style)
	}
	if len(others) > 0 {
		drawOthers(th, lines.Below(len(listed)), others)
	}
	if spare := lines.H - len(listed) - 1; spare >= leastCourse {
		drawCourse(th, lines.Below(lines.H-min(spare, max(lines.H/2, 10))), now)
	}
}

func signOf(th *theme.Theme, e racing.Entrant, leads bool) (rune, canvas.Style) {
	switch {
	case leads:
		return '★', th.Good.Strong()
	case e.Out():
		return '×', th.Bad.Strong()
	}
	return '●', th.Accent
}

// othersLabel is the room before the signs of those without a line.
const othersLabel = 11

// splitField lists the start and the user's own wherever they stand, and as many others as fit.
func splitField(entrants []racing.Entrant, c canvas.Canvas) (listed, others []racing.Entrant) {
	room := c.H
	for across := c.W - othersLabel; len(entrants)-room > (c.H-room)*across && room > c.H/2; {
		room--
	}
	for _, e := range entrants[1:] {
		if e.Origin != racing.Sampled {
			room--
		}
	}
	for k, e := range entrants {
		if k == 0 || e.Origin == racing.Sampled {
			room--
		}
		if k == 0 || room >= 0 || e.Origin != racing.Sampled {
			listed = append(listed, e)
		} else {
			others = append(others, e)
		}
	}
	return listed, others
}

func drawOthers(th *theme.Theme, c canvas.Canvas, others []racing.Entrant) {
	c.Text(3, 0, fmt.Sprintf("%d more", len(others)), th.Muted)
	across := c.W - othersLabel
	for k, e := range others {
		glyph, style := signOf(th, e, false)
		c.Set(othersLabel+k%across, k/across, glyph, style)
	}
}
