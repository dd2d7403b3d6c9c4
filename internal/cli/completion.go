package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"tabuloom/instances"
	"tabuloom/internal/cli/manual"
	"tabuloom/internal/store/presets"
	"tabuloom/models"
)

// addCompletions teaches the shell the names that any command's flags and
// arguments take.
func addCompletions(cmd *cobra.Command) {
	for name, complete := range map[string]cobra.CompletionFunc{
		"method": wordsOf(methodNames), "race": completeList(methodNames), "set": completeSetting,
		"problem": wordsOf(models.FamilyNames), "layout": wordsOf(instances.Layouts), "to": wordsOf(instances.Formats),
		"objective": wordsOf(func() []string { return []string{"sumWT", "sumC", "Cmax", "sumT", "sumF+Emax", "sumC+Tmax+Vmax"} }),
	} {
		if _, taken := cmd.GetFlagCompletionFunc(name); !taken && cmd.Flags().Lookup(name) != nil {
			_ = cmd.RegisterFlagCompletionFunc(name, complete) // fails only in the two cases just ruled out
		}
	}
	switch {
	case cmd.ValidArgsFunction != nil || cmd.ValidArgs != nil:
	case strings.Contains(cmd.Use, "INSTANCE"):
		cmd.ValidArgsFunction = completeInstance
	case cmd.Name() == "methods":
		cmd.ValidArgsFunction = wordsOf(methodNames)
	}
	for _, sub := range cmd.Commands() {
		addCompletions(sub)
	}
}

func startingWith(prefix string, words []string) []string {
	return slices.DeleteFunc(words, func(word string) bool { return !strings.HasPrefix(word, prefix) })
}

func wordsOf(list func() []string) cobra.CompletionFunc {
	return func(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
		return startingWith(typed, list()), cobra.ShellCompDirectiveNoFileComp
	}
}

// completeList completes the last of several words joined by commas.
func completeList(list func() []string) cobra.CompletionFunc {
	return func(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
		words := list()
		before := typed[:strings.LastIndex(typed, ",")+1]
		for i := range words {
			words[i] = before + words[i]
		}
		return startingWith(typed, words), cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
	}
}

// completeInstance leaves files to the shell when no name fits.
func completeInstance(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	var names []string
	for _, entry := range instances.Catalogue() {
		if entry.Available && (typed != "" || entry.Set == "teaching") {
			names = append(names, entry.Name)
		}
	}
	return startingWith(typed, names), cobra.ShellCompDirectiveDefault
}

// completeSetting offers the parameters of the method named so far, and after
// the = their choices.
func completeSetting(cmd *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	directive := cobra.ShellCompDirectiveNoFileComp
	var words []string
	if flag := cmd.Flag("method"); flag != nil {
		// Of several methods, as bench takes them, the first will do.
		name := strings.TrimPrefix(flag.Value.String(), "[")
		if method, _, err := presets.Find(name[:strings.IndexAny(name+"]", ",:]")]); err == nil {
			entry := manual.Describe(method)
			for _, variant := range entry.Variants {
				entry.Parameters = append(entry.Parameters, variant.Parameters...)
			}
			for _, p := range entry.Parameters {
				if !strings.Contains(typed, "=") {
					words = append(words, p.Name+"=\t"+p.Help)
					directive |= cobra.ShellCompDirectiveNoSpace
					continue
				}
				for _, choice := range p.Choices {
					words = append(words, p.Name+"="+choice)
				}
			}
		}
	}
	slices.Sort(words)
	return startingWith(typed, slices.Compact(words)), directive
}
