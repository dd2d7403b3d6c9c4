package numeric

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"tabuloom/instances/internal/draft"
	"tabuloom/internal/text"
)

// mostNumbers is what the largest fuzzy job shop takes, and its header.
const mostNumbers = 4*draft.MostOperations + 100

// bareSizes matches a first line of one or two sizes, if a longer row follows.
var bareSizes = regexp.MustCompile(`^[ \t]*(\d{1,18})(?:[ \t]+(\d{1,18}))?[ \t]*\n[ \t]*\d+[ \t,;]+\d+[ \t,;]+\d`)

// checkPromise refuses sizes past the limits before the rows are read.
func checkPromise(source string) error {
	match := bareSizes.FindStringSubmatch(source[:min(len(source), 200)])
	if match == nil {
		return nil
	}
	jobs, _ := strconv.ParseInt(match[1], 10, 64)
	machines, _ := strconv.ParseInt(match[2], 10, 64)
	// The second number may be something else, such as an optimum, unless the file is long enough for it.
	if machines > int64(len(source))/max(jobs, 1)/2 {
		machines = 0
	}
	return draft.At(1, draft.CheckSize(jobs, machines, jobs*machines))
}

// checkLength counts the numbers without keeping them.
func checkLength(source string) error {
	count := 0
	inNumber := false
	for i := range len(source) {
		digit := source[i]-'0' <= 9 || inNumber && source[i] == '.'
		if digit && !inNumber {
			count++
		}
		inNumber = digit
	}
	if count > mostNumbers {
		return fmt.Errorf("the file has %s numbers, too many for the limit of %s operations: use a smaller instance",
			text.Count(int64(count)), text.Count(draft.MostOperations))
	}
	return nil
}

// scanner cuts lines into words and numbers.
type scanner struct {
	commaInNumbers bool // a comma between digits is part of the number
	mark           string
}

var commentMarks = []string{"#", "//", "/*"}

// uncommented splits a line at the start of its comment.
func uncommented(s string) (content, comment string) {
	s = strings.TrimSpace(s)
	if strings.HasPrefix(s, "%") || strings.HasPrefix(s, "!") {
		return "", s[1:]
	}
	content = s
	for _, mark := range commentMarks {
		if at := strings.Index(content, mark); at >= 0 && !draft.StartsWithCellError(content[at:]) {
			content, comment = s[:at], s[at+len(mark):]
		}
	}
	return strings.TrimSpace(content), comment
}

// cutLabel splits "Job 1: 5 3" and "p = 5 3", but not a time of day.
func cutLabel(content string) (label, rest string) {
	at := strings.LastIndexAny(content, ":=")
	if at < 0 || at > 0 && at+1 < len(content) && draft.IsDigits(content[at-1:at]+content[at+1:at+2]) {
		return "", content
	}
	return content[:at+1], content[at+1:]
}

// words appends the words of s to the buffer.
func (c scanner) words(buffer []string, s string) []string {
	start, depth := 0, 0
	for i, r := range s {
		separates := false
		switch r {
		case '(', '[', '{', '<':
			separates = true
			depth++
		case ')', ']', '}', '>':
			separates = true
			depth--
		case ';', '|', '"':
			separates = true
		case ',':
			separates = !c.commaInNumbers || depth > 0 || i == start || i+1 == len(s) || s[i+1]-'0' > 9
		default:
			separates = (r <= ' ' || r > '~') && unicode.IsSpace(r)
		}
		if separates {
			if i > start {
				buffer = append(buffer, s[start:i])
			}
			start = i + len(string(r))
		}
	}
	if start < len(s) {
		buffer = append(buffer, s[start:])
	}
	return buffer
}

// tupleSize counts the numbers in the first round brackets.
func tupleSize(s string) int {
	_, inside, _ := strings.Cut(s, "(")
	inside, _, _ = strings.Cut(inside, ")")
	return len(scanner{}.words(nil, inside))
}

var thousands = regexp.MustCompile(`^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)

// newScanner works out what the file means by its commas and points.
func newScanner(source string, hints draft.Hints) (c scanner, note string, err error) {
	if !strings.ContainsAny(source, ".,") {
		return c, "", nil
	}
	c.commaInNumbers, err = commaInNumbers(source, hints)
	if err != nil {
		return c, "", err
	}
	var notation draft.Notation
	delimiter := ','
	if c.commaInNumbers || !strings.Contains(source, ",") {
		delimiter = 0
	}
	c.eachRow(source, func(number int, content string, words []string) {
		if delimiter == 0 && strings.Contains(content, ";") {
			delimiter = ';'
		}
		for k, word := range words {
			notation.See(word, number, k)
		}
	})
	c.mark, note, err = notation.Decide(hints, delimiter)
	return c, note, err
}

// eachRow visits the lines that end in a number, with the numbers that they end in.
func (c scanner) eachRow(source string, visit func(number int, content string, words []string)) {
	var words []string
	number := 0
	for s := range strings.Lines(source) {
		number++
		content, _ := uncommented(s)
		label, content := cutLabel(content)
		words = c.words(words[:0], content)
		first := len(words)
		for first > 0 && strings.Trim(words[first-1], "0123456789.,+-eE") == "" {
			first--
		}
		if count := len(words) - first; count > 1 || count == 1 && first == 0 && label == "" {
			visit(number, content, words[first:])
		}
	}
}

// commaInNumbers is true of "1,5 2 3,25", where something else separates the
// numbers, and false of "1,5,2". "0,3 1,2" could be either.
func commaInNumbers(source string, hints draft.Hints) (bool, error) {
	if hints.Decimal == draft.Comma || !strings.Contains(source, ",") {
		return hints.Decimal == draft.Comma, nil
	}
	var example string
	var line int
	var lists, bare bool
	grouped := true
	scanner{commaInNumbers: true}.eachRow(source, func(number int, _ string, words []string) {
		commas := 0
		for _, word := range words {
			if strings.Contains(word, ",") {
				commas++
				lists = lists || !draft.IsNumber(word)
				grouped = grouped && thousands.MatchString(word)
				if example == "" && len(words) > 1 {
					example, line = word, number
				}
			}
		}
		bare = bare || commas > 0 && commas < len(words)
	})
	switch {
	case example == "" || lists:
		return false, nil
	case grouped || hints.Decimal == draft.Point:
		return grouped, nil
	case bare:
		return true, nil
	}
	two, one := hints, hints
	two.Decimal, one.Decimal = draft.Point, draft.Comma
	return false, &draft.Doubt{
		Question: fmt.Sprintf("line %d: %s could be two numbers or one.", line, draft.Quote(example)),
		Choices: []draft.Choice{
			{Description: "commas separate numbers", Hints: two},
			{Description: "commas are decimal marks", Hints: one},
		},
	}
}
