package named

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"tabuloom/instances/internal/draft"
)

var (
	labelledLine    = regexp.MustCompile(`^([\pL\d][\pL\d_ -]{0,40}):\s*(\S.*)$`)
	bracketedLine   = regexp.MustCompile(`^((?i:job )?[\pL\d_]+)\s+([\pL\d/]+ ?\(\d.*|\(\pL.*)$`)
	machineTitle    = regexp.MustCompile(`(?i)^(m ?\d+|machine ?\w+)$`)
	numberedMachine = regexp.MustCompile(`(?i)\bmachine +(\d)`)
	// A line is cut into words, or failing that into phrases such as "Band saw".
	routeCuts = []*regexp.Regexp{regexp.MustCompile(routeWord), regexp.MustCompile(`\pL+( \pL+)+|` + routeWord)}
)

const routeWord = `[^\s\p{Z},;:=()\[\]<>"→–-]+|-\d[\d.]*`

// namesAndNumbers finds as many of the one as of the other, in turn or with the names first. Otherwise it gives none.
func namesAndNumbers(text string, line int32) (names, numbers []value) {
	text = numberedMachine.ReplaceAllString(text, "M$1")
	for _, cut := range routeCuts {
		names, numbers = nil, nil
		inTurn, namesFirst := true, true
		for _, word := range cut.FindAllString(text, -1) {
			if v := scalar(word, line); v.kind == number {
				numbers = append(numbers, v)
			} else {
				inTurn, namesFirst = inTurn && len(names) == len(numbers), namesFirst && numbers == nil
				names = append(names, v)
			}
		}
		if len(names) == len(numbers) && (inTurn || namesFirst) {
			return names, numbers
		}
	}
	return nil, nil
}

// routeLine reads "Job 1: M1(7) M2(5)", "A: Saw 7, Drill 5, due 20" or "J1: M1 -> M2; 7 5". It gives nothing for another line.
func (known vocabulary) routeLine(line string, lineNumber int32) (job value) {
	match := labelledLine.FindStringSubmatch(line)
	if match == nil {
		match = bracketedLine.FindStringSubmatch(line)
	}
	if match == nil {
		return job
	}
	names, numbers := namesAndNumbers(match[2], lineNumber)
	if names == nil {
		return job
	}
	title := strings.TrimSpace(match[1])
	if own := jobLine.FindStringSubmatch(title); own != nil {
		title = own[2]
	}
	job = value{kind: record, line: lineNumber, items: []value{scalar(title, lineNumber).under("job")}}
	var operations []value
	for i, name := range names {
		if known.isJobsField(name.text) {
			job.items = append(job.items, numbers[i].under(name.text))
		} else {
			operations = append(operations, listOf([]value{alternatives(name).under("machine"), numbers[i].under("time")}, lineNumber))
		}
	}
	if operations != nil {
		job.items = append(job.items, listOf(operations, lineNumber).under("operations"))
	}
	return job
}

// isJobsField tells "due" and "w" from the name of a machine, such as "Saw" or "D".
func (known vocabulary) isJobsField(name string) bool {
	isCapital := len(name) == 1 && unicode.IsUpper(rune(name[0]))
	isField := slices.Contains([]meaning{duration, due, weight, release}, known.meaning(name))
	return isField && !isCapital && !strings.ContainsFunc(name, unicode.IsDigit)
}

// alternatives makes a list of M1/M2.
func alternatives(name value) value {
	if !strings.Contains(name.text, "/") {
		return name
	}
	var machines []value
	for text := range strings.SplitSeq(name.text, "/") {
		machines = append(machines, scalar(text, name.line))
	}
	return listOf(machines, name.line)
}

func hasRouteLines(source string) bool {
	known := vocabulary{}
	found := 0
	for line := range strings.Lines(head(source)) {
		if strings.ContainsAny(line, ":(") && known.routeLine(content(line), 0).kind == record {
			found++
		}
	}
	return found > 1 || found == 1 && !strings.Contains(strings.TrimSpace(source), "\n")
}

// routeLines reads a line a job, below a title or the sizes.
func routeLines(source string) (doc document, err error) {
	if err := checkRows(source); err != nil {
		return doc, err
	}
	known := vocabulary{}
	var all []value
	lineNumber := int32(0)
	for line := range strings.Lines(source) {
		lineNumber++
		line = content(line)
		job := known.routeLine(line, lineNumber)
		if job.kind == record {
			all = append(all, job)
			continue
		}
		keyed := keyedLine.FindStringSubmatch(line)
		switch sizes := cellValue(line, lineNumber); {
		case !strings.ContainsAny(line, "0123456789"):
		case keyed != nil && draft.IsNumber(keyed[2]):
			doc.add(strings.TrimSpace(keyed[1]), scalar(keyed[2], lineNumber))
		case all == nil && areNumbers(sizes):
			doc.add("sizes", sizes)
		case all != nil && !areNumbers(sizes):
			return doc, draft.Errorf(int(lineNumber), `%s is not a job like the others: write it as "A: Saw 7, Drill 5"`, draft.Quote(line))
		case all != nil || labelledLine.MatchString(line):
			return doc, ErrOtherLayout
		}
	}
	doc.add("jobs", listOf(byOperation(all), 0))
	return doc, nil
}

// byOperation makes a list of operations of lines such as "Machine 1: A 5, B 8". Lines of jobs stay as they are.
func byOperation(lines []value) (operations []value) {
	for _, line := range lines {
		title := line.items[0]
		if !machineTitle.MatchString(title.text) || len(line.items) != 2 || line.items[1].key != "operations" {
			return lines
		}
		for _, visit := range line.items[1].items {
			operations = append(operations, listOf([]value{visit.items[0].under("job"), title.under("machine"), visit.items[1]}, line.line))
		}
	}
	return operations
}
