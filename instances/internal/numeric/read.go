// Package numeric reads and writes the benchmark layouts: text files of numbers,
// whose meaning must be found from their shape and their sizes.
package numeric

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/models"
)

// reader holds what is known of a file as a whole.
type reader struct {
	hints   draft.Hints
	columns []heading.Role // from the hints
	arity   int            // numbers to a duration: 3 in a fuzzy file, else 1
	page    page
	cutOff  bool // the last line has no end
}

// errMisfit says that a layout does not fit the numbers, so that the next is tried.
var errMisfit = errors.New("the numbers fit no known layout")

// Read finds the instances of a file.
func Read(source string, hints draft.Hints) (*draft.File, error) {
	stated, err := readDirective(source)
	if err := cmp.Or(err, checkPromise(source), checkLength(source)); err != nil {
		return nil, err
	}
	hints = stated.asDefaultsFor(hints)
	r := reader{hints: hints, arity: 1, cutOff: !strings.HasSuffix(source, "\n")}
	r.columns, err = heading.Columns(hints.Columns)
	if err != nil {
		return nil, err
	}
	scanner, note, err := newScanner(source, hints)
	if err != nil {
		return nil, err
	}
	p, err := scanner.scan(source)
	if err != nil {
		return nil, err
	}
	if len(p.lines) == 0 && strings.ContainsAny(source, "123456789") {
		return nil, errors.New("the file is in no layout that is known, as it has no rows of numbers: " +
			"give a row a job, under a header such as p,w,d")
	} else if len(p.lines) == 0 {
		return nil, errors.New("the file has no rows of numbers: give a row a job, under a header such as p,w,d")
	}
	if first := p.lines[0]; p.lines.count() <= 2 && first.values[0].Float() <= 0 && hints.Jobs == 0 {
		return nil, draft.Errorf(first.number, "the file counts %s jobs: give at least one", first.values[0])
	}
	notes := []string{note}
	if slices.ContainsFunc(p.lines, func(l line) bool { return l.tuple == 3 && len(l.values) > 3 }) {
		r.arity = 3
		for len(p.lines) > 1 && p.lines[len(p.lines)-1].tuple == 2 {
			p.lines = p.lines[:len(p.lines)-1]
			notes = []string{note, "the file's fuzzy due dates are not used"}
		}
	}
	r.page = p
	file, err := r.readPage(p)
	if err != nil {
		return nil, err
	}
	return file.Amended(func(d *draft.Draft) {
		stated.applyTo(d)
		if len(file.Names) == 1 {
			p.nameAsides(d, 0, math.MaxInt, true)
			r.accountForMachines(d)
		}
		for _, note := range notes {
			d.Note("%s", note)
		}
	}), nil
}

// readPage tries the layouts, those that the file says most about first.
func (r *reader) readPage(p page) (*draft.File, error) {
	if err := r.otherProblem(p.lines); err != nil {
		return nil, err
	}
	if file, err := readOne(p.lines, r.labelledLists); !errors.Is(err, errMisfit) {
		return file, err
	}
	if file, err := r.withSetups(p); !errors.Is(err, errMisfit) {
		return file, err
	}
	return r.readLayouts(p)
}

// readLayouts tries the layouts that go by the shape of the numbers.
func (r *reader) readLayouts(p page) (*draft.File, error) {
	b := p.lines
	var fault error
	for _, attempt := range []func() (*draft.File, error){
		func() (*draft.File, error) { return readOne(b, r.withExtraRow) },
		func() (*draft.File, error) { return readOne(b, r.sized) },
		func() (*draft.File, error) { return readOne(b, r.folded) },
		func() (*draft.File, error) { return readOne(b, r.withDueColumn) },
		func() (*draft.File, error) { return r.several(b) },
		func() (*draft.File, error) { return readOne(b, r.identicalMachines) },
		func() (*draft.File, error) { return readOne(b, r.machinesThenJobs) },
		func() (*draft.File, error) { return readOne(b, r.sizedWithTail) },
		func() (*draft.File, error) { return r.unsized(p) },
	} {
		file, err := attempt()
		if _, isDoubt := errors.AsType[*draft.Doubt](err); err == nil || isDoubt {
			return file, err
		}
		if _, isFinal := errors.AsType[final](err); isFinal {
			return nil, err
		}
		if fault == nil && !errors.Is(err, errMisfit) {
			fault = err
		}
	}
	return nil, cmp.Or(fault, r.diagnose(b))
}

