package cli

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"tabuloom/engine/experiment"
	"tabuloom/internal/export/document"
	"tabuloom/internal/lab/report"
	"tabuloom/internal/lab/reproduce"
)

type reproduceFlags struct {
	scale  reproduce.Scale
	runner planRunner
	format document.Format
}

func newReproduceCommand() *cobra.Command {
	var f reproduceFlags
	cmd := &cobra.Command{
		Use:   "reproduce PAPER",
		Short: "Run a paper's experiment, and print our figures beside its own",
		Long: `PAPER is one of ` + strings.Join(reproduce.Papers(), ", ") + `.

The experiment is the paper's own unless flags make it smaller. The command first
says how long that takes: for gonzalez and pan-ruiz, a day or more. It resumes as
bench does. crauwels and gonzalez need files that tabuloom fetch downloads.`,
		Example: `  tabuloom reproduce al-nuaimi --instances 2
  tabuloom reproduce pan-ruiz --slurm --shards 30`,
		ValidArgs: reproduce.Papers(),
		RunE:      f.run,
	}
	flags := cmd.Flags()
	flags.BoolVar(&f.scale.Quick, "quick", false, "take under a minute, and say what is left out")
	flags.IntVar(&f.scale.Seeds, "seeds", 0, "the `number` of runs on each instance (default the paper's)")
	flags.IntVar(&f.scale.Instances, "instances", 0, "the `number` of instances of each size (default the paper's)")
	flags.IntVar(&f.scale.Jobs, "jobs", 0, "leave out the instances with more than this `number` of jobs")
	flags.Float64Var(&f.scale.Rho, "rho", 0,
		"for pan-ruiz, give each run this `number` times m*n ms in place of 90, and skip the long runs")
	f.runner.add(cmd, "reproduce-PAPER.jsonl")
	f.runner.addCluster(cmd)
	addTableFormat(cmd, &f.format)
	return cmd
}

func (f *reproduceFlags) run(cmd *cobra.Command, args []string) error {
	if len(args) != 1 {
		return errors.New("reproduce takes one paper: " + strings.Join(reproduce.Papers(), ", "))
	}
	const most = 100_000
	for i, amount := range []float64{float64(f.scale.Seeds), float64(f.scale.Instances), float64(f.scale.Jobs), f.scale.Rho} {
		if flag := cmd.Flag([]string{"seeds", "instances", "jobs", "rho"}[i]); flag.Changed && !(amount > 0 && amount <= most) {
			return fmt.Errorf("--%s %s is not allowed: give more than 0 and at most %d, or leave it out", flag.Name, flag.Value, most)
		}
	}
	if err := f.runner.check(cmd, "reproduce-"+args[0]); err != nil {
		return err
	}
	study, err := reproduce.New(cmd.Context(), args[0], f.scale)
	if err != nil {
		return err
	}
	if f.runner.slurm {
		return f.runner.writeJobArray(cmd, args, study.Plans...)
	}
	shard := f.runner.options.Shard
	cores := f.runner.cores()
	span := study.Work / time.Duration(cores*max(shard.Count, 1))
	fmt.Fprintf(cmd.ErrOrStderr(), "%s\nFrom the start, this takes about %s on %s.",
		study.Scale(), report.Span(span), report.Several(cores, "core"))
	if span > 10*time.Minute {
		fmt.Fprint(cmd.ErrOrStderr(), " Ctrl-C keeps the finished runs; --quick takes under a minute.")
	}
	fmt.Fprintln(cmd.ErrOrStderr())
	results := make([]*experiment.Results, len(study.Plans))
	for i, plan := range study.Plans {
		if len(study.Plans) > 1 {
			fmt.Fprintf(cmd.ErrOrStderr(), "Part %d of %d: ", i+1, len(study.Plans))
		}
		results[i], err = f.runner.run(cmd, plan)
		if err != nil {
			return err
		}
	}
	if shard != (experiment.Shard{}) {
		fmt.Fprintf(cmd.ErrOrStderr(), "Shard %s is done. For the tables, join the files of all shards into reproduce-%s.jsonl, "+
			"and repeat this command without --shard.\n", shard, args[0])
		return nil
	}
	return failed(study.Document(results).Write(cmd.OutOrStdout(), f.format))
}
