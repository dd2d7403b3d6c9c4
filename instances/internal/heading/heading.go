// Package heading understands the words that people put above a column or
// before a block of numbers.
package heading

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"tabuloom/internal/text"
)

// Role is what a column holds. Its value is its word in --columns.
type Role string

// The roles.
const (
	Unknown     Role = ""
	Ignored     Role = "-"
	Job         Role = "job"
	Name        Role = "name"
	Step        Role = "step"
	Machine     Role = "machine"
	MachineName Role = "machine-name"
	Duration    Role = "p"
	Weight      Role = "w"
	Due         Role = "d"
	Release     Role = "r"
	Delivery    Role = "q"
	Low         Role = "low"
	Modal       Role = "modal"
	High        Role = "high"
	Setup       Role = "setup"
	Group       Role = "group"
	Precedence  Role = "after"
	Route       Role = "route"
	Quantity    Role = "quantity"
	Problem     Role = "problem"
	Objective   Role = "objective"
)

// Word names the role in a message.
func (r Role) Word() string {
	words := map[Role]string{
		Duration: "duration", Weight: "weight", Due: "due date", Release: "release date", Delivery: "delivery time", Ignored: "unused",
	}
	if word, ok := words[r]; ok {
		return word
	}
	return string(r)
}

// How surely a heading has its role; of two columns, the surer gets it.
const (
	Guessed = iota + 1
	Likely
	Sure
)

// Heading is a text as it was understood.
type Heading struct {
	Text     string
	Role     Role
	Rank     int
	Numbered bool   // it ends in a number, as "Machine 3" does
	Unit     string // of time, or ""
}

// Parse understands a heading.
func Parse(s string) Heading {
	h := Heading{Text: s}
	const longest = 120
	if len(s) > longest {
		return h
	}
	words, aside := split(s)
	if len(words) > 1 {
		if _, err := strconv.Atoi(words[len(words)-1]); err == nil {
			words = words[:len(words)-1]
			h.Numbered = true
		} else if isLetteredMachine(s, words) {
			words, h.Numbered = words[:1], true
		}
	}
	if last := len(words) - 1; last > 0 && units[words[last]] != "" {
		aside = append(aside, words[last])
		words = words[:last]
	}
	if len(words) == 0 && strings.HasPrefix(s, "#") {
		words = []string{"no"}
	}
	h.Role, h.Rank = lookUp(words)
	if whole := phrase(slices.Concat(words, aside)); h.Role == Unknown && whole.role != Unknown { // its last word only looked like a unit
		h.Role, h.Rank, aside = whole.role, whole.rank, nil
	}
	if len(words) == 1 && len(words[0]) > 1 {
		h.Unit = units[words[0]]
	}
	if strings.Contains(strings.ToLower(s), "mm:ss") && !strings.Contains(strings.ToLower(s), "h:mm") {
		h.Unit = Minutes
	}
	for _, word := range aside {
		if unit := units[word]; unit != "" {
			h.Unit = unit
		} else if role := vocabulary[word].role; role.IsEstimate() && len(word) > 1 && h.Role == Duration {
			h.Role = role
		}
	}
	return h
}

// isLetteredMachine is true of "Machine A", which counts as "Machine 1" does. A small letter is an index, as in "Machine i".
func isLetteredMachine(s string, words []string) bool {
	return len(words) == 2 && len(words[1]) == 1 && words[1] <= "h" && vocabulary[words[0]] == meaning{Machine, Sure} &&
		strings.Contains(s, " "+strings.ToUpper(words[1]))
}

// IsEstimate reports whether the role is one of the three of a fuzzy duration.
func (r Role) IsEstimate() bool { return r == Low || r == Modal || r == High }

// split finds the words, in lower case and without accents, outside and inside brackets.
func split(s string) (words, aside []string) {
	var word []rune
	depth := 0
	previous := ' '
	end := func() {
		if len(word) > 0 && depth > 0 {
			aside = append(aside, string(word))
		} else if len(word) > 0 {
			words = append(words, string(word))
		}
		word = word[:0]
	}
	for _, r := range norm.NFKD.String(s) {
		if unicode.IsMark(r) {
			continue
		}
		inWord := unicode.IsLetter(r) || unicode.IsDigit(r)
		if !inWord || unicode.IsDigit(r) != unicode.IsDigit(previous) || unicode.IsUpper(r) && unicode.IsLower(previous) {
			end()
		}
		switch {
		case inWord:
			word = append(word, foldLetter(r))
		case r == '(' || r == '[':
			depth++
		case r == ')' || r == ']':
			depth = max(depth-1, 0)
		}
		previous = r
	}
	end()
	return words, aside
}

func phrase(words []string) meaning {
	key := strings.Join(words, "")
	if found, ok := vocabulary[key]; ok || len(key) < 4 {
		return found
	}
	return vocabulary[strings.TrimSuffix(key, "s")]
}

