package cli

import (
	"fmt"
	"maps"
	"math"

	"github.com/spf13/cobra"

	"tabuloom/engine"
	"tabuloom/internal/store/order"
	"tabuloom/internal/store/presets"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// runFlags are the flags of a run, the same with and without the screen.
type runFlags struct {
	instance  instanceFlags
	method    string
	set       []string
	objective string
	seed      uint64
	limits    engine.Limits
	target    float64
	workers   int
	from      string

	startOrder models.Sequence
	startOn    *models.Instance
}

const mostWorkers = 1024

func (f *runFlags) add(cmd *cobra.Command, method string) {
	flags := cmd.Flags()
	flags.StringVar(&f.method, "method", method, "the `name` of a method or preset; tabuloom methods lists them")
	flags.StringArrayVar(&f.set, "set", nil, "set a parameter, as `name=value`; may be repeated")
	flags.StringVar(&f.objective, "objective", "", "a `sum` of criteria, such as sumWT or sumF+3*Emax")
	flags.Uint64Var(&f.seed, "seed", 1, "the `number` that decides all chance in the run")
	flags.Int64Var(&f.limits.Steps, "steps", 0, "stop after this `number` of steps")
	flags.Int64Var(&f.limits.Evaluations, "evaluations", 0, "stop after this `number` of evaluations")
	flags.DurationVar(&f.limits.Time, "time", 0, "stop after this `time`, such as 2s, counted from the end of loading")
	flags.Float64Var(&f.target, "target", 0, "stop at this `value` or a lower one")
	flags.Int64Var(&f.limits.Stall, "stall", 0, "stop after this `number` of evaluations without a new best")
	flags.StringVar(&f.from, "from", "",
		"start from this `order` of jobs, such as 2,1,4,3, or from the file of an exported schedule, a result or a run")
	flags.IntVar(&f.workers, "workers", 1, "the `number` of runs side by side, one a core, that share the limits")
	f.instance.add(cmd)
}

// load reads the instance and gives the run that the flags ask for.
func (f *runFlags) load(cmd *cobra.Command, name string) (engine.Spec, error) {
	loaded, err := f.instance.load(cmd, name)
	if err != nil {
		return engine.Spec{}, err
	}
	return f.spec(cmd, loaded.Instance, f.method)
}

// spec is the run of a method on an instance, checked.
func (f *runFlags) spec(cmd *cobra.Command, in *models.Instance, method string) (spec engine.Spec, err error) {
	spec.Seed = f.seed
	spec.Limits, err = f.checkedLimits(cmd)
	if err != nil {
		return spec, err
	}
	spec.Problem, err = models.NewProblem(in, f.objective)
	if err != nil {
		return spec, err
	}
	found, err := readNamed(cmd.Context(), method, func() (found engine.Spec, err error) {
		found.Method, found.Settings, err = presets.Find(method)
		return found, err
	})
	if err != nil {
		return spec, err
	}
	spec.Method, spec.Settings = found.Method, found.Settings
	given, err := engine.ParseSettings(f.set)
	if err != nil {
		return spec, err
	}
	maps.Copy(spec.Settings, given)
	spec.From, err = f.start(cmd, spec.Problem)
	if err != nil {
		return spec, err
	}
	return spec, spec.Check()
}

// start reads --from. It is read once for an instance, since a pipe cannot be read again for each lane.
func (f *runFlags) start(cmd *cobra.Command, problem models.Problem) (models.Sequence, error) {
	if !cmd.Flag("from").Changed {
		return nil, nil
	}
	if f.startOn != problem.Instance() {
		var note string
		sequence, err := interruptibly(cmd.Context(), func() (sequence models.Sequence, err error) {
			sequence, note, err = order.Load(problem, f.from)
			return sequence, err
		})
		if err != nil {
			return nil, fmt.Errorf("--from: %w", err)
		}
		if note != "" {
			fmt.Fprintln(cmd.ErrOrStderr(), text.Plain("note: "+f.from+": "+note))
		}
		f.startOrder = sequence
		f.startOn = problem.Instance()
	}
	return f.startOrder, nil
}

func (f *runFlags) checkedLimits(cmd *cobra.Command) (engine.Limits, error) {
	limits := f.limits
	for i, amount := range []int64{limits.Steps, limits.Evaluations, int64(limits.Time), limits.Stall} {
		if flag := cmd.Flag([]string{"steps", "evaluations", "time", "stall"}[i]); flag.Changed && amount <= 0 {
			return limits, fmt.Errorf("--%s %s is not allowed: give more than 0, or leave it out", flag.Name, flag.Value)
		}
	}
	if f.workers < 1 || f.workers > mostWorkers {
		return limits, fmt.Errorf("--workers %d is not allowed: give a whole number from 1 to %d", f.workers, mostWorkers)
	}
	if math.IsNaN(f.target) || math.IsInf(f.target, 0) || f.target < 0 {
		return limits, fmt.Errorf("--target %v is not allowed: give a number from 0", f.target)
	}
	if cmd.Flag("target").Changed {
		limits.Target = &f.target
	}
	return limits, nil
}
