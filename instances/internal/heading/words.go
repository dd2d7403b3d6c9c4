package heading

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// plainLetters are those that lose no accent when they are taken apart, or that two alphabets shape differently.
var plainLetters = map[rune]rune{'ı': 'i', 'ł': 'l', 'đ': 'd', 'ς': 'σ', 'ي': 'ی', 'ك': 'ک', '∑': 'σ'}

func foldLetter(r rune) rune {
	r = unicode.ToLower(r)
	if r > unicode.MaxASCII {
		return cmp.Or(plainLetters[r], r)
	}
	return r
}

// Fold puts a text in lower case and takes off its accents.
func Fold(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsMark(r) {
			return -1
		}
		return foldLetter(r)
	}, norm.NFKD.String(s))
}

// UnitAfterNumber is the unit of time that a word names, as the h of 2h does, or "".
func UnitAfterNumber(word string) string {
	word = Fold(word)
	return cmp.Or(units[word], shortUnits[word])
}

// Summarises tells the statistic that a label such as "Total" or "Average time" announces, or "".
func Summarises(label string) Statistic {
	words, _ := split(Fold(label[:min(len(label), 80)]))
	if whole := statistics[strings.Join(words, "")]; whole != "" || len(words) > 4 {
		return whole
	}
	for _, word := range words {
		if statistic := statistics[word]; statistic != "" {
			return statistic
		}
	}
	return ""
}

func decisiveRole(joined string) Role {
	for _, rule := range decisive {
		if slices.ContainsFunc(rule.stems, func(stem string) bool { return strings.Contains(joined, stem) }) {
			return rule.role
		}
	}
	return Unknown
}

// Topic tells whether a title speaks of setups or of precedences.
func Topic(title string) Role {
	words, _ := split(title[:min(len(title), 200)])
	if role := cmp.Or(decisiveRole(strings.Join(words, "")), phrase(words).role); role == Setup || role == Precedence || role == Ignored {
		return role
	}
	return Unknown
}

// Subject is what a heading such as "Setup time M1" or "Time (Saw)" says besides its field and its unit.
func Subject(s string) string {
	words := strings.FieldsFunc(s, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("_()[]:,", r) })
	return strings.Join(slices.DeleteFunc(words, func(word string) bool {
		h := Parse(word)
		isField := !h.Numbered && len(word) > 1 && (h.Role == Setup || h.Role == Duration)
		return isField || len(word) > 1 && IsUnit(word) || slices.Contains(links, Fold(word))
	}), " ")
}

var links = strings.Fields("on at for of in to de matrix table")

// Side is -1 for a heading such as "From job", 1 for one such as "To job", and else 0.
func Side(s string) int {
	words, _ := split(s[:min(len(s), 80)])
	side := 0
	for _, word := range words {
		side += sides[word]
	}
	return side
}

var sides = index(map[int]string{-1: "from previous prev von desde", 1: "to next nach hasta para"})
