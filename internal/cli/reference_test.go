package cli

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/internal/cli/manual"
	"tabuloom/tui"
)

const remakeReference = "go test ./internal/cli -run Reference -update"

func TestTheReferenceIsUpToDate(t *testing.T) {
	const path = "../../docs/reference.md"
	var page markdown
	page.printf("# Reference\n\nKeys, methods, parameters and flags, made from their declarations by `%s`.\n", remakeReference)
	page.keys()
	page.methods()
	page.commands()
	if *update {
		if err := os.WriteFile(path, []byte(page.String()), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if stored, _ := os.ReadFile(path); strings.ReplaceAll(string(stored), "\r\n", "\n") != page.String() {
		t.Errorf("docs/reference.md is stale: run %s", remakeReference)
	}
}

type markdown struct{ strings.Builder }

func (m *markdown) printf(format string, words ...string) {
	for _, word := range words {
		before, after, _ := strings.Cut(format, "%s")
		m.WriteString(before + word)
		format = after
	}
	m.WriteString(format)
}

func (m *markdown) row(cells ...string) {
	for _, cell := range cells {
		if !strings.HasPrefix(cell, "`") {
			cell = strings.NewReplacer("*", `\*`, "<", "&lt;").Replace(cell)
		}
		m.WriteString("| " + strings.NewReplacer("|", `\|`, "\n", " ").Replace(cell) + " ")
	}
	m.WriteString("|\n")
}

func (m *markdown) table(heads ...string) {
	m.WriteString("\n")
	m.row(heads...)
	m.WriteString(strings.Repeat("|---", len(heads)) + "|\n")
}

func code(s string) string {
	if s == "" {
		return ""
	}
	return "`" + s + "`"
}

func (m *markdown) keys() {
	m.printf("\n## Keys\n")
	m.table("Topic", "Key", "Does")
	for _, key := range tui.Keys() {
		m.row(key.Topic, code(key.Press), key.Does)
	}
}

// origin is the first method that has the very same parameters: for a preset,
// the method whose settings it gives.
func origin(method *engine.Definition) *engine.Definition {
	all := methods.All()
	return all[slices.IndexFunc(all, func(other *engine.Definition) bool {
		return other == method || len(method.Params) > 0 && slices.Equal(other.Params, method.Params) && other.Code == method.Code
	})]
}

func (m *markdown) methods() {
	m.printf("\n## Methods\n\n" +
		"A number may be given as a formula in `n` (jobs), `m` (machines) and other parameters, with `min` and `max`.\n" +
		"Where a problem lacks the default `neighbourhood` or `start`, or has that rule only on request, its own first one is used.\n")
	var presets []*engine.Definition
	for _, method := range methods.All() {
		if origin(method) != method {
			presets = append(presets, method)
			continue
		}
		entry := manual.Describe(method)
		m.printf("\n### %s\n\n%s Problems: %s. Given no limit, it stops %s.\n",
			entry.Name, entry.Summary, strings.Join(entry.Problems, ", "), entry.Stops)
		if entry.Source != "" {
			m.printf("Source: %s.\n", entry.Source)
		}
		m.parameters(entry)
		for i, variant := range entry.Variants {
			cases := strings.Join(variant.Problems, ", ")
			if i > 0 && entry.Variants[i-1].Limit != "" {
				cases = "the other cases of " + cases
			}
			m.printf("\nOn %s: %s", cases, variant.Summary)
			if own := method.Variants[i]; slices.Contains(methods.All(), own) {
				m.printf(" It is [%s](#%s).%s\n", own.Name, own.Name, variant.LimitSentence())
			} else {
				m.printf("%s\n", variant.LimitSentence())
				m.parameters(variant)
			}
		}
	}
	m.printf("\n## Presets\n")
	m.table("Preset", "Is", "Method", "Settings")
	for _, preset := range presets {
		var settings []string
		for _, name := range slices.Sorted(maps.Keys(preset.Defaults)) {
			settings = append(settings, code(name+"="+preset.Defaults[name]))
		}
		m.row(code(preset.Name), preset.Summary, fmt.Sprintf("[%s](#%[1]s)", origin(preset).Name), strings.Join(settings, " "))
	}
}

func (m *markdown) parameters(entry manual.Method) {
	if len(entry.Parameters) > 0 {
		m.table("Parameter", "Default", "Takes", "Meaning")
	}
	for _, p := range entry.Parameters {
		m.row(code(p.Name), code(p.Default), p.Allowed, p.Help+p.CaseSentences())
	}
}

func (m *markdown) commands() {
	m.printf("\n## Commands\n\nExit codes: 0 done; 2 bad arguments or input; 1 anything else. `--help` has examples.\n")
	for _, cmd := range everyCommand() {
		if cmd.Hidden {
			continue
		}
		m.printf("\n### %s\n\n`%s`: %s.\n", cmd.CommandPath(), strings.TrimSuffix(cmd.UseLine(), " [flags]"), cmd.Short)
		if cmd.HasAvailableFlags() {
			m.table("Flag", "Default", "Meaning")
		}
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			value, usage := pflag.UnquoteUsage(flag)
			standard := strings.Trim(flag.DefValue, "[]")
			if slices.Contains([]string{"0", "0s", "false"}, standard) {
				standard = ""
			}
			m.row(code(strings.TrimSpace("--"+flag.Name+" "+strings.ToUpper(value))), code(standard), usage)
		})
	}
}
