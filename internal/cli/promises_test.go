package cli

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"tabuloom/engine/methods"
	"tabuloom/internal/cli/manual"
	"tabuloom/internal/testkit/promise"
)

var update = flag.Bool("update", false, "write docs/reference.md, and add what is new to the listing of flags")

// everyCommand lists tabuloom's own commands, the bare one first.
func everyCommand() []*cobra.Command {
	root := newTree()
	return append([]*cobra.Command{root}, root.Commands()...)
}

func TestCommandsFlagsAndMethodsOnlyGrow(t *testing.T) {
	var lines []string
	for _, cmd := range everyCommand() {
		lines = append(lines, cmd.CommandPath())
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			lines = append(lines, fmt.Sprintf("%s --%s %s", cmd.CommandPath(), f.Name, f.Value.Type()))
		})
	}
	for _, method := range methods.All() {
		entry := manual.Describe(method)
		lines = append(lines, "method "+entry.Name)
		for _, variant := range append(entry.Variants, entry) {
			for _, p := range variant.Parameters {
				lines = append(lines, fmt.Sprintf("method %s --set %s", entry.Name, p.Name))
			}
		}
	}
	promise.Hold(t, "testdata/interface.txt", lines, *update)
}

func TestEveryCommandHasHelpWithExamples(t *testing.T) {
	for _, cmd := range everyCommand() {
		if !cmd.Hidden && (cmd.Short == "" || cmd.Long == "" || !strings.Contains(cmd.Example, cmd.CommandPath())) {
			t.Errorf("%s lacks a summary, a description or an example", cmd.CommandPath())
		}
	}
}

func TestHelpNamesNoValueByItsGoType(t *testing.T) {
	goType := regexp.MustCompile(`^(string|u?int|float|duration)`)
	for _, cmd := range everyCommand() {
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			if value, _ := pflag.UnquoteUsage(f); goType.MatchString(value) && !cmd.Hidden {
				t.Errorf("%s --%s takes a %s: name the value in backquotes", cmd.CommandPath(), f.Name, value)
			}
		})
	}
}

var (
	shownCommand = regexp.MustCompile(`(?m)^\s*(?:\$ )?(?:\w+=\S+ )*tabuloom((?: +(?:'[^']*'|"[^"]*"|[^\s|>#&;\\]+))*)`)
	shellWord    = regexp.MustCompile(`'[^']*'|"[^"]*"|\S+`)
	consoleBlock = regexp.MustCompile("(?s)```console\n.*?```")
)

// Commands that need a terminal, data or minutes cannot be run here, but their
// flags, arguments and methods can be checked.
func TestTheCommandsShownInHelpAndDocsAreWellFormed(t *testing.T) {
	var shown string
	for _, cmd := range everyCommand() {
		shown += cmd.Example + "\n"
	}
	pages, _ := filepath.Glob("../../docs/*.md")
	for _, page := range append(pages, "../../README.md") {
		content, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		shown += strings.Join(consoleBlock.FindAllString(string(content), -1), "\n")
	}
	for _, match := range shownCommand.FindAllStringSubmatch(strings.ReplaceAll(shown, "\\\n", ""), -1) {
		words := shellWord.FindAllString(match[1], -1)
		for i, word := range words {
			words[i] = strings.Trim(word, `'"`)
		}
		root := newTree()
		root.InitDefaultCompletionCmd()
		root.InitDefaultVersionFlag()
		cmd, rest, err := root.Find(withTargetRunner(words))
		cmd.InitDefaultHelpFlag()
		if err == nil {
			err = cmd.ParseFlags(rest)
		}
		if err == nil {
			err = cmd.ValidateArgs(cmd.Flags().Args())
		}
		method := cmd.Flag("method")
		namesOne := method != nil && method.Changed && method.Value.Type() == "string"
		if err == nil && namesOne && !strings.HasPrefix(method.Value.String(), "my-") {
			name, _, _ := strings.Cut(method.Value.String(), ":")
			_, err = methods.Find(name)
		}
		if err != nil {
			t.Errorf("tabuloom%s: %v", match[1], err)
		}
	}
}