// final marks an error in a file whose layout is beyond doubt.
type final struct{ error }

func readOne(b block, read func(block) (*draft.Draft, error)) (*draft.File, error) {
	d, err := read(b)
	if err != nil {
		return nil, err
	}
	d.Name = b[0].name
	return draft.One(d), nil
}

func (r *reader) allows(layout string) bool { return r.hints.Layout == "" || r.hints.Layout == layout }

func (r *reader) wantsSingle() bool {
	return r.hints.Problem == models.Single || r.columns != nil || r.hints.Layout == draft.Blocks || r.hints.Layout == draft.FieldRows
}

func (r *reader) wantsShop() bool {
	return !r.wantsSingle() && (r.hints.Problem != "" || r.arity == 3 || r.hints.Layout != "" && r.hints.Layout != draft.JobRows)
}

// several reads a file of instances that each start with their sizes.
func (r *reader) several(b block) (*draft.File, error) {
	parts, marked := splitInstances(b)
	if counted := countedParts(b); counted != nil {
		parts, marked = counted, true
	} else if len(parts) < 2 {
		return nil, errMisfit
	}
	ends := []int{0}
	for _, part := range parts[:len(parts)-1] {
		ends = append(ends, part[len(part)-1].number)
	}
	ends = append(ends, math.MaxInt)
	read := func(k int) (*draft.Draft, error) {
		d, err := r.sized(parts[k])
		if errors.Is(err, errMisfit) {
			d, err = r.sizedWithTail(parts[k])
		}
		if errors.Is(err, errMisfit) {
			err = r.diagnose(parts[k])
		}
		if err == nil {
			r.page.nameAsides(d, ends[k], ends[k+1], false)
		}
		return d, err
	}
	// Where no text marks the instances, the cuts are right only if the parts fit. One job fits by chance.
	for k := range parts {
		if !marked && (k < 2 || k == len(parts)-1) {
			if d, err := r.sized(parts[k]); errors.Is(err, errMisfit) || err == nil && len(d.Jobs) == 1 {
				return nil, errMisfit
			}
		}
	}
	file := &draft.File{Names: make([]string, len(parts)), Read: read}
	for k, part := range parts {
		file.Names[k] = part[0].name
	}
	return file, nil
}

// splitInstances cuts before each line that looks like the first. The cuts are
// marked if the text before each is a name, or the same as before the first.
func splitInstances(b block) (parts []block, marked bool) {
	letters := func(s string) string {
		return strings.Map(func(r rune) rune { return draft.If(r > '9', r, -1) }, s)
	}
	first := b[0]
	title := letters(b[0].above)
	start, count := 0, 0
	marked = true
	// Where the first title comes again, it alone starts an instance: other lines may be results.
	onlyTitled := title != "" && slices.ContainsFunc(b[1:], func(l line) bool { return letters(l.above) == title })
	for i := 1; i < len(b); i++ {
		l := b[i]
		if len(l.values) == len(first.values) && size(l.values[0]) > 0 && i > start+1 {
			titled := l.name != "" || title != "" && letters(l.above) == title
			header := b[start].values
			full := count >= size(header[0])*size(header[min(1, len(header)-1)]) || i-start > size(header[0])
			stands := (l.apart || len(b[i-1].values) != len(l.values)) && heading.Mentions(l.above) == heading.Unknown
			if titled || full && stands && !onlyTitled {
				parts = append(parts, b[start:i])
				start, count = i, 0
				marked = marked && titled
				continue
			}
		}
		count += len(l.values)
	}
	return append(parts, b[start:]), marked && b.width() == 0
}
