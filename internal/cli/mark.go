package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/classroom/marking"
	"tabuloom/internal/export/document"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/text"
)

type markFlags struct {
	assignment string
	options    marking.Options
	asJSON     bool
	format     document.Format
}

func newMarkCommand() *cobra.Command {
	var f markFlags
	cmd := &cobra.Command{
		Use:   "mark FILES-or-FOLDERS...",
		Short: "Replay a class's run files, and make a table of marks",
		Long: `Replays each run file, and gives a row with its student, value, gap, evaluations,
methods, changes, edits, the rules that it breaks and whether it replays. Identical
runs are pointed out. A file that cannot be read or replayed is one bad row, and
the exit code is still 0.

A folder is searched at any depth. It may be that of a class server, or an unpacked
download from a learning platform. Without --assignment, a file is held only to the
rules that it carries itself.`,
		Example: `  tabuloom mark hand-ins --assignment homework1.assignment
  tabuloom mark hand-ins --assignment homework1.assignment --format csv
  tabuloom mark ada.run.json bill.run.json --json`,
		RunE: f.run,
	}
	flags := cmd.Flags()
	flags.StringVar(&f.assignment, "assignment", "", "check each run against the rules and the instance of this `file`")
	flags.DurationVar(&f.options.Patience, "patience", marking.DefaultPatience, "give a file up after this `time`")
	flags.BoolVar(&f.asJSON, "json", false, "print the rows as JSON")
	addTableFormat(cmd, &f.format)
	return cmd
}

func (f *markFlags) run(cmd *cobra.Command, args []string) (err error) {
	switch {
	case len(args) == 0:
		return errors.New("mark needs run files or a folder of them, as in: tabuloom mark hand-ins")
	case f.asJSON && cmd.Flag("format").Changed:
		return errors.New("--json and --format ask for two forms: leave out one")
	case f.options.Patience <= 0:
		return fmt.Errorf("--patience %v leaves no time: give one as in 2m", f.options.Patience)
	case cmd.Flag("assignment").Changed:
		f.options.Assignment, err = assignment.Open(disk.Own, f.assignment)
	}
	if err != nil {
		return err
	}
	files, err := f.files(expandGlobs(args))
	if err != nil {
		return err
	}
	rows, err := marking.Mark(cmd.Context(), files, f.options)
	if err != nil {
		return err
	}
	if f.asJSON {
		encoder := json.NewEncoder(cmd.OutOrStdout())
		encoder.SetIndent("", " ")
		return failed(encoder.Encode(rows))
	}
	return failed(marksDocument(rows, f.format == document.CSV).Write(cmd.OutOrStdout(), f.format))
}

// files refuses a slip on the command line. One file that is missing among several is only a bad row.
func (f *markFlags) files(paths []string) ([]marking.File, error) {
	isAssignment := func(path string) bool { return assignment.Is(disk.Own, path) }
	if at := slices.IndexFunc(paths, isAssignment); at >= 0 && f.options.Assignment == nil {
		return nil, fmt.Errorf("%s is an assignment: to mark by its rules, give it as --assignment %[1]s", paths[at])
	}
	if _, err := os.Lstat(paths[0]); errors.Is(err, fs.ErrNotExist) && len(paths) == 1 {
		return nil, fmt.Errorf("there is no file or folder %s: name the hand-ins", paths[0])
	}
	files := marking.Find(slices.DeleteFunc(slices.Clone(paths), isAssignment))
	if len(files) == 0 {
		return nil, fmt.Errorf("%s has no file to mark: name the folder with the hand-ins", strings.Join(paths, ", "))
	}
	return files, nil
}

// marksDocument has the long words beneath the table, or for a gradebook in it.
func marksDocument(rows []marking.Row, gradebook bool) *document.Document {
	var d document.Document
	table := d.Table("", "Student", "Value", "Gap %", "Evaluations", "Methods", "Changes", "Edits", "Broken", "Replays")
	if gradebook {
		table.Span("", "Reference", "Reference is", "Problems", "File")
	}
	verified, clean := 0, 0
	for _, row := range rows {
		table.Row(markCells(row)...)
		if row.Verified {
			verified++
		}
		if len(row.Problems) == 0 {
			clean++
		} else {
			d.Say("%s (%s): %s.", row.Student, row.File, strings.Join(row.Problems, "; "))
		}
	}
	d.Say("Files: %d. Replayed: %d. Without any problem: %d.", len(rows), verified, clean)
	return &d
}

// markCells has one for each of the gradebook's columns, of which the table has the first.
func markCells(row marking.Row) []document.Cell {
	dash := document.Number(math.NaN(), 0)
	value, gap, reference, kind := dash, dash, dash, ""
	counts := []document.Cell{dash, dash, dash, dash}
	if row.Value != nil {
		number, _ := row.Value.Float64()
		value = document.Shown(number, text.Grouped(row.Value.String()))
		counts = []document.Cell{
			document.Count(row.Evaluations), document.Count(row.Changes), document.Count(row.Edits), document.Count(len(row.Broken)),
		}
	}
	if row.Gap != nil {
		gap = document.Number(*row.Gap, 2)
	}
	if row.Reference != nil {
		reference, kind = document.Shown(row.Reference.Value, row.Reference.Decimal()), string(row.Reference.Kind)
	}
	replays := "no"
	if row.Verified {
		replays = "yes"
	}
	words := document.Words
	return []document.Cell{
		words(row.Student), value, gap, counts[0], words(strings.Join(row.Methods, " ")), counts[1], counts[2], counts[3], words(replays),
		reference, words(kind), words(strings.Join(row.Problems, "; ")), words(row.File),
	}
}
