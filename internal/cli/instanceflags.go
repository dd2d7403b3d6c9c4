package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"tabuloom/instances"
	"tabuloom/internal/text"
)

// instanceFlags are the flags that say how to read an instance.
type instanceFlags struct {
	given instances.Options
}

func (f *instanceFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.given.Problem, "problem", "", "read the instance as this `problem`: single, flowshop, jobshop, parallel or flexible")
	flags.IntVar(&f.given.Jobs, "jobs", 0, "the `number` of jobs, where the file does not say")
	flags.IntVar(&f.given.Machines, "machines", 0, "read a list of jobs for this `number` of identical parallel machines")
	flags.StringVar(&f.given.Columns, "columns", "",
		"a job's `fields` in the file's order, from p, w, d, r, job and -, where the file does not say")
	flags.StringVar(&f.given.Layout, "layout", "", "the file's `layout`, where it is in doubt: "+strings.Join(instances.Layouts(), ", "))
	flags.StringVar(&f.given.Decimal, "decimal", "", "the file's decimal `mark`, where it is in doubt: point or comma")
	flags.StringVar(&f.given.Encoding, "encoding", "", "the code `page` of a file that is not Unicode, such as windows-1250")
	flags.StringVar(&f.given.Today, "today", "", "the `date` that is time 0 in a file with calendar dates, such as 2026-03-01")
	flags.StringVar(&f.given.Dates, "dates", "", "the `order` in a date such as 03/04/2026, where it is in doubt: day-first or month-first")
	flags.Uint64Var(&f.given.FuzzySeed, "fuzzify", 0, "make a job shop's durations uncertain, drawn from this `seed`")
}

// options are the flags as instances.Load takes them.
func (f *instanceFlags) options(cmd *cobra.Command) instances.Options {
	options := f.given
	options.Fuzzify = cmd.Flags().Changed("fuzzify")
	options.Stdin = cmd.InOrStdin()
	return options
}

// load reads the instance, and tells on standard error what was assumed.
func (f *instanceFlags) load(cmd *cobra.Command, name string) (*instances.Loaded, error) {
	loaded, err := f.read(cmd, name)
	if err != nil {
		return nil, err
	}
	for _, note := range loaded.Notes {
		fmt.Fprintln(cmd.ErrOrStderr(), text.Plain("note: "+name+": "+note))
	}
	return loaded, nil
}

func (f *instanceFlags) read(cmd *cobra.Command, name string) (*instances.Loaded, error) {
	options := f.options(cmd)
	return readNamed(cmd.Context(), name, func() (*instances.Loaded, error) { return instances.Load(name, options) })
}
