// Package panel draws the workbench's panels, one a file, and decides where
// they go. A panel reads a Scene and changes nothing but its Spots.
package panel

import (
	"slices"

	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

// The names of the panels.
const (
	Schedule   = "schedule"
	Objective  = "objective"
	Parameters = "parameters"
	Why        = "why"
	Code       = "code"
	Gauge      = "gauge"
	Tabu       = "tabu"
	Population = "population"
	Bits       = "bits"
	Insertion  = "insertion"
	Bars       = "bars"
	Facts      = "facts"
	Criteria   = "criteria"
	Makespan   = "makespan"
	TradeOffs  = "trade-offs"
	Neighbours = "neighbours"
	Standings  = "standings"
	Job        = "job"
)

// panel is one view of the scene.
type panel struct {
	name  string
	title func(*Scene) string
	// applies says whether there is anything to show. Nil is always.
	applies func(*Scene) bool
	// heights gives the inner lines that it needs, and those it can use. They
	// must not follow a run's ups and downs, or the layout would jump.
	heights func(s *Scene, width int) (least, best int)
	draw    func(*Scene, box)
}

var panels = []*panel{
	schedulePanel, objectivePanel, parametersPanel, whyPanel, codePanel, gaugePanel, tabuPanel, populationPanel, bitsPanel,
	insertionPanel, barsPanel, factsPanel, criteriaPanel, makespanPanel, tradeOffsPanel, neighboursPanel, standingsPanel, jobPanel,
}

// Names lists the panels.
func Names() []string {
	names := make([]string, len(panels))
	for i, p := range panels {
		names[i] = p.name
	}
	return names
}

// Has reports whether the scene has a panel of that name.
func (s *Scene) Has(name string) bool {
	at := slices.Index(Names(), name)
	return at >= 0 && (panels[at].applies == nil || panels[at].applies(s))
}

func titled(title string) func(*Scene) string { return func(*Scene) string { return title } }

func tall(least, best int) func(*Scene, int) (int, int) {
	return func(*Scene, int) (int, int) { return least, best }
}

// box is a panel's room: its inside, and the free parts of its border.
type box struct {
	canvas.Canvas
	// wide is the inside with a column more on the left, for a cursor.
	wide           canvas.Canvas
	header, footer canvas.Canvas
	label          canvas.Style
}

// note writes at the right end of the top border, if there is room.
func (b box) note(spans ...canvas.Span) bool {
	width := canvas.SpansWidth(spans...) + 2
	if width > b.header.W {
		return false
	}
	x := b.header.Text(b.header.W-width, 0, " ", b.label)
	b.header.Text(b.header.Spans(x, 0, spans...), 0, " ", b.label)
	return true
}

// legend writes as many entries as fit in the bottom border.
func (b box) legend(entries ...chart.Entry) { chart.Legend(b.footer, b.label, entries...) }

// firstShown is the first of some rows to show, so that the chosen one is near the middle.
func firstShown(chosen, rows, room int) int { return max(min(chosen-room/2, rows-room), 0) }
