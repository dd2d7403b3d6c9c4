package named

import (
	"errors"
	"regexp"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// syntaxes are tried in order. Their layouts go into messages.
var syntaxes = []struct {
	layout string
	is     func(source string) bool
	parse  func(source string) (document, error)
}{
	{"AMPL data", isAMPL, ampl},
	{"named lists", hasAssignments, assignments},
	{"a table of machine sequences and times", hasRouteTable, routeTable},
	{"a paragraph a job", hasStanzas, stanzas},
	{"a line of machines and times a job", hasRouteLines, routeLines},
}

var (
	modelLine = regexp.MustCompile(`(?m)^[ \t]*(dvar |using CP\b|constraint\b.*[(;]|subject to\b.*[{:]|` +
		`solve\b.*(satisfy|m(in|ax)imize)|var \w.*;|(from \S+ )?import [\w.*]+( as \w+|[,;].*)?$|def \w+\(|#include *[<"])`)
	errModel = errors.New("the file is a model or a program without its durations: open its data file")
)

// Read reads a text in one of the syntaxes, or returns ErrOtherLayout.
func Read(source string, hints draft.Hints) (*draft.Draft, error) {
	d, err := readSyntax(source, hints)
	if errors.Is(err, ErrOtherLayout) && modelLine.MatchString(head(source)) {
		return nil, errModel
	}
	return d, err
}

func readSyntax(source string, hints draft.Hints) (*draft.Draft, error) {
	for _, syntax := range syntaxes {
		if !syntax.is(source) {
			continue
		}
		if err := checkLength(source); err != nil {
			return nil, err
		}
		doc, err := syntax.parse(source)
		if errors.Is(err, ErrOtherLayout) {
			continue
		} else if err != nil {
			return nil, err
		}
		doc.lines = strings.Split(head(source), "\n")
		d, err := doc.read(syntax.layout, hints)
		if lack, ok := errors.AsType[noDurations](err); ok && lack.areRows && !isAMPL(source) {
			return nil, ErrOtherLayout
		}
		return d, err
	}
	return nil, ErrOtherLayout
}

// List is numbers that stand under or after a name: one row, or a matrix.
type List struct {
	Name string
	Line int
	Rows [][]draft.Number
}

// ReadLists reads the lists that another reader has found. The sizes are 0 where the file does not state them.
func ReadLists(lists []List, jobs, machines int, hints draft.Hints) (*draft.Draft, error) {
	var doc document
	for i, size := range []int{jobs, machines} {
		if size > 0 {
			doc.add(draft.If(i == 0, "number of jobs", "number of machines"), value{kind: number, number: draft.Whole(int64(size))})
		}
	}
	for _, l := range lists {
		rows := make([]value, len(l.Rows))
		for i, numbers := range l.Rows {
			rows[i] = listOf(make([]value, len(numbers)), int32(l.Line+i))
			for k, n := range numbers {
				rows[i].items[k] = value{kind: number, number: n, text: n.String(), line: rows[i].line}
			}
		}
		doc.add(l.Name, draft.If(len(rows) == 1, rows[0], listOf(rows, int32(l.Line))))
	}
	return doc.read("a labelled list for each field", hints)
}

// reader finds an instance among fields.
type reader struct {
	fields []*field
	hints  draft.Hints
	draft  *draft.Draft
	lines  []string // as in document

	jobs, machines *field // what states their numbers, or nil
	times, routes  *field // routes may be nil
	inRouteOrder   bool   // each time is written beside its machine
}

func (doc document) read(layout string, hints draft.Hints) (*draft.Draft, error) {
	fields, err := doc.plainFields()
	if err != nil {
		return nil, err
	}
	r := &reader{fields: fields, hints: hints, lines: doc.lines, draft: &draft.Draft{Layout: layout}}
	for _, step := range []func() error{
		r.takeColumns, r.readTitles, r.joinModes, r.findTimes, r.groupOperations, r.findSizes, r.arrange,
		r.limitMachines, r.readOperations, r.readJobFields, r.readSetups, r.settleUnits, r.dropSummaries,
	} {
		if err := step(); err != nil {
			if _, lacks := errors.AsType[noDurations](err); lacks && doc.hasModel {
				err = errModel
			}
			return nil, err
		}
	}
	if doc.hasModel {
		r.draft.LeaveOut("the file also holds a model, whose constraints and objective are not used")
	}
	r.nameLeftovers()
	return r.draft, nil
}

// find returns the first unused field that passes the test and has one of the meanings, or nil.
func (r *reader) find(test func(*field) bool, meanings ...meaning) *field {
	for _, m := range meanings {
		for _, f := range r.fields {
			if !f.used && f.meaning == m && test(f) {
				return f
			}
		}
	}
	return nil
}

// take is find, and marks the field as used.
func (r *reader) take(test func(*field) bool, meanings ...meaning) *field {
	f := r.find(test, meanings...)
	if f != nil {
		f.used = true
	}
	return f
}

func isScalar(f *field) bool { return f.isScalar() }
func isList(f *field) bool   { return len(f.items) > 0 }
func isFlat(f *field) bool   { return isList(f) && f.depth() == 1 }
func isGiven(f *field) bool {
	given := false
	f.eachScalar(func(value) { given = true })
	return given
}

// takeColumns lets --columns say what the lists are, in the order of the file.
func (r *reader) takeColumns() error {
	roles, _ := heading.Columns(r.hints.Columns)
	if roles == nil {
		return nil
	}
	// The fields of OPL's tuples are named in the model only.
	if tuples := r.take(func(f *field) bool { return f.depth() == 2 && f.width() == len(roles) }, jobs, steps, unknown); tuples != nil {
		for i, column := range tuples.transposed().items {
			r.fields = append(r.fields, &field{value: column, name: string(roles[i]), origin: tuples.origin})
		}
	}
	var lists []*field
	var names []string
	for _, f := range r.fields {
		if isFlat(f) && (f.meaning != jobs || f.name != f.origin) {
			lists = append(lists, f)
			names = append(names, f.name)
		}
	}
	if len(lists) != len(roles) {
		return noDurations{"--columns " + r.hints.Columns + " does not fit the file's " + draft.Counted(len(lists), "list") +
			" " + draft.Quote(strings.Join(names, ", ")) + ": name each of them, with - for one to leave out", true}
	}
	for i, f := range lists {
		f.meaning = roleMeanings[roles[i]]
		f.used = roles[i] == heading.Ignored
	}
	return nil
}
