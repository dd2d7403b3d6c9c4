package panel

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"tabuloom/engine"
	"tabuloom/internal/export/trace"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

func populationPanel() *panel {
	return &panel{
		name:    "population",
		zone:    methodZone,
		title:   titled("Population"),
		applies: func(s *Scene) bool { return s.Run().View.Population != nil },
		heights: tall(7, 12),
		draw:    drawPopulation,
	}
}

const populationGutter = len("parent ")

func drawPopulation(s *Scene, b box) {
	th := s.Theme
	population := s.Run().View.Population
	if len(population.Members) == 0 {
		b.Centre("The first members are still to be made.", th.Muted)
		return
	}
	generation := text.Count(int64(population.Generation))
	family := 0
	if len(population.Child) > 0 && b.H >= 6 {
		family = min(len(population.Parents), 2) + 1
	}
	operator := min(family, max(b.H-8, 0), 1)
	diversity := 1
	if b.H >= 16 {
		diversity = b.H / 3
	} else if b.H-family >= 8 {
		diversity = 2
	}
	members := b.H - family - operator - diversity
	drawMembers(s, b.Sub(0, 0, b.W, members), population.Members)
	drawDiversity(s, b.Sub(0, members, b.W, diversity))
	b.Sub(0, members+diversity, b.W, operator).Text(0, 0, "last child, by "+population.Operator+":", th.Muted)
	if family > 0 {
		drawFamily(s, b.Below(b.H-family), population)
	}
	legend := []chart.Entry{
		{Sample: "generation", Style: th.Muted, Label: generation},
		{Sample: "▼", Style: th.Warn, Label: "parent"},
		{Sample: "▄▆", Style: th.Accent, Label: fmt.Sprintf("%d members", len(population.Members))},
	}
	if family > 0 && s.traits().Choices {
		legend = slices.Insert(legend, 0, chart.Entry{Label: "job:machine"})
	}
	b.legend(legend...)
}

// drawMembers draws the members' values as columns, the best first, over their ages.
func drawMembers(s *Scene, c canvas.Canvas, members []engine.Member) {
	th := s.Theme
	run := s.Run()
	members = slices.SortedStableFunc(slices.Values(members), func(a, b engine.Member) int { return cmp.Compare(a.Value, b.Value) })
	value := func(member engine.Member) float64 { return models.Units(run.Problem, member.Value) }
	values := chart.Axis{Low: value(members[0]), High: value(members[len(members)-1]), Whole: run.Problem.Scale() == 1}
	columns := chart.Upright(c.Sub(0, 0, c.W, c.H-1), populationGutter, th, values)
	gutter := c.W - columns.W
	oldest := slices.MaxFunc(members, func(a, b engine.Member) int { return cmp.Compare(a.Age, b.Age) }).Age
	ages := c.Sub(gutter, c.H-1, c.W, 1)

	pitch := min(max(columns.W/len(members), 1), 4)
	shown := min(len(members), columns.W)
	for i := range shown {
		group := members[i*len(members)/shown : (i+1)*len(members)/shown]
		style := th.Accent
		parent := slices.ContainsFunc(group, func(m engine.Member) bool { return m.Parent })
		if parent {
			style = th.Warn
		}
		for x := i * pitch; x < i*pitch+max(pitch-1, 1); x++ {
			columns.Column(x, value(group[0]), style)
		}
		if parent {
			pointAt(columns, i*pitch, value(group[0]), th.Warn)
		}
		if len(strconv.Itoa(oldest)) < pitch {
			ages.Text(i*pitch, 0, strconv.Itoa(group[0].Age), th.Text)
		} else {
			ages.Set(i*pitch, 0, '·', th.Faint)
			chart.Column(ages, i*pitch, float64(group[0].Age)/float64(oldest), th.Muted)
		}
	}
	label := "age"
	if oldest == 0 && pitch == 1 {
		label += " 0"
	} else if len(strconv.Itoa(oldest)) >= pitch {
		label += "≤" + strconv.Itoa(oldest)
	}
	c.Sub(0, c.H-1, populationGutter, 1).Text(max(populationGutter-1-canvas.Width(label), 0), 0, label, th.Muted)
}

// pointAt puts an arrow over the column of a value, or on its top if that is in the first row.
func pointAt(plot chart.Plot, x int, value float64, style canvas.Style) {
	_, row := plot.Cell(0, value)
	plot.Set(x, max(row-1, 0), '▼', style)
}

func drawDiversity(s *Scene, c canvas.Canvas) {
	th := s.Theme
	run := s.Run()
	name := cmp.Or(run.Method.Gauge, "diversity")
	now := fmt.Sprintf("%.2f", run.Gauge)
	x := c.Text(0, 0, name, th.Muted)
	if c.H > 2 {
		c.Text(x+1, 0, now, th.Text.Strong())
		plotGauge(s, c.Below(1))
		return
	}
	spark := c.Sub(x+1, 0, c.Right(c.W, 0, now, th.Text.Strong())-x-2, c.H)
	history := trace.Gauge(run)
	most := 0.0
	for _, point := range history {
		most = max(most, point.Value)
	}
	pen := chart.Plot{Canvas: spark, X: chart.Axis{High: float64(max(len(history)-1, 1))}, Y: chart.Axis{High: cmp.Or(most, 1)}}.Pen()
	for i, point := range history {
		pen.To(float64(i), point.Value)
	}
	pen.Draw(th.Warn)
}
