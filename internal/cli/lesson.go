package cli

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"tabuloom/internal/classroom/lesson"
	"tabuloom/tui"
)

func newLessonCommand() *cobra.Command {
	var screen screenFlags
	var check, source bool
	cmd := &cobra.Command{
		Use:   "lesson NAME or FILE",
		Short: "Take a lesson, or check one that you have written",
		Long: `Lesson opens the workbench with a lesson above it: a built-in one, which
"tabuloom lessons" lists, or a text file of your own. To write one, start from
the --source of a built-in lesson.

--check needs no terminal. It plays the lesson through, reports a mistake or a
false claim by its line, and otherwise prints the text with figures and answers.
On the screen a lesson with a false claim still opens, and says so on that page.`,
		Example: `  tabuloom lesson descent
  tabuloom lesson descent --source
  tabuloom lesson tabu --check`,
		Args: oneArgument("a lesson's name or file", "descent"),
		ValidArgsFunction: func(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
			return startingWith(typed, lesson.Names()), cobra.ShellCompDirectiveDefault
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if source {
				content, err := interruptibly(cmd.Context(), func() ([]byte, error) { return lesson.Source(args[0]) })
				if err != nil {
					return err
				}
				_, err = cmd.OutOrStdout().Write(content)
				return failed(err)
			}
			if check || !hasTerminal(cmd) {
				return checkLesson(cmd, args[0], check)
			}
			runs, err := defaultRuns()
			if err != nil {
				return failed(err)
			}
			return screen.show(cmd, tui.Options{Runs: runs, Lesson: args[0]})
		},
	}
	screen.add(cmd)
	cmd.Flags().BoolVar(&check, "check", false, "play it without a screen, check its claims and print it")
	cmd.Flags().BoolVar(&source, "source", false, "print its file, to copy and change")
	cmd.MarkFlagsMutuallyExclusive("check", "source")
	return cmd
}

// checkLesson reports a lesson's own mistakes before the lack of a terminal.
func checkLesson(cmd *cobra.Command, name string, asked bool) error {
	l, err := interruptibly(cmd.Context(), func() (*lesson.Lesson, error) { return lesson.Open(name) })
	if err != nil {
		return err
	}
	scenes, err := l.Check(cmd.Context())
	if cmd.Context().Err() != nil {
		return failed(errors.New("the check was interrupted"))
	} else if err != nil {
		return err
	}
	if !asked {
		return errors.New("a lesson needs a terminal. To play it without one, add --check")
	}
	_, err = io.WriteString(cmd.OutOrStdout(), lesson.Transcript(l, scenes))
	return failed(err)
}
