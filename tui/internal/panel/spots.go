package panel

import (
	"slices"

	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/gantt"
)

// SpotKind says what a spot is.
type SpotKind int

// The kinds of spot, with what their fields hold.
const (
	PanelSpot    SpotKind = iota // Panel
	TabSpot                      // Panel
	ParamSpot                    // Index into Params
	SliderSpot                   // likewise
	RowSpot                      // Index of a row of a List
	LaneSpot                     // Index
	GanttSpot                    // Index of the lane, and Gantt
	CurveSpot                    //
	TimelineSpot                 //
)

// Spot is a part of the screen that answers to the mouse.
type Spot struct {
	Kind  SpotKind
	Area  canvas.Rect
	Panel string
	Index int
	Gantt gantt.Map
}

// Across is how far along the spot a column lies, from 0 to 1.
func (s Spot) Across(x int) float64 {
	return min(max(float64(x-s.Area.X)/float64(max(s.Area.W-1, 1)), 0), 1)
}

// Spots are what a drawing offers to the mouse, the topmost last.
type Spots []Spot

// At lists the spots that answer at a cell. A spot lies on its panel's, and both
// answer. Of two of a kind, the upper does.
func (spots Spots) At(x, y int) (found Spots) {
	for _, spot := range spots {
		if spot.Area.Contains(x, y) {
			found = slices.DeleteFunc(found, func(under Spot) bool { return under.Kind == spot.Kind })
			found = append(found, spot)
		}
	}
	return found
}

func (spots *Spots) add(spot Spot) { *spots = append(*spots, spot) }

func (spots *Spots) offer(kind SpotKind, c canvas.Canvas, index int) {
	spots.add(Spot{Kind: kind, Area: c.Area(), Index: index})
}
