package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"

	"tabuloom/instances/internal/draft"
)

// A calculation cannot be stopped once begun, so it is bounded beforehand.
const (
	mostFormulas = 5000
	mostReached  = 1_000_000 // cells, by all formulas together
)

// functions are those that are calculated: each is quick, and gives the same every time.
var functions = strings.Fields("SUM AVERAGE MIN MAX MEDIAN COUNT COUNTA STDEV SUMPRODUCT SUMIF PRODUCT ABS INT MOD SQRT POWER " +
	"ROUND ROUNDUP ROUNDDOWN CEILING FLOOR TRUNC IF IFERROR AND OR NOT TRUE FALSE DATE TIME ROW VLOOKUP HLOOKUP INDEX MATCH " +
	"SUMIFS COUNTIF COUNTIFS AVERAGEIF LARGE SMALL RANK MROUND HOUR MINUTE DAYS")

var (
	quotedOrSheet = regexp.MustCompile(`"[^"]*"|('[^']*'|[\pL\d_.]+)!|\$`)
	reference     = regexp.MustCompile(`\b([A-Z]{1,3}\d+)(?::([A-Z]{1,3}\d+))?\b|\b[A-Z]{1,3}:[A-Z]{1,3}\b`)
	formulaWord   = regexp.MustCompile(`[\pL_][\pL\d_.]*|[&:{\[]`)
)

// isFormula is true of a cell that holds a formula in place of its value.
func isFormula(cell string) bool {
	return len(cell) > 2 && cell[0] == '=' && (unicode.IsLetter(rune(cell[1])) || strings.ContainsAny(cell[1:], "($'*+/"))
}

// area is the cells from one corner to the other, on whichever sheet.
type area struct{ from, to spot }

func (a area) holds(s spot) bool {
	return s.column >= a.from.column && s.column <= a.to.column && s.row >= a.from.row && s.row <= a.to.row
}

// reach lists what a formula reads, with a whole column as that many rows, and counts those cells. The count
// is past the limit for a formula that is not calculated.
func reach(formula string, rows int) (areas []area, cells int) {
	formula = reference.ReplaceAllStringFunc(quotedOrSheet.ReplaceAllString(strings.ToUpper(formula), ""), func(name string) string {
		first, last, _ := strings.Cut(name, ":")
		from, to := spotOf(first), spotOf(cmp.Or(last, first))
		isColumns := from.row == 0
		if isColumns {
			from, to = spotOf(first+"1"), spotOf(last+"1")
			to.row = excelize.TotalRows
		}
		a := area{spot{min(from.column, to.column), min(from.row, to.row)}, spot{max(from.column, to.column), max(from.row, to.row)}}
		areas = append(areas, a)
		cells += (a.to.column - a.from.column + 1) * draft.If(isColumns, rows, a.to.row-a.from.row+1)
		return "1"
	})
	for _, word := range formulaWord.FindAllString(formula, -1) {
		if !slices.Contains(functions, word) {
			return areas, mostReached + 1
		}
	}
	return areas, cells
}

// calculation is a formula on its sheet.
type calculation struct {
	sheet   string
	at      spot
	reads   []area
	cells   int
	skipped bool
}

// skipUnbounded marks the formulas that are not calculated, and all that may depend on them. It counts the cells that the others read.
func skipUnbounded(all []calculation) (reached int) {
	const mostAreas = 4 * mostFormulas
	var skipped []spot
	areas := 0
	for i := range all {
		areas += len(all[i].reads)
		all[i].skipped = all[i].cells > mostReached
		if all[i].skipped {
			skipped = append(skipped, all[i].at)
		}
	}
	if len(skipped) > 0 && areas > mostAreas {
		return mostReached + 1
	}
	for ; len(skipped) > 0; skipped = skipped[1:] {
		for i, c := range all {
			if !c.skipped && slices.ContainsFunc(c.reads, func(a area) bool { return a.holds(skipped[0]) }) {
				all[i].skipped = true
				skipped = append(skipped, c.at)
			}
		}
	}
	for _, c := range all {
		reached += draft.If(c.skipped, 0, c.cells)
	}
	return reached
}

// lackValues tells whether any formula has no stored value. Some programs store 0 for all, and ask for a calculation
// when the file is opened.
func lackValues(book *excelize.File, sheets map[string]marks) (count int, some, all bool) {
	settings, _ := book.GetCalcProps()
	all = settings.FullCalcOnLoad != nil && *settings.FullCalcOnLoad
	for _, m := range sheets {
		count += len(m.formulas)
		for _, f := range m.formulas {
			some = some || f.blank
			all = all && (f.blank || f.stored == "0")
		}
	}
	return count, some || all, all
}

// missingValues gives, for each sheet, the values of the formulas that have none stored. Where one is not calculated, that is
// the formula itself.
func missingValues(book *excelize.File, sheets map[string]marks, bytes, rows int) map[string]map[spot]string {
	count, some, all := lackValues(book, sheets)
	if count == 0 || !some {
		return nil
	}
	isSmall := count <= mostFormulas && bytes <= harmless
	values := map[string]map[spot]string{}
	var calculations []calculation
	for name, m := range sheets {
		values[name] = map[spot]string{}
		for _, f := range m.formulas {
			written := "(…)"
			if isSmall {
				written, _ = book.GetCellFormula(name, f.at.name())
				reads, cells := reach(written, rows)
				calculations = append(calculations, calculation{sheet: name, at: f.at, reads: reads, cells: cells})
			}
			written = strings.TrimPrefix(written, "=")
			if f.blank || all {
				values[name][f.at] = draft.If(isFormula("="+written), "="+written, "=("+written+")")
			}
		}
	}
	if skipUnbounded(calculations) > mostReached {
		return values
	}
	for _, c := range calculations {
		if _, wanted := values[c.sheet][c.at]; !wanted || c.skipped {
			continue
		}
		if value, err := book.CalcCellValue(c.sheet, c.at.name(), excelize.Options{RawCellValue: true}); err == nil {
			values[c.sheet][c.at] = value
		}
	}
	return values
}

// formulaNotes tell what became of the formulas without stored values.
func formulaNotes(values map[string]map[spot]string) (notes []string) {
	var calculated, left int
	for _, cells := range values {
		for _, value := range cells {
			left += draft.If(isFormula(value), 1, 0)
		}
		calculated += len(cells)
	}
	if calculated > left {
		notes = append(notes, "calculated the formulas that had no stored values")
	}
	if left > 0 {
		notes = append(notes,
			"could not calculate "+draft.Counted(left, "formula")+"; saving the file from a spreadsheet stores all values")
	}
	return notes
}

func (s spot) name() string {
	column, _ := excelize.ColumnNumberToName(s.column)
	return column + strconv.Itoa(s.row)
}
