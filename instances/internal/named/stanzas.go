package named

import (
	"iter"
	"regexp"
	"strings"

	"tabuloom/instances/internal/draft"
)

var (
	keyedLine = regexp.MustCompile(`^(\pL[\pL_ ]*(?:\(\pL+\))?)\s*[:=]\s*(.*)$`)
	jobLine   = regexp.MustCompile(`(?i)^(job|task|order)\b[ _#]*([\w-]+):?$|^(\w+):$`)
	jobTitle  = regexp.MustCompile(`(?im)^job[ _#]*\w+:?[ \t]*$`)
	// bareName matches a field that lacks its colon.
	bareName = regexp.MustCompile(`(?i)^(machines|route|routing|(?:processing )?times?|durations?|due(?: date)?|weight|release(?: date)?)` +
		`[ \t]+(M?\d[^:=]*)$`)
)

// content is a line without its comment, and without the dash that starts an item of a list.
func content(line string) string {
	line, _, _ = strings.Cut(line, "#")
	return strings.TrimPrefix(strings.TrimSpace(line), "- ")
}

// nextName matches where a further "name: value" starts within a line.
var nextName = regexp.MustCompile(`(?:[,;\t]|\d:? )\s*(\pL[\pL_ ]*[:=])`)

// statements visits each "name: value" of a text, and each other line, with the number of its line.
func statements(source string) iter.Seq2[int32, string] {
	return func(yield func(int32, string) bool) {
		number := int32(0)
		inJobs := false
		for line := range strings.Lines(source) {
			number++
			line = content(line)
			inJobs = inJobs || jobTitle.MatchString(line)
			if inJobs {
				line = bareName.ReplaceAllString(line, "$1: $2")
			}
			start := 0
			for _, at := range nextName.FindAllStringSubmatchIndex(line, mostFields) {
				if !yield(number, strings.TrimRight(line[start:at[2]], ",; \t")) {
					return
				}
				start = at[2]
			}
			if !yield(number, line[start:]) {
				return
			}
		}
	}
}

// hasStanzas reports whether two lines give a duration under the same name.
func hasStanzas(source string) bool {
	seen := map[string]bool{}
	if !strings.ContainsAny(head(source), ":=") && !jobTitle.MatchString(head(source)) {
		return false
	}
	for _, line := range statements(head(source)) {
		if match := keyedLine.FindStringSubmatch(line); match != nil && match[2] != "" && meaningOf(match[1]) == duration {
			if seen[match[1]] {
				return true
			}
			seen[match[1]] = true
		}
	}
	return false
}

// stanzas reads jobs that are written as "name: value", on one line or several. A job starts at its title, or where a name comes again.
func stanzas(source string) (doc document, err error) {
	known := vocabulary{}
	var all []value
	var placeOf map[string]int
	for number, line := range statements(source) {
		key, v, err := known.keyedValue(line, number)
		m := known.meaning(key)
		switch {
		case err != nil:
			return doc, err
		case v.kind == nothing:
			continue
		case all == nil && (m == jobCount || m == machineCount || m == aside || m == unknown || m == problem || m == objective ||
			m == machines && v.isScalar() && strings.HasSuffix(key, "s") || m == jobs && strings.HasSuffix(key, "s")):
			doc.add(key, v)
			continue
		}
		at, comesAgain := placeOf[key]
		if comesAgain && (m == duration || m == machines) && known.isTitled(all[len(all)-1]) {
			item := &all[len(all)-1].items[at]
			*item = listOf(append(item.under("").asList(), v.asList()...), item.line).under(key)
			continue
		}
		if all == nil || comesAgain {
			all = append(all, value{kind: record, line: number})
			placeOf = map[string]int{}
		}
		job := &all[len(all)-1]
		placeOf[key] = len(job.items)
		job.items = append(job.items, v.under(key))
	}
	doc.add("jobs", listOf(all, 0))
	return doc, nil
}

// isTitled reports whether a job starts with its name. Then a further machine or duration is a further operation.
func (known vocabulary) isTitled(job value) bool {
	first := known.meaning(job.items[0].key)
	return first == jobs || first == label || first == steps
}

// keyedValue reads a line. It gives nothing for an empty line or a title, and ErrOtherLayout for bare numbers.
func (known vocabulary) keyedValue(line string, number int32) (key string, v value, err error) {
	if match := jobLine.FindStringSubmatch(line); match != nil && known.meaning(match[3]) != jobs && known.meaning(match[3]) != steps {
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
	if m := known.meaning(key); m == jobs || m == label {
		return key, scalar(strings.Trim(match[2], `"'`), number), nil
	}
	return key, cellValue(match[2], number), nil
}
