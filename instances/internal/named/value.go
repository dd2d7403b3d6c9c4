// Package named reads files that give their data under names: MiniZinc, OPL, AMPL, Python's lists, other programs'
// JSON, lines of "name: value", and a textbook's table of routes. Each syntax is parsed into one kind of tree, and
// one reader finds the instance in that, and names whatever it leaves over.
package named

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/internal/text"
)

// ErrOtherLayout says that the file is left to the other readers.
var ErrOtherLayout = errors.New("the data have no names")

type kind uint8

const (
	nothing kind = iota
	number
	word
	list
	record // a list whose keys are the names of fields, and not of jobs or machines
)

// value is a node of the tree.
type value struct {
	key    string // what it is called in its list, or ""
	text   string // of a number or a word
	items  []value
	number draft.Number
	line   int32
	kind   kind
	isGrid bool // a matrix whose rows are run together
}

// The limits of a tree: a machine, a time and their names for each operation, and a list for each job and operation.
const (
	mostValues = 4 * draft.MostOperations
	mostLists  = draft.MostJobs + draft.MostOperations + 1
	mostDepth  = 12
)

var errTooMany = fmt.Errorf("the file has too many values for the limit of %s operations: use a smaller instance",
	text.Count(draft.MostOperations))

// checkLength counts the words, numbers and lists before any is kept.
func checkLength(source string) error {
	words, lists := 0, 0
	inWord := false
	for i := range len(source) {
		c := source[i]
		if c == '[' || c == '{' || c == '(' || c == '<' || c == '|' {
			lists++
		} else if !isDelimiter[c] && !inWord {
			words++
		}
		inWord = !isDelimiter[c]
	}
	if words > mostValues || lists > mostLists {
		return errTooMany
	}
	return nil
}

// checkRows refuses a text with a line a job, if it has too many of them beside its titles.
func checkRows(source string) error {
	const mostTitles = 100
	rows := int64(0)
	for line := range strings.Lines(source) {
		if strings.ContainsAny(content(line), "0123456789") {
			rows++
		}
	}
	if rows <= draft.MostJobs+mostTitles {
		return nil
	}
	return draft.CheckSize(rows, 0, 0)
}

func scalar(s string, line int32) value {
	n, err := draft.ParseNumber(s)
	return value{kind: draft.If(err == nil, number, word), text: s, number: n, line: line}
}

func listOf(items []value, line int32) value { return value{kind: list, items: items, line: line} }

func (v value) under(key string) value {
	v.key = key
	return v
}

func (v value) isScalar() bool { return v.kind == number || v.kind == word }
func (v value) isKeyed() bool  { return len(v.items) > 0 && v.items[0].key != "" }

// depth is 0 for a scalar, 1 for a list of them, and so on.
func (v value) depth() int {
	if v.kind < list {
		return 0
	}
	deepest := 0
	for i := range v.items {
		deepest = max(deepest, v.items[i].depth())
	}
	return deepest + 1
}

// width is the length that all its items have, or 0.
func (v value) width() int {
	if len(v.items) == 0 || slices.ContainsFunc(v.items, func(row value) bool { return len(row.items) != len(v.items[0].items) }) {
		return 0
	}
	return len(v.items[0].items)
}

// asList makes a scalar a list of one.
func (v value) asList() []value {
	if v.isScalar() {
		return []value{v}
	}
	return v.items
}

func (v value) eachScalar(visit func(value)) {
	if v.isScalar() {
		visit(v)
	}
	for i := range v.items {
		v.items[i].eachScalar(visit)
	}
}

// count reads a number of jobs or machines, or a place in a list; it is 0 for what cannot be one.
func (v value) count() int {
	if n, whole := v.number.Int(); v.kind == number && whole && n > 0 && n <= mostValues {
		return int(n)
	}
	return 0
}

// inRows cuts a flat list into that many rows, which must divide it.
func (v value) inRows(count int) value {
	rows := make([]value, 0, count)
	for row := range slices.Chunk(v.items, len(v.items)/count) {
		rows = append(rows, listOf(row, row[0].line))
	}
	return listOf(rows, v.line).under(v.key)
}

// transposed turns a matrix whose rows are all of one width.
func (v value) transposed() value {
	columns := make([]value, v.width())
	for k := range columns {
		columns[k] = listOf(make([]value, len(v.items)), v.line).under(v.items[0].items[k].key)
		for i, row := range v.items {
			columns[k].items[i] = row.items[k].under(row.key)
		}
	}
	return listOf(columns, v.line).under(v.key)
}

// labels are the keys of a keyed list, and else the texts of its items.
func (v value) labels() []string {
	labels := make([]string, len(v.items))
	for i, item := range v.items {
		labels[i] = draft.If(v.isKeyed(), item.key, item.text)
	}
	return labels
}

// places maps each label to its place. It is shorter than the labels if one comes twice.
func places(labels []string) map[string]int {
	at := make(map[string]int, len(labels))
	for i, label := range labels {
		at[label] = i
	}
	return at
}

// amount reads a number that the field called name needs.
func (v value) amount(name string) (draft.Number, error) {
	switch v.kind {
	case number:
		return v.number, nil
	case word:
		_, err := draft.ParseNumber(v.text)
		return v.number, v.errorf("in %s, %w", draft.Quote(name), draft.BadNumber(v.text, err))
	case nothing:
		return v.number, v.errorf("%s is missing here: give a number", draft.Quote(name))
	}
	return v.number, v.errorf("%s has a list where a number belongs: give one number", draft.Quote(name))
}

func (v value) errorf(format string, args ...any) error {
	return draft.Errorf(int(v.line), format, args...)
}
