package tui

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/gantt"
	"tabuloom/tui/internal/theme"
)

// Gantt draws a schedule as lines of text no wider than width, for printing. Of
// the options it follows Theme, ASCII and Environ; without Environ the text has
// no escape sequences.
func Gantt(problem models.Problem, sequence models.Sequence, width int, options Options) (string, error) {
	const mostLines = 41
	th, err := themeFor(options)
	if err != nil {
		return "", err
	}
	plan := gantt.NewPlan(problem, sequence)
	height, _ := plan.Traits.Heights(false)
	c := canvas.New(width, min(height, mostLines)+1, th.Base)
	drawn := gantt.Chart{Plan: plan, Theme: th.For(problem.Instance())}.Draw(c.Sub(0, 0, c.W, c.H-1))
	chart.Legend(c.Row(c.H-1), th.Muted, drawn.Legend...)
	return printable(th, c), nil
}

// printable is the lines of a canvas that are not blank.
func printable(th *theme.Theme, c canvas.Canvas) string {
	printer := canvas.Printer{Depth: th.Depth, ASCII: th.ASCII}
	var out strings.Builder
	for line := range strings.SplitSeq(printer.Print(c), "\n") {
		if plain := strings.TrimRight(ansi.Strip(line), " "); plain != "" && th.Mono {
			out.WriteString(plain + "\n")
		} else if plain != "" {
			out.WriteString(line + "\n")
		}
	}
	return out.String()
}
