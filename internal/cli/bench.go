package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"tabuloom/engine/experiment"
	"tabuloom/internal/export/document"
	"tabuloom/internal/lab/report"
	"tabuloom/internal/lab/suite"
)

func newBenchCommand() *cobra.Command {
	var flags planFlags
	var runner planRunner
	var methods []string
	var format document.Format
	cmd := &cobra.Command{
		Use:   "bench INSTANCES...",
		Short: "Run methods on many instances and seeds",
		Long: `Runs every method on every instance with every seed, on all cores. Each finished
run is added to a results file, and the same command resumes from it.

` + planPatterns + `
Without one, each method stops by its own rule.`,
		Example: `  tabuloom bench ta001..ta005 --method anneal,tabu --evaluations '500*n'
  tabuloom bench ta011 --method tabu --vary tenure=3,7,15 --evaluations 20000 --out tenure.jsonl
  tabuloom bench 'ta00?' --method pan-ruiz-iga --time '30*m*n ms' --slurm --shards 4`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := runner.check(cmd, "results"); err != nil {
				return err
			}
			plan, factors, err := flags.plan(cmd, args, methods)
			if err != nil {
				return err
			}
			plan.Contenders = suite.Cross(plan.Contenders, factors, plan.Instances[0].Problem)
			if runner.slurm {
				return runner.writeJobArray(cmd, args, plan)
			}
			results, err := runner.run(cmd, plan)
			if err != nil {
				return err
			}
			if runner.options.Shard != (experiment.Shard{}) {
				fmt.Fprintf(cmd.ErrOrStderr(), "Shard %s is done. tabuloom report merges the files of all shards.\n", runner.options.Shard)
				return nil
			}
			return failed(report.New(results, report.Known).Document(report.ByGroup, format).Write(cmd.OutOrStdout(), format))
		},
	}
	cmd.Flags().StringArrayVar(&methods, "method", []string{"auto"},
		"`methods` or presets, each perhaps with settings: anneal,tabu:tenure=5; may be repeated")
	cmd.Flags().StringVar(&flags.target, "target", "", "stop each run at this `value`, or with best at its instance's best known one")
	cmd.Flags().BoolVar(&runner.options.KeepSequences, "sequences", false, "keep each run's best sequence in the results file")
	flags.add(cmd)
	runner.add(cmd, "results.jsonl")
	runner.addCluster(cmd)
	addTableFormat(cmd, &format)
	return cmd
}
