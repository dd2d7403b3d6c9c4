package export

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"tabuloom/internal/export/figure"
	"tabuloom/internal/lab/landscape"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// paintSearch draws the run on the hills, and returns the areas that its words take.
func (s landscapeSlide) paintSearch(
	c draw.Canvas, skyline *landscape.Skyline, crest []vg.Point, at func(column int, value float64) vg.Point,
) (taken []vg.Rectangle) {
	place := func(sequence models.Sequence) vg.Point {
		height := s.Height(sequence)
		return at(skyline.Column(s.ValleyOf(sequence), height), height)
	}
	var path []vg.Point
	for _, visit := range s.trail[max(len(s.trail)-landscape.Recent, 0):] {
		path = append(path, place(visit.Sequence))
	}
	paintTrail(c, path, crest)
	ball := place(s.run.Current)
	if name, rise := landscape.Level(s.run); name != "" {
		height := s.Height(s.run.Current)
		left, right := skyline.Reach(skyline.Column(s.ValleyOf(s.run.Current), height), height+rise)
		from, to := at(left, height+rise), at(right, height+rise)
		// The line shows from behind the ball, however little it rises.
		from.X = max(min(from.X, ball.X-2*ballRadius), c.Min.X)
		to.X = min(max(to.X, ball.X+2*ballRadius), c.Max.X)
		taken = append(taken, paintLevel(c, from, to, ball, name+" +"+text.Rounded(rise)))
	}
	paintBall(c, ball)
	return taken
}

// paintLevel draws a level with its words at its own height: beyond an end or,
// if it leaves no room there, on the end further from the ball.
func paintLevel(c draw.Canvas, from, to, ball vg.Point, words string) vg.Rectangle {
	c.StrokeLines(levelLine, []vg.Point{from, to})
	half := figure.Text(15).Width(words)/2 + 6
	fitsRight, fitsLeft := to.X+2*half < c.Max.X, from.X-2*half > c.Min.X
	centre := vg.Point{X: from.X - half, Y: to.Y}
	if fitsRight || !fitsLeft && ball.X < c.Center().X {
		centre.X = to.X + half
	}
	return tag(c, centre, words, levelLine.Color)
}

// paintTrail draws a path that fades towards its start, and passes over the ground if there is one.
func paintTrail(c draw.Canvas, path, ground []vg.Point) {
	for i, point := range path {
		fresh := float64(i+1) / float64(len(path))
		colour := color.NRGBA{ballColour.R, ballColour.G, ballColour.B, uint8(50 + 150*fresh*fresh)}
		if i > 0 {
			c.StrokeLines(draw.LineStyle{Color: colour, Width: 1}, overGround(path[i-1], point, ground))
		}
		c.DrawGlyphNoClip(disc(colour, vg.Length(2+2.5*fresh)), point)
	}
}

// overGround is the way of a string pulled taut between two points: the upper
// hull of them and the ground between, from left to right.
func overGround(from, to vg.Point, ground []vg.Point) []vg.Point {
	if from.X > to.X {
		from, to = to, from
	}
	between := slices.DeleteFunc(slices.Clone(ground), func(p vg.Point) bool { return p.X <= from.X || p.X >= to.X })
	hull := []vg.Point{from}
	for _, next := range append(between, to) {
		for len(hull) > 1 && sags(hull[len(hull)-2], hull[len(hull)-1], next) {
			hull = hull[:len(hull)-1]
		}
		hull = append(hull, next)
	}
	return hull
}

// sags reports whether the middle point lies on or under the line between the others.
func sags(left, middle, right vg.Point) bool {
	return (middle.Y-left.Y)*(right.X-left.X) <= (right.Y-left.Y)*(middle.X-left.X)
}

// paintBall draws the search, large enough to show around the mark of a floor.
func paintBall(c draw.Canvas, ball vg.Point) {
	c.DrawGlyphNoClip(disc(color.White, ballRadius+1.5), ball)
	c.DrawGlyphNoClip(disc(ballColour, ballRadius), ball)
}
