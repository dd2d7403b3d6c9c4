package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"tabuloom/engine/experiment"
	"tabuloom/internal/export/document"
	"tabuloom/internal/export/figure"
	"tabuloom/internal/lab/report"
	"tabuloom/internal/store/atomicfile"
	"tabuloom/internal/text"
)

type reportFlags struct {
	by, against string
	format      document.Format
	curves      string
	force       bool
	charts      [len(reportCharts)]string
}

var reportCharts = [...]struct {
	flag, shows string
	draw        func(*report.Report) (report.Chart, error)
}{
	{"means", "the means with their intervals", (*report.Report).MeansChart},
	{"convergence", "how the methods converge", (*report.Report).ConvergenceChart},
	{"time-to-target", "the share of runs that reach the target in each time", (*report.Report).TargetChart},
}

// reportRows are the values of --by. A row for each run needs no grouping.
var reportRows = map[string]func(report.Run) string{
	"group": report.ByGroup, "instance": report.ByInstance, "method": func(report.Run) string { return "all" }, "run": nil,
}

func newReportCommand() *cobra.Command {
	var f reportFlags
	cmd := &cobra.Command{
		Use:   "report [RESULTS...]",
		Short: "Make tables, tests and charts from results",
		Long: `Reads results files, by default results.jsonl or its shards, and merges them. It
prints each method's deviation from the best known values, tests the differences
on paired runs, and says which are real. Runs and shards that are missing are named.`,
		Example: `  tabuloom bench ta001..ta005 --method anneal,tabu --evaluations '500*n'
  tabuloom report results.jsonl --by instance --format markdown
  tabuloom report --means means.svg --convergence convergence.png --ioh curves.csv`,
		RunE: f.run,
	}
	flags := cmd.Flags()
	flags.StringVar(&f.by, "by", "group", "a `row` for each group (of one size), instance, method or run")
	flags.StringVar(&f.against, "against", "known",
		"the `reference`: known (the best known value), found (the best of these runs) or bound (known, else a lower bound)")
	for i, chart := range reportCharts {
		flags.StringVar(&f.charts[i], chart.flag, "", "draw "+chart.shows+" in this .svg or .png `file`")
	}
	flags.StringVar(&f.curves, "ioh", "", "write the runs' curves to this CSV `file`, for IOHanalyzer")
	flags.BoolVar(&f.force, "force", false, "replace files that exist")
	addTableFormat(cmd, &f.format)
	return cmd
}

func (f *reportFlags) run(cmd *cobra.Command, args []string) error {
	if err := f.check(cmd); err != nil {
		return err
	}
	results, err := interruptibly(cmd.Context(), func() (*experiment.Results, error) { return experiment.Read(reportFiles(args)...) })
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%w: name a file that tabuloom bench wrote", err)
	} else if err != nil {
		return err
	}
	for _, sentence := range report.Missing(results.Gaps()) {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning:", sentence)
	}
	if len(results.Runs) == 0 {
		return errors.New("there is no finished run to report on: run bench, or let it go on")
	}
	r := report.New(results, report.Basis(f.against))
	var d *document.Document
	if partOf := reportRows[f.by]; partOf != nil {
		d = r.Document(partOf, f.format)
	} else {
		d = r.EachRun()
	}
	if results.Gaps() != nil {
		d.Say("These results are incomplete: some planned runs are missing.")
	}
	return failed(errors.Join(d.Write(cmd.OutOrStdout(), f.format), f.export(cmd, r)))
}

func (f *reportFlags) check(cmd *cobra.Command) error {
	if _, known := reportRows[f.by]; !known {
		return text.Unknown("--by", f.by, slices.Sorted(maps.Keys(reportRows)))
	}
	if bases := []string{string(report.Known), string(report.Found), string(report.Bound)}; !slices.Contains(bases, f.against) {
		return text.Unknown("--against", f.against, bases)
	}
	for i, path := range f.charts {
		if cmd.Flag(reportCharts[i].flag).Changed {
			if err := figure.Check(path, f.force); err != nil {
				return orForce(err)
			}
		}
	}
	if cmd.Flag("ioh").Changed {
		if err := atomicfile.Check(f.curves, f.force); err != nil {
			return orForce(err)
		}
	}
	return checkDistinct(append(f.charts[:], f.curves))
}

// reportFiles are those named, or else the usual ones.
func reportFiles(args []string) []string {
	if len(args) == 0 {
		shards, _ := filepath.Glob("results-*-of-*.jsonl")
		if whole, _ := filepath.Glob("results.jsonl"); shards != nil {
			return append(whole, shards...)
		}
		return []string{"results.jsonl"}
	}
	return expandGlobs(args)
}

// expandGlobs does what not every shell does. A file's own name is no pattern.
func expandGlobs(args []string) (files []string) {
	for _, arg := range args {
		matches, _ := filepath.Glob(arg)
		if _, err := os.Lstat(arg); err == nil || matches == nil {
			matches = []string{arg}
		}
		files = append(files, matches...)
	}
	return files
}

// export writes every file that it can, whichever others fail.
func (f *reportFlags) export(cmd *cobra.Command, r *report.Report) (failures error) {
	for i, path := range f.charts {
		if path == "" {
			continue
		}
		chart, err := reportCharts[i].draw(r)
		if err == nil {
			err = figure.Save(path, f.force, chart)
		}
		if err == nil {
			warnOfPicture(cmd, path, figure.Warning(path, chart))
		}
		failures = errors.Join(failures, err)
	}
	if f.curves == "" {
		return failures
	}
	err := atomicfile.Write(f.curves, f.force, func(w io.Writer) error { return r.Curves().Write(w, document.CSV) })
	return errors.Join(failures, err)
}
