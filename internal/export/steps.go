package export

import (
	"context"
	"errors"
	"io"
	"regexp"
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/export/document"
	"tabuloom/internal/export/steps"
)

var stepsName = regexp.MustCompile(`(^|[-_. ])steps\.(csv|md|tex)$`)

// Cut says what a file of this kind leaves out of a run, or is empty if nothing.
func (kind Kind) Cut(snapshot *engine.Snapshot) string {
	if kind.cut == nil {
		return ""
	}
	return kind.cut(snapshot)
}

// checkSteps turns down a saved run whose method is gone or has changed.
func checkSteps(r run) error {
	isGone := func(c engine.Change) bool { return c.Method != nil && c.Method.New == nil && c.Method.Variants == nil }
	if r.Spec.Check() != nil || slices.ContainsFunc(r.changes(), isGone) {
		return errors.New("the table needs the run's steps, and this run is only a record: export its curve, or solve it anew")
	}
	return nil
}

func stepsTable(ctx context.Context, r run, w io.Writer) error {
	if err := checkSteps(r); err != nil {
		return err
	}
	return steps.WriteCSV(ctx, w, r.Snapshot)
}

func stepsDocument(format document.Format) func(context.Context, run, io.Writer) error {
	return func(ctx context.Context, r run, w io.Writer) error {
		if err := checkSteps(r); err != nil {
			return err
		}
		table, err := steps.Document(ctx, r.Snapshot)
		if err != nil {
			return err
		}
		return table.Write(w, format)
	}
}
