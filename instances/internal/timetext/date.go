package timetext

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// Date is a calendar date as it was written, before its file has shown whether the day or the month comes first.
type Date struct {
	year          int // or 0 where it is left out
	first, second int // the month and the day, unless it is open
	open          bool
	seconds       int64  // since midnight
	form          string // as in models.Clock; that with the month first if it is open

	Zone    int64 // seconds east of Greenwich
	HasZone bool
}

var (
	endsInTime = regexp.MustCompile(`(?i)^(.*?\S)(?:T|,?\s+(?:at\s+)?)(\d\d?:\d\d(?::\d\d)?(?:\s*[ap]\.?m\.?)?)` +
		`(?:\.0+)?(?: uhr| ?(Z|UTC|GMT)? ?(?:([-+])([01]\d):?([0-5]\d)?)?)$`)
	yearFirst   = regexp.MustCompile(`^(\d{4})\s*([-/.年년])\s*(\d\d?)\s*[-/.月월]\s*(\d\d?)\s*[.日일]?$`)
	yearLast    = regexp.MustCompile(`^(\d\d?)([-/.]) ?(\d\d?)[-/.] ?(\d{4}|\d\d)$`)
	noYear      = regexp.MustCompile(`^(\d\d?)(?:(/)(\d\d?)|(\.)(\d\d?)\.|([月월])\s*(\d\d?)[日일])$`)
	runTogether = regexp.MustCompile(`^\d\d?[A-Za-z]{3}\d{2,4}$`) // 10Mar2026
	dateWords   = regexp.MustCompile(`\d+|[\pL\pM]+`)
)

