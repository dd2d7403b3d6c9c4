package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/internal/export"
	"tabuloom/internal/export/trace"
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
			if err := output.check(cmd); err != nil {
				return err
			}
			spec, err := run.load(cmd, args[0])
			if err != nil {
				return err
			}
			noteUnusedDueDates(cmd, args[0], spec.Problem)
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
	fromFile bool // the run is a saved one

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
func (f *outputFlags) check(cmd *cobra.Command) (err error) {
	if cmd.Flags().Changed("save") {
		err = atomicfile.Check(f.save, f.force)
	}
	for _, path := range f.exports {
		err = errors.Join(err, export.Check(path, f.force))
	}
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%w: choose another name, or add --force", err)
	}
	return cmp.Or(err, checkDistinct(append([]string{f.save}, f.exports...)))
}

// checkDistinct refuses outputs of which one would replace another.
func checkDistinct(paths []string) error {
	seen := map[string]bool{}
	for _, path := range paths {
		folder, _ := filepath.Abs(filepath.Dir(path))
		folder, _ = filepath.EvalSymlinks(folder) // the folder has been checked
		whole := filepath.Join(folder, filepath.Base(path))
		if path != "" && seen[whole] {
			return fmt.Errorf("%s is named twice: give each file its own name", path)
		}
		seen[whole] = true
	}
	return nil
}

// deliver tries every output, whichever fail. The run file comes first, since all
// else can be made from it, and the exports last, since they may take long.
func (f *outputFlags) deliver(cmd *cobra.Command, end *engine.Snapshot, reference *models.Reference) (err error) {
	if f.save != "" {
		err = runfile.Save(f.save, f.force, end, reference)
	}
	err = errors.Join(err, f.print(cmd, end, reference))
	if end.Winner != nil {
		end = end.Winner
	}
	for _, path := range f.exports {
		write := func(ctx context.Context) error { return export.Write(ctx, path, f.force, end, reference) }
		err = errors.Join(err, finishWriting(cmd, path, write))
		warnOfPicture(cmd, path, export.Warning(path, end.Problem.Instance()))
		noteCut(cmd, path, end)
	}
	return failed(err)
}

// finishWriting goes on through a signal, which asks for an end with nothing lost.
func finishWriting(cmd *cobra.Command, path string, write func(context.Context) error) error {
	done := make(chan error, 1)
	go func() { done <- write(context.WithoutCancel(cmd.Context())) }()
	select {
	case err := <-done:
		return err
	case <-cmd.Context().Done():
		fmt.Fprintln(cmd.ErrOrStderr(), text.Plain("note: finishing "+path+"; a second Ctrl-C gives it up"))
		return <-done
	}
}

// warnOfPicture passes on a warning about a file, if there is one.
func warnOfPicture(cmd *cobra.Command, path, warning string) {
	if warning != "" {
		fmt.Fprintln(cmd.ErrOrStderr(), text.Plain("warning: "+path+": "+warning))
	}
}

func noteUnusedDueDates(cmd *cobra.Command, name string, problem models.Problem) {
	if note := trace.UnusedDueDates(problem, "give --objective"); note != "" {
		fmt.Fprintln(cmd.ErrOrStderr(), text.Plain("note: "+name+": "+note))
	}
}

// noteCut warns of an export that does not hold the whole run.
func noteCut(cmd *cobra.Command, path string, run *engine.Snapshot) {
	if kind, err := export.KindOf(path); err == nil && kind.Cut(run) != "" {
		fmt.Fprintf(cmd.ErrOrStderr(), "note: %s: %s\n", path, kind.Cut(run))
	}
}
