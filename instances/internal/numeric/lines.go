package numeric

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// rawLine is a line of any kind.
type rawLine struct {
	line
	text    string // what it says, if it is not numbers alone
	prose   bool   // it is not a row of numbers, with or without a label
	demoted bool   // it is a name with numbers, but no row
	words   int    // after its label, if that ends in a colon
	numbers int    // among those words
	fault   error  // why the first other word is no number
}

// page is a file with its text set apart from its numbers.
type page struct {
	lines          block
	jobs, machines int  // as a title states them, or 0
	namesMachines  bool // in words, and not as 10x5
	asides         []aside
}

// distribution matches what a generator says of a list after its name, as in "p: U[1-99] 34 66".
var distribution = regexp.MustCompile(`([:=])[ \t]*U[\[(]\d+[-,; ]+\d+[\])]`)

func (c scanner) scanLine(s string, number int, buffer *[]string) (rawLine, error) {
	content, comment := uncommented(s)
	raw := rawLine{line: line{number: number}, text: comment, prose: true}
	if content == "" {
		return raw, nil
	}
	if strings.Contains(content, "U") {
		content = distribution.ReplaceAllString(content, "$1")
	}
	label, rest := cutLabel(content)
	words := c.words((*buffer)[:0], rest)
	*buffer = words
	raw.words = len(words)
	raw.values = make([]draft.Number, 0, len(words))
	var outOfRange error
	leading := 0
	mixed := false
	for _, word := range words {
		n, err := draft.ParseWritten(word, c.mark)
		if !errors.Is(err, draft.ErrNotNumber) {
			raw.values = append(raw.values, n)
			if err != nil {
				outOfRange = draft.BadNumber(word, err)
			}
			continue
		}
		if raw.fault == nil {
			raw.fault = draft.BadNumber(word, err)
		}
		leading++
		mixed = mixed || len(raw.values) > 0 || label != ""
	}
	raw.numbers = len(raw.values)
	raw.prose = mixed || len(raw.values) == 0
	raw.tuple = tupleSize(rest)
	if label != "" || leading > 0 {
		raw.text = content
		raw.label = strings.TrimSpace(strings.TrimRight(label, ":="))
	}
	if label == "" && !raw.prose {
		raw.label = strings.Join(words[:leading], " ")
	}
	if raw.prose || raw.numbers == 1 && raw.label != "" {
		return raw, nil
	}
	return raw, draft.At(number, outOfRange)
}

// scan sorts the lines into rows of numbers and text.
func (c scanner) scan(source string) (page, error) {
	var raws []rawLine
	var buffer []string
	for number, s := range rowTexts(source) {
		if last := len(raws) - 1; strings.TrimSpace(s) == "" && last >= 0 && raws[last].prose {
			continue
		}
		raw, err := c.scanLine(s, number, &buffer)
		if err != nil {
			return page{}, err
		}
		raws = append(raws, raw)
		if len(raws) > mostNumbers {
			return page{}, errors.New("the file has too many lines for an instance: use a smaller one")
		}
	}
	demoteTitles(raws)
	return gatherRows(raws)
}

// demoteTitles tells "Instance 3" from "Job3 10 2 16" and "weights 4 1 2". Named
// rows come after all unnamed ones, and there are at least two.
func demoteTitles(raws []rawLine) {
	plain, lastPlain := 0, -1
	for i := range raws {
		if raw := &raws[i]; raw.numbers == 1 && heading.Size(raw.label) != heading.Unknown {
			raw.prose = true
		} else if !raw.prose && raw.label == "" {
			plain++
			lastPlain = i
		}
	}
	named, widest := 0, 0
	for _, raw := range raws[lastPlain+1:] {
		if !raw.prose {
			named++
			widest = max(widest, raw.numbers)
		}
	}
	for i := range raws {
		raw := &raws[i]
		if raw.prose || raw.label == "" {
			continue
		}
		isRow := i > lastPlain && named > 1 && (raw.numbers > 1 || widest == 1 && plain <= 1)
		raw.prose = !isRow && (raw.numbers == 1 || !namesList(raw.label))
		raw.demoted = raw.prose
	}
}

func namesList(label string) bool {
	return isField(heading.Parse(label)) || draft.Topic(label) == draft.SetupTimes
}

var instanceName = regexp.MustCompile(`(?i)^\s*instance:?\s+([a-z][\w.-]*)\s*$`)

