package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/internal/export"
	"tabuloom/internal/store/atomicfile"
	"tabuloom/internal/store/runfile"
	"tabuloom/internal/text"
	"tabuloom/models"
)

func newSolveCommand() *cobra.Command {
	var run runFlags
	var output outputFlags
	cmd := &cobra.Command{
		Use:   "solve INSTANCE",
		Short: "Run one method without a screen",
		Long: `Run one method on one instance, and print the best schedule.

INSTANCE is a path, - for standard input, or a name from "tabuloom instances".
Without a limit, a method stops by its own rule, or after one second if it has
none. A given limit replaces that. Ctrl-C prints the best so far.`,
		Example: `  tabuloom solve workshop --method exact
  tabuloom solve ta031 --time 200ms
  tabuloom solve orders --method tabu --set tenure=5 --steps 2000 --json
  tabuloom solve garage --method anneal --save garage.run.json --export garage.svg`,
		Args: oneArgument("one instance", "workshop"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if runfile.Is(args[0]) {
				return fmt.Errorf("%s is a run file: check it with tabuloom replay, or open it with tabuloom alone", args[0])
			}
			spec, err := run.load(cmd, args[0])
			if err != nil {
				return err
			}
			if err := output.check(); err != nil {
				return err
			}
			onlyTarget := spec.Limits.Target != nil && spec.Limits == engine.Limits{Target: spec.Limits.Target}
			if method, _ := spec.Method.For(spec.Problem); onlyTarget && !method.Finishes {
				fmt.Fprintln(cmd.ErrOrStderr(), "note: only the target ends this run; Ctrl-C prints the best so far")
			}
			end, err := engine.SolveWith(cmd.Context(), spec, run.workers)
			if err != nil {
				return failed(err)
			}
			return output.deliver(cmd, end, referenceFor(cmd.Context(), end))
		},
	}
	run.add(cmd, "auto")
	output.add(cmd)
	cmd.Flags().StringVar(&output.save, "save", "", "save the run to this `file`, to open or replay")
	return cmd
}

// referenceFor is the published value, or else what can be proved in a moment.
func referenceFor(ctx context.Context, end *engine.Snapshot) *models.Reference {
	const evaluations = 1_200_000 // enough for 20 jobs on one machine
	problem := end.Problem
	reference, known := instances.Reference(problem.Instance(), problem.Objective())
	switch {
	case known && reference.Kind == models.Optimal:
	case end.Stopped == engine.StopOptimal:
		reference = models.NewReference(problem, end.BestValue, models.Optimal, "proved by this run")
	case !known:
		reference = methods.Reference(ctx, problem, evaluations)
	}
	return &reference
}

// outputFlags say what becomes of a finished run.
type outputFlags struct {
	json, ascii, force bool
	save               string
	exports            []string
}

func (f *outputFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&f.json, "json", false, "print the result as JSON")
	flags.BoolVar(&f.ascii, "ascii", false, "draw the chart with ASCII characters only")
	flags.StringArrayVar(&f.exports, "export", nil, strings.Replace(export.Help, "FILE", "`FILE`", 1))
	flags.BoolVar(&f.force, "force", false, "overwrite files that exist")
}

// check finds what would keep a file from being written, before the run.
func (f *outputFlags) check() (err error) {
	if f.save != "" {
		err = atomicfile.Check(f.save, f.force)
	}
	for i, path := range f.exports {
		if path == f.save || slices.Contains(f.exports[:i], path) {
			return fmt.Errorf("%s is named twice: give each file its own name", path)
		}
		err = errors.Join(err, export.Check(path, f.force))
	}
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%w: choose another name, or add --force", err)
	}
	return err
}

// deliver prints first, so that a file that cannot be written loses nothing.
func (f *outputFlags) deliver(cmd *cobra.Command, end *engine.Snapshot, reference *models.Reference) error {
	err := f.print(cmd, end, reference)
	if f.save != "" {
		err = errors.Join(err, runfile.Save(f.save, f.force, end, reference))
	}
	if end.Winner != nil {
		end = end.Winner
	}
	ctx := cmd.Context()
	if ctx.Err() != nil {
		ctx = context.WithoutCancel(ctx) // that Ctrl-C was meant for the run
	}
	for _, path := range f.exports {
		err = errors.Join(err, export.Write(ctx, path, f.force, end, reference))
		warnOfPicture(cmd, path, export.Warning(path, end.Problem.Instance()))
	}
	return failed(err)
}

// warnOfPicture passes on a warning about a file, if there is one.
func warnOfPicture(cmd *cobra.Command, path, warning string) {
	if warning != "" {
		fmt.Fprintln(cmd.ErrOrStderr(), text.Plain("warning: "+path+": "+warning))
	}
}
