package tuner

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"tabuloom/engine"
	"tabuloom/internal/export/figure"
	"tabuloom/internal/lab/racing"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/theme"
)

// verdictPicture draws how a race of settings has ended.
type verdictPicture struct {
	th   *theme.Theme
	race *settingsRace
	now  racing.Chronicle
}

// gainRow is the whole gain, or a change's part in it.
type gainRow struct {
	label      string
	difference racing.Difference
	sure       bool
}

func (p verdictPicture) rows() []gainRow {
	v := p.race.verdict
	if len(v.Changes) == 0 {
		return nil
	}
	rows := []gainRow{{"the winner", v.Gain, v.Gain.Sure()}}
	for _, effect := range v.Effects {
		rows = append(rows, gainRow{"  " + p.change(effect.Name), effect.Loss, effect.Matters()})
	}
	return rows
}

// change is such as "tenure 7 → 12".
func (p verdictPicture) change(name string) string {
	at := slices.IndexFunc(p.now.Tuned, func(param engine.ParamValue) bool { return param.Name == name })
	return fmt.Sprintf("%s %s → %s", name, p.now.Tuned[at], p.race.verdict.Changes[name])
}

// winner lists its changes, unless each has a row.
func (p verdictPicture) winner() string {
	v := p.race.verdict
	if len(v.Effects) == len(v.Changes) {
		return ""
	}
	var changes []string
	for _, name := range slices.Sorted(maps.Keys(v.Changes)) {
		changes = append(changes, p.change(name))
	}
	return "The winner: " + strings.Join(changes, ", ") + "."
}

func (p verdictPicture) headline() canvas.Span {
	if p.race.verdict.Gain.Sure() {
		return span(p.race.conclusion(), p.th.Good.Strong())
	}
	return span(p.race.conclusion(), p.th.Warn.Strong())
}

// notes follow the chart.
func (p verdictPicture) notes() []canvas.Span {
	th, r, v := p.th, p.race, p.race.verdict
	if len(v.Changes) == 0 {
		return []canvas.Span{span("Other parameters, or more runs, may still give a gain.", th.Text)}
	}
	means := fmt.Sprintf("Mean %s on this instance: %s at the start, %s for the winner.",
		r.run.Problem.Objective(), meanInWords(v.StartMean), meanInWords(v.WinnerMean))
	notes := []canvas.Span{
		span(v.WhatMattered(), th.Text.Strong()), span(p.winner(), th.Text), span(means, th.Text), span(p.byBudget(), th.Text),
	}
	switch {
	case v.Gain.Sure():
	case v.Gain.Mean > 0:
		notes = append(notes, span("Too close to call: m checks the winner on twice the seeds.", th.Text.Strong()))
	case v.Gain.High >= 0:
		notes = append(notes, span("Keep the start. More runs, or other parameters, may still find a gain.", th.Text.Strong()))
	}
	if r.edge != nil {
		end, to := "low", r.edge.Wider[0]
		if r.edge.Highest {
			end, to = "high", r.edge.Wider[1]
		}
		words := fmt.Sprintf("%s won at the %s end of its range. Press e to race again, as far as %s.", r.edge.Name, end, text.Rounded(to))
		notes = append(notes, span(words, th.Warn))
	}
	return slices.DeleteFunc(notes, func(note canvas.Span) bool { return note.Text == "" })
}

// byBudget says whether the winner would have led, had the same runs been stopped sooner.
func (p verdictPicture) byBudget() string {
	const start, winner = 0, 1
	stages := p.race.stages
	changed := slices.Collect(maps.Keys(p.race.verdict.Changes))
	if len(stages) < 2 || !p.race.verdict.Gain.Sure() || coolsToBudget(p.race.run, changed) {
		return ""
	}
	for _, stage := range slices.Backward(stages) {
		if stage.Means[start] < stage.Means[winner] {
			return "At " + text.Count(stage.Evaluations) + " evaluations, the start was in the lead."
		}
	}
	return "The winner is never behind, from " + text.Count(stages[0].Evaluations) + " evaluations on."
}

