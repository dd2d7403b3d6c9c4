package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/timetext"
)

// display is how a style shows a number.
type display uint8

const (
	asNumber display = iota
	asDate
	asTime
)

var formatLiterals = regexp.MustCompile(`"[^"]*"|\\.|[_*].|general`)
var formatOptions = regexp.MustCompile(`\[[^\]]*[^hms\]][^\]]*\]`) // colours, conditions and languages, but not [h]

// displayOf tells what a number format shows: one that the workbook defines, or else a built-in one, the East Asian ones too.
func displayOf(id int, code string) display {
	code = formatOptions.ReplaceAllString(formatLiterals.ReplaceAllString(strings.ToLower(code), ""), "")
	switch {
	case code == "" && (id >= 18 && id <= 21 || id == 32 || id == 33 || id >= 45 && id <= 47):
		return asTime
	case code == "" && (id >= 14 && id <= 17 || id == 22 || id >= 27 && id <= 36 || id >= 50 && id <= 58):
		return asDate
	case strings.ContainsAny(code, "#0") && !strings.Contains(code, "s.0"):
		return asNumber
	case strings.ContainsAny(code, "yd") || strings.Contains(code, "mmm"):
		return asDate
	case strings.ContainsAny(code, "hms"):
		return asTime
	}
	return asNumber
}

var datePart = regexp.MustCompile(`d+|m+|y+`)

// dateForm is the form, as models.Clock has it, in which a style shows dates. The built-in
// formats follow the reader's country, which the file does not tell.
func dateForm(book *excelize.File, style int) string {
	if style == 0 || book.Styles.NumFmts == nil {
		return ""
	}
	for _, format := range book.Styles.NumFmts.NumFmt {
		if format.NumFmtID == *book.Styles.CellXfs.Xf[style].NumFmtID {
			return formOf(format.FormatCode)
		}
	}
	return ""
}

// formOf is "" for a format such as yyyy-mm-dd, and for an unusual one.
func formOf(code string) string {
	code = strings.NewReplacer(`\`, "", `"`, "").Replace(formatOptions.ReplaceAllString(strings.ToLower(code), ""))
	parts := datePart.FindAllString(code, 3)
	order := ""
	for _, part := range parts {
		order += part[:1]
	}
	mark := code[max(strings.IndexAny(code, "./-"), 0):][:min(len(code), 1)]
	switch {
	case strings.Contains(code, "mmm"):
		return draft.If(strings.HasPrefix(order, "m"), "mmm dd yyyy", "dd mmm yyyy")
	case !slices.Contains([]string{"dmy", "mdy", "ymd"}, order) || !strings.Contains("./-", mark) || order+mark == "ymd-":
		return ""
	}
	return strings.NewReplacer("d", "dd", "m", "mm", "y", "yyyy").Replace(strings.Join(strings.Split(order, ""), mark))
}

// write gives the text for a stored number of days. A date in the first years of the calendar is a length of time.
func (d display) write(stored string, from1904 bool) string {
	const firstDate, lastDate = 1000, 2_958_465
	days, err := strconv.ParseFloat(stored, 64)
	if err != nil || d == asNumber || !(days >= 0 && days <= lastDate) {
		return stored
	}
	seconds := int64(float64(days*timetext.Day) + 0.5)
	if days < firstDate {
		return strconv.FormatInt(seconds/timetext.Hour, 10) + time.Unix(seconds, 0).UTC().Format(":04:05")
	}
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if from1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	return timetext.Write(time.Unix(epoch.Unix()+seconds, 0).UTC())
}
