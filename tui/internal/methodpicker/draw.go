package methodpicker

import (
	"fmt"
	"strings"

	"tabuloom/engine"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/theme"
)

func (p *picker) Draw(h dialog.Host, c canvas.Canvas) {
	th := h.Theme()
	x := 0
	for u := range p.offered {
		label, style := "○ "+u.String(), th.Muted
		if u == p.use {
			label, style = "● "+u.String(), th.Accent.Strong()
		}
		p.useAreas[u] = c.Sub(x, 0, canvas.Width(label), 1).Area()
		x = c.Text(x, 0, label, style) + 3
	}
	count := fmt.Sprintf("%d of %d", min(p.chosen+1, len(p.found)), len(p.found))
	th.Input(c.Sub(0, 1, c.Right(c.W, 1, count, th.Muted)-1, 1), p.filter)
	c.Row(2).Fill('─', th.Faint)

	// The chosen method is described beside the list, or under it.
	const detailLines = 4
	list, detail := c.Sub(0, 3, c.W, c.H-4-detailLines), c.Below(c.H-detailLines)
	if c.W >= 140 {
		list, detail = c.Sub(0, 3, c.W-58, c.H), c.Sub(c.W-55, 3, 55, c.H)
		c.Sub(list.W+1, 3, 1, c.H).Fill('│', th.Faint)
	} else {
		c.Row(c.H-detailLines-1).Fill('─', th.Faint)
	}
	if len(p.found) == 0 {
		list.Centre(strings.TrimSpace("No method has that in its name or summary. "+p.allowed), th.Muted)
		return
	}
	if p.allowed != "" {
		list.Text(2, list.H-1, canvas.Fit(p.allowed, list.W-2), th.Accent)
		list = list.Sub(0, 0, list.W, list.H-1)
	}
	p.drawList(th, list)
	drawDetail(th, detail, p.found[p.chosen], h.Snapshot())
}

func (p *picker) drawList(th *theme.Theme, c canvas.Canvas) {
	names := 0
	for _, choice := range p.all {
		names = max(names, canvas.Width(choice.name))
	}
	names = min(names, c.W/3)
	wrapped := func(row int) []string {
		words := p.found[row].summary
		if p.found[row].refusal != nil {
			words = "✗ " + reason(p.found[row])
		}
		return canvas.Wrap(th.Words(words), c.W-names-4)
	}
	// The list begins as early as it can with the chosen row, and its last one, still whole.
	earliest := func(last int) int {
		first := last
		for lines := len(wrapped(last)); first > 0 && lines+len(wrapped(first-1)) <= c.H; first-- {
			lines += len(wrapped(first - 1))
		}
		return first
	}
	p.first = max(min(p.first, p.chosen, earliest(len(p.found)-1)), earliest(p.chosen))
	p.rows = p.rows[:0]
	for row, y := p.first, 0; row < len(p.found); row++ {
		lines := wrapped(row)
		if y > 0 && y+len(lines) > c.H {
			break
		}
		area := c.Sub(0, y, c.W, len(lines))
		p.rows = append(p.rows, area.Area())
		name, summary := th.Text.Strong(), th.Muted
		if row == p.chosen {
			th.Cursor(area)
			summary = th.Text
		}
		if p.found[row].refusal != nil {
			name = th.Muted
		}
		area.Sub(2, 0, names, 1).Text(0, 0, p.found[row].name, name)
		for i, words := range lines {
			area.Text(names+4, i, words, summary)
		}
		y += len(lines)
	}
}

// reason is the refusal without the method's name.
func reason(c choice) string {
	_, why, _ := strings.Cut(c.refusal.Error(), ": ")
	return why
}

func drawDetail(th *theme.Theme, c canvas.Canvas, chosen choice, run *engine.Snapshot) {
	method := chosen.variant
	if method == nil {
		method = chosen.method
	}
	x := c.Text(0, 0, chosen.name, th.Accent.Strong())
	c.Text(x+2, 0, method.Source, th.Muted)
	y := 1
	if c.H >= 10 || method.Summary != chosen.summary || chosen.refusal != nil { // the list has it, unless it is a variant's
		y = c.Paragraph(1, th.Words(method.Summary), th.Text)
	}
	if chosen.refusal != nil {
		c.Paragraph(y, "It does not suit this problem: "+reason(chosen)+".", th.Bad.Strong())
		return
	}
	var settings []string
	for _, param := range method.Params {
		value, set := chosen.settings[param.Name]
		if !set {
			value = method.DefaultOn(run.Problem, param)
		}
		if choices := param.ChoicesFor(run.Problem); value == "" && len(choices) > 0 {
			value = choices[0]
		}
		settings = append(settings, param.Name+"="+value)
	}
	if c.H < 10 {
		c.Paragraph(y, strings.Join(settings, "  "), th.Muted)
		return
	}
	for i, param := range method.Params {
		if y+2+len(canvas.Wrap(param.Help, c.W-2)) > c.H-1 {
			c.Paragraph(y+1, strings.Join(settings[i:], "  "), th.Text)
			return
		}
		c.Text(0, y+1, settings[i], th.Text.Strong())
		y = c.Sub(2, 0, c.W-2, c.H).Paragraph(y+2, th.Words(param.Help), th.Muted) - 1
	}
}
