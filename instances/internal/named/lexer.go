package named

import (
	"encoding/json"
	"strings"
)

// token is a word, a text in quotes, or a mark. The token after the last has an empty mark and is no word.
type token struct {
	mark   string
	text   string
	isWord bool
	line   int32
}

var isDelimiter = func() (is [256]bool) {
	for _, c := range []byte(" \t\n\r\f\v,;:=[](){}<>|\"'#%") {
		is[c] = true
	}
	return is
}()

// lexer cuts up all the languages at once, as their marks and comments do not clash.
type lexer struct {
	token
	rest     string
	lastLine int32 // of the token before
	restLine int32
}

func newLexer(source string) *lexer {
	l := &lexer{rest: source, restLine: 1}
	l.next()
	return l
}

func (l *lexer) atEnd() bool { return !l.isWord && l.mark == "" }

// onSameLine reports whether there is a token in the line of the one before.
func (l *lexer) onSameLine() bool { return !l.atEnd() && l.line == l.lastLine }

func (l *lexer) accept(mark string) bool {
	found := l.mark == mark
	if found {
		l.next()
	}
	return found
}

// next moves on, and returns the token that it leaves.
func (l *lexer) next() token {
	left := l.token
	l.lastLine = l.line
	l.skipBlanks()
	l.token = token{line: l.restLine}
	switch {
	case l.rest == "":
	case l.rest[0] == '"' || l.rest[0] == '\'':
		l.text, l.isWord = l.quoted(), true
	case strings.HasPrefix(l.rest, ":=") || strings.HasPrefix(l.rest, ".."):
		l.mark = l.take(2)
	case left.isWord && (strings.HasPrefix(l.rest, "<- ") || strings.HasPrefix(l.rest, "<-c(")): // R's assignment
		l.take(2)
		l.mark = "="
	case isDelimiter[l.rest[0]]:
		l.mark = l.take(1)
	default:
		end := 1
		for end < len(l.rest) && !isDelimiter[l.rest[end]] && !endsWord(l.rest[end:]) {
			end++
		}
		l.text, l.isWord = l.take(end), true
	}
	return left
}

func endsWord(s string) bool { return len(s) > 1 && (s[:2] == ".." || s[:2] == "//" || s[:2] == "/*") }

func (l *lexer) take(length int) string {
	taken := l.rest[:length]
	l.rest = l.rest[length:]
	l.restLine += int32(strings.Count(taken, "\n"))
	return taken
}

func (l *lexer) takeThrough(end string) {
	before, _, _ := strings.Cut(l.rest, end)
	l.take(min(len(before)+len(end), len(l.rest)))
}

func (l *lexer) skipBlanks() {
	// OPL writes #[ … ]# and #< … ># around items with names.
	if (l.mark == "]" || l.mark == ">") && strings.HasPrefix(l.rest, "#") {
		l.take(1)
	}
	for {
		l.take(len(l.rest) - len(strings.TrimLeft(l.rest, " \t\n\r\f\v\u00a0")))
		switch {
		case strings.HasPrefix(l.rest, "#[") || strings.HasPrefix(l.rest, "#<"):
			l.take(1)
		case strings.HasPrefix(l.rest, "/*"):
			l.takeThrough("*/")
		case strings.HasPrefix(l.rest, "#") || strings.HasPrefix(l.rest, "%") || strings.HasPrefix(l.rest, "//"):
			l.takeThrough("\n")
		default:
			return
		}
	}
}

// quoted takes a text up to its closing quote, or to the end of its line.
func (l *lexer) quoted() string {
	end := 1
	for end < len(l.rest) && l.rest[end] != l.rest[0] && l.rest[end] != '\n' {
		if l.rest[end] == '\\' && end+1 < len(l.rest) {
			end++
		}
		end++
	}
	inside := l.rest[1:end]
	whole := l.take(min(end+1, len(l.rest)))
	if strings.Contains(inside, `\`) {
		_ = json.Unmarshal([]byte(whole), &inside) // other escapes stay as they are
	}
	return inside
}
