package timetext

import (
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

var (
	fractionSign = regexp.MustCompile(`[¼-¾⅐-⅞]`)
	fractionForm = regexp.MustCompile(`^(?:(\d{1,5}) +)?([1-9]\d?)[/⁄]([1-9]\d?)( ?\pL+\.?)?$`)
)

// WithoutFraction writes a time such as 1 1/2 or ½ h with a decimal point, and returns any other text as it is.
// A bare 3/4 is not sure to be a fraction: it may be a date, or a choice of two times.
func WithoutFraction(s string) (decimal string, sure bool) {
	if len(s) > longest || !strings.ContainsFunc(s, func(r rune) bool { return r == '/' || r >= '¼' }) {
		return s, false
	}
	spelt := fractionSign.ReplaceAllStringFunc(s, func(sign string) string { return " " + norm.NFKC.String(sign) })
	m := fractionForm.FindStringSubmatch(strings.TrimSpace(spelt))
	if m == nil || whole(m[2]) >= whole(m[3]) {
		return s, false
	}
	value := float64(whole(m[1])) + float64(whole(m[2]))/float64(whole(m[3]))
	const places = 10 // more than a number keeps, so that a third is told to be rounded
	return strconv.FormatFloat(value, 'f', places, 64) + m[4], m[1] != "" || m[4] != "" || spelt != s
}
