package cli

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"tabuloom/engine"
	"tabuloom/instances"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/store/presets"
	"tabuloom/internal/store/runfile"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui"
)

// openingInstance is small enough for its whole landscape to be drawn, and rugged enough for annealing to pay.
const openingInstance = "joinery"

// screenFlags say how the workbench looks.
type screenFlags struct {
	ascii bool
	theme string
}

func (f *screenFlags) add(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.ascii, "ascii", false, "draw with ASCII characters only")
	cmd.Flags().StringVar(&f.theme, "theme", "", "the `name` of a theme: "+strings.Join(tui.Themes(), ", "))
	_ = cmd.RegisterFlagCompletionFunc("theme", cobra.FixedCompletions(tui.Themes(), cobra.ShellCompDirectiveNoFileComp))
}

// show runs the workbench in the terminal, and keeps the runs that it ends with.
func (f *screenFlags) show(cmd *cobra.Command, options tui.Options) error {
	options.ASCII = f.ascii
	options.Theme = f.theme
	options.Environ = os.Environ()
	workbench, err := interruptibly(cmd.Context(), func() (*tui.Workbench, error) { return tui.New(cmd.Context(), options) })
	if err != nil {
		return err
	}
	if !hasTerminal(cmd) {
		workbench.Close()
		return errors.New("the workbench needs a terminal. To run without a screen, use: tabuloom solve INSTANCE")
	}
	err = workbench.Run()
	// A stale run is in its own file, and one that only stood behind a question is nobody's.
	last := workbench.Close()
	unanswered := options.Doubt != nil && last.Snapshot.Problem == options.Runs[0].Problem && last.Snapshot.Steps == 0
	unnamed := options.Assignment != nil && last.Rules == nil && last.Snapshot.Steps == 0
	if last.Stale == nil && !unanswered && !unnamed {
		all := last.All()
		if err := runfile.KeepLast(all.Lanes, all.References, all.Focus, last.Rules.HandIn()); err != nil {
			fmt.Fprintln(cmd.ErrOrStderr(), text.Plain("note: the run was not kept for --resume: "+err.Error()))
		} else if last.Rules != nil {
			fmt.Fprintln(cmd.ErrOrStderr(), "Hand in the file that you saved with s. Not saved yet? tabuloom --resume")
		}
	}
	return failed(err)
}

func hasTerminal(cmd *cobra.Command) bool {
	out, isFile := cmd.OutOrStdout().(*os.File)
	return isFile && term.IsTerminal(out.Fd())
}

type workbenchFlags struct {
	run            runFlags
	screen         screenFlags
	paused, resume bool
	race           []string
	speed, student string
}

func newWorkbenchCommand() *cobra.Command {
	var f workbenchFlags
	cmd := &cobra.Command{
		Use:   "tabuloom [INSTANCE or RUN-FILE]",
		Short: "Watch and steer local search on scheduling problems",
		Long: `Tabuloom opens a workbench on a running search, which you can pause, step both
ways, tune, edit, fork and race. Press ? there for the keys.

INSTANCE is a file, - for standard input, or a name that "tabuloom instances"
lists; without one it is "` + openingInstance + `". A run file opens where it was saved,
and an assignment under its rules.`,
		Example: `  tabuloom
  tabuloom ta001 --method iterated-greedy
  tabuloom --race anneal,tabu,genetic
  tabuloom --race tabu:tenure=2,tabu:tenure=7 --theme light
  tabuloom homework1.assignment --student "Ada Lovelace"
  tabuloom --resume`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) > 1 {
				err := fmt.Errorf("%q is no command, and the workbench opens one instance: see tabuloom --help", args[0])
				return withCommandHint(cmd, args[0], err)
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			options, err := f.options(cmd, args)
			if err != nil {
				return err
			}
			return f.screen.show(cmd, options)
		},
	}
	f.run.add(cmd, "anneal")
	f.screen.add(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&f.paused, "paused", false, "wait before the first step")
	flags.BoolVar(&f.resume, "resume", false, "bring back the run that was on the screen last")
	flags.StringVar(&f.student, "student", "", "your `name`, for an assignment; without it you are asked")
	flags.StringSliceVar(&f.race, "race", nil, "race two to four `methods`, as in anneal,tabu or tabu:tenure=2,tabu:tenure=7")
	flags.StringVar(&f.speed, "speed", "auto", "the `steps` a second, or unlimited; auto gathers speed, to end in about 45 s")
	return cmd
}

func (f *workbenchFlags) options(cmd *cobra.Command, args []string) (options tui.Options, err error) {
	options.Paused = f.paused
	options.Speed, err = workbenchSpeed(f.speed)
	if err != nil {
		return options, err
	}
	name := openingInstance
	if len(args) > 0 {
		name = args[0]
	}
	if f.resume && len(args) > 0 {
		return options, errors.New("--resume brings its own instance: leave out either it or " + name)
	}
	if f.resume || runfile.Is(name) {
		options.Saved, err = f.saved(cmd, name)
		return options, err
	}
	if assignment.Is(disk.Own, name) {
		return f.assigned(cmd, name, options)
	} else if cmd.Flag("student").Changed {
		return options, fmt.Errorf("--student goes with an assignment, and %s is none: name the assignment's file", name)
	}
	options.RunsOn = func(in *models.Instance) ([]engine.Spec, error) { return f.specs(cmd, in) }
	loaded, err := f.run.instance.load(cmd, name)
	options.Doubt, _ = errors.AsType[*instances.AmbiguousError](err)
	options.Undated, _ = errors.AsType[*instances.UndatedError](err)
	if (options.Doubt != nil || options.Undated != nil) && hasTerminal(cmd) {
		// The workbench asks over the default run, which suits any flags.
		options.Runs, err = defaultRuns()
		return options, err
	} else if err != nil {
		return options, withCommandHint(cmd, name, err)
	}
	options.Notice = strings.Join(loaded.Notes, " ")
	options.Runs, err = f.specs(cmd, loaded.Instance)
	return options, err
}

