package steps

import (
	"context"
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"tabuloom/engine"
	"tabuloom/internal/text/csvtext"
	"tabuloom/models"
)

var verdicts = map[engine.Verdict]string{engine.Taken: "taken", engine.Refused: "refused"}

// WriteCSV writes a row for every step up to the snapshot's, in bounded memory.
// It makes the run twice, since the heading has to know all the columns.
func WriteCSV(ctx context.Context, w io.Writer, run *engine.Snapshot) error {
	retracer := engine.Retracer{Candidates: true}
	defer retracer.Close()
	columns := csvColumns{hasMachines: run.Problem.Instance().Family().Routes == models.ChoiceOfMachines}
	// Candidates are costly to mark, so this pass looks for them only in a stretch after the start and after each change.
	const stretch = 1000
	var changedAt int64
	err := retracer.Retrace(ctx, run, 1, run.Steps, func(step *engine.Retraced) error {
		if len(step.Changes) > 0 {
			changedAt = step.Number
		}
		retracer.Candidates = !columns.hasCandidates && step.Number < changedAt+stretch
		return columns.note(step)
	})
	if err != nil {
		return err
	}
	retracer.Candidates = columns.hasCandidates
	if beyondASCII(run.Problem.Instance()) {
		// Without a byte-order mark, Excel reads UTF-8 as a legacy code page.
		if _, err := io.WriteString(w, "\uFEFF"); err != nil {
			return err
		}
	}
	writer := csv.NewWriter(w)
	if err := writer.Write(columns.heading()); err != nil {
		return err
	}
	var cells []string
	err = retracer.Retrace(ctx, run, 1, run.Steps, func(step *engine.Retraced) error {
		cells = columns.cells(cells[:0], step)
		return writer.Write(cells)
	})
	if err != nil {
		return err
	}
	writer.Flush()
	return writer.Error()
}

// csvColumns is what a run has to tell after the six columns that all have.
type csvColumns struct {
	state                      []string
	refuses, builds, isCyclic  bool
	hasCandidates, hasMachines bool

	reader stateReader
	asked  []*engine.StepKind // those whose state has been looked at since the last change
}

// note looks at the state only at a new kind of step, which keeps this pass quick.
func (c *csvColumns) note(step *engine.Retraced) error {
	c.builds = c.builds || step.Partial != nil
	c.isCyclic = c.isCyclic || step.Cycle.Length > 0
	c.hasCandidates = c.hasCandidates || len(step.Candidates) > 1
	if len(step.Changes) > 0 {
		c.asked = c.asked[:0]
	}
	isPowerOfTwo := step.Number&(step.Number-1) == 0 // for a figure that comes late, with no new kind
	if slices.Contains(c.asked, step.Step.Kind) && !isPowerOfTwo {
		return nil
	}
	c.asked = append(c.asked, step.Step.Kind)
	c.refuses = c.refuses || step.Step.Kind.Verdict == engine.Refused && changeOf(step) != ""
	view := c.reader.view(step)
	c.hasCandidates = c.hasCandidates || len(candidatesOf(step, view)) > 0
	for _, figure := range stateOf(step, view) {
		if !slices.Contains(c.state, figure.Name) {
			c.state = append(c.state, figure.Name)
		}
	}
	return nil
}

func (c *csvColumns) heading() []string {
	names := []string{"step", "move", "verdict", "value", "best", "sequence"}
	if c.hasMachines {
		names = append(names, "machines")
	}
	for _, name := range c.state {
		names = append(names, guarded(name))
	}
	if c.refuses {
		names = append(names, "change")
	}
	if c.builds {
		names = append(names, "unfinished")
	}
	if c.isCyclic {
		names = append(names, "back at step")
	}
	if c.hasCandidates {
		names = append(names, "candidates")
	}
	return names
}

func (c *csvColumns) cells(cells []string, step *engine.Retraced) []string {
	var value, best, backAt string
	var current models.Sequence
	if step.Begun {
		value = exactValue(step, step.CurrentValue)
		current = step.Current
	}
	if step.HasBest {
		best = exactValue(step, step.BestValue)
	}
	if step.Cycle.Length > 0 {
		backAt = strconv.FormatInt(step.Cycle.BackAt, 10)
	}
	number := strconv.FormatInt(step.Number, 10)
	cells = append(cells, number, guarded(moveOf(step)), verdicts[step.Step.Kind.Verdict], value, best, numbers(current, models.JobOf))
	if c.hasMachines {
		cells = append(cells, numbers(current, models.MachineOf))
	}
	view := c.reader.view(step)
	state := stateOf(step, view)
	for _, name := range c.state {
		if figure := figureNamed(state, name); figure.IsNumber {
			cells = append(cells, strconv.FormatFloat(figure.Number, 'g', -1, 64))
		} else {
			cells = append(cells, guarded(figure.Text))
		}
	}
	if c.refuses {
		cells = append(cells, changeOf(step))
	}
	if c.builds {
		cells = append(cells, numbers(step.Partial, models.JobOf))
	}
	if c.isCyclic {
		cells = append(cells, backAt)
	}
	if c.hasCandidates {
		candidates := printedCandidates(candidatesOf(step, view), true)
		cells = append(cells, guarded(strings.ReplaceAll(candidates, "\u00a0", " ")))
	}
	return cells
}

// guarded spares most cells the pattern of csvtext.Guard, which is slow for millions of them.
func guarded(cell string) string {
	if strings.ContainsAny(cell, "-=+@＝＋－＠") {
		return csvtext.Guard(cell)
	}
	return cell
}

// numbers counts the entries' jobs or machines from 1, as a result does.
func numbers(sequence models.Sequence, part func(entry int) int) string {
	digits := make([]byte, 0, 4*len(sequence))
	for i, entry := range sequence {
		if i > 0 {
			digits = append(digits, ' ')
		}
		digits = strconv.AppendInt(digits, int64(part(entry)+1), 10)
	}
	return string(digits)
}

func beyondASCII(in *models.Instance) bool {
	beyond := func(name string) bool {
		return strings.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII })
	}
	return slices.ContainsFunc(in.Machines, beyond) || slices.ContainsFunc(in.Jobs, func(job models.Job) bool { return beyond(job.Name) })
}
