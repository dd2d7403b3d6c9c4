package lesson

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tabuloom/engine"
	"tabuloom/internal/text"
)

const (
	mostChoices = 4
	mostPanels  = 3
	mostSeed    = 1 << 53
)

// directive is a line of the form "word: value".
type directive struct {
	example  string
	repeated bool // a page may have several
	read     func(p *parser, value string) error
}

var directives = map[string]directive{
	"title":     {"Descent gets stuck", false, (*parser).title},
	"summary":   {"Why descent stops early", false, (*parser).summary},
	"recap":     {"Descent stops at a local optimum.", true, (*parser).recap},
	"instance":  {"ta001", false, (*parser).instance},
	"generate":  {"crauwels jobs=12 seed=3", false, (*parser).generate},
	"objective": {"sumC+Tmax", false, (*parser).objective},
	"method":    {"tabu tenure=7", true, (*parser).method},
	"seed":      {"4", false, (*parser).seed},
	"bound":     {"pass", false, (*parser).bound},
	"at":        {"20", false, (*parser).at},
	"set":       {"tenure=7", true, (*parser).set},
	"switch":    {"tabu tenure=7", true, (*parser).switchMethod},
	"panels":    {"landscape why", false, (*parser).panels},
	"reveal":    {"neighbours", false, (*parser).reveal},
	"show":      {"neighbours", false, (*parser).show},
	"zoom":      {"schedule", false, (*parser).zoom},
	"select":    {"tenure", false, (*parser).selectParameter},
	"speed":     {"20", false, (*parser).speed},
	"ask":       {"Will it reach the optimum?", false, (*parser).ask},
	"right":     {"No", false, func(p *parser, value string) error { return p.choice(value, true) }},
	"wrong":     {"Yes", true, func(p *parser, value string) error { return p.choice(value, false) }},
	"press":     {"space", false, (*parser).press},
	"until":     {"best <= optimum", false, (*parser).until},
	"times":     {"10", false, (*parser).times},
	"solution":  {"3 1 2", false, (*parser).solution},
	"then":      {"It stopped at {best}.", false, (*parser).then},
	"check":     {"best > optimum", true, (*parser).check},
	"keep":      {"stuck = best", true, (*parser).keep},
}

func (p *parser) readDirective(word, value string) error {
	d, known := directives[word]
	ofLesson := word == "title" || word == "summary" || word == "recap"
	switch {
	case !known:
		unknown := text.Unknown("directive", word, slices.Sorted(maps.Keys(directives)))
		return fmt.Errorf("%w; if the line is text, begin it with a space", unknown)
	case value == "":
		return fmt.Errorf(`"%s:" needs a value on its line, as in "%s: %s"`, word, word, d.example)
	case ofLesson && p.page != nil:
		return fmt.Errorf(`"%s:" belongs above the first page`, word)
	case !ofLesson && p.page == nil:
		return fmt.Errorf(`"%s:" belongs on a page: put a heading above it, as in "# First steps"`, word)
	case p.given["then"] && (word == "ask" || word == "right" || word == "wrong"):
		return fmt.Errorf(`"%s:" belongs above "then:"; if the line is text, begin it with a space`, word)
	case p.given[word] && !d.repeated:
		return fmt.Errorf(`"%s:" is given twice: remove one, or begin a new page`, word)
	}
	err := d.read(p, value)
	p.given[word] = true
	return err
}

func (p *parser) title(value string) error {
	p.lesson.Title = text.Plain(value)
	return nil
}

func (p *parser) summary(value string) error {
	p.lesson.Summary = text.Plain(value)
	return nil
}

func (p *parser) recap(value string) error {
	p.lesson.Recap = append(p.lesson.Recap, text.Plain(value))
	return nil
}

// restart makes the page start a new run, and returns how.
func (p *parser) restart() *setup {
	if p.page.setup == nil {
		inherited := p.setup
		inherited.step = 1
		p.page.setup = &inherited
	}
	return p.page.setup
}

func (p *parser) useSource(from *source) error {
	if p.given["instance"] || p.given["generate"] {
		return errors.New(`a page has one instance: keep "instance:" or "generate:"`)
	}
	p.restart().source = from
	if !p.given["objective"] {
		p.page.setup.objective = phrase{}
	}
	return nil
}

func (p *parser) instance(value string) error { return p.useSource(&source{name: p.phraseHere(value)}) }

func (p *parser) objective(value string) error {
	p.restart().objective = p.phraseHere(value)
	return nil
}

func (p *parser) bound(value string) error {
	if choices := []string{"stop", "pass"}; !slices.Contains(choices, value) {
		return text.Unknown("choice", value, choices)
	}
	p.restart().pastBound = value == "pass"
	return nil
}

func (p *parser) generate(value string) error {
	family, err := p.lane(value)
	if err != nil {
		return err
	}
	return p.useSource(&source{name: family.method, generated: true, parameters: family.settings})
}

// lane reads a name followed by settings.
func (p *parser) lane(value string) (lane, error) {
	words := strings.Fields(value)
	if len(words) == 0 {
		return lane{}, errors.New("a name is missing: write it before the settings")
	}
	settings, err := engine.ParseSettings(words[1:])
	return lane{method: p.phraseHere(words[0]), settings: settings}, err
}

var withRevision = regexp.MustCompile(`^(.+)@([0-9]{1,9})$`)

