package lesson

import (
	"context"

	"tabuloom/engine"
	"tabuloom/internal/lab/landscape"
)

// landscapeFigure is one of landscape.Figures. They are worked out only for a lesson that names them.
func landscapeFigure(run *engine.Snapshot, name string) (figure, error) {
	value, err := landscape.Figure(context.Background(), run, name)
	return figure{number: value}, err
}
