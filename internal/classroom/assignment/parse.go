package assignment

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/internal/text"
)

const (
	mostEvaluations = 1e12
	mostEdits       = 1e6
	longestTitle    = 80
	longestTask     = 20_000
)

var (
	firstLine     = regexp.MustCompile(`(?i)^tabuloom\s+assignment\s+([0-9]+)$`)
	directiveLine = regexp.MustCompile(`^([A-Za-z]+)\s*([:=])\s*(.*)$`)
	// likeDirective is what a lesson would take for one.
	likeDirective = regexp.MustCompile(`^[a-z]+:(\s|$)`)
	listItem      = regexp.MustCompile(`^([-*•]|[0-9]+[.)])\s`)
	groupedNumber = regexp.MustCompile(`^[0-9]{1,3}([,_ ][0-9]{3})+$`)
)

// directive is a line of the form "word: value".
type directive struct {
	example string
	read    func(p *parser, value string) error
}

var directives = map[string]directive{
	"title":     {"Homework 1", (*parser).title},
	"instance":  {"ta001", (*parser).instance},
	"generate":  {"flowshop jobs=20 machines=5", (*parser).generate},
	"objective": {"sumWT", (*parser).setObjective},
	"methods":   {"anneal tabu", (*parser).methods},
	"budget":    {"100000", (*parser).budget},
	"edits":     {"5", (*parser).edits},
}

// parser reads an assignment a line at a time.
type parser struct {
	terms     Terms
	name      string // of the instance
	inline    []byte
	inlineAt  []int // the number of each of its lines
	generator *generator
	objective string

	task  strings.Builder
	joint string         // what comes before the next line of text
	lines map[string]int // where each directive stands
}

// mistake is an error at a line.
type mistake struct {
	line int
	error
}

func (p *parser) readAll(source string) *mistake {
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(source), "\n")
	first := max(slices.IndexFunc(lines, func(line string) bool { return strings.TrimSpace(line) != "" }), 0)
	if err := checkFormat(strings.Join(strings.Fields(lines[first]), " ")); err != nil {
		return &mistake{first + 1, err}
	}
	for i := first + 1; i < len(lines); i++ {
		if err := p.read(i+1, lines[i]); err != nil {
			return &mistake{i + 1, err}
		}
	}
	p.terms.Task = p.task.String()
	if p.lines["edits"] == 0 && p.terms.HandsOnly() {
		p.terms.Edits = AnyEdits
	}
	if missing := p.missing(); missing != "" {
		return &mistake{first + 1, errors.New("the assignment has no " + missing)}
	}
	return nil
}

func checkFormat(line string) error {
	match := firstLine.FindStringSubmatch(line)
	if match == nil || strings.Trim(match[1], "0") == "" {
		return fmt.Errorf(`this is no assignment: an assignment's first line is "tabuloom assignment %d"`, Format)
	}
	if version, err := strconv.Atoi(match[1]); err != nil || version > Format {
		return fmt.Errorf("the assignment has format %s, and this tabuloom reads up to format %d: install a newer one", match[1], Format)
	}
	return nil
}

func (p *parser) missing() string {
	switch {
	case p.lines["title"] == 0:
		return `title: add "title: …"`
	case p.lines["instance"] == 0 && p.lines["generate"] == 0:
		return `instance: add "instance:" with a name or a file, or "generate:" to give each student their own`
	case p.lines["budget"] == 0:
		return `budget: add "budget:" with a number of evaluations, or "budget: hands only"`
	case p.terms.Task == "":
		return "task: say in plain lines what the students are to do"
	}
	return ""
}

func (p *parser) read(number int, raw string) error {
	line := strings.TrimSpace(raw)
	match := directiveLine.FindStringSubmatch(line)
	switch {
	case strings.HasPrefix(line, "//"):
	case line == "":
		p.joint = "\n\n"
	case line[0] == '|':
		if p.lines["instance"] == 0 {
			return errors.New(`a line that begins with | is part of an instance: put "instance: NAME" above it`)
		}
		_, data, _ := strings.Cut(raw, "|")
		p.inlineAt = append(p.inlineAt, number)
		p.inline = fmt.Appendln(p.inline, strings.TrimPrefix(data, " "))
	// A rule that was taken for text would be lost in silence, so neither case nor spaces hide one.
	case match != nil && meantDirective(match[1]) != "":
		word, meant := strings.ToLower(match[1]), meantDirective(match[1])
		if word != meant || match[2] != ":" {
			const slip = `"%s%s" is no directive: write "%s: %s", with a colon, or if this is text, begin it with another word`
			return fmt.Errorf(slip, word, match[2], meant, directives[meant].example)
		}
		return p.readDirective(number, word, strings.Join(strings.Fields(match[3]), " "))
	case likeDirective.MatchString(raw):
		unknown := text.Unknown("directive", match[1], slices.Sorted(maps.Keys(directives)))
		return fmt.Errorf("%w; if the line is text, begin it with a space", unknown)
	default:
		return p.addText(line)
	}
	return nil
}

