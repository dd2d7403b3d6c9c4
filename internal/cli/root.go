// Package cli is the command line: one file a command, each a thin layer over
// the packages that do the work.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"tabuloom/internal/text"
)

// failure marks an error that is not the user's doing. It gives exit code 1;
// every other error is taken for bad arguments or input, and gives 2.
type failure struct{ error }

func (f failure) Unwrap() error { return f.error }

// failed marks err, unless it is nil.
func failed(err error) error {
	if err == nil {
		return nil
	}
	return failure{err}
}

// newTree makes the bare command with all the others under it.
func newTree() *cobra.Command {
	root := newWorkbenchCommand()
	root.SilenceErrors, root.SilenceUsage = true, true
	root.AddCommand(
		newSolveCommand(), newReplayCommand(), newRulesCommand(), newLandscapeCommand(), newLessonCommand(), newServeCommand(),
		newMarkCommand(),
		newMethodsCommand(), newInstancesCommand(), newLessonsCommand(),
		newConvertCommand(), newGenerateCommand(), newFetchCommand(),
		newBenchCommand(), newReportCommand(), newTuneCommand(), newReproduceCommand(), newTargetRunnerCommand(),
	)
	root.Version = version()
	root.SetFlagErrorFunc(explainFlag)
	addCompletions(root)
	return root
}

// Run carries out a command line and returns its exit code.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newTree()
	// Given nil, cobra would read the process's own arguments.
	root.SetArgs(append([]string{}, withTargetRunner(args)...))
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)
	if err == nil {
		return 0
	}
	if errors.Is(err, context.Canceled) {
		err = errInterrupted // and not bad input
	}
	lines := strings.Split(err.Error(), "\n")
	for i, line := range lines {
		lines[i] = text.Plain(line)
	}
	fmt.Fprintln(stderr, "tabuloom:", strings.Join(lines, "\n"))
	if _, ok := errors.AsType[failure](err); ok {
		return 1
	}
	return 2
}
