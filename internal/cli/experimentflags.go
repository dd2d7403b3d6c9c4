package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"strconv"

	"github.com/spf13/cobra"

	"tabuloom/engine"
	"tabuloom/engine/experiment"
	"tabuloom/internal/export/document"
	"tabuloom/internal/lab/suite"
	"tabuloom/internal/text"
)

// planFlags say what runs an experiment has.
type planFlags struct {
	instance  instanceFlags
	objective string
	set, vary []string
	seeds     string
	budget    experiment.Budget
	target    string
}

const planPatterns = `INSTANCES are names, paths, ranges (ta001..ta030, wt40:1..25) and globs ('la*',
'shops/*.csv'). A file with several instances stands for all of them.
A budget may be a formula in n (jobs) and m (machines).`

func (f *planFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringArrayVar(&f.set, "set", nil, "fix a parameter, as `name=value`; may be repeated")
	flags.StringArrayVar(&f.vary, "vary", nil,
		"try a parameter's values, as `name=a,b,c`, or by name alone its usual range; may be repeated")
	flags.StringVar(&f.objective, "objective", "", "a `sum` of criteria, such as sumWT or sumF+3*Emax")
	flags.StringVar(&f.seeds, "seeds", "5", "how many `seeds`, or which: 3,7,11..15")
	flags.StringVar(&f.budget.Steps, "steps", "", "stop each run after this `number` of steps")
	flags.StringVar(&f.budget.Evaluations, "evaluations", "", "stop each run after this `number` of evaluations, such as 1000*n")
	flags.StringVar(&f.budget.Time, "time", "", "stop each run after this `time`, such as 2s or '30*m*n ms'")
	flags.StringVar(&f.budget.Stall, "stall", "", "stop each run after this `number` of evaluations without a new best")
	f.instance.add(cmd)
}

func (f *planFlags) load(cmd *cobra.Command, patterns []string) ([]experiment.Instance, error) {
	note := func(name, note string) { fmt.Fprintln(cmd.ErrOrStderr(), text.Plain("note: "+name+": "+note)) }
	loader := suite.Loader{Options: f.instance.options(cmd), Objective: f.objective, Prove: f.budget.ToReference, Note: note}
	return interruptibly(cmd.Context(), func() ([]experiment.Instance, error) { return loader.Load(cmd.Context(), patterns...) })
}

// plan has the methods as they are named. The factors are still to be applied.
func (f *planFlags) plan(cmd *cobra.Command, patterns, methods []string) (plan experiment.Plan, factors []experiment.Factor, err error) {
	if len(patterns) == 0 {
		return plan, nil, fmt.Errorf("%s needs instances, as in: tabuloom %[1]s ta001..ta010 --method tabu; tabuloom instances lists them",
			cmd.Name())
	}
	f.budget.ToReference = f.target == "best"
	if f.target != "" && !f.budget.ToReference {
		value, err := strconv.ParseFloat(f.target, 64)
		if err != nil || !(value >= 0) || math.IsInf(value, 0) {
			return plan, nil, fmt.Errorf("--target %s is not allowed: give a number from 0, or best", f.target)
		}
		f.budget.Target = &value
	}
	shared, err := engine.ParseSettings(f.set)
	if err != nil {
		return plan, nil, err
	}
	plan.Seeds, err = suite.Seeds(f.seeds)
	if err != nil {
		return plan, nil, err
	}
	plan.Instances, err = f.load(cmd, patterns)
	if err != nil {
		return plan, nil, err
	}
	problem := plan.Instances[0].Problem
	plan.Contenders, err = interruptibly(cmd.Context(), func() ([]experiment.Contender, error) {
		return suite.Contenders(methods, shared, f.budget, problem)
	})
	if err != nil {
		return plan, nil, err
	}
	factors, err = suite.Factors(f.vary, plan.Contenders, problem)
	return plan, factors, err
}

// addTableFormat adds --format.
func addTableFormat(cmd *cobra.Command, format *document.Format) {
	*format = document.Terminal
	cmd.Flags().Var(format, "format", "write tables as table, markdown, csv or latex")
	cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(document.Formats, cobra.ShellCompDirectiveNoFileComp))
}

// orForce adds the remedy to an error about a file that exists.
func orForce(err error) error {
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%w; add --force to replace it", err)
	}
	return err
}

// ownPath is the path by which another program can start this one.
func ownPath() (string, error) {
	path, err := os.Executable()
	return path, failed(err)
}
