package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"tabuloom/internal/text"
)

// explainFlag adds to a flag's error the nearest name, or what is allowed.
func explainFlag(cmd *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		var names []string
		cmd.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name) })
		if nearest := text.Nearest(unknown.GetSpecifiedName(), names); nearest != "" {
			err = fmt.Errorf("%w (did you mean --%s?)", err, nearest)
		}
	}
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		allowed, known := map[string]string{
			"int": "a whole number", "int64": "a whole number", "uint64": "a whole number from 0", "float64": "a number",
			"bool": "true or false", "duration": "a time with its unit, such as 500ms, 2s or 1m",
		}[invalid.GetFlag().Value.Type()]
		if known {
			err = fmt.Errorf("--%s %q is not allowed: give %s", invalid.GetFlag().Name, invalid.GetValue(), allowed)
		}
	}
	return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
}

// oneArgument is for a command that takes exactly one, such as "an instance".
func oneArgument(what, example string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) == 1 {
			return nil
		}
		return fmt.Errorf("%s takes %s, and was given %d: try %s %s", cmd.Name(), what, len(args), cmd.CommandPath(), example)
	}
}
