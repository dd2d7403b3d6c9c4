package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"tabuloom/engine/experiment"
	"tabuloom/internal/store/atomicfile"
	"tabuloom/internal/text"
	"tabuloom/internal/text/shell"
)

// planRunner has the flags that say how and where plans are carried out.
type planRunner struct {
	options experiment.Options
	shard   string
	slurm   bool
	shards  int
}

func (r *planRunner) add(cmd *cobra.Command, usualFile string) {
	cmd.Flags().StringVar(&r.options.File, "out", "", "the results `file`, to add to and resume from (default "+usualFile+")")
	cmd.Flags().IntVar(&r.options.Workers, "workers", 0, "the `number` of runs at a time; 1 gives the truest times (default all cores)")
}

func (r *planRunner) addCluster(cmd *cobra.Command) {
	cmd.Flags().StringVar(&r.shard, "shard", "", "do only part `I/N` of the runs; the default file then ends in -I-of-N.jsonl")
	cmd.Flags().BoolVar(&r.slurm, "slurm", false, "run nothing, and print a job array for sbatch")
	cmd.Flags().IntVar(&r.shards, "shards", 10, "the `number` of jobs in that array")
}

// check reads the flags, and names the file after stem unless --out does.
func (r *planRunner) check(cmd *cobra.Command, stem string) error {
	if cmd.Flags().Changed("workers") && (r.options.Workers < 1 || r.options.Workers > mostWorkers) {
		return fmt.Errorf("--workers %d is not allowed: give a whole number from 1 to %d", r.options.Workers, mostWorkers)
	}
	switch {
	case r.slurm && r.shard != "":
		return errors.New("--slurm makes the shards itself: give their number with --shards, and leave out --shard")
	case r.slurm && r.shards < 1:
		return fmt.Errorf("--shards %d is not allowed: give at least 1", r.shards)
	case !r.slurm && cmd.Flags().Changed("shards"):
		return errors.New("--shards is for --slurm: to run one part here, write --shard 1/4")
	case r.shard != "":
		shard := &r.options.Shard
		fmt.Sscanf(r.shard, "%d/%d", &shard.Index, &shard.Count)
		if shard.String() != r.shard || shard.Index < 1 || shard.Index > shard.Count {
			return fmt.Errorf("--shard %s is not allowed: write I/N with I from 1 to N, as in 2/4", r.shard)
		}
		stem += fmt.Sprintf("-%d-of-%d", shard.Index, shard.Count)
	}
	r.options.File = cmp.Or(r.options.File, stem+".jsonl")
	if r.slurm || cmd.Flags().Changed("irace") { // nothing runs here
		return nil
	}
	return atomicfile.CheckInPlace(r.options.File)
}

// cores is how many runs go at a time.
func (r *planRunner) cores() int { return cmp.Or(r.options.Workers, runtime.GOMAXPROCS(0)) }

func (r *planRunner) run(cmd *cobra.Command, plan experiment.Plan) (*experiment.Results, error) {
	meter := planMeter{out: cmd.ErrOrStderr(), file: r.fileName(), cores: r.cores()}
	defer meter.end()
	return r.runQuietly(cmd, plan, meter.show)
}

func (r *planRunner) fileName() string { return text.Plain(r.options.File) }

// runQuietly tells of its progress only to watch, which may be nil.
func (r *planRunner) runQuietly(cmd *cobra.Command, plan experiment.Plan, watch func(experiment.Progress)) (*experiment.Results, error) {
	options := r.options
	options.Watch = watch
	results, err := plan.Run(cmd.Context(), options)
	switch {
	case !errors.Is(err, experiment.ErrAborted):
		return results, err
	case cmd.Context().Err() != nil:
		err = errors.New("interrupted")
	}
	return nil, failed(fmt.Errorf("%w\n%s has the runs that finished; the same command goes on from there", err, options.File))
}

// writeJobArray prints a script that repeats this command once for each shard.
func (r *planRunner) writeJobArray(cmd *cobra.Command, args []string, plans ...experiment.Plan) error {
	if slices.Contains(args, "-") {
		return errors.New("a cluster cannot read this standard input: save the instance as a file")
	}
	program, err := ownPath()
	if err != nil {
		return err
	}
	job := shell.JobArray{
		Command: []string{program, cmd.Name()}, Stem: strings.TrimSuffix(r.options.File, filepath.Ext(r.options.File)),
		Shards: r.shards, Cores: max(r.options.Workers, 1),
	}
	job.Folder, err = os.Getwd()
	if err != nil {
		return failed(err)
	}
	for _, arg := range args {
		if strings.HasPrefix(arg, "-") {
			arg = "./" + arg
		}
		job.Command = append(job.Command, arg)
	}
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		values := []string{flag.Value.String()}
		if list, ok := flag.Value.(pflag.SliceValue); ok {
			values = list.GetSlice()
		}
		for _, value := range values {
			if !slices.Contains([]string{"slurm", "shards", "out", "workers"}, flag.Name) {
				job.Command = append(job.Command, "--"+flag.Name+"="+value)
			}
		}
	})
	timed := true
	for _, plan := range plans {
		if err := plan.Check(); err != nil {
			return err
		}
		limit := plan.TimeLimit(job.Shards, job.Cores)
		job.Time += limit
		timed = timed && limit > 0
	}
	if !timed {
		job.Time = 0
	}
	if job.Shards > shell.UsualMostShards {
		fmt.Fprintf(cmd.ErrOrStderr(), "warning: Slurm refuses an array of over %d jobs unless the cluster allows more: "+
			"give --shards %[1]d, or see that \"scontrol show config\" has a MaxArraySize above %d\n", shell.UsualMostShards, job.Shards)
	}
	return failed(job.Write(cmd.OutOrStdout()))
}
