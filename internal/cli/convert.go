package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"tabuloom/instances"
)

func init() { commands = append(commands, newConvertCommand) }

func newConvertCommand() *cobra.Command {
	var flags instanceFlags
	var format string
	cmd := &cobra.Command{
		Use:     "convert INSTANCE",
		Short:   "Print an instance as it was understood",
		Long:    "Convert reads an instance in any layout and prints it in another.",
		Example: "  tabuloom convert workshop --to json",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			loaded, err := flags.load(cmd, args[0])
			if err != nil {
				return err
			}
			return instances.Write(cmd.OutOrStdout(), loaded.Instance, format)
		},
	}
	flags.add(cmd)
	cmd.Flags().StringVar(&format, "to", instances.JSON, "the `format` to write: "+strings.Join(instances.Formats(), ", "))
	return cmd
}
