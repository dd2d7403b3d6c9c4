package cli

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"tabuloom/internal/classroom/lesson"
	"tabuloom/internal/classroom/scores"
	"tabuloom/internal/store/disk"
)

type lessonEntry struct {
	Name    string   `json:"name"`
	Title   string   `json:"title"`
	Summary string   `json:"summary"`
	Pages   []string `json:"pages"`
	// Score is there once the lesson has been finished.
	Score *scores.Score `json:"score,omitempty"`
}

func newLessonsCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "lessons",
		Short: "List the built-in lessons",
		Long: "Lessons lists the built-in lessons, in the order in which to take them.\n" +
			"Each takes about five minutes. Open one with: tabuloom lesson NAME",
		Example: `  tabuloom lessons
  tabuloom lessons --json`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			all, err := lesson.All()
			if err != nil {
				return failed(err)
			}
			finished, err := scores.Load(disk.Own)
			if err != nil {
				fmt.Fprintln(cmd.ErrOrStderr(), "note:", err)
			}
			entries := make([]lessonEntry, len(all))
			listing := ""
			for i, l := range all {
				entries[i] = lessonEntry{Name: l.Name, Title: l.Title, Summary: l.Summary}
				for _, page := range l.Pages {
					entries[i].Pages = append(entries[i].Pages, page.Heading)
				}
				tick := ""
				if score, done := finished[l.Name]; done {
					entries[i].Score = &score
					tick = strings.TrimRight("  ✓ "+score.String(), " ")
				}
				listing += fmt.Sprintf("%-16s%s%s\n", l.Name, l.Title, tick)
			}
			if asJSON {
				return failed(json.NewEncoder(cmd.OutOrStdout()).Encode(entries))
			}
			_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s\nBegin with: tabuloom lesson %s\n", listing, all[0].Name)
			return failed(err)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the list as JSON, with summaries and pages")
	return cmd
}
