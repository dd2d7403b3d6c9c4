package panel

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"

	"tabuloom/engine"
	"tabuloom/internal/ability"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/gantt"
	"tabuloom/tui/internal/keys"
)

func neighboursPanel() *panel {
	n := &neighbourhood{}
	return &panel{
		name:    Neighbours,
		zone:    curvesZone,
		title:   titled("Neighbourhood"),
		applies: func(s *Scene) bool { return s.Stale == nil },
		heights: func(s *Scene, width int) (least, best int) {
			// The heat map would like a line a job.
			if lines := len(s.instance().Jobs) + 1; width >= heatMapWidth {
				return min(max(lines, 7), 13), min(max(lines, 12), 21)
			}
			return 7, 12
		},
		draw: n.draw,
		list: n,
	}
}

// neighbourhood is the List of the moves from a paused run's schedule.
type neighbourhood struct {
	survey *engine.Survey
	sorted []engine.Neighbour
}

// ranked is the neighbours, the best first.
func (n *neighbourhood) ranked(s *Scene) []engine.Neighbour {
	survey := s.Run().Survey
	if survey == nil {
		*n = neighbourhood{}
	} else if survey != n.survey {
		n.survey = survey
		n.sorted = slices.Clone(survey.Neighbours)
		slices.SortStableFunc(n.sorted, func(a, b engine.Neighbour) int { return cmp.Compare(a.Value, b.Value) })
	}
	return n.sorted
}

func (n *neighbourhood) Rows(s *Scene) int { return len(n.ranked(s)) }

func (n *neighbourhood) Hints() []key.Binding {
	return []key.Binding{keys.Hint("↑↓", "preview a move"), keys.Brief(keys.Enter, "apply it"), keys.Hint("←→", "step")}
}

func (n *neighbourhood) Choice(s *Scene) (Choice, string) {
	neighbour, ok := chosenRow(s, Neighbours, n.ranked(s))
	if !ok {
		return Choice{}, "There is no move to apply. Pause with space to see the moves."
	}
	return Choice{Sequence: s.Run().Survey.After(neighbour.Move), NewRows: true}, ""
}

func (n *neighbourhood) preview(s *Scene) (shown, bool) {
	neighbour, ok := chosenRow(s, Neighbours, n.ranked(s))
	if !ok {
		return shown{}, false
	}
	return shown{
		sequence: s.Run().Survey.After(neighbour.Move),
		what:     "preview",
		value:    s.Run().Decimal(neighbour.Value),
		mark:     &gantt.Mark{Move: neighbour.Move, Made: true, Word: moveWord(neighbour.Move), Style: s.Theme.Accent},
	}, true
}

var markWords = map[engine.Mark]string{engine.Tabu: "tabu", engine.Aspiring: "aspires", engine.Discarded: "discarded"}

func (n *neighbourhood) draw(s *Scene, b box) {
	th := s.Theme
	run := s.Run()
	ranked := n.ranked(s)
	switch {
	case run.Survey == nil && s.Frame.Paused:
		b.Centre("Looking at the neighbours…", th.Muted)
		return
	case run.Survey == nil:
		b.Centre("Pause with space to see every move from here.", th.Muted)
		return
	case len(ranked) == 0:
		b.Centre("No move leads from here: the neighbourhood is empty.", th.Warn)
		return
	}
	list := b.wide
	legend := []chart.Entry{keyEntry(th, "↑↓", "preview"), keyEntry(th, "enter", "apply")}
	if s.Focus != Neighbours {
		legend = []chart.Entry{keyEntry(th, "v", "choose a move")}
	}
	if s.InLesson {
		legend = nil
	}
	if hasHeatMap(s) {
		if width := listWidth(s, b.W, b.H); width > 0 {
			list = b.wide.Sub(0, 0, width+1, b.H)
			legend = append(drawHeatMap(s, b.Sub(list.W, 0, b.W, b.H), b.spots, ranked), legend...)
		} else if s.Focus == Neighbours {
			legend = append(legend, keyEntry(th, "z", "heat map"))
		}
	}
	drawRanking(s, list, b.spots, ranked)
	b.legend(legend...)
}

// countBelow is how many of the ranked neighbours have less than a value.
func countBelow(ranked []engine.Neighbour, value models.Value) int {
	count, _ := slices.BinarySearchFunc(ranked, value, func(n engine.Neighbour, value models.Value) int {
		return cmp.Compare(n.Value, value)
	})
	return count
}

// surveyVerdict says whether there is a way down from here.
func surveyVerdict(s *Scene, ranked []engine.Neighbour) (string, canvas.Style) {
	run := s.Run()
	better := text.Count(int64(countBelow(ranked, run.CurrentValue)))
	count := text.Count(int64(len(ranked)))
	switch {
	case !run.Begun:
		return fmt.Sprintf("From a random order: %s of %s better", better, count), s.Theme.Text
	case len(ranked) < run.Survey.Size:
		return fmt.Sprintf("%s better, in %s of %s moves", better, count, chart.Short(float64(run.Survey.Size))), s.Theme.Text
	case ranked[0].Value >= run.CurrentValue:
		return fmt.Sprintf("Local optimum: none of %s is better", count), s.Theme.Warn
	}
	return fmt.Sprintf("%s of %s %s moves are better", better, count, run.Survey.Kind), s.Theme.Good
}

// drawRanking lists the moves around the chosen one. The canvas has a column for the cursor.
func drawRanking(s *Scene, c canvas.Canvas, spots *Spots, ranked []engine.Neighbour) {
	th := s.Theme
	run := s.Run()
	verdict, style := surveyVerdict(s, ranked)
	c = c.Below(c.Sub(1, 0, c.W-1, c.H).Paragraph(0, verdict, style.Strong()))
	chosen := min(s.Row, len(ranked)-1)
	first := firstShown(chosen, len(ranked), c.H)
	shown := ranked[first:min(first+c.H, len(ranked))]
	changes, values, marks := 0, 0, 0
	for _, n := range shown {
		changes = max(changes, len(signed(run, n.Value-run.CurrentValue)))
		values = max(values, len(run.Decimal(n.Value)))
		marks = max(marks, len(markWords[n.Mark]))
	}
	for i, n := range shown {
		row := c.Sub(0, i, min(c.W, longestRow), 1)
		change := n.Value - run.CurrentValue
		spots.offer(RowSpot, row, first+i)
		if first+i == chosen && s.Focus == Neighbours {
			th.Cursor(row)
		}
		x := row.W
		if row.W-changes-values-marks >= 26 {
			row.Right(x, 0, run.Decimal(n.Value), th.Muted)
			x -= values + 1
		}
		row.Right(x, 0, signed(run, change), changeStyle(s, change).Strong())
		x = row.Right(x-changes-1, 0, markWords[n.Mark], th.Warn)
		row.Sub(1, 0, x-2, 1).Text(0, 0, moveWithin(s.instance(), n.Move, x-2), th.Text)
	}
}

// moveWithin leaves out where a job comes from, if the width would otherwise cut off where it goes.
func moveWithin(in *models.Instance, move models.Move, width int) string {
	words := move.Describe(in)
	if canvas.Width(words) <= width || !ability.ChangesMachine(&move) || ability.Exchanges(&move) {
		return words
	}
	return strings.Replace(strings.TrimPrefix(words, "Move "), " from "+in.MachineLabel(int(move.Origin)), "", 1)
}
