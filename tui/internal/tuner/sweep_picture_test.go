package tuner

import (
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"tabuloom/internal/lab/sweep"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart/charttest"
	"tabuloom/tui/internal/theme"
)

func TestAMeanStandsOverTheLabelOfItsValue(t *testing.T) {
	th, err := theme.New("dark", canvas.NoColour, false)
	if err != nil {
		t.Fatal(err)
	}
	state := &sweep.State{Axes: []sweep.Axis{{Name: "tenure", Levels: []string{"a", "b"}}}, Cells: make([]sweep.Cell, 2)}
	for i, mean := range []float64{200, 300} {
		cell := &state.Cells[i]
		cell.Runs = 5
		cell.Mean = mean
		cell.Low, cell.High = mean-30, mean+45
	}
	for width := 76; width <= 200; width++ {
		c := canvas.New(width, 6, canvas.Style{})
		picture{th: th, State: state}.intervals(c, state.Order(false))
		lines := strings.Split(ansi.Strip(new(canvas.Printer).Print(c)), "\n")
		labels := charttest.Labels(lines[4])
		for i, glyph := range []rune("★≈") {
			column := slices.Index([]rune(lines[2+i]), glyph)
			covers := func(l charttest.Label) bool {
				return l.Value == state.Cells[i].Mean && l.From <= column && column < l.To
			}
			if !slices.ContainsFunc(labels, covers) {
				t.Fatalf("%c is not over its label:\n%s", glyph, strings.Join(lines, "\n"))
			}
		}
	}
}