func whole(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

func fullYear(digits string) int { return whole(digits) + draft.If(len(digits) == 2, 2000, 0) }

// ParseDate reads a date, perhaps with a time of day.
func ParseDate(s string) (date Date, ok bool) {
	if len(s) < 3 || len(s) > longest || draft.IsDigits(s) {
		return date, false
	}
	s = WithMinutes(draft.PlainDigits(s))
	var seconds, zone int64
	hasZone := false
	if strings.Contains(s, ":") {
		match := endsInTime.FindStringSubmatch(s)
		if match == nil {
			return date, false
		}
		length, isTime := parseColons(match[2], Hour)
		n, _ := length.In(1, draft.Point)
		seconds, _ = n.Int()
		if !isTime || seconds > Day {
			return date, false
		}
		s, hasZone = match[1], match[3]+match[4] != ""
		zone = int64(whole(match[5])*Hour+whole(match[6])*Minute) * draft.If[int64](match[4] == "-", -1, 1)
	}
	date, ok = parseDay(s)
	if !ok {
		date, ok = parseDay(withoutWeekday(s))
	}
	date.seconds, date.Zone, date.HasZone = seconds, zone, hasZone
	return date, ok && (date.Allows(draft.MonthFirst) || date.Allows(draft.DayFirst))
}

func parseDay(s string) (Date, bool) {
	if !strings.ContainsAny(s, "-/. 月월") && !runTogether.MatchString(s) {
		return Date{}, false
	}
	if m := yearFirst.FindStringSubmatch(s); m != nil {
		mark := draft.If(m[2] == "/" || m[2] == ".", m[2], "")
		return Date{year: whole(m[1]), first: whole(m[3]), second: whole(m[4]),
			form: draft.If(mark == "", "", "yyyy"+mark+"mm"+mark+"dd")}, true
	}
	if m := yearLast.FindStringSubmatch(s); m != nil {
		return yearAfter(fullYear(m[4]), whole(m[1]), whole(m[3]), m[2]), true
	}
	if m := noYear.FindStringSubmatch(s); m != nil && m[6] != "" {
		return Date{first: whole(m[1]), second: whole(m[7])}, true
	} else if m != nil {
		return yearAfter(0, whole(m[1]), whole(m[3]+m[5]), m[2]+m[4]), true
	}
	return parseNamedMonth(s)
}

// yearAfter knows that those who write points put the day first.
func yearAfter(year, first, second int, mark string) Date {
	if mark == "." && second <= 12 {
		return Date{year: year, first: second, second: first, form: "dd.mm.yyyy"}
	}
	return Date{year: year, first: first, second: second, open: true, form: "mm" + mark + "dd" + mark + "yyyy"}
}

func parseNamedMonth(s string) (date Date, ok bool) {
	var numbers []string
	date.form = "dd mmm yyyy"
	for _, word := range dateWords.FindAllString(s, 9) {
		folded := heading.Fold(word)
		switch month := monthOf(folded); {
		case draft.IsDigits(word):
			numbers = append(numbers, word)
		case month > 0 && date.first == 0:
			date.first = month
			date.form = draft.If(numbers == nil, "mmm dd yyyy", date.form)
		case !slices.Contains(dateFillers, folded):
			return date, false
		}
	}
	if len(numbers) == 2 && len(numbers[0]) == 4 {
		slices.Reverse(numbers)
	}
	if date.first == 0 || len(numbers) == 0 || len(numbers) > 2 || len(numbers[0]) > 2 {
		return date, false
	}
	date.second = whole(numbers[0])
	if len(numbers) == 2 {
		date.year = fullYear(numbers[1])
	}
	isStray := func(r rune) bool {
		return !unicode.In(r, unicode.L, unicode.M, unicode.Nd) && !strings.ContainsRune(" ,.-/", r)
	}
	return date, !strings.ContainsFunc(s, isStray) && (len(numbers) == 1 || len(numbers[1]) == 2 || len(numbers[1]) == 4)
}

// FromDigits reads a number such as 20260310 as a date.
func FromDigits(s string) (Date, bool) {
	if len(s) != len("20260310") || !draft.IsDigits(s) || s < "1970" || s > "2100" {
		return Date{}, false
	}
	return ParseDate(s[:4] + "-" + s[4:6] + "-" + s[6:])
}

var dayAndMonth = regexp.MustCompile(`^\d\d?\.\d\d$`)

// FromDayAndMonth reads a number such as 15.03 as a date.
func FromDayAndMonth(s string) (Date, bool) {
	if !dayAndMonth.MatchString(s) {
		return Date{}, false
	}
	date, ok := ParseDate(s + ".")
	return date, ok && !date.open
}

// FromSerial reads a spreadsheet's count of days since 1900, if it lies between the years 2000 and 2064.
func FromSerial(days float64) (Date, bool) {
	const year1970 = 25569
	at := time.Unix(int64(float64((days-year1970)*Day)+0.5), 0).UTC()
	date := Date{year: at.Year(), first: int(at.Month()), second: at.Day(), seconds: at.Unix() % Day}
	return date, days >= 36526 && days < 60000
}

func (d Date) monthAndDay(order string) (month, day int) {
	if d.open && order == draft.DayFirst {
		return d.second, d.first
	}
	return d.first, d.second
}

// Allows reports whether the date exists with the day first, or with the month first.
func (d Date) Allows(order string) bool {
	const leapYear = 2000
	month, day := d.monthAndDay(order)
	at := time.Date(draft.If(d.year == 0, leapYear, d.year), time.Month(month), day, 0, 0, 0, 0, time.UTC)
	return int(at.Month()) == month && at.Day() == day
}

// NeedsOrder reports whether it matters which of the day and the month comes first.
func (d Date) NeedsOrder() bool { return d.open && d.first != d.second }

// LacksYear reports whether the year was left out.
func (d Date) LacksYear() bool { return d.year == 0 }

// Form is the way the date was written, as models.Clock has it.
func (d Date) Form(order string) string {
	if d.open && order == draft.DayFirst {
		return strings.NewReplacer("mm", "dd", "dd", "mm").Replace(d.form)
	}
	return d.form
}

// At is the moment of the date. Without a year, it lies at most three months before today.
func (d Date) At(order string, today time.Time) time.Time {
	month, day := d.monthAndDay(order)
	in := func(year int) time.Time {
		return time.Date(year, time.Month(month), day, 0, 0, int(d.seconds), 0, time.UTC)
	}
	if d.year != 0 {
		return in(d.year)
	}
	earliest := today.AddDate(0, -3, 0)
	return in(earliest.Year() + draft.If(in(earliest.Year()).Before(earliest), 1, 0))
}

// Today reads the value of --today.
func Today(s string) (time.Time, error) {
	if s == "today" {
		s = time.Now().Format(time.DateOnly)
	}
	date, ok := ParseDate(s)
	if !ok {
		date, ok = FromDigits(s)
	}
	order := draft.If(date.Allows(draft.MonthFirst), draft.MonthFirst, draft.DayFirst)
	if !ok || date.LacksYear() || date.NeedsOrder() && date.Allows(draft.MonthFirst) && date.Allows(draft.DayFirst) {
		return time.Time{}, fmt.Errorf("%s is not clearly a date: write --today as 2026-03-01, or as 2026-03-01T08:00", draft.Quote(s))
	}
	return date.At(order, time.Time{}), nil
}

// Write writes a moment as the start of a models.Clock is written.
func Write(at time.Time) string {
	return strings.TrimSuffix(strings.TrimSuffix(at.Format(time.DateTime), ":00"), " 00:00")
}
