package named

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tabuloom/instances/internal/draft"
)

// parser reads the literals of JSON, Python, MATLAB, MiniZinc and OPL.
type parser struct {
	*lexer
	sizes map[string]int // of the counts and sets so far, for 1..n and array2d(JOBS, …)
	spare int            // how many numbers ranges may still stand for
}

func newParser(source string) *parser {
	return &parser{lexer: newLexer(source), sizes: map[string]int{}, spare: min(2*len(source)+1000, mostValues)}
}

var closers = map[string]string{"[": "]", "{": "}", "(": ")", "<": ">"}

func (p *parser) unexpected(wanted string) error {
	if p.atEnd() {
		return draft.Errorf(int(p.lastLine), "the file ends where %s belongs: complete it", wanted)
	}
	return draft.Errorf(int(p.line), "%s stands where %s belongs: mend the brackets or the commas there",
		draft.Quote(p.mark+p.text), wanted)
}

func (p *parser) literal(depth int) (value, error) {
	if depth > mostDepth {
		return value{}, draft.Errorf(int(p.line), "the brackets are more than %d deep: write the data as plain lists", mostDepth)
	}
	if closers[p.mark] != "" {
		return p.bracketed(depth)
	}
	if !p.isWord {
		return value{}, p.unexpected("a value")
	}
	first := p.next()
	v := scalar(first.text, first.line)
	switch {
	case p.accept(".."):
		return p.span(v, p.next().text), nil
	case v.kind == word && p.mark == "(" && p.onSameLine():
		arguments, err := p.bracketed(depth)
		if err != nil {
			return v, err
		}
		return p.call(v, arguments.items)
	case v.text == "null" || v.text == "None":
		v.kind = nothing
	}
	return v, nil
}

// bracketed reads a list, whose items may have keys. Bars or semicolons divide it into rows.
func (p *parser) bracketed(depth int) (value, error) {
	open := p.next()
	var items, rows []value
	endRow := func() {
		if len(items) > 0 {
			rows = append(rows, listOf(items, items[0].line))
			items = nil
		}
	}
	for closer := closers[open.mark]; !p.accept(closer); {
		switch {
		case p.accept(","):
		case p.accept("|") || p.accept(";"):
			endRow()
		case !p.isWord && closers[p.mark] == "":
			return value{}, p.unexpected("the " + closer + " for line " + strconv.Itoa(int(open.line)))
		default:
			item, err := p.item(depth + 1)
			if err != nil {
				return item, err
			}
			items = append(items, item)
		}
	}
	if rows != nil {
		endRow()
		items = rows
	}
	return listOf(items, open.line), nil
}

func (p *parser) item(depth int) (value, error) {
	key, err := p.literal(depth)
	if err != nil || p.mark != ":" && p.mark != "=" {
		return key, err
	}
	p.next()
	item, err := p.literal(depth)
	if key.isScalar() {
		return item.under(key.text), err
	}
	if len(key.items) == 2 && item.isKeyed() { // {("A", "Saw"): {"time": 7}}
		return listOf(append([]value{key.items[0].under("job"), key.items[1].under("machine")}, item.items...), key.line), err
	}
	// A key of several parts, as in {("A", "Saw"): 7}, starts a row.
	return listOf(append(key.items, item), key.line), err
}

// span writes out a range, or leaves it as text if it is too long to be one of jobs.
func (p *parser) span(from value, to string) value {
	first, whole := from.number.Int()
	last, err := strconv.Atoi(to)
	if err != nil {
		last = p.sizes[to]
	}
	if from.kind != number || !whole || first < 0 || int64(last) < first || last-int(first) >= p.spare {
		return value{kind: word, text: from.text + ".." + to, line: from.line}
	}
	items := make([]value, last-int(first)+1)
	p.spare -= len(items)
	for i := range items {
		items[i] = scalar(strconv.Itoa(int(first)+i), from.line)
	}
	return listOf(items, from.line)
}

var wrapsData = regexp.MustCompile(`(?i)^(\w+\.)*(array(\dd)?|as_?array|matrix|tensor|list|tuple|dict|ordereddict|series|` +
	`data\.?frame|tibble|rbind|vector|numeric|integer|int\d*|float\d*)$`)

// call understands the functions that only wrap data, such as array2d and np.array.
// Any other stays a word, so that none of its numbers is dropped.
func (p *parser) call(function value, arguments []value) (value, error) {
	isList := func(v value) bool { return v.kind == list }
	data := slices.DeleteFunc(slices.Clone(arguments), func(v value) bool { return v.kind == word })
	switch name := function.text; {
	case name == "anon_enum" && len(arguments) == 1:
		return p.span(scalar("1", function.line), arguments[0].text), nil
	case name == "c": // R's list
		return listOf(arguments, function.line), nil
	case !slices.ContainsFunc(arguments, isList) || !wrapsData.MatchString(name):
	case strings.HasPrefix(name, "array") && strings.HasSuffix(name, "d"):
		return p.shaped(arguments[len(arguments)-1], arguments[:len(arguments)-1])
	case name == "rbind":
		return listOf(arguments, function.line), nil
	case len(data) == 1:
		return data[0], nil
	case listOf(arguments, function.line).isKeyed() && !slices.ContainsFunc(data, value.isScalar): // dict(p=[…], d=[…])
		return listOf(data, function.line), nil
	}
	function.text += "(…)"
	return function, nil
}

// shaped cuts a flat list by its index sets, as far as the file gives their sizes.
func (p *parser) shaped(flat value, sets []value) (matrix value, err error) {
	if len(sets) < 2 || len(sets) > 3 || len(flat.items) == 0 {
		return flat, nil
	}
	rows := max(len(sets[0].items), p.sizes[sets[0].text])
	if rows == 0 {
		flat.isGrid = true
		return flat, nil
	}
	if len(flat.items)%rows != 0 {
		return flat, flat.errorf("the array's %d values do not make %d rows: correct its sizes, or complete it", len(flat.items), rows)
	}
	matrix = flat.inRows(rows)
	for i := 0; i < rows && err == nil; i++ {
		matrix.items[i], err = p.shaped(matrix.items[i], sets[1:])
	}
	return matrix, err
}
