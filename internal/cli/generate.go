package cli

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"tabuloom/instances"
)

func newGenerateCommand() *cobra.Command {
	var seed uint64
	var format string
	var settings []string
	given := map[string]*float64{}
	cmd := &cobra.Command{
		Use:   "generate FAMILY",
		Short: "Print a random instance",
		Long: "Generate prints a random instance, the same for the same seed.\n\n" +
			"The families, with the defaults of their parameters:\n" + generatorsHelp(),
		Example: `  tabuloom generate crauwels --jobs 40 --seed 7 --tf 0.4 --rdd 0.8
  tabuloom generate flowshop --jobs 20 --machines 5 --to taillard`,
		Args: oneInstanceArgument("a family:" + generatorsHelp()),
		RunE: func(cmd *cobra.Command, args []string) error {
			values, err := generatorSettings(settings)
			if err != nil {
				return err
			}
			for name, value := range given {
				if cmd.Flags().Changed(name) {
					values[name] = *value
				}
			}
			in, err := instances.Generate(args[0], seed, values)
			if err != nil {
				return err
			}
			return printInstance(cmd, in, format)
		},
	}
	for _, generator := range instances.Generators() {
		cmd.ValidArgs = append(cmd.ValidArgs, cobra.CompletionWithDesc(generator.Name, generator.Help))
		for _, p := range generator.Parameters {
			if given[p.Name] == nil {
				given[p.Name] = cmd.Flags().Float64(p.Name, 0, parameterUsage(p))
			}
		}
	}
	cmd.Flags().Uint64Var(&seed, "seed", 1, "the random `seed`")
	cmd.Flags().StringArrayVar(&settings, "set", nil, "another way to give a parameter: `name=value` (repeatable)")
	addInstanceFormatFlag(cmd, &format)
	return cmd
}

// parameterUsage names the flag's value, which would otherwise be called a float.
func parameterUsage(p instances.Parameter) string {
	if strings.Contains(p.Help, "number") {
		return strings.Replace(p.Help, "number", "`number`", 1)
	}
	return p.Help + " (a `number`)"
}

func generatorsHelp() string {
	var help strings.Builder
	for _, generator := range instances.Generators() {
		fmt.Fprintf(&help, "\n  %-18s %s\n%20s", generator.Name, generator.Help, "")
		for _, p := range generator.Parameters {
			fmt.Fprintf(&help, " --%s %v", p.Name, p.Default)
		}
	}
	return help.String()
}

func generatorSettings(settings []string) (map[string]float64, error) {
	values := map[string]float64{}
	for _, setting := range settings {
		name, value, _ := strings.Cut(setting, "=")
		number, err := strconv.ParseFloat(value, 64)
		if err != nil {
			return nil, fmt.Errorf("--set %q is not a name and a number: write it as in tf=0.4", setting)
		}
		values[strings.ToLower(name)] = number
	}
	return values, nil
}
