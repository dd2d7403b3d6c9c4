// Package timetext reads lengths of time and calendar dates as people write them.
package timetext

import (
	"regexp"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/models"
)

// The seconds in each unit.
const (
	Minute = 60
	Hour   = 60 * Minute
	Day    = 24 * Hour
	Week   = 7 * Day
)

// SecondsIn is the length of a unit that a heading names, or 0.
func SecondsIn(unit string) int64 { return models.Clock{Unit: unit}.Seconds() }

// UnitOf names the unit with that many seconds.
func UnitOf(seconds int64) string {
	units := map[int64]string{1: heading.Seconds, Minute: heading.Minutes, Hour: heading.Hours, Day: heading.Days, Week: heading.Weeks}
	return units[seconds]
}

// Length is a time that carries its unit, such as 2h, 1h30 or 1:30.
type Length struct {
	Parts []Part // the coarsest first
	Colon bool
	OfDay bool // it has am or pm
}

// Part is a number, as it was written, of some unit.
type Part struct {
	Number  string
	Seconds int64 // in the unit
}

const longest = 60

var (
	colonForm = regexp.MustCompile(`(?i)^(?:(\d+) days?,? )?(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?\s*(h|hrs?|min|uhr|[ap]\.?m\.?)?$`)
	partForm  = regexp.MustCompile(`^(\d+(?:[.,]\d+)*)\s*([\pL\pM]*)\.?[\s,]*(?:(?:and|und|et|y|e|i|и) )?`)
	hourOfDay = regexp.MustCompile(`(?i)\b(\d\d?)( ?[ap]\.?m\.?)$`)
	isoForm   = regexp.MustCompile(`^P(\d+[WD])?(T(\d+H)?(\d+M)?(\d+S)?)?$`)
)

var primes = strings.NewReplacer("′", "min", "″", "s")

// WithMinutes writes a 9am at the end of a text as 9:00am.
func WithMinutes(s string) string {
	if strings.Contains(s, ":") || !strings.ContainsAny(s[max(len(s)-2, 0):], "mM") {
		return s
	}
	return hourOfDay.ReplaceAllString(s, "${1}:00${2}")
}

// ParseLength reads a length. 1:30 is an hour and a half, unless the column is known to count minutes or seconds.
func ParseLength(s string, columnUnit int64) (length Length, ok bool) {
	if len(s) < 2 || len(s) > longest {
		return length, false
	}
	if minutes, ok := strings.CutSuffix(s, "'"); ok {
		s = minutes + "min"
	}
	if s[0] == 'P' && isoForm.MatchString(s) {
		s = strings.ReplaceAll(s[1:], "T", "")
	}
	s = primes.Replace(WithMinutes(draft.PlainDigits(s)))
	if s == "" || !draft.IsDigits(s[:1]) || draft.IsDigits(s) {
		return length, false
	}
	if strings.Contains(s, ":") {
		return parseColons(s, columnUnit)
	}
	coarser := int64(2 * Week)
	for s != "" {
		match := partForm.FindStringSubmatch(s)
		if match == nil {
			return length, false
		}
		s = s[len(match[0]):]
		unit := SecondsIn(heading.UnitAfterNumber(match[2]))
		if match[2] == "" && len(match[1]) == 2 && (coarser == Hour || coarser == Minute) { // 1h30
			unit = coarser / 60
		}
		if unit == 0 || unit >= coarser || !draft.IsNumber(match[1]) {
			return length, false
		}
		length.Parts = append(length.Parts, Part{match[1], unit})
		coarser = unit
	}
	return length, true
}

func parseColons(s string, columnUnit int64) (Length, bool) {
	match := colonForm.FindStringSubmatch(s)
	if match == nil {
		return Length{}, false
	}
	days, first, second, third, suffix := match[1], match[2], match[3], match[4], strings.ToLower(match[5])
	parts := []Part{{first, Hour}, {second, Minute}}
	switch {
	case suffix == "" && third == "" && columnUnit > 0 && columnUnit < Hour, suffix == "min" && third == "":
		parts = []Part{{first, Minute}, {second, 1}}
	case strings.HasPrefix(suffix, "a") && first == "12":
		parts[0].Number = "0"
	case strings.HasPrefix(suffix, "p") && first != "12":
		parts = append([]Part{{"12", Hour}}, parts...)
	}
	if strings.Trim(third, "0.,") != "" {
		parts = append(parts, Part{third, 1})
	}
	if strings.Trim(days, "0") != "" {
		parts = append([]Part{{days, Day}}, parts...)
	}
	return Length{Parts: parts, Colon: true, OfDay: strings.HasPrefix(suffix, "a") || strings.HasPrefix(suffix, "p")}, true
}

// Finest is the seconds in the finest unit that the length uses.
func (l Length) Finest() int64 { return l.Parts[len(l.Parts)-1].Seconds }

// In counts the length in a unit that is no coarser than its finest. The mark is the file's decimal one.
func (l Length) In(unit int64, mark string) (sum draft.Number, err error) {
	for _, part := range l.Parts {
		n, err := draft.ParseWritten(part.Number, mark)
		if err == nil {
			n, err = n.Times(part.Seconds / unit)
		}
		if err == nil {
			sum, err = sum.Plus(n)
		}
		if err != nil {
			return sum, err
		}
	}
	return sum, nil
}