// aroundRows is the lines of the chart's heading, ruler and legend.
const aroundRows = 3

// height is what the picture needs, with blank lines between its parts.
func (p verdictPicture) height(width int) int {
	height := len(canvas.Wrap(p.headline().Text, width)) + 1
	if rows := len(p.rows()); rows > 0 {
		height += rows + aroundRows + 1
	}
	for _, note := range p.notes() {
		height += len(canvas.Wrap(note.Text, width))
	}
	return height
}

// drawAlone gives any room that is left to the course of the race.
func (p verdictPicture) drawAlone(c canvas.Canvas) {
	if height := p.height(c.W) + 1; c.H-height > leastCourse+1 {
		drawCourse(p.th, c.Below(height+1), p.now)
		c = c.Sub(0, 0, c.W, height)
	}
	p.draw(c)
}

func (p verdictPicture) draw(c canvas.Canvas) {
	rows, each := p.rows(), 1
	spare := c.H - p.height(c.W)
	if spare > len(rows)+1 && len(rows) > 1 {
		each = 2
		spare -= len(rows) - 1
	}
	c = c.Sub(0, min(max(spare, 0), 1), c.W, c.H-max(spare, 0))
	top := c.Paragraph(0, p.headline().Text, p.headline().Style)
	middle := drawLastLines(c.Below(top), p.notes()...)
	if spare >= 0 {
		middle = middle.Sub(0, 1, c.W, middle.H-2)
	}
	if len(rows) > 0 {
		p.drawGains(middle, rows[:min(len(rows), max(middle.H-aroundRows, 1))], each)
	}
}

// drawGains has each gain with its interval, on an axis on which 0 is marked.
func (p verdictPicture) drawGains(c canvas.Canvas, rows []gainRow, each int) {
	th := p.th
	axis, labels := chart.Axis{Label: func(percent float64) string { return figure.Number(math.Round(percent*1e6)/1e6) + "%" }}, 0
	for _, row := range rows {
		labels = max(labels, canvas.Width(row.label))
		axis.Low, axis.High = min(axis.Low, row.difference.Low), max(axis.High, row.difference.High)
	}
	margin := cmp.Or((axis.High-axis.Low)/20, 1)
	axis.Low, axis.High = axis.Low-margin, axis.High+margin
	labels = min(labels, c.W/2)
	left := labels + 10
	column := func(value float64) int { return left + axis.Cell(value, c.W-left) }
	c.Right(left-2, 0, "gain", th.Muted)
	if len(p.race.verdict.Effects) > 0 {
		c.Text(left, 0, "for a change: what is lost without it", th.Muted)
	} else {
		c.Set(column(0), 0, '┊', th.Text.Strong())
	}
	c.Sub(column(0), 1, 1, c.H-aroundRows).Fill('┊', th.Text.Strong())
	for k, row := range rows {
		line := c.Row(1 + k*each)
		glyph, style, words := '○', th.Muted, th.Text
		if row.sure {
			glyph, style, words = '●', th.Good.Strong(), th.Text.Strong()
		}
		line.Text(0, 0, canvas.Fit(row.label, labels), words)
		d := row.difference
		from, to := column(d.Low), column(d.High)
		line.Right(left-2, 0, racing.Percent(d.Mean), style)
		line.Sub(from, 0, to-from, 1).Fill('─', style)
		line.Set(column(0), 0, '┊', th.Text.Strong())
		line.Set(from, 0, '├', style)
		line.Set(to, 0, '┤', style)
		line.Set(column(d.Mean), 0, glyph, style)
	}
	chart.Ruler(c.Row(c.H-2), left, th, axis)
	chart.Legend(c.Row(c.H-1), th.Muted, chart.Entry{Sample: "●", Style: th.Good.Strong(), Label: "more than chance"},
		chart.Entry{Sample: "○", Style: th.Muted, Label: "could be chance"},
		chart.Entry{Sample: "├─┤", Style: th.Text, Label: "95% interval"}, chart.Entry{Sample: "┊", Style: th.Text, Label: "no gain"})
}
