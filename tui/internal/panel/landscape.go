package panel

import (
	"strconv"
	"strings"

	"github.com/charmbracelet/bubbles/key"

	"tabuloom/internal/lab/landscape"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/theme"
)

// Terrain is what has been worked out for the landscape's panel.
type Terrain struct {
	// Landscape is nil at first. While it is Outdated, the next is being worked out.
	Landscape *landscape.Landscape
	Outdated  bool
	// Trails go by lane.
	Trails []landscape.Trail
}

func landscapePanel() *panel {
	return &panel{
		name:    Landscape,
		zone:    curvesZone,
		title:   titled("Landscape"),
		heights: tall(9, 24),
		draw:    new(landscapeCharts).draw,
		list:    valleys{},
	}
}

// valleys is the List of the valleys, best first, after a row that chooses none.
type valleys struct{}

const noValley = -1

func (valleys) Rows(s *Scene) int {
	if s.Terrain.Landscape == nil {
		return 1
	}
	return 1 + len(s.Terrain.Landscape.Valleys)
}

func (valleys) Hints() []key.Binding {
	return []key.Binding{keys.Hint("↓↑", "show a valley"), keys.Brief(keys.Enter, "go on from it")}
}

func (v valleys) chosen(s *Scene) int {
	if s.Focus != Landscape {
		return noValley
	}
	return min(s.Row, v.Rows(s)-1) - 1
}

func (v valleys) Choice(s *Scene) (Choice, string) {
	chosen, ok := v.preview(s)
	if !ok {
		return Choice{}, "Choose a valley first, with ↓ or a click."
	}
	return Choice{Sequence: chosen.sequence, NewRows: true}, ""
}

func (v valleys) preview(s *Scene) (shown, bool) {
	chosen := v.chosen(s)
	if chosen == noValley {
		return shown{}, false
	}
	land := s.Terrain.Landscape
	return shown{sequence: land.Valleys[chosen].Sequence, what: valleyName(land, chosen)}, true
}

func valleyName(land *landscape.Landscape, valley int) string {
	if land.Exact {
		return "valley " + strconv.Itoa(valley+1)
	}
	return "local optimum " + strconv.Itoa(valley+1)
}

// landscapeView is a landscape with all that is drawn on it.
type landscapeView struct {
	*landscape.Landscape
	th     *theme.Theme
	chosen int
	// balls has the lane in focus last, so that it is on top.
	balls     []ball
	paused    bool
	spots     *Spots
	reference *models.Reference
}

// ball is a search.
type ball struct {
	sequence models.Sequence
	trail    landscape.Trail
	colour   canvas.Colour
	// lane is its number in a race, and otherwise "".
	lane string
	// level names its threshold or temperature, which lies rise above it.
	level string
	rise  float64
}

func (b ball) draw(th *theme.Theme, c canvas.Canvas, x, y int) {
	if b.lane == "" {
		c.Set(x, y, '●', canvas.Ink(b.colour).Strong())
	} else {
		c.Text(x, y, b.lane, th.Badge(b.colour))
	}
}

// faded is a mark of its trail, at an age from 0 to 1.
func (b ball) faded(th *theme.Theme, age float64) (rune, canvas.Style) {
	glyph := '•'
	if age > 0.4 {
		glyph = '·'
	}
	if th.ASCII {
		glyph = '.' // a bullet would look like the optimum's star
	}
	return glyph, canvas.Ink(th.Dim(b.colour, 0.1+0.4*age))
}

func ballsOf(s *Scene) (balls []ball) {
	for i := range s.Frame.Lanes {
		lane := (s.Lane + 1 + i) % len(s.Frame.Lanes)
		run := s.Frame.Lanes[lane]
		b := ball{sequence: run.Current, colour: s.Theme.Warn.Fg}
		if lane < len(s.Terrain.Trails) {
			b.trail = s.Terrain.Trails[lane]
		}
		if s.Racing() {
			b.colour = s.Theme.Series(lane).Fg
			b.lane = strconv.Itoa(lane + 1)
		}
		if lane == s.Lane {
			b.level, b.rise = landscape.Level(run)
		}
		if run.Begun {
			balls = append(balls, b)
		}
	}
	return balls
}

// landscapeCharts keeps what it has laid out from one frame to the next.
type landscapeCharts struct {
	skyline skylineChart
	scatter *landscape.Scatter
}

func (l *landscapeCharts) draw(s *Scene, b box) {
	land := s.Terrain.Landscape
	if land == nil {
		b.Centre("Working out the landscape…", s.Theme.Muted)
		return
	}
	view := landscapeView{
		Landscape: land, th: s.Theme, chosen: valleys{}.chosen(s), balls: ballsOf(s), paused: s.Frame.Paused, spots: b.spots,
		reference: s.Reference(s.Run()),
	}
	if !land.Exact {
		l.scatter = land.Scatter(l.scatter, s.Frame.Lanes...)
	}
	b.legend(l.drawView(view, b.Canvas)...)
	if s.Terrain.Outdated {
		b.Row(b.H-1).Fill(' ', s.Theme.Text)
		b.Text(0, b.H-1, "Working out the new landscape…", s.Theme.Accent)
	}
}

func (l *landscapeCharts) drawView(view landscapeView, c canvas.Canvas) []chart.Entry {
	var legend []chart.Entry
	if view.Exact {
		legend = l.skyline.draw(view, c)
	} else {
		legend = drawSample(view, l.scatter, c)
	}
	if len(legend) > 0 {
		legend[0].Sample = fitTitle(legend[0].Sample, c.W-1) // what is shown must never be left out
	}
	return legend
}

// fitTitle is the fullest form of a landscape's title that fits.
func fitTitle(title string, width int) string {
	found, moves, _ := strings.Cut(title, " under ")
	for _, form := range []string{title, found + ", " + moves} {
		if canvas.Width(form) <= width {
			return form
		}
	}
	return fitWords(found, width)
}

// DrawLandscape draws one on which nothing runs, with its legend on the last line.
func DrawLandscape(th *theme.Theme, c canvas.Canvas, land *landscape.Landscape) {
	var charts landscapeCharts
	if !land.Exact {
		charts.scatter = land.Scatter(nil)
	}
	view := landscapeView{Landscape: land, th: th, chosen: noValley, spots: new(Spots)}
	chart.Legend(c.Row(c.H-1), th.Muted, charts.drawView(view, c.Sub(0, 0, c.W, c.H-1))...)
}

// searchLegend tells of the balls and their trails.
func (v landscapeView) searchLegend() (searches, trails []chart.Entry) {
	if len(v.balls) == 0 {
		return nil, nil
	}
	b := v.balls[len(v.balls)-1]
	search := chart.Entry{Sample: "●", Style: canvas.Ink(b.colour).Strong(), Label: "search"}
	if b.lane != "" {
		search = chart.Entry{Sample: b.lane, Style: v.th.Badge(b.colour), Label: "a lane"}
	}
	old, _ := b.faded(v.th, 1)
	recent, style := b.faded(v.th, 0)
	return []chart.Entry{search}, []chart.Entry{{Sample: string(old) + string(recent), Style: style, Label: "its trail"}}
}

// phrases writes as many as fit on a line, from the first.
func phrases(line canvas.Canvas, separator canvas.Span, groups ...[]canvas.Span) {
	x := 0
	for i, group := range groups {
		if i > 0 {
			group = append([]canvas.Span{separator}, group...)
		}
		if i == 0 || x+canvas.SpansWidth(group...) <= line.W {
			x = line.Spans(x, 0, group...)
		}
	}
}
