// Package panel has the workbench's panels, one a file, and the Board that lays
// them out. A panel draws a Scene, and never changes it.
//
// To add a panel, write a function that makes it, as in why.go, and put that in
// the catalogue. Its zone gives it a place, and a list lets the user choose among
// its rows, as in tradeoffs.go. Say what it shows in about.go.
package panel

import (
	"github.com/charmbracelet/bubbles/key"

	"tabuloom/models"
)

// catalogue makes the panels, in the order of their tabs and of the focus. Each
// Board has its own, so a panel may keep what it has worked out.
var catalogue = []func() *panel{
	schedulePanel,
	objectivePanel,
	landscapePanel,
	parametersPanel,
	whyPanel,
	tablePanel,
	rulesPanel,
	codePanel,
	gaugePanel,
	tabuPanel,
	populationPanel,
	bitsPanel,
	insertionPanel,
	pheromonePanel,
	barsPanel,
	factsPanel,
	criteriaPanel,
	makespanPanel,
	tradeOffsPanel,
	neighboursPanel,
	standingsPanel,
	jobPanel,
}

// The names of the panels that keys or the layout single out.
const (
	Schedule   = "schedule"
	Objective  = "objective"
	Parameters = "parameters"
	Code       = "code"
	Gauge      = "gauge"
	TradeOffs  = "trade-offs"
	Neighbours = "neighbours"
	Landscape  = "landscape"
	Standings  = "standings"
	Job        = "job"
)

// panel is one view of the scene.
type panel struct {
	name  string
	zone  zone
	title func(*Scene) string
	// onCall says that it has no tab until it is raised.
	onCall bool
	// applies says whether there is anything to show. Nil is always.
	applies func(*Scene) bool
	// heights gives the inner lines that it needs, and those it can use. They
	// must not follow a run's ups and downs, or the layout would jump.
	heights func(s *Scene, width int) (least, best int)
	draw    func(*Scene, box)
	// list is nil unless it has rows to choose from.
	list List
}

// List is the rows of a panel. While the panel has the focus, Scene.Row is the
// chosen one, and the keys that would work on the parameters work on the rows.
type List interface {
	Rows(*Scene) int
	// Hints say what the keys do.
	Hints() []key.Binding
	// Choice is where enter takes the run, or else why it cannot.
	Choice(*Scene) (choice Choice, whyNot string)
	// preview is the chosen row's schedule, if it has one to show.
	preview(*Scene) (shown, bool)
}

// Scroller is a List too long to go through a row at a time.
type Scroller interface {
	// Scroll is the row that lies some rows and pages from the chosen one.
	Scroll(s *Scene, rows, pages int) int
}

// Choice is a schedule to go on from or, if Sequence is nil, a step to go to.
type Choice struct {
	Sequence models.Sequence
	Step     int64
	// NewRows says that the list is another afterwards.
	NewRows bool
}

// Names lists the panels.
func Names() []string {
	names := make([]string, len(catalogue))
	for i, newPanel := range catalogue {
		names[i] = newPanel().name
	}
	return names
}

func (p *panel) appliesTo(s *Scene) bool {
	return s.Closed[p.name] == nil && (p.applies == nil || p.applies(s))
}

func titled(title string) func(*Scene) string { return func(*Scene) string { return title } }

func tall(least, best int) func(*Scene, int) (int, int) {
	return func(*Scene, int) (int, int) { return least, best }
}
