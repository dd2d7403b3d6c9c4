package cli

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"tabuloom/engine"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// iraceCall is how irace starts its target runner, with no word for a command: a
// configuration's number (after testConfig under --check), an instance's (with a t
// while testing) and a seed.
var iraceCall = regexp.MustCompile(`^(testConfig)?\d+ \d+t? \d+$`)

// withTargetRunner names the command in a call from irace, and leaves any other as it is.
func withTargetRunner(args []string) []string {
	if len(args) < 4 || !iraceCall.MatchString(strings.Join(args[:3], " ")) {
		return args
	}
	return append([]string{"target-runner", "--seed=" + args[2]}, args[3:]...)
}

func newTargetRunnerCommand() *cobra.Command {
	var flags runFlags
	cmd := &cobra.Command{
		Use:    "target-runner INSTANCE",
		Hidden: true,
		Short:  "Do one run for irace",
		Long: `This is what "tabuloom CONFIGURATION INSTANCE-ID SEED INSTANCE FLAGS..." does. It
prints the best value and nothing else, since irace reads standard output and
standard error as one.`,
		Example: "  tabuloom 1 1 1234 ta001 --method tabu --set tenure=5 --evaluations 1000",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			loaded, err := flags.instance.read(cmd, args[0])
			if err != nil {
				return err
			}
			spec, err := flags.spec(cmd, loaded.Instance, flags.method)
			if err != nil {
				return err
			}
			end, err := engine.SolveWith(cmd.Context(), spec, flags.workers)
			if err != nil {
				return failed(err)
			}
			if end.Stopped == engine.StopInterrupted {
				return errInterrupted
			}
			_, err = fmt.Fprintln(cmd.OutOrStdout(), text.Full(models.Units(end.Problem, end.BestValue)))
			return failed(err)
		},
	}
	flags.add(cmd, "auto")
	return cmd
}
