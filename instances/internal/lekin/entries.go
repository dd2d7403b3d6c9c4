// Package lekin reads the files of LEKIN, the scheduling system that goes with Pinedo's textbook: a .job with its .mch.
package lekin

import (
	"regexp"
	"strings"

	"tabuloom/instances/internal/draft"
)

var (
	operationLine  = regexp.MustCompile(`(?im)^[ \t]*Oper:[^;\n]+;`)
	workcenterLine = regexp.MustCompile(`(?i)^\s*((Ordinary|Flexible|Single):?\s+)(Workcenter|Workstation):`)
)

func head(source string) string { return source[:min(len(source), 1024)] }

// IsJobs reports whether the text is that of a .job file.
func IsJobs(source string) bool { return operationLine.MatchString(head(source)) }

// IsMachines reports whether the text is that of a .mch file.
func IsMachines(source string) bool { return workcenterLine.MatchString(head(source)) }

// entry is a line "Key: text". Its key is in lower case.
type entry struct {
	key, text string
	line      int
}

func eachEntry(source string, visit func(entry) error) error {
	line := 0
	for s := range strings.Lines(source) {
		line++
		key, text, _ := strings.Cut(s, ":")
		key = strings.TrimSpace(key)
		if key == "" || strings.HasPrefix(key, "#") {
			continue
		}
		if err := visit(entry{strings.ToLower(key), strings.TrimSpace(text), line}); err != nil {
			return draft.At(line, err)
		}
	}
	return nil
}

func number(s string) (draft.Number, error) {
	n, err := draft.ParseNumber(strings.TrimSpace(s))
	if err != nil {
		return n, draft.BadNumber(s, err)
	}
	return n, nil
}

// setAside names an entry that the instance does not hold, unless it is a colour.
func setAside(d *draft.Draft, e entry) {
	if e.key != "rgb" && e.text != "" {
		d.SetAside(e.key, 0)
	}
}
