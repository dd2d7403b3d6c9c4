package cli

import (
	"cmp"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"tabuloom/internal/store/atomicfile"
	"tabuloom/internal/store/datasets"
)

func newFetchCommand() *cobra.Command {
	var fetcher datasets.Fetcher
	var list bool
	cmd := &cobra.Command{
		Use:   "fetch SET...",
		Short: "Download a public benchmark set",
		Long: "Fetch downloads benchmark files into the user's cache, where their names then find them.\n" +
			"Each comes from a pinned commit and is checked by its SHA-256.\n\nThe sets:\n" + fetchSetsHelp(),
		Example: `  tabuloom fetch --list          # the sets
  tabuloom fetch --list jobshop  # what "tabuloom fetch jobshop" would download`,
		RunE: func(cmd *cobra.Command, args []string) error {
			sets, err := datasets.Find(args)
			switch {
			case err != nil:
				return err
			case list:
				return failed(listFetchSets(cmd.OutOrStdout(), sets, fetcher.From))
			case len(sets) == 0:
				return fmt.Errorf("name a set to download:\n%s", fetchSetsHelp())
			}
			return fetchSets(cmd, fetcher, sets)
		},
	}
	for _, set := range datasets.Sets() {
		cmd.ValidArgs = append(cmd.ValidArgs, cobra.CompletionWithDesc(set.Name, set.About))
	}
	cmd.ValidArgs = append(cmd.ValidArgs, datasets.All)
	cmd.Flags().StringVar(&fetcher.From, "from", datasets.GitHub, "the `address` of the server, or of a mirror with the same paths")
	cmd.Flags().StringVar(&fetcher.Into, "into", "", "the `folder` to download into, such as $TABULOOM_DATA (default: the user's cache)")
	cmd.Flags().DurationVar(&fetcher.Timeout, "timeout", time.Minute, "the longest `time` to wait for one file")
	cmd.Flags().BoolVar(&list, "list", false, "download nothing: list the sets, or the sums and addresses of a set's files")
	return cmd
}

func fetchSetsHelp() string {
	var help strings.Builder
	for _, set := range datasets.Sets() {
		fmt.Fprintf(&help, "  %-14s %s\n", set.Name, set.About)
	}
	return help.String() + fmt.Sprintf("  %-14s all of these", datasets.All)
}

func listFetchSets(w io.Writer, sets []datasets.Set, from string) error {
	var list strings.Builder
	for _, set := range sets {
		for _, file := range set.Files {
			fmt.Fprintf(&list, "%s  %s  %s\n", file.SHA256, file.Name, file.Address(from))
		}
	}
	_, err := io.WriteString(w, cmp.Or(list.String(), fetchSetsHelp()+"\n"))
	return err
}

func fetchSets(cmd *cobra.Command, fetcher datasets.Fetcher, sets []datasets.Set) (err error) {
	if address, err := url.Parse(fetcher.From); err != nil || address.Scheme != "http" && address.Scheme != "https" || address.Host == "" {
		return fmt.Errorf("--from %q is not a web address: start it with https:// or http://", fetcher.From)
	}
	if fetcher.Timeout <= 0 {
		return fmt.Errorf("--timeout %v leaves no time: give one such as 30s", fetcher.Timeout)
	}
	if fetcher.Into == "" {
		fetcher.Into, err = datasets.Cache()
		if err != nil {
			return failed(err)
		}
	}
	for _, set := range sets {
		// A set that is there may be whole, and then needs no writing.
		folder := filepath.Join(fetcher.Into, set.Name)
		if _, absent := os.Stat(folder); absent != nil {
			if err := atomicfile.CheckFolder(folder); err != nil {
				return err
			}
		}
	}
	// On a terminal each line of progress takes the place of the last.
	progress := cmd.ErrOrStderr()
	erase, end := "", "\n"
	if file, ok := progress.(*os.File); ok && term.IsTerminal(file.Fd()) {
		erase, end = "\r"+strings.Repeat(" ", 50)+"\r", ""
	}
	fetcher.Waiting = func(pause time.Duration) {
		fmt.Fprintf(progress, "%sThe server is busy: trying again in %v.\n", erase, pause.Round(time.Second))
	}
	for _, set := range sets {
		fetcher.Progress = func(done int, file datasets.File) {
			fmt.Fprintf(progress, "%s%s %d/%d %s%s", erase, set.Name, done, len(set.Files), file.Name, end)
		}
		fmt.Fprintf(progress, "%s 0/%d%s", set.Name, len(set.Files), end)
		downloaded, err := fetcher.Fetch(cmd.Context(), set)
		fmt.Fprint(progress, erase)
		if err != nil {
			return failed(err)
		}
		fmt.Fprintf(cmd.OutOrStdout(), "%s: downloaded %d of %d files; all are now in %s\n",
			set.Name, downloaded, len(set.Files), filepath.Join(fetcher.Into, set.Name))
	}
	return nil
}