// meantDirective is the one that a word names, or is a slip for. A short word has too many neighbours to tell.
func meantDirective(word string) string {
	const shortest, mostSlips = 6, 2
	word = strings.ToLower(word)
	for name := range directives {
		if word == name || word+"s" == name || len(word) >= shortest && levenshtein.ComputeDistance(word, name) <= mostSlips {
			return name
		}
	}
	return ""
}

func (p *parser) addText(line string) error {
	if p.joint == " " && listItem.MatchString(line) {
		p.joint = "\n"
	}
	if p.task.Len() > 0 {
		p.task.WriteString(p.joint)
	}
	p.task.WriteString(text.Plain(line))
	p.joint = " "
	if p.task.Len() > longestTask {
		return fmt.Errorf("the task is longer than %d kB: shorten it, or begin each line of an instance with |", longestTask/1000)
	}
	return nil
}

func (p *parser) readDirective(line int, word, value string) error {
	d := directives[word]
	switch {
	case p.lines[word] > 0:
		return fmt.Errorf(`"%s:" is on line %d already: remove one, or if this is text, begin it with another word`, word, p.lines[word])
	case value == "":
		return fmt.Errorf(`"%s:" needs a value on its line, as in "%s: %s"`, word, word, d.example)
	}
	p.lines[word] = line
	if p.lines["instance"] > 0 && p.lines["generate"] > 0 {
		return errors.New(`an assignment has one instance: keep "instance:" or "generate:"`)
	}
	return d.read(p, value)
}

func (p *parser) title(value string) error {
	p.terms.Title = text.Plain(value)
	if len([]rune(value)) > longestTitle {
		return fmt.Errorf("a title has at most %d characters: put the rest in the task", longestTitle)
	}
	return nil
}

func (p *parser) instance(value string) error {
	p.name = value
	return nil
}

func (p *parser) setObjective(value string) error {
	p.objective = value
	return nil
}

func (p *parser) generate(value string) error {
	words := strings.Fields(value)
	p.generator = &generator{family: words[0], values: map[string]float64{}}
	settings, err := engine.ParseSettings(words[1:])
	if err != nil {
		return errors.New("the family's parameters are not understood: write each as name=value, as in jobs=20")
	}
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		if name == "seed" {
			p.generator.salt, err = strconv.ParseUint(settings[name], 10, 64)
		} else {
			p.generator.values[name], err = strconv.ParseFloat(settings[name], 64)
		}
		if err != nil {
			return fmt.Errorf("%s=%s is not allowed: give a number, and for the seed a whole one", name, settings[name])
		}
	}
	return nil
}

func (p *parser) methods(value string) error {
	if strings.EqualFold(value, "any") {
		return nil
	}
	for name := range strings.FieldsSeq(strings.ReplaceAll(value, ",", " ")) {
		method, err := methods.Find(strings.ToLower(name))
		if err != nil {
			return err
		}
		if !slices.Contains(p.terms.Methods, method.Name) {
			p.terms.Methods = append(p.terms.Methods, method.Name)
		}
	}
	if p.terms.Methods == nil {
		return errors.New(`no method is named: write them as in "methods: anneal tabu", or "methods: any"`)
	}
	return nil
}

func (p *parser) budget(value string) (err error) {
	value = strings.ToLower(value)
	if value != "hands only" {
		p.terms.Evaluations, err = parseCount(strings.TrimSuffix(value, " evaluations"), 1, mostEvaluations, "hands only")
	}
	return err
}

func (p *parser) edits(value string) error {
	value = strings.ToLower(value)
	if value == "any" {
		p.terms.Edits = AnyEdits
		return nil
	}
	edits, err := parseCount(cmp.Or(map[string]string{"none": "0"}[value], value), 0, mostEdits, "any")
	p.terms.Edits = int(edits)
	return err
}

// parseCount also takes thousands in groups.
func parseCount(typed string, least, most int64, orElse string) (int64, error) {
	digits := typed
	if groupedNumber.MatchString(typed) {
		digits = strings.NewReplacer(",", "", "_", "", " ", "").Replace(typed)
	}
	count, err := strconv.ParseInt(digits, 10, 64)
	if err != nil || count < least || count > most {
		return 0, fmt.Errorf("%q is not allowed: give a whole number from %d to %s, or %q", typed, least, text.Count(most), orElse)
	}
	return count, nil
}
