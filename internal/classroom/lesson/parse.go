package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tabuloom/internal/text"
	"tabuloom/internal/text/charset"
)

const (
	mostBytes    = 1 << 20
	mostPages    = 200
	defaultSpeed = 10
)

var (
	firstLine     = regexp.MustCompile(`^tabuloom lesson ([0-9]+)$`)
	directiveLine = regexp.MustCompile(`^([a-z]+):(?:\s+(.*))?$`)
)

// parser reads a lesson a line at a time.
type parser struct {
	lesson *Lesson
	line   int
	page   *Page
	setup  setup           // as it stands, for the next one to start from
	given  map[string]bool // the directives of this page
	prose  *[]phrase       // where text goes
	joins  bool            // the next line of text continues a paragraph
}

// Parse reads a lesson, and reports its first mistake by line. What needs the
// instance or the run to be noticed is left to Rehearse.
func Parse(name string, content []byte) (*Lesson, error) {
	p := &parser{lesson: &Lesson{Name: name}, setup: setup{seed: 1}, given: map[string]bool{}}
	if len(content) > mostBytes {
		return nil, fmt.Errorf("%s is larger than a lesson can be, 1 MB: keep a large instance in a file of its own", name)
	}
	source, _, err := charset.Decode(content, "")
	if err != nil {
		return nil, p.lesson.mistake(1, errors.New("this is no lesson: save it as plain text"))
	}
	lines := strings.Split(source, "\n")
	if err := checkFormat(strings.TrimSpace(lines[0])); err != nil {
		return nil, p.lesson.mistake(1, err)
	}
	for i, line := range lines[1:] {
		p.line = i + 2
		if err := p.read(strings.TrimRight(line, " \t\r")); err != nil {
			return nil, p.lesson.mistake(p.line, err)
		}
	}
	if p.page == nil {
		return nil, p.lesson.mistake(len(lines), errors.New(`the lesson has no page: begin one with a heading, as in "# First steps"`))
	}
	if err := p.endPage(); err != nil {
		return nil, p.lesson.mistake(p.line, err)
	}
	return p.lesson, nil
}

func checkFormat(line string) error {
	match := firstLine.FindStringSubmatch(line)
	if match == nil {
		return fmt.Errorf(`this is no lesson: a lesson's first line is "tabuloom lesson %d"`, Format)
	}
	if version, err := strconv.Atoi(match[1]); err != nil || version > Format {
		return fmt.Errorf("the lesson has format %s, and this tabuloom reads up to format %d: install a newer one", match[1], Format)
	}
	return nil
}

func (p *parser) read(line string) error {
	joins := p.joins
	p.joins = false
	switch match := directiveLine.FindStringSubmatch(line); {
	case line == "" || strings.HasPrefix(line, "//"):
		return nil
	case line[0] == '#':
		return p.beginPage(strings.TrimSpace(strings.TrimLeft(line, "#")))
	case line[0] == '|':
		if p.page == nil || !p.given["instance"] {
			return errors.New(`a line that begins with | is part of an instance: put "instance: NAME" above it`)
		}
		from := p.page.setup.source
		from.inline = fmt.Appendln(from.inline, strings.TrimPrefix(line[1:], " "))
		return nil
	case match != nil:
		return p.readDirective(match[1], match[2])
	case p.page == nil:
		return errors.New(`text belongs on a page: put a heading above it, as in "# First steps"`)
	}
	return p.addText(line, joins)
}

// addText adds a line of text to the page.
func (p *parser) addText(line string, joins bool) error {
	words, err := p.template(strings.TrimSpace(line))
	if !joins {
		words.text = "\n" + words.text
	}
	*p.prose = append(*p.prose, words)
	p.joins = true
	return err
}

func (p *parser) phraseHere(words string) phrase { return phrase{text.Plain(words), p.line} }

func (p *parser) beginPage(heading string) error {
	if p.page != nil {
		if err := p.endPage(); err != nil {
			return err
		}
	}
	switch {
	case p.lesson.Title == "":
		return errors.New(`the lesson has no title: put "title: …" above its first page`)
	case heading == "":
		return errors.New("the page has no heading: write one after the #")
	case len(p.lesson.Pages) == mostPages:
		return fmt.Errorf("a lesson has at most %d pages: split it", mostPages)
	}
	speed := float64(defaultSpeed)
	if p.page != nil {
		speed = p.page.Speed
	}
	p.page = &Page{Heading: text.Plain(heading), Speed: speed, line: p.line, times: 1}
	p.lesson.Pages = append(p.lesson.Pages, p.page)
	p.prose = &p.page.text
	p.given = map[string]bool{}
	return nil
}

// endPage blames the page's heading for what is missing from it.
func (p *parser) endPage() error {
	if p.page.setup != nil {
		p.setup = *p.page.setup
	}
	if p.page.Press == Fork {
		p.page.until = cmp.Or(p.page.until, &condition{phrase: phrase{"lanes > 1", p.page.line}, tests: []test{{"lanes", ">", "1"}}})
	}
	problem := p.pageProblem()
	if problem == "" {
		return nil
	}
	p.line = p.page.line
	return errors.New(problem)
}

func (p *parser) pageProblem() string {
	page := p.page
	rights := len(slices.DeleteFunc(slices.Clone(page.choices), func(c choice) bool { return !c.right }))
	switch {
	case p.setup.source == nil || p.setup.lanes == nil:
		return `the first page must start a run: give it "instance:" or "generate:", and "method:"`
	case len(page.text) == 0:
		return "the page has no text: write some under its heading"
	case p.given["ask"] != (len(page.choices) > 0):
		return `a question needs both "ask:" and its answers, as "right:" and "wrong:"`
	case p.given["ask"] && (rights != 1 || len(page.choices) < 2):
		return `a question needs one "right:" answer and at least one "wrong:"`
	case (page.Press == "") != (page.until == nil):
		return `"press:" and "until:" go together: name the key, and what to wait for`
	case (page.Press == Raise || page.Press == Lower) && page.Select == "":
		return `the key changes a parameter: name it with "select:"`
	case p.given["reveal"] && !p.given["panels"]:
		return `"reveal:" replaces a page's panels: name the first ones with "panels:"`
	case p.given["panels"] && page.Show != "":
		return `"panels:" says all that is shown: remove "show:" or "zoom:"`
	case (page.Press == Edit) != p.given["solution"]:
		return `"press: e" and "solution:" go together: give an order of the jobs that meets "until:"`
	case p.given["times"] && !page.Press.moves():
		return `"times:" counts steps of the run: it needs "press:" with space, right or n`
	case len(page.outcome) > 0 && page.Press == "" && !p.given["ask"]:
		return `nothing happens before "then:": add "ask:" or "press:", or join the texts`
	}
	return ""
}
