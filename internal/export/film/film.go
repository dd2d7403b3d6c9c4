// Package film joins pictures into a small animated GIF, in which a frame holds
// only what differs from the one before.
package film

import (
	"image"
	"image/color"
	"image/gif"
	"io"
	"slices"
)

// Film is an animation being made.
type Film struct {
	gif     gif.GIF
	colours color.Palette
	nearest map[color.RGBA]uint8
	shown   *image.Paletted
}

// New starts a film with at most 255 colours. Each pixel takes the nearest.
func New(colours color.Palette) *Film {
	return &Film{colours: slices.Clip(colours), nearest: map[color.RGBA]uint8{}}
}

// Add shows a picture for some hundredths of a second. All have the same bounds.
func (f *Film) Add(picture *image.RGBA, hundredths int) {
	bounds := picture.Bounds()
	unchanged := uint8(len(f.colours))
	if f.shown == nil {
		f.shown = image.NewPaletted(bounds, append(f.colours, color.Transparent))
		for i := range f.shown.Pix {
			f.shown.Pix[i] = unchanged
		}
		f.gif.Config = image.Config{ColorModel: f.shown.Palette, Width: bounds.Dx(), Height: bounds.Dy()}
	}
	frame := image.NewPaletted(bounds, f.shown.Palette)
	var changed image.Rectangle
	var previous color.RGBA
	index := f.index(previous)
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			if pixel := picture.RGBAAt(x, y); pixel != previous {
				previous, index = pixel, f.index(pixel)
			}
			at := frame.PixOffset(x, y)
			frame.Pix[at] = unchanged
			if index != f.shown.Pix[at] {
				frame.Pix[at], f.shown.Pix[at] = index, index
				changed = changed.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	if changed.Empty() {
		f.gif.Delay[len(f.gif.Delay)-1] += hundredths
		return
	}
	f.gif.Image = append(f.gif.Image, frame.SubImage(changed).(*image.Paletted))
	f.gif.Delay = append(f.gif.Delay, hundredths)
	f.gif.Disposal = append(f.gif.Disposal, gif.DisposalNone)
}

func (f *Film) index(pixel color.RGBA) uint8 {
	index, known := f.nearest[pixel]
	if !known {
		index = uint8(f.colours.Index(pixel))
		f.nearest[pixel] = index
	}
	return index
}

// Encode writes the film, to be played in a loop.
func (f *Film) Encode(w io.Writer) error { return gif.EncodeAll(w, &f.gif) }