func lookUp(words []string) (Role, int) {
	if found := phrase(words); found.role != Unknown {
		return found.role, found.rank
	}
	core := withoutFillers(words)
	if found := phrase(core); found.role != Unknown && found.role != Name && found.role != Job {
		return found.role, found.rank
	}
	for i, word := range core {
		rest := phrase(slices.Delete(slices.Clone(core), i, i+1))
		switch found := vocabulary[word]; {
		case len(word) > 1 && found.role.IsEstimate() && rest.role == Duration:
			return found.role, found.rank
		case len(word) <= 2 && found.role != Unknown && found.role == rest.role: // a symbol beside its name
			return rest.role, rest.rank
		}
	}
	if role := decisiveRole(strings.Join(words, "")); role != Unknown {
		return role, Likely
	}
	if len(words) == 3 && vocabulary[words[0]].role == Machine && slices.Contains(worked, words[2]) {
		return Ignored, Likely
	}
	if identifiesJob(words) {
		return Job, Likely
	}
	for _, word := range words {
		if role := telling[word]; role != Unknown {
			return role, Guessed
		}
	}
	return Unknown, 0
}

// identifiesJob is true of a word for a job together with one such as "number".
func identifiesJob(words []string) bool {
	isLink := func(word string) bool { return slices.Contains([]string{"de", "da", "do", "di"}, word) }
	words = slices.DeleteFunc(slices.Clone(words), isLink)
	for i, word := range words {
		if role, known := identifiers[word]; known && role == Unknown && len(words) == 2 {
			other := words[1-i]
			return identifiers[other] == Job || vocabulary[other].role == Job && vocabulary[other].rank >= Likely
		}
	}
	return false
}

// IsUnit reports whether the text is no more than a unit of time, or something in brackets.
func IsUnit(s string) bool {
	words, aside := split(s)
	return len(words) == 0 && len(aside) > 0 && !unicode.IsDigit(rune(aside[0][0])) || len(words) == 1 && units[words[0]] != ""
}

// Words cuts a line at its spaces, but keeps together what is one heading, such
// as "Due date (days)".
func Words(line string) []string {
	var words []string
	for _, word := range strings.Fields(line) {
		last := len(words) - 1
		if last >= 0 && len(words[last]) < 40 && continuesHeading(words[last], word) {
			words[last] += " " + word
		} else {
			words = append(words, word)
		}
	}
	return words
}

func continuesHeading(start, word string) bool {
	if len(word) > 1 && word[0] == '(' && word[1] > '9' {
		return true
	}
	tails := []string{"time", "times", "date", "dates", "id", "no", "no.", "number", "name"}
	if len(start) <= 1 || !slices.Contains(tails, strings.ToLower(strings.TrimSuffix(word, ":"))) {
		return false
	}
	role := Parse(start).Role
	return role != Unknown && role == Parse(start+" "+word).Role
}

// Columns reads the value of --columns.
func Columns(list string) ([]Role, error) {
	names := []string{"p", "w", "d", "r", "q", "job", "name", "machine", "step", "low", "modal", "high", "setup", "group", "-"}
	var roles []Role
	for _, word := range strings.FieldsFunc(list, func(r rune) bool { return r == ',' || r == ' ' }) {
		role := Role(word)
		if word == "_" || word == "skip" {
			role = Ignored
		} else if !slices.Contains(names, word) {
			h := Parse(word)
			role = h.Role
			if h.Rank < Likely {
				return nil, fmt.Errorf("--columns: %w", text.Unknown("field", word, names))
			}
		}
		if role != Ignored && role != Setup && slices.Contains(roles, role) {
			return nil, fmt.Errorf("--columns names %s twice: write - for a column to leave out", word)
		}
		roles = append(roles, role)
	}
	if list != "" && !slices.Contains(roles, Duration) && !slices.Contains(roles, Modal) {
		return nil, fmt.Errorf("--columns %s has no durations: name their column p, as in p,w,d", list)
	}
	return roles, nil
}

// List writes roles as Columns reads them.
func List(roles []Role) string {
	words := make([]string, len(roles))
	for i, role := range roles {
		words[i] = string(role)
		if role == Unknown {
			words[i] = string(Ignored)
		}
	}
	return strings.Join(words, ",")
}

// Size tells whether the text announces the number of jobs or of machines.
func Size(s string) Role {
	words, _ := split(s[:min(len(s), 80)])
	words = slices.DeleteFunc(words, func(word string) bool { return slices.Contains(counting, word) })
	if len(words) == 2 && words[0] == "n" {
		words = words[1:]
	}
	return sizes[strings.Join(words, "")]
}

// Mentions tells whether a line of prose speaks of durations or of routes, and not of both.
func Mentions(s string) Role {
	words, _ := split(s[:min(len(s), 200)])
	found := Unknown
	for _, word := range words {
		if role := blockWords[word]; role != Unknown && found != Unknown && role != found {
			return Unknown
		} else if role != Unknown {
			found = role
		}
	}
	return found
}
