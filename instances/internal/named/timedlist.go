package named

import (
	"encoding/csv"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/timetext"
)

// TimedListAsTable rewrites a plain JSON list of jobs that has a time such as "1:30" or a date,
// for the reader of tables, which knows what to ask about those.
func TimedListAsTable(source string) (table string, found bool) {
	if checkLength(source) != nil {
		return "", false
	}
	p := newParser(source)
	jobs, err := p.literal(0)
	if err != nil || !p.atEnd() {
		return "", false
	}
	for len(jobs.items) == 1 && jobs.isKeyed() {
		jobs = jobs.items[0]
	}
	if len(jobs.items) == 0 || jobs.isKeyed() || jobs.depth() != 2 {
		return "", false
	}
	var keys []string
	for _, job := range jobs.items {
		for _, key := range job.labels() {
			if !slices.Contains(keys, key) && len(keys) <= mostFields {
				keys = append(keys, key)
			}
		}
		if !job.isKeyed() || len(keys) > mostFields || len(places(job.labels())) < len(job.items) {
			return "", false
		}
	}
	rows := [][]string{keys}
	columns := places(keys)
	for _, job := range jobs.items {
		row := make([]string, len(rows[0]))
		for _, field := range job.items {
			row[columns[field.key]] = draft.If(field.kind == nothing, "", field.text)
			found = found || field.kind == word && isTime(field.text)
		}
		rows = append(rows, row)
	}
	var written strings.Builder
	writer := csv.NewWriter(&written)
	writer.Comma = '\t'
	err = writer.WriteAll(rows)
	return written.String(), found && err == nil
}

func isTime(s string) bool {
	_, isLength := timetext.ParseLength(s, 0)
	return isLength || draft.IsDate(s)
}
