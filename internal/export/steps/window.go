package steps

import (
	"context"
	"slices"

	"tabuloom/engine"
)

// Window is some consecutive rows of a run's table. It never changes, and the
// zero one is empty.
type Window struct {
	of   *engine.Snapshot
	rows []Row
}

// Span is the steps from First to Last. It is empty if Last comes before First.
type Span struct{ First, Last int64 }

// Overlaps reports whether they have a step in common.
func (s Span) Overlaps(other Span) bool { return max(s.First, other.First) <= min(s.Last, other.Last) }

// Span is the steps that the window has.
func (w Window) Span() Span {
	if len(w.rows) == 0 {
		return Span{First: 1}
	}
	return Span{w.rows[0].Number, w.rows[len(w.rows)-1].Number}
}

// Rows are those of the span that the window has.
func (w Window) Rows(span Span) []Row {
	own := w.Span()
	if !own.Overlaps(span) {
		return nil
	}
	return w.rows[max(span.First, own.First)-own.First : min(span.Last, own.Last)-own.First+1]
}

// Has reports whether no row of the span is missing.
func (w Window) Has(span Span) bool { return int64(len(w.Rows(span))) >= span.Last-span.First+1 }

// For keeps the rows that hold for a snapshot, which may be of another run or another future.
func (w Window) For(run *engine.Snapshot) Window {
	if w.of == nil || w.of == run {
		return w
	}
	return Window{run, w.Rows(Span{1, w.of.SharedSteps(run)})}
}

// Reader fills windows. It serves one caller at a time, and must be closed.
type Reader struct{ retracer engine.Retracer }

// Close ends its run.
func (r *Reader) Close() { r.retracer.Close() }

// Read gives the window on a span of a snapshot's run. It makes again only the
// steps that an earlier window lacks.
func (r *Reader) Read(ctx context.Context, run *engine.Snapshot, span Span, earlier Window) (Window, error) {
	kept := earlier.For(run).Rows(span)
	if len(kept) == 0 {
		rows, err := r.rows(ctx, run, span)
		return Window{run, rows}, err
	}
	before, err := r.rows(ctx, run, Span{span.First, kept[0].Number - 1})
	if err != nil {
		return Window{}, err
	}
	after, err := r.rows(ctx, run, Span{kept[len(kept)-1].Number + 1, span.Last})
	return Window{run, slices.Concat(before, kept, after)}, err
}

func (r *Reader) rows(ctx context.Context, run *engine.Snapshot, span Span) (rows []Row, err error) {
	if span.Last < span.First {
		return nil, nil
	}
	var state stateReader
	r.retracer.Candidates = true
	err = r.retracer.Retrace(ctx, run, span.First, span.Last, func(step *engine.Retraced) error {
		row := rowOf(step, &state)
		row.Sentence = step.Sentence()
		rows = append(rows, row)
		return nil
	})
	return rows, err
}
