// Package text holds the helpers for words shown to people: making users'
// text safe to print, suggesting the nearest name, and writing numbers.
package text

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
)

// Plain replaces whatever a terminal would act on instead of show: control
// characters, line separators, direction overrides and invalid UTF-8.
func Plain(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case ' ' <= r && r <= '~': // nearly all, so it is spared the tables
		case r == '\t' || r == '\n' || r == '\r':
			return ' '
		case unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// Nearest returns the name that word most likely is a slip for, or "".
func Nearest(word string, names []string) string {
	word = strings.ToLower(word)
	nearest, least := "", len(word)/3+2
	for _, name := range names {
		lower := strings.ToLower(name)
		distance := levenshtein.ComputeDistance(word, lower)
		if len(word) >= 3 && len(lower) >= 3 && (strings.HasPrefix(lower, word) || strings.HasPrefix(word, lower)) {
			distance = min(distance, 2)
		}
		if distance == 2 && isTransposed(word, lower) {
			distance = 1
		}
		if distance < least && distance < max(len(word), 1) {
			nearest, least = name, distance
		}
	}
	return nearest
}

// isTransposed reports whether two words differ by a swap of neighbouring letters, which is one slip of the fingers.
func isTransposed(a, b string) bool {
	for i := 1; i < len(a); i++ {
		if a[:i-1]+a[i:i+1]+a[i-1:i]+a[i+1:] == b {
			return true
		}
	}
	return false
}

// Unknown is the error for a word that is none of the names: it gives the
// nearest one, and all of them while they fit in a message.
func Unknown(what, word string, names []string) error {
	const mostListed = 16
	message := fmt.Sprintf("unknown %s %q", what, word)
	if nearest := Nearest(word, names); nearest != "" {
		message += fmt.Sprintf(" (did you mean %s?)", nearest)
	}
	switch {
	case len(names) == 0:
		return fmt.Errorf("%s: there are none", message)
	case len(names) > mostListed:
		return fmt.Errorf("%s: choose from %s and %d more", message, strings.Join(names[:mostListed], ", "), len(names)-mostListed)
	}
	return fmt.Errorf("%s: choose from %s", message, strings.Join(names, ", "))
}