// methodLane is lane for a method, whose name may end in a revision: tabu@2.
func (p *parser) methodLane(value string) (lane, error) {
	l, err := p.lane(value)
	if match := withRevision.FindStringSubmatch(l.method.text); match != nil {
		l.method.text = match[1]
		l.revision, _ = strconv.Atoi(match[2])
	}
	return l, err
}

func (p *parser) method(value string) error {
	s := p.restart()
	if !p.given["method"] {
		s.lanes = nil
	}
	if len(s.lanes) == engine.MostLanes {
		return fmt.Errorf("at most %d methods can race: remove one", engine.MostLanes)
	}
	l, err := p.methodLane(value)
	s.lanes = append(s.lanes, l)
	return err
}

func parseWhole(value string, least, most int64) (int64, error) {
	n, err := strconv.ParseInt(value, 10, 64)
	if err != nil || n < least || n > most {
		return 0, fmt.Errorf("%q is not allowed: give a whole number from %d to %d", value, least, most)
	}
	return n, nil
}

func (p *parser) seed(value string) error {
	seed, err := parseWhole(value, 0, mostSeed)
	p.restart().seed = uint64(seed)
	return err
}

func (p *parser) at(value string) (err error) {
	p.restart().step, err = parseWhole(value, 0, mostSteps)
	return err
}

func (p *parser) times(value string) error {
	times, err := parseWhole(value, 1, mostSteps)
	p.page.times = int(times)
	return err
}

func (p *parser) speed(value string) error {
	if value == "unlimited" {
		p.page.Speed = engine.Unlimited
		return nil
	}
	speed, err := parseWhole(value, 1, 1e9)
	p.page.Speed = float64(speed)
	if err != nil {
		return fmt.Errorf("%w, or unlimited", err)
	}
	return nil
}

// inLane takes a leading "lane 2" off a value. Without it, the lane is the first.
func inLane(value string) (index int, rest string, err error) {
	words := strings.Fields(value)
	if len(words) < 2 || words[0] != "lane" {
		return 0, value, nil
	}
	number, err := parseWhole(words[1], 1, engine.MostLanes)
	return int(number) - 1, strings.Join(words[2:], " "), err
}

func (p *parser) set(value string) error {
	index, rest, err := inLane(value)
	if err != nil {
		return err
	}
	settings, err := engine.ParseSettings(strings.Fields(rest))
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		p.page.changes = append(p.page.changes, change{line: p.line, lane: index, name: name, value: settings[name]})
	}
	return err
}

func (p *parser) switchMethod(value string) error {
	index, rest, err := inLane(value)
	if err != nil {
		return err
	}
	method, err := p.methodLane(rest)
	p.page.changes = append(p.page.changes, change{line: p.line, lane: index, method: &method})
	return err
}

func (p *parser) panels(value string) (err error) {
	p.page.Panels, err = parsePanels(value)
	return err
}

func (p *parser) reveal(value string) (err error) {
	p.page.Revealed, err = parsePanels(value)
	return err
}

func parsePanels(value string) ([]string, error) {
	names := strings.Fields(strings.ReplaceAll(value, ",", " "))
	for i, name := range names {
		if !slices.Contains(Panels, name) {
			return nil, text.Unknown("panel", name, Panels)
		}
		if slices.Contains(names[:i], name) {
			return nil, fmt.Errorf("the panel %s is named twice: remove one", name)
		}
	}
	if len(names) == 0 || len(names) > mostPanels {
		return nil, fmt.Errorf("a page has room for 1 to %d panels: name so many", mostPanels)
	}
	return names, nil
}

func (p *parser) show(value string) error {
	p.page.Show = value
	if !slices.Contains(Panels, value) {
		return text.Unknown("panel", value, Panels)
	}
	return nil
}

func (p *parser) zoom(value string) error {
	p.page.Zoom = true
	return p.show(value)
}

func (p *parser) selectParameter(value string) error {
	p.page.Select = value
	p.page.selectLine = p.line
	return nil
}

func (p *parser) ask(value string) (err error) {
	p.page.question, err = p.template(value)
	return err
}

func (p *parser) choice(value string, right bool) error {
	if len(p.page.choices) == mostChoices {
		return fmt.Errorf("a question has at most %d answers: remove one", mostChoices)
	}
	words, err := p.template(value)
	p.page.choices = append(p.page.choices, choice{words, right})
	return err
}

func (p *parser) press(value string) error {
	p.page.Press = Key(value)
	if slices.Contains(keys, p.page.Press) {
		return nil
	}
	var names []string
	for _, key := range keys {
		names = append(names, string(key))
	}
	return text.Unknown("key", value, names)
}

func (p *parser) until(value string) error {
	until, err := parseCondition(p.phraseHere(value))
	p.page.until = &until
	return err
}

func (p *parser) solution(value string) error {
	p.page.solution = p.phraseHere(value)
	return nil
}

func (p *parser) then(value string) error {
	p.prose = &p.page.outcome
	return p.addText(value, false)
}

func (p *parser) check(value string) error {
	claim, err := parseCondition(p.phraseHere(value))
	p.page.checks = append(p.page.checks, claim)
	return err
}

func (p *parser) keep(value string) error {
	name, formula, _ := strings.Cut(value, "=")
	name, formula = strings.TrimSpace(name), strings.TrimSpace(formula)
	if identifier.FindString(name) != name || name == "" {
		return errors.New(`write a name of letters and digits, "=" and a formula, as in "keep: stuck = best"`)
	}
	p.page.keeps = append(p.page.keeps, keep{name, p.phraseHere(formula)})
	return checkFormula(formula)
}
