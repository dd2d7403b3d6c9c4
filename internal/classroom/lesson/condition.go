package lesson

import (
	"errors"
	"fmt"
	goparser "go/parser"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tabuloom/engine"
	"tabuloom/internal/text"
)

var (
	identifier  = regexp.MustCompile(`\b[A-Za-z][A-Za-z0-9_]*`)
	comparison  = regexp.MustCompile(`^([^<>=!]+)(<=|>=|!=|<|>|=)([^<>=!]+)$`)
	placeholder = regexp.MustCompile(`\{[^{}]*\}`)
)

const conditionExamples = `"best <= optimum", "step is restarted" or "stopped"`

// condition holds when all its tests do.
type condition struct {
	phrase
	tests []test
}

// test compares two formulas, or with the operator "is" a name with a word.
type test struct{ left, operator, right string }

func parseCondition(written phrase) (condition, error) {
	c := condition{phrase: written}
	for part := range strings.SplitSeq(written.text, " and ") {
		words := strings.Fields(part)
		match := comparison.FindStringSubmatch(part)
		switch {
		case slices.Equal(words, []string{"stopped"}):
			c.tests = append(c.tests, test{"stopped", "=", "1"})
		case len(words) == 3 && words[1] == "is":
			c.tests = append(c.tests, test{words[0], "is", words[2]})
		case match != nil:
			t := test{strings.TrimSpace(match[1]), match[2], strings.TrimSpace(match[3])}
			for _, side := range []string{t.left, t.right} {
				if err := checkFormula(side); err != nil {
					return c, err
				}
			}
			c.tests = append(c.tests, t)
		default:
			return c, fmt.Errorf(`%q is no condition: write one like %s, and join several with "and"`, part, conditionExamples)
		}
	}
	return c, nil
}

func checkFormula(formula string) error {
	if _, err := goparser.ParseExpr(formula); err != nil {
		return fmt.Errorf("%q is no formula: write one like 100*(best/optimum - 1)", formula)
	}
	return nil
}

// template checks the figures in a text.
func (p *parser) template(words string) (phrase, error) {
	if strings.ContainsAny(placeholder.ReplaceAllString(words, ""), "{}") {
		return phrase{}, errors.New("a brace has no partner on this line: write a figure as {best}")
	}
	for _, field := range placeholder.FindAllString(words, -1) {
		if err := checkFormula(field[1 : len(field)-1]); err != nil {
			return phrase{}, err
		}
	}
	return p.phraseHere(words), nil
}

// scope gives names their meaning: a number, or a word.
type scope interface {
	lookUp(name string) (figure, error)
}

// figure is what a name stands for.
type figure struct {
	number float64
	word   string // in place of the number, if not ""
}

func calculate(formula string, in scope) (figure, error) {
	// A condition is judged at every step, and mostly against a plain number.
	if number, err := strconv.ParseUint(formula, 10, 64); err == nil {
		return figure{number: float64(number)}, nil
	}
	variables := map[string]float64{}
	for _, name := range identifier.FindAllString(formula, -1) {
		if name == "min" || name == "max" {
			continue
		}
		value, err := in.lookUp(name)
		if err != nil || name == strings.TrimSpace(formula) {
			return value, err
		}
		if value.word != "" {
			return figure{}, fmt.Errorf(`%s is a word, not a number: test it as in "%s is %s"`, name, name, value.word)
		}
		variables[name] = value.number
	}
	number, err := engine.Formula(formula, variables)
	if err != nil {
		return figure{}, fmt.Errorf("%q cannot be worked out: use + - * /, min(a, b) and max(a, b), and do not divide by 0", formula)
	}
	return figure{number: number}, nil
}

func (f figure) String() string {
	switch {
	case f.word != "":
		return f.word
	case f.number*4 == math.Round(f.number*4): // as expected values are
		return text.Grouped(strings.TrimSuffix(strings.TrimRight(fmt.Sprintf("%.2f", f.number), "0"), "."))
	}
	return text.Rounded(f.number)
}

// failing describes the first test that does not hold, or is "".
func (c *condition) failing(in scope) (string, error) {
	for _, t := range c.tests {
		left, err := calculate(t.left, in)
		if err != nil {
			return "", err
		}
		right := figure{word: t.right}
		if t.operator != "is" {
			right, err = calculate(t.right, in)
			if err != nil {
				return "", err
			}
			if left.word+right.word != "" {
				return "", fmt.Errorf(`%q compares a word: test one as in "step is restarted"`, c.text)
			}
		}
		if !t.holds(left, right) {
			return fmt.Sprintf("%s %s %s, which here is %s %s %s", t.left, t.operator, t.right, left, t.operator, right), nil
		}
	}
	return "", nil
}

func (t test) holds(left, right figure) bool {
	// Decimal values that are equal may differ in their last bits after arithmetic.
	equal := math.Abs(left.number-right.number) <= 1e-12*math.Abs(right.number)
	switch t.operator {
	case "is":
		return left.String() == right.word
	case "=", "!=":
		return equal == (t.operator == "=")
	case "<", ">=":
		return (left.number < right.number && !equal) == (t.operator == "<")
	}
	return (left.number > right.number && !equal) == (t.operator == ">")
}

// fill puts the figures into a text, and joins its lines into paragraphs.
func (l *Lesson) fill(in scope, lines ...phrase) (filled string, err error) {
	for _, line := range lines {
		filled += " " + placeholder.ReplaceAllStringFunc(line.text, func(field string) string {
			value, failure := calculate(field[1:len(field)-1], in)
			if failure != nil && err == nil {
				err = l.mistake(line.line, failure)
			}
			return value.String()
		})
	}
	return strings.TrimSpace(strings.ReplaceAll(filled, " \n", "\n")), err
}