func gatherRows(raws []rawLine) (page, error) {
	p := page{lines: make(block, 0, len(raws))}
	var pending line
	for i := range raws {
		raw := &raws[i]
		if !raw.prose {
			raw.above, raw.name, raw.apart = pending.above, pending.name, pending.apart
			pending = line{}
			p.lines = append(p.lines, raw.line)
			continue
		}
		pending.apart = true
		if !strings.ContainsFunc(raw.text, isLetterOrDigit) {
			continue
		}
		pending.above = strings.TrimSpace(raw.text)
		if match := instanceName.FindStringSubmatch(raw.text); match != nil {
			pending.name = match[1]
		}
		if p.readSize(raw) || len(p.lines) == 0 && p.readSizes(raw.text) {
			continue
		}
		if a, is := asideOf(raw, len(p.lines) > 0); is {
			p.asides = append(p.asides, a)
		}
		if isBrokenRow(raws, i, p.lines) {
			return p, draft.Errorf(raw.number, "%w; if the line is a title, start it with #", raw.fault)
		}
	}
	numberLabels(p.lines)
	return p, nil
}

func isLetterOrDigit(r rune) bool {
	return r > '~' || r >= '0' && r <= '9' || r|0x20 >= 'a' && r|0x20 <= 'z'
}

var numberedTitle = regexp.MustCompile(`(?i)^(job|machine) +\d+$`)

// isBrokenRow reports whether a line that is not all numbers was meant to be:
// skipping it as a title would lose a job.
func isBrokenRow(raws []rawLine, i int, before block) bool {
	raw := &raws[i]
	if raw.fault == nil || raw.demoted && numberedTitle.MatchString(raw.text) {
		return false
	}
	follows := i > 0 && !raws[i-1].prose && len(raws[i-1].values) == raw.words
	precedes := i+1 < len(raws) && !raws[i+1].prose && len(raws[i+1].values) == raw.words
	likeNextTwo := i+2 < len(raws) && len(raws[i+1].values) == raw.numbers && len(raws[i+2].values) == raw.numbers
	if raw.label != "" && raw.numbers > 2 && likeNextTwo {
		return true // "about 12 2 40"
	}
	if 2*raw.numbers > raw.words {
		return follows || precedes || len(before) > 0 && raw.numbers >= 4
	}
	// With few numbers it is a row only between rows, or if it starts as one.
	hasDigits := raw.numbers > 0 || raw.words == 1 && strings.ContainsAny(raw.text, "0123456789")
	return follows && precedes && hasDigits ||
		(follows || precedes) && raw.numbers > 0 && raw.text[0]-'0' <= 9
}

var (
	sizeFirst = regexp.MustCompile(`(?i)\b(\d+)\s*(jobs|machines)\b`)
	wordFirst = regexp.MustCompile(`(?i)(?:\b|nb|num)_?(jobs|machines|n|m)\b\s*[:=]?\s*(\d+)\b`)
	product   = regexp.MustCompile(`(?i)\b(\d+) ?[x×] ?(\d+)\b`)
)

// readSize takes a line that is a size and its name, in any language. After the first row it takes only the machines.
func (p *page) readSize(raw *rawLine) bool {
	if raw.numbers != 1 || raw.words > 1 && strings.ContainsAny(raw.text, ":=") || size(raw.values[0]) == 0 {
		return false
	}
	switch role := heading.Size(raw.label); {
	case role == heading.Machine:
		p.machines, p.namesMachines = size(raw.values[0]), true
	case role == heading.Job && len(p.lines) == 0:
		p.jobs = size(raw.values[0])
	default:
		return false
	}
	return true
}

// readSizes looks in a title for "10 jobs", "m = 5" or "10x5".
func (p *page) readSizes(title string) (found bool) {
	title = title[:min(len(title), 200)]
	state := func(word, digits string) {
		into := &p.machines
		if heading.Size(word) == heading.Job {
			into = &p.jobs
		}
		if n, err := strconv.Atoi(digits); err == nil && n <= draft.MostOperations {
			*into = n
			found = true
		}
	}
	if match := product.FindStringSubmatch(title); match != nil {
		state("n", match[1])
		state("m", match[2])
	}
	before, after := sizeFirst.FindStringIndex(title), wordFirst.FindStringIndex(title)
	if before != nil && (after == nil || before[0] < after[0]) {
		for _, match := range sizeFirst.FindAllStringSubmatch(title, 2) {
			state(match[2], match[1])
			p.namesMachines = p.namesMachines || heading.Size(match[2]) == heading.Machine
		}
	} else {
		for _, match := range wordFirst.FindAllStringSubmatch(title, 2) {
			state(match[1], match[2])
			p.namesMachines = p.namesMachines || heading.Size(match[1]) == heading.Machine
		}
	}
	return found
}

// numberLabels makes "Job 1", "Job 2", … the labels of rows that all start with "Job".
func numberLabels(lines block) {
	first := slices.IndexFunc(lines, func(l line) bool { return l.label != "" })
	if first < 0 {
		return
	}
	rows := lines[first:]
	if len(rows) < 2 || slices.ContainsFunc(rows, func(l line) bool { return l.label != rows[0].label }) || !rows.isNumbered() {
		return
	}
	for i, row := range rows {
		rows[i].label = row.label + " " + row.values[0].String()
		rows[i].values = row.values[1:]
	}
}
