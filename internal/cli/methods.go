package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"tabuloom/engine/methods"
	"tabuloom/internal/cli/manual"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/store/presets"
	"tabuloom/internal/text"
)

func newMethodsCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "methods [NAME]",
		Short: "List the methods and presets, with their parameters",
		Long: `List the methods, the papers' presets and your own, with their parameters and
defaults. Given a name, explain each of its parameters. A default may be a
formula in n (jobs), m (machines) and other parameters.`,
		Example: `  tabuloom methods
  tabuloom methods anneal
  tabuloom methods --json`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			names := args
			if len(args) == 0 {
				names = methodNames()
			}
			var entries []manual.Method
			for _, name := range names {
				method, settings, err := presets.Find(name)
				if err != nil && len(args) > 0 {
					return err
				} else if err != nil {
					fmt.Fprintln(cmd.ErrOrStderr(), "note:", text.Plain(err.Error()))
					continue
				}
				if method.Name != name || len(settings) > 0 {
					method = method.Preset(name, "Your settings of "+method.Name+".", "", settings)
				}
				entries = append(entries, manual.Describe(method))
			}
			switch out := cmd.OutOrStdout(); {
			case asJSON:
				return failed(json.NewEncoder(out).Encode(entries))
			case len(args) > 0:
				return failed(explainMethod(out, entries[0]))
			default:
				return failed(listMethods(out, entries))
			}
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the list as JSON")
	return cmd
}

// methodNames lists all that --method takes. A saved preset hides a method of its name.
func methodNames() []string {
	saved := presets.Names(disk.Own)
	names := slices.DeleteFunc(methods.Names(), func(name string) bool { return slices.Contains(saved, name) })
	return append(names, saved...)
}

func listMethods(out io.Writer, entries []manual.Method) error {
	const indent, width = 22, 100
	var list strings.Builder
	for _, entry := range entries {
		fmt.Fprintf(&list, "%-*s %s\n", indent-1, text.Plain(entry.Name), entry.Summary)
		column := width
		for i, p := range entry.Parameters {
			pair := text.Plain(p.Name + "=" + p.Default)
			column += 1 + len(pair)
			if column > width {
				list.WriteString(strings.Repeat("\n", min(i, 1)) + strings.Repeat(" ", indent+1))
				column = indent + 2 + len(pair)
			}
			list.WriteString(" " + pair)
		}
		list.WriteString(strings.Repeat("\n", min(len(entry.Parameters), 1)))
	}
	_, err := io.WriteString(out, list.String()+"\ntabuloom methods NAME explains the parameters.\n")
	return err
}

func explainMethod(out io.Writer, entry manual.Method) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	var explain func(manual.Method)
	explain = func(entry manual.Method) {
		fmt.Fprintf(table, "%s: %s\n", text.Plain(entry.Name), entry.Summary)
		if entry.Source != "" {
			fmt.Fprintln(table, "Source:", entry.Source)
		}
		fmt.Fprintf(table, "Problems: %s. Given no limit, it stops %s.%s\n\n",
			strings.Join(entry.Problems, ", "), entry.Stops, entry.LimitSentence())
		for _, p := range entry.Parameters {
			fmt.Fprintf(table, "  %s=%s\t%s\n  \tTakes %s.%s\n", p.Name, text.Plain(p.Default), p.Help, p.Allowed, p.CaseSentences())
		}
		for _, variant := range entry.Variants {
			explain(variant)
			fmt.Fprintln(table)
		}
	}
	explain(entry)
	return table.Flush()
}
