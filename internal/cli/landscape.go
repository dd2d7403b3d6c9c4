package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"tabuloom/engine"
	"tabuloom/instances"
	"tabuloom/internal/export"
	"tabuloom/internal/export/figure"
	"tabuloom/internal/lab/landscape"
	"tabuloom/internal/store/result"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui"
)

type landscapeFlags struct {
	instance           instanceFlags
	objective          string
	set, exports       []string
	json, ascii, force bool
}

func newLandscapeCommand() *cobra.Command {
	var f landscapeFlags
	cmd := &cobra.Command{
		Use:   "landscape INSTANCE",
		Short: "Draw the hills and valleys of an instance",
		Long: `Draw the landscape that a local search moves in.

Up to 9 jobs every order is evaluated: each floor is a local optimum, each ridge
the lowest pass between its sides, and a valley is as wide as its basin is large.
Larger instances, job shops, a choice of machines and flips give a sample of
local optima instead.`,
		Example: `  tabuloom landscape hills --set neighbourhood=swap
  tabuloom landscape ta001 --export ta001.png
  tabuloom landscape garage --json`,
		Args: oneArgument("one instance", "hills"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.StringVar(&f.objective, "objective", "", "a `sum` of criteria, such as sumWT or sumF+3*Emax")
	flags.StringArrayVar(&f.set, "set", nil, "choose the moves, as `neighbourhood=KIND`")
	flags.BoolVar(&f.json, "json", false, "print the valleys and passes as JSON")
	flags.BoolVar(&f.ascii, "ascii", false, "draw the chart with ASCII characters only")
	flags.StringArrayVar(&f.exports, "export", nil, "draw the landscape to `FILE`.png or .svg")
	flags.BoolVar(&f.force, "force", false, "overwrite files that exist")
	f.instance.add(cmd)
	return cmd
}

func (f *landscapeFlags) run(cmd *cobra.Command, name string) error {
	loaded, err := f.instance.load(cmd, name)
	if err != nil {
		return err
	}
	problem, err := models.NewProblem(loaded.Instance, f.objective)
	if err != nil {
		return err
	}
	kind, err := f.neighbourhood(problem)
	if err != nil {
		return err
	}
	if err := f.checkExports(); err != nil {
		return err
	}
	land, err := landscape.Of(cmd.Context(), problem, kind)
	if errors.Is(err, context.Canceled) {
		return failed(errors.New("interrupted before the landscape was found"))
	} else if err != nil {
		return failed(err)
	}
	if len(land.Valleys) == 0 {
		return fmt.Errorf("%s is too large to sample under %s: try fewer jobs, or a smaller neighbourhood", name, landscape.Moves(kind))
	}
	err = f.print(cmd, land)
	var reference *models.Reference
	if published, known := instances.Reference(problem.Instance(), problem.Objective()); known {
		reference = &published
	}
	for _, path := range f.exports {
		err = errors.Join(err, export.Landscape(path, f.force, land, reference))
		warnOfPicture(cmd, path, export.TitleWarning(path, problem.Instance()))
	}
	return failed(err)
}

func (f *landscapeFlags) neighbourhood(problem models.Problem) (models.MoveKind, error) {
	settings, err := engine.ParseSettings(f.set)
	if err != nil {
		return 0, err
	}
	var names []string
	for _, kind := range problem.Neighbourhoods() {
		names = append(names, kind.String())
	}
	chosen := 0
	for name, value := range settings {
		if name != engine.Neighbourhood.Name {
			return 0, fmt.Errorf("a landscape has no parameter %q: only neighbourhood and --objective shape it", name)
		}
		chosen = slices.Index(names, value)
		if chosen < 0 {
			return 0, text.Unknown("neighbourhood", value, names)
		}
	}
	return problem.Neighbourhoods()[chosen], nil
}

func (f *landscapeFlags) checkExports() (err error) {
	for i, path := range f.exports {
		if slices.Contains(f.exports[:i], path) {
			return fmt.Errorf("%s is named twice: give each file its own name", path)
		}
		err = errors.Join(err, figure.Check(path, f.force))
	}
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%w: choose another name, or add --force", err)
	}
	return err
}

func (f *landscapeFlags) print(cmd *cobra.Command, land *landscape.Landscape) error {
	out := cmd.OutOrStdout()
	if f.json {
		return writeLandscapeJSON(out, land)
	}
	width, look := chartRoom(cmd, f.ascii)
	chart, err := tui.Landscape(context.WithoutCancel(cmd.Context()), land.Problem, land.Kind, width, look)
	_, unwritten := fmt.Fprintf(out, "%s\n%s\n%s", landscapeSummary(land), chart, valleyTable(land))
	return errors.Join(err, unwritten)
}

func landscapeSummary(land *landscape.Landscape) string {
	in := land.Problem.Instance()
	method := "all " + text.Count(int64(land.Schedules)) + " orders evaluated"
	if !land.Exact {
		method = text.Count(int64(land.Starts)) + " descents from random starts"
	}
	return fmt.Sprintf("instance   %s (%s, %s x %d), %s\nlandscape  %s (%s)\n", text.Plain(in.Name), in.Problem,
		text.Count(int64(len(in.Jobs))), len(in.Machines), land.Problem.Objective(), text.Plain(land.Title()), method)
}

// valleyTable lists the best few.
func valleyTable(land *landscape.Landscape) string {
	const most, layout = 5, "%6s %10s %10s %6s  %s\n"
	var table strings.Builder
	fmt.Fprintf(&table, layout, "valley", "floor", "way out", "basin", "sequence")
	for i, valley := range land.Valleys[:min(len(land.Valleys), most)] {
		pass := "-"
		if !math.IsInf(valley.Pass, 1) {
			pass = figure.Number(valley.Pass)
		}
		sequence := cmp.Or(machinesInWords(land.Problem, valley.Sequence), sequenceInWords(land.Problem.Instance(), valley.Sequence))
		fmt.Fprintf(&table, layout, fmt.Sprint(i+1), figure.Number(valley.Floor), pass, fmt.Sprintf("%.1f%%", land.Share(i)), sequence)
	}
	if rest := len(land.Valleys) - most; rest > 0 {
		fmt.Fprintf(&table, "and %s more (--json has all)\n", text.Count(int64(rest)))
	}
	return table.String()
}

// landscapeJSON has, after Passes, an entry for each of Valleys.
type landscapeJSON struct {
	Format        int       `json:"format"`
	Instance      string    `json:"instance"`
	Objective     string    `json:"objective"`
	Neighbourhood string    `json:"neighbourhood"`
	Exact         bool      `json:"exact"`
	Schedules     int       `json:"schedules"`
	Valleys       []float64 `json:"valleys"`
	Passes        []float64 `json:"passes"`
	Basins        []int     `json:"basins"`
	Distances     []float64 `json:"distances"`
	Sequences     [][]int   `json:"sequences"`
	Machines      [][]int   `json:"machines,omitempty"`
}

func writeLandscapeJSON(out io.Writer, land *landscape.Landscape) error {
	whole := landscapeJSON{
		Format: 1, Instance: land.Problem.Instance().Name, Objective: land.Problem.Objective().String(), Neighbourhood: land.Kind.String(),
		Exact: land.Exact, Schedules: land.Schedules, Passes: append([]float64{}, land.Passes...),
	}
	for i, point := range land.Scatter(nil).Optima {
		valley := land.Valleys[i]
		whole.Valleys = append(whole.Valleys, valley.Floor)
		whole.Basins = append(whole.Basins, valley.Basin)
		whole.Distances = append(whole.Distances, point.Distance)
		whole.Sequences = append(whole.Sequences, result.FromOne(valley.Sequence))
		if machines := result.MachinesFromOne(valley.Sequence); machines != nil {
			whole.Machines = append(whole.Machines, machines)
		}
	}
	return json.NewEncoder(out).Encode(whole)
}
