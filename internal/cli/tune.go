package cli

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"tabuloom/engine/experiment"
	"tabuloom/internal/export/document"
	"tabuloom/internal/lab/suite"
	"tabuloom/internal/lab/tuning"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/store/presets"
	"tabuloom/internal/text"
	"tabuloom/internal/text/shell"
	"tabuloom/models"
)

type tuneFlags struct {
	planFlags
	runner      planRunner
	method      string
	test        []string
	save, irace string
	runs        int
	seed        uint64
	auto, force bool
	format      document.Format
}

// tuneTime is the budget of Pan and Ruiz's calibration.
const tuneTime = "10*m*n ms"

func newTuneCommand() *cobra.Command {
	var f tuneFlags
	cmd := &cobra.Command{
		Use:   "tune INSTANCES... --method NAME",
		Short: "Find a method's best settings, and test them on other instances",
		Long: `Tries every combination of the values given by --vary, and says by an analysis of
variance which parameters matter. The best setting is then judged against the
untuned method on other instances: those of --test, or else every second one.
With --auto it races sampled settings instead: of the parameters that --vary
names, or else of all that --set does not fix. With --irace it runs nothing, and
writes the same task for irace.

` + planPatterns + `
The default is ` + tuneTime + `, and with --auto ` + raceEvaluations + ` evaluations.`,
		Example: `  tabuloom tune ta011..ta016 --method tabu --auto --runs 200 --evaluations 5000
  tabuloom tune ta011..ta016 --method tabu --vary tenure=3,15 --vary sample=20,200 --evaluations 5000
  tabuloom tune ta011..ta020 --method anneal --evaluations '500*n' --irace race`,
		RunE: f.run,
	}
	flags := cmd.Flags()
	flags.StringVar(&f.method, "method", "", "the `name` of the method or preset to tune")
	flags.StringArrayVar(&f.test, "test", nil, "`instances` to judge on; may be repeated")
	flags.StringVar(&f.save, "save", "", "save the best setting as a preset of this `name`")
	flags.StringVar(&f.irace, "irace", "", "write a scenario for irace in this `folder`")
	flags.BoolVar(&f.auto, "auto", false, "find the settings by iterated racing")
	flags.IntVar(&f.runs, "runs", 0,
		"the `number` of runs that a race may use (default 600; for irace 150 a parameter, and at least 300)")
	flags.Uint64Var(&f.seed, "seed", 1, "the `seed` of a race with --auto")
	flags.BoolVar(&f.force, "force", false, "replace a preset or a scenario that exists")
	f.add(cmd)
	f.runner.add(cmd, "tune-METHOD.jsonl")
	addTableFormat(cmd, &f.format)
	return cmd
}

func (f *tuneFlags) run(cmd *cobra.Command, args []string) error {
	switch {
	case f.method == "":
		return errors.New("tune needs a method, as in --method tabu; tabuloom methods lists them")
	case f.irace != "" && f.save != "":
		return errors.New("--irace runs nothing, so there is nothing to --save: leave one out")
	case f.irace != "" && f.auto:
		return errors.New("--auto races here, and --irace leaves that to irace: leave one out")
	case f.runs < 0 || f.irace == "" && !f.auto && f.runs > 0:
		return errors.New("--runs is a positive number, for --auto or --irace: " +
			"a factorial design has as many runs as --vary and --seeds make")
	case f.auto && cmd.Flags().Changed("seeds"):
		return errors.New("a race takes as many seeds as it needs: give its size with --runs, and its first seed with --seed")
	case !f.auto && cmd.Flags().Changed("seed"):
		return errors.New("--seed is for --auto: give a design its seeds with --seeds")
	case f.budget == (experiment.Budget{}) && f.auto:
		f.budget.Evaluations = raceEvaluations
	case f.budget == (experiment.Budget{}):
		f.budget.Time = tuneTime
	}
	plan, factors, err := f.plan(cmd, args, []string{f.method})
	if err != nil {
		return err
	}
	if len(plan.Contenders) > 1 {
		return errors.New("tune takes one method: compare several with bench")
	}
	design := tuning.Factorial{Base: plan.Contenders[0], Factors: factors, Train: plan.Instances, Seeds: plan.Seeds}
	if err := f.runner.check(cmd, "tune-"+design.Base.Method.Name); err != nil {
		return err
	}
	if f.test == nil {
		design.Train, design.Test = tuning.Halve(plan.Instances)
	} else {
		design.Test, err = f.load(cmd, f.test)
	}
	if err != nil {
		return err
	}
	if f.irace == "" && !f.auto {
		return f.calibrate(cmd, design)
	}
	for i, varied := range f.vary {
		if !strings.Contains(varied, "=") {
			design.Factors[i].Levels = nil // a race takes the whole range
		}
	}
	if f.auto {
		return f.race(cmd, design)
	}
	return f.writeScenario(cmd, design)
}

func (f *tuneFlags) calibrate(cmd *cobra.Command, design tuning.Factorial) error {
	if len(design.Factors) == 0 {
		params, _ := suite.Params(design.Base, design.Train[0].Problem)
		var names []string
		for _, param := range params {
			names = append(names, param.Name)
		}
		return fmt.Errorf("add --auto, or say what to tune, as --vary NAME or --vary NAME=A,B,C; %s has: %s",
			design.Base.Name, strings.Join(names, ", "))
	}
	if err := design.Check(); err != nil {
		return err
	}
	if f.save != "" {
		if err := presets.Check(disk.Own, f.save, f.force); err != nil {
			return orForce(err)
		}
	}
	var d document.Document
	best, err := design.Run(func(plan experiment.Plan) (*experiment.Results, error) { return f.runner.run(cmd, plan) }, &d)
	if err != nil {
		return err
	}
	use, err := f.keep(best, design.Train[0].Problem)
	sayHowToUse(&d, use, best.Budget)
	return failed(errors.Join(d.Write(cmd.OutOrStdout(), f.format), err))
}

// sayHowToUse names the budget too. It overruled the method's own rule for ending, so without it a setting may end at once.
func sayHowToUse(d *document.Document, flags []string, budget experiment.Budget) {
	d.Say("To use the best setting: %s", shell.Quote(flags...))
	d.Say("Give it the limit that it was tuned for: %s. With another, or none, it may do far worse.", budget)
}

// keep saves the best setting, if that was asked for. Even if it fails, it
// returns flags that run the setting.
func (f *tuneFlags) keep(best experiment.Contender, problem models.Problem) ([]string, error) {
	settings := presets.OldDefaults(best.Method, problem)
	maps.Copy(settings, best.Settings)
	flags := []string{"--method", best.Method.Name}
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		flags = append(flags, "--set", name+"="+settings[name])
	}
	if f.save == "" {
		return flags, nil
	}
	method, err := best.Method.For(problem)
	if err != nil {
		return flags, err
	}
	if _, err := presets.Save(disk.Own, f.save, method, best.Settings, f.force); err != nil {
		return flags, err
	}
	return []string{"--method", f.save}, nil
}

func (f *tuneFlags) writeScenario(cmd *cobra.Command, design tuning.Factorial) error {
	program, err := ownPath()
	if err != nil {
		return err
	}
	task := tuning.Irace{Factorial: design, Runner: program, Runs: f.runs, Workers: f.runner.cores()}
	if err := task.Write(f.irace, f.force); err != nil {
		return orForce(err)
	}
	const next = "The scenario is written. To run it:\n  cd %s && Rscript -e \"irace::irace.cmdline()\"\n"
	_, err = fmt.Fprintf(cmd.OutOrStdout(), next, text.Plain(shell.Quote(f.irace)))
	return failed(err)
}
