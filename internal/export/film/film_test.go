package film

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"slices"
	"testing"
)

func TestFramesAddUpToThePictures(t *testing.T) {
	picture := image.NewRGBA(image.Rect(0, 0, 8, 8))
	draw.Draw(picture, picture.Bounds(), image.White, image.Point{}, draw.Src)
	reel := New(color.Palette{color.Black, color.White})
	reel.Add(picture, 10)
	reel.Add(picture, 5)
	picture.Set(2, 3, color.Black)
	picture.Set(5, 4, color.Black)
	reel.Add(picture, 7)

	var file bytes.Buffer
	if err := reel.Encode(&file); err != nil {
		t.Fatal(err)
	}
	read, err := gif.DecodeAll(&file)
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(read.Delay, []int{15, 7}) || read.Image[1].Bounds() != image.Rect(2, 3, 6, 5) {
		t.Fatalf("delays %v, last frame %v", read.Delay, read.Image[1].Bounds())
	}
	played := image.NewRGBA(picture.Bounds())
	for _, frame := range read.Image {
		draw.Draw(played, frame.Bounds(), frame, frame.Bounds().Min, draw.Over)
	}
	if !bytes.Equal(played.Pix, picture.Pix) {
		t.Error("the film does not end on the last picture")
	}
}
