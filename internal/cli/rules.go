package cli

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"tabuloom/internal/export/document"
	"tabuloom/internal/lab/rules"
	"tabuloom/internal/text"
	"tabuloom/models"
)

func newRulesCommand() *cobra.Command {
	var instance instanceFlags
	var objective string
	var format document.Format
	cmd := &cobra.Command{
		Use:   "rules INSTANCE",
		Short: "Compare all dispatching rules under every criterion",
		Long: `Build a schedule by each dispatching rule, and measure it by every criterion.

The best under the objective comes first, and a star marks the best of each column.
Criteria that need due dates, weights or releases are left out where there are none,
and so are the rules that go by due dates.`,
		Example: `  tabuloom rules orders
  tabuloom rules garage --format markdown`,
		Args: oneArgument("one instance", "orders"),
		RunE: func(cmd *cobra.Command, args []string) error {
			loaded, err := instance.load(cmd, args[0])
			if err != nil {
				return err
			}
			problem, err := models.NewProblem(loaded.Instance, objective)
			if err != nil {
				return err
			}
			noteUnusedDueDates(cmd, args[0], problem)
			table, err := rules.Compare(cmd.Context(), problem, 0)
			if errors.Is(err, context.Canceled) {
				return failed(errors.New("interrupted before every rule had built its schedule"))
			} else if err != nil {
				return failed(err)
			}
			return failed(rulesDocument(table).Write(cmd.OutOrStdout(), format))
		},
	}
	cmd.Flags().StringVar(&objective, "objective", "", "a `sum` of criteria, such as sumWT or sumF+3*Emax")
	addTableFormat(cmd, &format)
	instance.add(cmd)
	return cmd
}

func rulesDocument(table *rules.Table) *document.Document {
	in := table.Problem.Instance()
	figure := func(value, scale int64, star string) document.Cell {
		return document.Shown(float64(value)/float64(scale), star+text.Grouped(models.Decimal(value, scale)))
	}
	var d document.Document
	printed := d.Table("Dispatching rules on "+in.Name, "rule")
	if table.IsSum() {
		printed.Span("", table.Problem.Objective().String())
	}
	for _, criterion := range table.Columns {
		printed.Span("", criterion.String())
	}
	for _, row := range table.Rows {
		cells := []document.Cell{document.Words(row.Rule)}
		if table.IsSum() {
			cells = append(cells, figure(row.Value, table.Problem.Scale(), ""))
		}
		for _, criterion := range table.Columns {
			star := ""
			if table.Wins(row, criterion) {
				star = "*"
			}
			cells = append(cells, figure(row.Criteria[criterion], in.CriterionScale(criterion), star))
		}
		printed.Row(cells...)
	}
	d.Say("A star marks the best of a column.")
	return &d
}
