package saver

import (
	"context"
	"io"

	"gonum.org/v1/plot/vg/draw"

	"tabuloom/engine"
	"tabuloom/internal/export/figure"
	"tabuloom/internal/reuse/turn"
	"tabuloom/internal/store/atomicfile"
	"tabuloom/internal/store/disk"
	"tabuloom/models"
	"tabuloom/tui/internal/dialog"
)

const resultsEnding = ".jsonl"

// Offer is what can be saved of a sweep or a race of settings. Its functions are called in the background.
type Offer struct {
	Title string
	// Suffix follows the instance and the method in the suggested name.
	Suffix string
	// Run is the one that was tuned, and Settings those for a preset.
	Run      engine.Snapshot
	Settings engine.Settings
	// Evaluations is the budget for which they were tuned.
	Evaluations int64
	Results     func(io.Writer) error
	Picture     func(draw.Canvas)
	// Back brings back the screen from which the user came.
	Back func(dialog.Host)
}

// ShowOffer opens the dialog on an offer.
func ShowOffer(host dialog.Host, offer Offer) {
	offer.Run.Settings = offer.Settings
	results := kind{
		title: "The results of all its runs", ending: resultsEnding, check: checkFile,
		about: "Holds each run's setting, seed, value and curve. Make tables and charts of it with: tabuloom report NAME",
		write: func(_ context.Context, d disk.Disk, path string, overwrite bool, _ lanes) error {
			return atomicfile.WriteOn(d, path, overwrite, offer.Results)
		},
	}
	paint := func(ctx context.Context, d disk.Disk, path string, overwrite bool, _ lanes) error {
		leave, err := turn.Queue(ctx)
		if err != nil {
			return err
		}
		defer leave()
		return figure.SaveOn(d, path, overwrite, offer.Picture)
	}
	chosen := preset
	chosen.title = "The chosen setting, as a preset"
	s := newSaver(lanes{runs: []*engine.Snapshot{&offer.Run}, references: []*models.Reference{nil}}, []kind{
		results,
		{title: "Its picture, PNG", about: aboutPNG, ending: ".png", check: checkFile, write: paint},
		{title: "Its picture, SVG", about: aboutSVG, ending: ".svg", check: checkFile, write: paint},
		chosen,
	})
	s.offer = &offer
	s.name.Set(s.name.Value() + offer.Suffix)
	host.Show(s)
}

func (s *saver) leave(host dialog.Host) {
	if s.offer == nil {
		host.Close()
	} else {
		s.offer.Back(host)
	}
}
