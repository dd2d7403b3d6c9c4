package named

import (
	"regexp"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
)

var (
	assignsList = regexp.MustCompile(`(?m)(^|;)[^#%/=\n]*[\pL\d_\]][ \t]*(=|<-)\s*([\[{<(]|#[\[<]|([\w.]*array\w*|c)\()`)
	// transposes finds MATLAB's […]' and NumPy's ….T.
	transposes = regexp.MustCompile(`(?m)\d[\s\])]*(\]'|[\])]\.T)[ \t]*;?[ \t\r]*$`)
	typeWords  = strings.Fields("int int+ float float+ bool string array set of enum range par const let")
	modelWords = strings.Fields("constraint solve output include var dvar dexpr predicate function minimize maximize " +
		"subject execute using tuple forall")
)

// head is as much of a file as shows its syntax.
func head(source string) string { return source[:min(len(source), 16<<10)] }

func hasAssignments(source string) bool {
	return strings.ContainsAny(head(source), "=<") && assignsList.MatchString(head(source))
}

// assignments reads statements such as "p = [4, 7];", with or without types and semicolons.
func assignments(source string) (document, error) {
	var doc document
	if at := transposes.FindStringIndex(source); at != nil {
		line := 1 + strings.Count(source[:at[1]], "\n")
		return doc, draft.Errorf(line, "the list is transposed, with ' or .T: write it out as it is meant, a row a job")
	}
	p := newParser(source)
	for !p.atEnd() {
		line := p.line
		switch {
		case p.accept(";") || p.accept(","):
			continue
		case p.isWord && slices.Contains(modelWords, p.text):
			doc.hasModel = true
			p.skipStatement()
			continue
		case !p.isWord || draft.IsNumber(p.text):
			return doc, ErrOtherLayout
		}
		name, numbers := p.target()
		if !p.accept("=") {
			if len(numbers) > 0 {
				doc.add(name, draft.If(len(numbers) == 1, numbers[0], listOf(numbers, line)))
			}
			continue
		}
		v, err := p.rightSide()
		if err != nil {
			return doc, err
		}
		p.sizes[name] = max(v.count(), len(v.items))
		if !strings.HasPrefix(v.text, "..") {
			doc.add(name, v)
		}
	}
	return doc, nil
}

// target reads up to the equals sign, or the end of a declaration or a title. It returns the numbers that this ends in.
func (p *parser) target() (name string, numbers []value) {
	var words []string
	depth := 0
	for first := true; first || p.onSameLine() && (depth > 0 || p.mark != "=" && p.mark != ";"); first = false {
		t := p.next()
		depth += nesting(t.mark)
		switch v := scalar(t.text, t.line); {
		case v.kind == number:
			numbers = append(numbers, v)
		case !t.isWord || depth > 0 || slices.Contains(typeWords, t.text):
		default:
			words = append(words, t.text)
			numbers = nil
		}
	}
	if p.mark == "=" && len(numbers) == 1 && len(words) == 1 && isJobOrMachine(words[0]) {
		words = append(words, numbers[0].text) // "Job 1 = …"
	}
	return strings.Join(words, " "), numbers
}

func isJobOrMachine(word string) bool {
	return strings.EqualFold(word, "job") || strings.EqualFold(word, "machine")
}

func nesting(mark string) int {
	switch mark {
	case "(", "[", "{":
		return 1
	case ")", "]", "}":
		return -1
	}
	return 0
}

// rightSide reads a literal, or numbers without brackets. A formula becomes a word.
func (p *parser) rightSide() (value, error) {
	v := value{kind: word, text: "..", line: p.line} // OPL's "...", for data that are in another file
	if p.mark != ".." {
		var err error
		v, err = p.literal(0)
		if err != nil {
			return v, err
		}
	}
	items := []value{v}
	for v.kind == number && p.onSameLine() && (p.mark == "," || draft.IsNumber(p.text)) {
		if t := p.next(); t.isWord {
			items = append(items, scalar(t.text, t.line))
		} else if p.isWord && !draft.IsNumber(p.text) {
			return draft.If(len(items) > 1, listOf(items, v.line), v), nil // "n = 4, m = 2"
		}
	}
	if len(items) > 1 {
		v = listOf(items, v.line)
	}
	for p.onSameLine() && p.mark != ";" && p.mark != "," {
		v = value{kind: word, text: draft.If(v.text == "..", "..", "a formula"), line: v.line}
		p.next()
	}
	return v, nil
}

// skipStatement passes over a part of a model, up to its semicolon or the brace that ends its block.
func (p *parser) skipStatement() {
	isBlock := slices.Contains([]string{"subject", "execute", "tuple"}, p.text)
	for depth := 0; !p.atEnd(); {
		mark := p.next().mark
		depth += nesting(mark)
		if depth <= 0 && (mark == ";" || isBlock && mark == "}") {
			return
		}
	}
}
