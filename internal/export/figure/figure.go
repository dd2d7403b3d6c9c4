// Package figure gives every gonum/plot chart one look, fit for a slide, and
// writes it as SVG or PNG. What a chart shows belongs with its caller.
package figure

import (
	"bytes"
	"fmt"
	"image/color"
	"image/png"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	plottext "gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"tabuloom/internal/store/atomicfile"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/text"
)

// The page is 16:9, and a PNG of it has 1920×1080 pixels.
const (
	Width  vg.Length = 960
	Height vg.Length = 540
	margin vg.Length = 18
	dpi              = 144
)

// Text is the style of words of a size, in points.
func Text(size vg.Length) plottext.Style {
	face := font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
	return plottext.Style{Color: Ink, Font: face, Handler: plot.DefaultTextHandler}
}

// Label makes a user's text safe for a chart: one line that XML can hold.
func Label(s string) string {
	return strings.NewReplacer("\uFFFE", "\uFFFD", "\uFFFF", "\uFFFD").Replace(text.Plain(s))
}

// New returns an empty chart with a title, labelled axes and a faint grid.
func New(title, xLabel, yLabel string) *plot.Plot {
	p := plot.New()
	p.Title.Text = Label(title)
	p.X.Label.Text = Label(xLabel)
	p.Y.Label.Text = Label(yLabel)
	p.Title.TextStyle.Font = Text(22).Font
	p.Title.Padding = 12
	p.Legend.TextStyle.Font = Text(15).Font
	p.Legend.Top = true
	p.Legend.ThumbnailWidth = 32
	p.Legend.Padding = 3
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font = Text(17).Font
		axis.Label.Padding = 6
		axis.Tick.Label.Font = Text(15).Font
		axis.Tick.Marker = Ticks{}
		axis.Padding = 0
	}
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = Faint, Faint
	p.Add(grid)
	return p
}

// Page returns the part of a canvas that lies within the margins.
func Page(canvas vg.CanvasSizer) draw.Canvas {
	page := draw.New(canvas)
	page.SetColor(color.White)
	page.Fill(page.Rectangle.Path())
	return draw.Crop(page, margin, -2*margin, margin, -margin)
}

// Check reports early what would stop Save.
func Check(path string, overwrite bool) error { return checkOn(disk.Own, path, overwrite) }

func checkOn(d disk.Disk, path string, overwrite bool) error {
	if ending := strings.ToLower(filepath.Ext(path)); ending != ".svg" && ending != ".png" {
		return fmt.Errorf("cannot draw to %s: end the name in .svg or .png", path)
	}
	return atomicfile.CheckOn(d, path, overwrite)
}

// Save writes what paint draws, such as a Plot's Draw, as SVG or PNG by the
// ending of the path. Overwriting is as in atomicfile.Write.
func Save(path string, overwrite bool, paint func(draw.Canvas)) error {
	return SaveOn(disk.Own, path, overwrite, paint)
}

// SaveOn is Save on any disk.
func SaveOn(d disk.Disk, path string, overwrite bool, paint func(draw.Canvas)) error {
	if err := checkOn(d, path, overwrite); err != nil {
		return err
	}
	return atomicfile.WriteOn(d, path, overwrite, func(w io.Writer) error {
		if strings.EqualFold(filepath.Ext(path), ".svg") {
			return writeSVG(w, paint)
		}
		canvas := vgimg.NewWith(vgimg.UseWH(Width, Height), vgimg.UseDPI(dpi))
		paint(Page(raster{canvas}))
		return png.Encode(w, canvas.Image())
	})
}

func writeSVG(w io.Writer, paint func(draw.Canvas)) error {
	canvas := vgsvg.New(Width, Height)
	paint(Page(canvas))
	var svg bytes.Buffer
	if _, err := canvas.WriteTo(&svg); err != nil {
		return err
	}
	// Arial and Helvetica have the widths of the font that the text was laid out in.
	const family = `style="font-family:Liberation Sans`
	_, err := w.Write(bytes.ReplaceAll(svg.Bytes(), []byte(family), []byte(family+",Arial,Helvetica,sans-serif")))
	return err
}

// Number writes a figure with its thousands grouped, and without the noise of
// binary fractions.
func Number(x float64) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 14, 64), 64)
	return text.Grouped(text.Full(x + 0))
}
