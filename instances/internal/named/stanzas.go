package named

import (
	"regexp"
	"strings"

	"tabuloom/instances/internal/draft"
)

var (
	keyedLine = regexp.MustCompile(`^(\pL[\pL_ ]*(?:\(\pL+\))?)\s*[:=]\s*(.*)$`)
	jobLine   = regexp.MustCompile(`(?i)^(job|task|order)\b[ _#]*([\w-]+):?$|^(\w+):$`)
)

// content is a line without its comment, and without the dash that starts an item of a list.
func content(line string) string {
	line, _, _ = strings.Cut(line, "#")
	return strings.TrimPrefix(strings.TrimSpace(line), "- ")
}

// hasStanzas reports whether two lines give a duration under the same name.
func hasStanzas(source string) bool {
	seen := map[string]bool{}
	for line := range strings.Lines(head(source)) {
		if !strings.ContainsAny(line, ":=") {
			continue
		}
		if match := keyedLine.FindStringSubmatch(content(line)); match != nil && match[2] != "" && meaningOf(match[1]) == duration {
			if seen[match[1]] {
				return true
			}
			seen[match[1]] = true
		}
	}
	return false
}

// stanzas reads jobs of several lines of "name: value". A job starts at its title, or where a name comes again.
func stanzas(source string) (doc document, err error) {
	known := vocabulary{}
	var all []value
	var seen map[string]bool
	number := int32(0)
	for line := range strings.Lines(source) {
		number++
		key, v, err := keyedValue(content(line), number)
		switch m := known.meaning(key); {
		case err != nil:
			return doc, err
		case v.kind == nothing:
			continue
		case all == nil && (m == jobCount || m == machineCount || m == aside || m == unknown || m == problem || m == objective ||
			m == machines && v.isScalar() && strings.HasSuffix(key, "s") || m == jobs && strings.HasSuffix(key, "s")):
			doc.add(key, v)
			continue
		case all == nil || seen[key]:
			all = append(all, value{kind: record, line: number})
			seen = map[string]bool{}
		}
		seen[key] = true
		job := &all[len(all)-1]
		job.items = append(job.items, v.under(key))
	}
	doc.add("jobs", listOf(all, 0))
	return doc, nil
}

// keyedValue reads a line. It gives nothing for an empty line or a title, and ErrOtherLayout for bare numbers.
func keyedValue(line string, number int32) (key string, v value, err error) {
	if match := jobLine.FindStringSubmatch(line); match != nil && meaningOf(match[3]) != jobs {
		return "job", scalar(match[2]+match[3], number), nil
	}
	match := keyedLine.FindStringSubmatch(line)
	switch {
	case match == nil && strings.ContainsAny(line, "0123456789") && (number > 1 || draft.IsDigits(line[:1])):
		return "", v, ErrOtherLayout
	case match == nil || match[2] == "":
		return "", v, nil
	}
	key = strings.TrimSpace(match[1])
	if m := meaningOf(key); m == jobs || m == label {
		return key, scalar(strings.Trim(match[2], `"'`), number), nil
	}
	return key, cellValue(match[2], number), nil
}
