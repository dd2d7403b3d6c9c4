package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/spf13/cobra"

	"tabuloom/engine"
	"tabuloom/internal/export"
	"tabuloom/internal/store/atomicfile"
	"tabuloom/internal/store/runfile"
	"tabuloom/models"
)

// replayRace checks every lane of a file before it prints or exports any.
func (f *outputFlags) replayRace(cmd *cobra.Command, path string, lanes []*runfile.File) error {
	if err := f.checkLaneFiles(len(lanes)); err != nil {
		return err
	}
	var runs []*engine.Snapshot
	var references []*models.Reference
	var faults error
	for i, lane := range lanes {
		run := lane.Snapshot
		if lane.Stale != nil {
			faults = errors.Join(faults, fmt.Errorf("lane %d of %s is shown as it was saved, not verified: %w", i+1, path, lane.Stale))
		} else if again, err := lane.Replay(cmd.Context()); err != nil {
			return failed(fmt.Errorf("%s, lane %d: %w", path, i+1, err))
		} else {
			run = again
		}
		runs = append(runs, run)
		references = append(references, lane.Reference)
	}
	if faults == nil {
		fmt.Fprintf(cmd.ErrOrStderr(), "verified: the replays of all %d lanes match the file\n", len(lanes))
		for i, run := range runs {
			if steering := steeringInWords(run); steering != "" {
				fmt.Fprintf(cmd.ErrOrStderr(), "lane %d was steered%s\n", i+1, steering)
			}
		}
	}
	for _, name := range f.exports {
		kind, _ := export.KindOf(name) // checked with the flags
		write := func(ctx context.Context) error { return kind.WriteLanes(ctx, name, f.force, runs, references) }
		faults = errors.Join(faults, finishWriting(cmd, name, write))
		warnOfPicture(cmd, name, export.Warning(name, runs[0].Problem.Instance()))
		noteCut(cmd, name, slices.MaxFunc(runs, func(a, b *engine.Snapshot) int { return cmp.Compare(a.Steps, b.Steps) }))
	}
	for i, run := range runs {
		if !f.json {
			fmt.Fprintf(cmd.OutOrStdout(), "%-10s %d of %d\n", "lane", i+1, len(runs))
		}
		faults = errors.Join(faults, f.print(cmd, run, references[i]))
		if !f.json && i+1 < len(runs) {
			fmt.Fprintln(cmd.OutOrStdout())
		}
	}
	return failed(faults)
}

// checkLaneFiles is check for the names that the exports of some lanes get.
func (f *outputFlags) checkLaneFiles(lanes int) (err error) {
	for _, name := range f.exports {
		kind, _ := export.KindOf(name)
		for _, path := range kind.Paths(name, lanes) {
			err = errors.Join(err, atomicfile.Check(path, f.force))
		}
	}
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%w: choose another name, or add --force", err)
	}
	return err
}
