package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"tabuloom/internal/store/runfile"
)

func newReplayCommand() *cobra.Command {
	output := outputFlags{fromFile: true}
	cmd := &cobra.Command{
		Use:   "replay RUN-FILE",
		Short: "Make a saved run again, and check it against its file",
		Long: `Make a saved run again from its instance, seed and changes, and check its steps,
evaluations, curve and schedules against the file. The exit code is 1 if they
differ, or if this program lacks the file's revision of the method; what such a
file holds is still printed. Of a race or fork, every lane is checked, printed and
exported.`,
		Example: `  tabuloom solve orders --method tabu --save orders.run.json
  tabuloom replay orders.run.json --export orders-curve.png`,
		Args: oneArgument("one run file", "orders.run.json"),
		RunE: func(cmd *cobra.Command, args []string) error {
			file, err := interruptibly(cmd.Context(), func() (*runfile.File, error) { return runfile.Open(args[0]) })
			if err != nil {
				return err
			}
			if err := output.check(cmd); err != nil {
				return err
			}
			if file.Lanes != nil {
				return output.replayRace(cmd, args[0], file.Lanes)
			}
			if file.Stale != nil {
				return failed(errors.Join(output.deliver(cmd, file.Snapshot, file.Reference),
					fmt.Errorf("%s is shown as it was saved, not verified: %w", args[0], file.Stale)))
			}
			again, err := file.Replay(cmd.Context())
			if err != nil {
				return failed(fmt.Errorf("%s: %w", args[0], err))
			}
			fmt.Fprintln(cmd.ErrOrStderr(), "verified: the replay matches the file"+steeringInWords(again))
			return output.deliver(cmd, again, file.Reference)
		},
	}
	output.add(cmd)
	return cmd
}
