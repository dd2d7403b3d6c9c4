package cli

import (
	"fmt"
	"maps"
	"math"

	"github.com/spf13/cobra"

	"tabuloom/engine"
	"tabuloom/internal/store/presets"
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
	spec.Method, spec.Settings, err = presets.Find(method)
	if err != nil {
		return spec, err
	}
	given, err := engine.ParseSettings(f.set)
	if err != nil {
		return spec, err
	}
	maps.Copy(spec.Settings, given)
	return spec, spec.Check()
}

func (f *runFlags) checkedLimits(cmd *cobra.Command) (engine.Limits, error) {
	limits := f.limits
	for i, amount := range []int64{limits.Steps, limits.Evaluations, int64(limits.Time)} {
		if flag := cmd.Flag([]string{"steps", "evaluations", "time"}[i]); flag.Changed && amount <= 0 {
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
