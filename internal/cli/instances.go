package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"tabuloom/instances"
	"tabuloom/internal/text"
)

func newInstancesCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "instances [NAME or SET]...",
		Short: "List the instances that have names, with their best values",
		Long: "Instances lists the teaching instances and the public benchmarks, with the best value\n" +
			"published for each under its default objective. Given sets, problems, the starts of\n" +
			"names or patterns, it lists only those.",
		Example: `  tabuloom instances teaching
  tabuloom instances ft 'ta00?' wt40:17
  tabuloom instances --json`,
		RunE: func(cmd *cobra.Command, args []string) error {
			entries, err := selectEntries(instances.Catalogue(), args)
			if err != nil {
				return err
			}
			if asJSON {
				encoder := json.NewEncoder(cmd.OutOrStdout())
				encoder.SetIndent("", " ")
				return failed(encoder.Encode(entries))
			}
			return failed(printEntries(cmd.OutOrStdout(), entries))
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the list as JSON")
	return cmd
}

// selectEntries keeps the entries that any of the words stands for, or all for no words.
func selectEntries(entries []instances.Entry, words []string) ([]instances.Entry, error) {
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name, entry.Set, entry.Problem)
	}
	matches := func(entry instances.Entry, word string, isExact bool) bool {
		name := strings.ToLower(entry.Name)
		pattern := strings.ToLower(word)
		if !isExact {
			pattern += "*"
		}
		matched, _ := path.Match(pattern, name)
		return matched || word == entry.Set || word == entry.Problem
	}
	keep := make([]bool, len(entries))
	for _, word := range words {
		found := false
		isExact := slices.Contains(names, word) || strings.ContainsAny(word, "*?[")
		for i, entry := range entries {
			if matches(entry, word, isExact) {
				keep[i] = true
				found = true
			}
		}
		if nearest := text.Nearest(word, names); !found && nearest != "" {
			return nil, fmt.Errorf("no instance or set matches %q (did you mean %s?): `tabuloom instances` lists all", word, nearest)
		} else if !found {
			return nil, fmt.Errorf("no instance or set matches %q: `tabuloom instances` lists all", word)
		}
	}
	var selected []instances.Entry
	for i, entry := range entries {
		if keep[i] || len(words) == 0 {
			selected = append(selected, entry)
		}
	}
	return selected, nil
}

// printEntries prints a table for each set, the teaching instances last, where they stay in view.
func printEntries(w io.Writer, entries []instances.Entry) error {
	var sets []string
	for _, entry := range entries {
		if !slices.Contains(sets, entry.Set) {
			sets = append(sets, entry.Set)
		}
	}
	if sets[0] == "teaching" {
		sets = append(sets[1:], sets[0])
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for i, set := range sets {
		members := slices.DeleteFunc(slices.Clone(entries), func(entry instances.Entry) bool { return entry.Set != set })
		if i > 0 {
			fmt.Fprintln(table)
		}
		if slices.ContainsFunc(members, func(entry instances.Entry) bool { return !entry.Available }) {
			set += " (get it with `tabuloom fetch " + set + "`)"
		}
		fmt.Fprintln(table, set)
		var sources []string
		for _, entry := range members {
			about := entry.About
			if r := entry.Reference; r != nil {
				if !slices.Contains(sources, r.Source) {
					sources = append(sources, r.Source)
				}
				about = fmt.Sprintf("%s %s [%d]", text.Grouped(text.Full(r.Value)), r.Kind, 1+slices.Index(sources, r.Source))
			}
			fmt.Fprintf(table, "  %s\t%s\t%dx%d\t%s\t%s\n", entry.Name, entry.Problem, entry.Jobs, entry.Machines, entry.Objective, about)
		}
		for k, source := range sources {
			fmt.Fprintf(table, "  [%d] %s\n", k+1, source)
		}
	}
	return table.Flush()
}
