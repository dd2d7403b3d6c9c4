package engine

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tabuloom/internal/text"
	"tabuloom/models"
)

var (
	placeholder = regexp.MustCompile(`\{[a-z-]+\}`)
	whileActive = regexp.MustCompile(`\[\[(.*?)\]\]`)
)

// Sentence says what a step did and why, with its numbers.
func (s *Snapshot) Sentence(step Step) string {
	if step.Kind == nil {
		return ""
	}
	return s.fill(step.Kind.Say, step)
}

// Decimal writes a value in the user's units, with its thousands grouped.
func (s *Snapshot) Decimal(value models.Value) string {
	return text.Grouped(models.Decimal(value, s.Problem.Scale()))
}

// CodeLine is a line of pseudo-code with its values filled in.
type CodeLine struct {
	Text    string
	Current bool
}

// Code is the method's pseudo-code as the settings have it, with the line of
// the last step marked.
func (s *Snapshot) Code() []CodeLine {
	var lines []CodeLine
	last := s.Last()
	for line := range strings.SplitSeq(strings.Trim(s.Method.Code, "\n"), "\n") {
		line, tail, _ := strings.Cut(line, "#")
		tags := strings.Fields(tail)
		if line == "" || slices.ContainsFunc(tags, s.hides) {
			continue
		}
		if !s.Begun { // there is no best yet, only a stand-in
			line = strings.ReplaceAll(line, " ({best})", "")
		}
		current := last.Kind != nil && slices.Contains(tags, last.Kind.Line)
		kept := ""
		if current {
			kept = "$1"
		}
		lines = append(lines, CodeLine{strings.TrimRight(s.fill(whileActive.ReplaceAllString(line, kept), last), " \t"), current})
	}
	return lines
}

// hides reports whether the tag is a condition that does not hold.
func (s *Snapshot) hides(tag string) bool {
	name, want, isCondition := strings.Cut(tag, "=")
	name, negated := strings.CutSuffix(name, "!")
	value, found := findValue(s.Params, name)
	return isCondition && (found && value.String() == want) == negated
}

func (s *Snapshot) fill(template string, step Step) string {
	return placeholder.ReplaceAllStringFunc(template, func(field string) string {
		name := field[1 : len(field)-1]
		if word, ok := s.word(name, step); ok {
			return word
		}
		if value, ok := findValue(s.Params, name); ok {
			return value.String()
		}
		if count, ok := s.Counters[name]; ok {
			return text.Count(count)
		}
		return field
	})
}

func (s *Snapshot) word(name string, step Step) (string, bool) {
	in := s.Problem.Instance()
	delta := step.After - step.Before
	switch name {
	case "move":
		return step.Move.Describe(in), true
	case "job":
		return in.JobLabel(step.Move.Job), true
	case "other":
		return in.JobLabel(step.Move.Other), true
	case "machine":
		return in.MachineLabel(step.Move.Machine), true
	case "origin":
		return in.MachineLabel(int(step.Move.Origin)), true
	case "from":
		return strconv.Itoa(step.Move.From + 1), true
	case "to":
		return strconv.Itoa(step.Move.To + 1), true
	case "before":
		return s.Decimal(step.Before), true
	case "after":
		return s.Decimal(step.After), true
	case "delta":
		return s.Decimal(max(delta, -delta)), true
	case "change":
		return s.change(delta), true
	case "a", "b", "c":
		return s.figure(step, [...]float64{step.A, step.B, step.C}[name[0]-'a']), true
	case "word":
		return step.Word, true
	case "current":
		return s.Decimal(s.standingAfter(step).current), true
	case "best":
		return s.Decimal(s.standingAfter(step).best), true
	}
	return "", false
}

// standingAfter keeps the sentence of an earlier step from quoting later values.
func (s *Snapshot) standingAfter(step Step) standing {
	if step.standing == (standing{}) {
		return standing{s.CurrentValue, s.BestValue}
	}
	return step.standing
}

func (s *Snapshot) change(delta models.Value) string {
	switch {
	case delta > 0:
		return "worse by " + s.Decimal(delta)
	case delta < 0:
		return "better by " + s.Decimal(-delta)
	}
	return "no change"
}