// defaultRuns is what the bare command runs when it is given nothing.
func defaultRuns() ([]engine.Spec, error) {
	loaded, err := instances.Load(openingInstance, instances.Options{})
	if err != nil {
		return nil, err
	}
	spec := engine.Spec{Seed: 1}
	spec.Problem, err = models.NewProblem(loaded.Instance, "")
	if err == nil {
		spec.Method, spec.Settings, err = presets.Find("anneal")
	}
	return []engine.Spec{spec}, err
}

// withCommandHint adds the command that a name which is no file may be a slip for.
func withCommandHint(cmd *cobra.Command, name string, err error) error {
	var names []string
	for _, command := range cmd.Commands() {
		if command.IsAvailableCommand() {
			names = append(names, command.Name())
		}
	}
	if _, statErr := os.Stat(name); statErr != nil && text.Nearest(name, names) != "" {
		return fmt.Errorf("%w (did you mean %s?)", err, text.Nearest(name, names))
	}
	return err
}

func workbenchSpeed(typed string) (float64, error) {
	switch typed {
	case "auto":
		return 0, nil
	case "unlimited":
		return engine.Unlimited, nil
	}
	speed, err := strconv.ParseFloat(typed, 64)
	if err != nil || !(speed >= 1 && speed <= 1e9) {
		return 0, fmt.Errorf("--speed %s is not allowed: give steps a second from 1 to 1000000000, auto or unlimited", typed)
	}
	return speed, nil
}

// saved reads the run file, or the last run. The file decides the run, so flags that would are refused.
func (f *workbenchFlags) saved(cmd *cobra.Command, path string) (*tui.Saved, error) {
	err := onlyScreenFlags(cmd, "a saved run", "resume")
	var file *runfile.File
	if err == nil && f.resume {
		file, err = runfile.Last()
	} else if err == nil {
		file, err = runfile.Open(path)
	}
	if err != nil {
		return nil, err
	}
	saved := &tui.Saved{Snapshot: file.Snapshot, Reference: file.Reference, Stale: file.Stale}
	if file.Lanes != nil {
		saved.Race = &tui.SavedRace{Focus: file.Focus}
		saved.Race.Lanes, saved.Race.References = file.Runs()
	}
	saved.Rules, err = assignment.Carried(file)
	return saved, err
}

// assigned reads an assignment, which decides the run.
func (f *workbenchFlags) assigned(cmd *cobra.Command, path string, options tui.Options) (_ tui.Options, err error) {
	err = onlyScreenFlags(cmd, "an assignment", "student")
	if err == nil && cmd.Flag("student").Changed {
		options.Student, err = assignment.TidyName(f.student)
	}
	if err == nil {
		options.Assignment, err = assignment.Open(disk.Own, path)
	}
	return options, err
}

// onlyScreenFlags refuses all flags but one that say more than how a run is shown.
func onlyScreenFlags(cmd *cobra.Command, opened, also string) (err error) {
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if !slices.Contains([]string{also, "paused", "speed", "ascii", "theme"}, flag.Name) {
			err = fmt.Errorf("--%s has no say in %s: leave it out, and make changes on the screen", flag.Name, opened)
		}
	})
	return err
}

// specs gives the lanes: one, a worker each, or a method of the race each.
func (f *workbenchFlags) specs(cmd *cobra.Command, in *models.Instance) ([]engine.Spec, error) {
	switch racing := cmd.Flag("race").Changed; {
	case racing && (cmd.Flag("method").Changed || f.run.workers != 1):
		return nil, errors.New("--race gives each lane its method: leave out --method and --workers")
	case racing:
		return f.raceSpecs(cmd, in)
	case f.run.workers > engine.MostLanes:
		return nil, fmt.Errorf("--workers %d is more than the screen shows: give at most %d, or use tabuloom solve",
			f.run.workers, engine.MostLanes)
	}
	spec, err := f.run.spec(cmd, in, f.run.method)
	return spec.Split(f.run.workers), err
}

// raceSpecs gives each --set to the lanes whose method has that parameter.
func (f *workbenchFlags) raceSpecs(cmd *cobra.Command, in *models.Instance) ([]engine.Spec, error) {
	if len(f.race) < 2 || len(f.race) > engine.MostLanes {
		return nil, fmt.Errorf("--race takes 2 to %d methods, as in --race anneal,tabu", engine.MostLanes)
	}
	var specs []engine.Spec
	unused := slices.Clone(f.run.set)
	lane := f.run
	for _, entry := range f.race {
		parts := strings.Split(strings.TrimSpace(entry), ":")
		lane.set = nil
		spec, err := lane.spec(cmd, in, parts[0])
		if err != nil {
			return nil, err
		}
		method, _ := spec.Method.For(spec.Problem)
		for _, pair := range f.run.set {
			if name, _, _ := strings.Cut(pair, "="); method.Param(strings.TrimSpace(name)) != nil {
				lane.set = append(lane.set, pair)
				unused = slices.DeleteFunc(unused, func(other string) bool { return other == pair })
			}
		}
		lane.set = append(lane.set, parts[1:]...)
		spec, err = lane.spec(cmd, in, parts[0])
		if err != nil {
			return nil, err
		}
		specs = append(specs, spec)
	}
	if len(unused) > 0 {
		return nil, fmt.Errorf("--set %s suits no method of the race: tabuloom methods lists their parameters", unused[0])
	}
	return specs, nil
}
