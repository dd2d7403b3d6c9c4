package cli

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"tabuloom/instances"
	"tabuloom/models"
)

func newConvertCommand() *cobra.Command {
	var flags instanceFlags
	var format string
	cmd := &cobra.Command{
		Use:   "convert INSTANCE",
		Short: "Print an instance as it was understood",
		Long: `Convert reads an instance in any layout and prints it in another. INSTANCE is a
path, - for standard input, or a name; add :K for the K-th instance of a file.

The formats:
  json      everything about the instance
  csv, tsv  a row an operation, with names
  orlib     one machine, or identical ones: all durations, weights, due dates
  rows      the same: the count, then a row a job
  lists     the same: the count, then a line a field
  pairs     shops: the sizes, then a row of machine/time pairs a job
  taillard  a flow shop's times, a row a machine; a job shop's times, then machines
  fuzzy     a job shop's routes, then its (low,modal,high) durations
  fjs       shops with a choice of machines; setups by operation
  cicirello one machine with setups: labelled lists
  naderi    a flow shop's times, then a matrix of setups a machine
  ruiz      pairs, then setups under SSD, and dates and weights under Reldue`,
		Example: `  tabuloom convert workshop --to csv
  tabuloom convert ta001 --to taillard
  tabuloom convert ta01 --fuzzify 7 --to fuzzy`,
		Args: oneInstanceArgument("an instance: a path, - for standard input, or a name such as workshop"),
		RunE: func(cmd *cobra.Command, args []string) error {
			loaded, err := flags.load(cmd, args[0])
			if err != nil {
				return err
			}
			return printInstance(cmd, loaded.Instance, format)
		},
	}
	flags.add(cmd)
	addInstanceFormatFlag(cmd, &format)
	return cmd
}

// oneInstanceArgument asks for one argument, and says what it is.
func oneInstanceArgument(what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) != 1 {
			return fmt.Errorf("%s takes one argument, not %d: give %s", cmd.Name(), len(args), what)
		}
		return nil
	}
}

func addInstanceFormatFlag(cmd *cobra.Command, format *string) {
	cmd.Flags().StringVar(format, "to", instances.JSON, "the `format` to write: "+strings.Join(instances.Formats(), ", "))
	_ = cmd.RegisterFlagCompletionFunc("to", cobra.FixedCompletions(instances.Formats(), cobra.ShellCompDirectiveNoFileComp))
}

func printInstance(cmd *cobra.Command, in *models.Instance, format string) error {
	var out bytes.Buffer
	if err := instances.Write(&out, in, format); err != nil {
		return err
	}
	isNamed := strings.Join(in.Machines, "") != "" || slices.ContainsFunc(in.Jobs, func(job models.Job) bool { return job.Name != "" })
	if isNamed && !instances.KeepsNames(format) {
		fmt.Fprintf(cmd.ErrOrStderr(),
			"note: the %s layout has no place for the names of jobs and machines; json keeps them\n", format)
	}
	_, err := out.WriteTo(cmd.OutOrStdout())
	return failed(err)
}
