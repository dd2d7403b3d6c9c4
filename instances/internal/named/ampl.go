package named

import (
	"regexp"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
)

var (
	amplStatement = regexp.MustCompile(`(?m)^[ \t]*(param\b[^=;]*:=|set\s+\w+\s*:=|param\s+\w+\s*\{)`)
	dataSection   = regexp.MustCompile(`(?m)^[ \t]*data[ \t]*;`)
)

func isAMPL(source string) bool {
	return strings.Contains(head(source), "param") && amplStatement.MatchString(head(source))
}

// ampl reads the set and param statements of an AMPL or MathProg data file, or of a model's data section.
func ampl(source string) (doc document, err error) {
	if at := dataSection.FindStringIndex(source); at != nil {
		doc.hasModel = !newLexer(source[:at[0]]).atEnd()
		source = strings.Repeat("\n", strings.Count(source[:at[1]], "\n")) + source[at[1]:]
	}
	for l := newLexer(source); !l.atEnd() && err == nil && l.text != "end"; {
		var s statement
		for !l.atEnd() && !l.accept(";") {
			if t := l.next(); t.mark != "," {
				s = append(s, t)
			}
		}
		switch {
		case len(s) == 0:
		case len(s) < 3 || s.find(":=") == len(s) && s.find("=") == len(s) || s.find("{") < len(s):
			doc.hasModel = true
		case s[0].text == "set":
			doc.add(s[1].text, s[2:].members())
		case s[0].text == "param" && s[1].mark == ":":
			err = s[2:].columns(&doc)
		case s[0].text == "param":
			err = s[1:].parameter(&doc)
		default:
			doc.hasModel = true
		}
	}
	return doc, err
}

// statement is the tokens up to a semicolon, without commas.
type statement []token

// find gives the place of the first such mark, or the length.
func (s statement) find(mark string) int {
	if at := slices.IndexFunc(s, func(t token) bool { return t.mark == mark }); at >= 0 {
		return at
	}
	return len(s)
}

func (s statement) after(mark string) statement { return s[min(s.find(mark)+1, len(s)):] }

func (s statement) words() (words []value) {
	for _, t := range s {
		if t.isWord {
			words = append(words, scalar(t.text, t.line))
		}
	}
	return words
}

func (s statement) members() value { return listOf(s.words(), s[0].line) }

// keyCount finds how many subscripts start each row of that many values: as many as the first line shows,
// or else the fewest at which no row repeats another's.
func keyCount(words []value, values int) int {
	const mostKeys = 3
	fits := func(keys int) bool { return keys >= 1 && keys <= mostKeys && len(words)%(keys+values) == 0 }
	firstLine := slices.IndexFunc(words, func(v value) bool { return v.line != words[0].line })
	for _, keys := range []int{draft.If(firstLine == 4 && values == 1, 1, firstLine-values), firstLine - values, 1, 2, 3} {
		if !fits(keys) {
			continue
		}
		var subscripts []string
		for row := range slices.Chunk(words, keys+values) {
			subscripts = append(subscripts, strings.Join(listOf(row[:keys], 0).labels(), " "))
		}
		if len(places(subscripts)) == len(subscripts) {
			return keys
		}
	}
	return 0
}

// columns reads "param: [SET:] p d := 1 6 8  2 2 6".
func (s statement) columns(doc *document) error {
	header, words := s[:s.find(":=")], s.after(":=").words()
	if header.find(":") < len(header) {
		header = header.after(":")
	}
	names := header.words()
	keys := keyCount(words, len(names))
	if keys == 0 || len(names) == 0 {
		return draft.Errorf(int(s[0].line), "the table of %s does not divide into rows: give each job once, with all its values",
			draft.Counted(len(names), "parameter"))
	}
	for k, name := range names {
		var table subscripted
		for row := range slices.Chunk(words, keys+len(names)) {
			table = append(table, entry{row[:keys], row[keys+k]})
		}
		doc.add(name.text, table.nested(name.line))
	}
	return nil
}

// parameter reads one parameter: a number, a list, tables, or slices such as [1,*] with either.
func (s statement) parameter(doc *document) error {
	name := s[0]
	s = s[1:]
	var otherwise value
	if len(s) > 2 && s[0].text == "default" {
		otherwise = scalar(s[1].text, s[1].line)
		s = s[2:]
	}
	if len(s) == 2 && s[1].isWord {
		doc.add(name.text, scalar(s[1].text, s[1].line))
		return nil
	}
	var table subscripted
	var slice []value
	for turned := false; len(s) > 0; {
		var entries subscripted
		switch s[0].mark {
		case "[":
			slice = s[:s.find("]")].words()
			s = s.after("]")
		case "(":
			turned = true
			s = s.after(")")
		case ":=", "=":
			s = s[1:]
		case ":":
			var columns, cells []value
			columns = s[:s.find(":=")].words()
			cells, s = s.after(":=").leadingWords()
			entries = grid(columns, cells, turned)
			if entries == nil {
				return draft.Errorf(int(name.line), "the table %s does not divide into rows of a name and %s: complete its rows",
					draft.Quote(name.text), draft.Counted(len(columns), "value"))
			}
		default:
			var words []value
			words, s = s.leadingWords()
			entries = rows(words, slice)
			if entries == nil {
				return draft.Errorf(int(name.line), "%s does not divide into subscripts and values: give each job once, with its value",
					draft.Quote(name.text))
			}
		}
		table = append(table, entries.within(slice)...)
	}
	doc.add(name.text, table.nested(name.line))
	doc.fields[len(doc.fields)-1].otherwise = otherwise
	return nil
}

func (s statement) leadingWords() (words []value, rest statement) {
	end := 0
	for end < len(s) && s[end].isWord {
		end++
	}
	return s[:end].words(), s[end:]
}
