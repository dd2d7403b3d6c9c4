package named

import (
	"encoding/csv"
	"regexp"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

var (
	routeHeading = regexp.MustCompile(`(?i)\b(machines?[ _]?(sequence|order|route|routing)s?|(sequence|order) of machines|` +
		`machines|sequences?|routes?|routings?)\b`)
	wideGap = regexp.MustCompile(`\s{2,}`)
	// joints are what holds the items of a cell together, whatever spaces stand around them.
	joints      = regexp.MustCompile(` ?(,|=|->|→|–|>) ?| - `)
	innerDash   = regexp.MustCompile(`([\pL\d])-`)
	itemDivider = strings.NewReplacer("->", " ", "→", " ", "–", " ", ">", " ", ",", " ", ";", " ", "(", " ", ")", " ", "[", " ", "]", " ")
)

// cellValue reads a cell such as 7, "4, 8, 10", M1-M3-M2 or "p11 = 4, p21 = 8".
func cellValue(cell string, line int32) value {
	if v := scalar(cell, line); v.kind == number || draft.IsDate(cell) && strings.Contains(cell, ":") {
		return v
	}
	cell = innerDash.ReplaceAllString(joints.ReplaceAllString(cell, "$1,"), "$1,")
	var items []value
	key := ""
	for item := range strings.FieldsSeq(itemDivider.Replace(cell)) {
		if name, isKey := strings.CutSuffix(item, "="); isKey {
			key = name
			continue
		}
		items = append(items, scalar(strings.Trim(item, `"'`), line).under(key))
		key = ""
	}
	switch len(items) {
	case 0:
		return value{line: line}
	case 1:
		return items[0].under("")
	}
	return listOf(items, line)
}

// routeHeader is the headings of a table of routes, and how its lines are cut.
type routeHeader struct {
	line          int
	names         []string
	cut           func(line string) []string
	routes, times int
}

// cutters are the ways to cut a line into cells, the surest first.
var cutters = []func(line string) []string{
	func(line string) []string { return strings.Split(line, "\t") },
	func(line string) []string { return strings.Split(strings.Trim(line, "|"), "|") },
	func(line string) []string { return strings.Split(strings.TrimSuffix(line, `\\`), "&") },
	func(line string) []string { return quotedCells(line, ';') },
	func(line string) []string { return quotedCells(line, ',') },
	func(line string) []string { return wideGap.Split(line, -1) },
	jointWords,
}

func quotedCells(line string, delimiter rune) []string {
	reader := csv.NewReader(strings.NewReader(line))
	reader.Comma, reader.TrimLeadingSpace = delimiter, true
	cells, _ := reader.Read()
	return cells
}

// jointWords cuts at single spaces, but not within a heading or a list.
func jointWords(line string) []string {
	line = routeHeading.ReplaceAllStringFunc(line, func(s string) string { return strings.ReplaceAll(s, " ", "_") })
	return heading.Words(joints.ReplaceAllStringFunc(line, strings.TrimSpace))
}

// findRouteHeader looks for a line that names routes and times, above one that has a list of each.
func findRouteHeader(source string) *routeHeader {
	const searchedLines = 20
	lines := strings.SplitN(head(source), "\n", searchedLines+1)
	for i, line := range lines[:min(len(lines), searchedLines)] {
		if !routeHeading.MatchString(line) {
			continue
		}
		for _, cut := range cutters {
			h := &routeHeader{line: i + 1, names: cut(strings.TrimSpace(line)), cut: cut}
			h.times = slices.IndexFunc(h.names, func(name string) bool { return meaningOf(name) == duration })
			h.routes = slices.IndexFunc(h.names, namesRoutes)
			if h.times >= 0 && h.routes >= 0 && slices.ContainsFunc(lines[i+1:], h.hasLists) {
				return h
			}
		}
	}
	return nil
}

func namesRoutes(name string) bool {
	return routeHeading.MatchString(name) && meaningOf(name) != duration
}

func (h *routeHeader) hasLists(line string) bool {
	cells := h.cut(strings.TrimSpace(line))
	if len(cells) != len(h.names) {
		return false
	}
	length := len(cellValue(cells[h.routes], 0).items)
	return length > 1 && length == len(cellValue(cells[h.times], 0).items)
}

func hasRouteTable(source string) bool { return findRouteHeader(source) != nil }

// routeTable reads a row a job, with its machines in one cell and its times in another.
func routeTable(source string) (doc document, err error) {
	if err := checkRows(source); err != nil {
		return doc, err
	}
	h := findRouteHeader(source)
	columns := make([]value, len(h.names))
	number := int32(0)
	for line := range strings.Lines(source) {
		number++
		line = strings.TrimSpace(line)
		isComment := strings.HasPrefix(line, "#") && !draft.StartsWithCellError(line)
		if int(number) <= h.line || isComment || strings.Trim(line, "|-+=:,; \t") == "" {
			continue
		}
		cells := h.cut(line)
		if len(cells) != len(columns) && !strings.ContainsAny(line, "0123456789") {
			continue
		} else if len(cells) != len(columns) {
			return doc, draft.Errorf(int(number), "the row has %s, but the header has %d: "+
				"give each column a value, and divide the cells alike", draft.Counted(len(cells), "cell"), len(columns))
		}
		for k, cell := range cells {
			v := cellValue(strings.Trim(cell, `" `), number)
			if k != h.routes && k != h.times {
				v = scalar(strings.Trim(cell, `" `), number)
				v.kind = draft.If(v.text == "", nothing, v.kind)
			}
			columns[k].items = append(columns[k].items, v)
		}
	}
	for j := range columns[h.times].items {
		alongRoute(&columns[h.times].items[j], columns[h.routes].items[j])
	}
	for k, name := range h.names {
		doc.add(strings.Trim(name, `" `), listOf(columns[k].items, int32(h.line)))
		doc.fields[k].origin = "the table"
	}
	doc.fields[h.routes].meaning = machines
	doc.fields[h.times].ofOperations = columns[h.times].items[0].isKeyed()
	return doc, nil
}

// alongRoute puts times such as p21 and p11, whose first subscript is the machine, in the order of the route.
func alongRoute(times *value, route value) {
	const mostSorted = 9 // one digit a machine
	if !times.isKeyed() || len(times.items) != len(route.items) || len(route.items) > mostSorted {
		return
	}
	digits := func(s string) string { return strings.TrimLeftFunc(s, func(r rune) bool { return r < '0' || r > '9' }) }
	var sorted []value
	for _, machine := range route.items {
		at := slices.IndexFunc(times.items, func(time value) bool { return strings.HasPrefix(digits(time.key), digits(machine.text)) })
		if at < 0 || slices.ContainsFunc(sorted, func(time value) bool { return time.key == times.items[at].key }) {
			return
		}
		sorted = append(sorted, times.items[at])
	}
	times.items = sorted
}
