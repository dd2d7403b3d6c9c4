package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"
)

// A calculation cannot be stopped once begun, so it is bounded beforehand.
const (
	mostFormulas = 5000
	mostReached  = 1_000_000 // cells, by all formulas together
)

// functions are those that are calculated: each is quick, and gives the same every time.
var functions = strings.Fields("SUM AVERAGE MIN MAX MEDIAN COUNT COUNTA STDEV SUMPRODUCT SUMIF PRODUCT ABS INT MOD SQRT POWER " +
	"ROUND ROUNDUP ROUNDDOWN CEILING FLOOR TRUNC IF IFERROR AND OR NOT TRUE FALSE DATE TIME ROW VLOOKUP HLOOKUP INDEX MATCH")

var (
	quotedOrSheet = regexp.MustCompile(`"[^"]*"|('[^']*'|[\pL\d_.]+)!|\$`)
	reference     = regexp.MustCompile(`\b([A-Z]{1,3}\d+)(?::([A-Z]{1,3}\d+))?\b|\b[A-Z]{1,3}:[A-Z]{1,3}\b`)
	formulaWord   = regexp.MustCompile(`[\pL_][\pL\d_.]*|[&:{\[]`)
)

// isFormula is true of a cell that holds a formula in place of its value.
func isFormula(cell string) bool {
	return len(cell) > 2 && cell[0] == '=' && (unicode.IsLetter(rune(cell[1])) || strings.ContainsAny(cell[1:], "($'*+/"))
}

// reach counts the cells that a formula reads, with a whole column as that many rows. It is past the limit for one that is not calculated.
func reach(formula string, rows int) (cells int) {
	formula = reference.ReplaceAllStringFunc(quotedOrSheet.ReplaceAllString(strings.ToUpper(formula), ""), func(name string) string {
		first, last, isRange := strings.Cut(name, ":")
		if from, to := spotOf(first), spotOf(last); !isRange {
			cells++
		} else if from.row == 0 {
			from, to = spotOf(first+"1"), spotOf(last+"1")
			cells += rows * (max(to.column-from.column, from.column-to.column) + 1)
		} else {
			cells += (max(to.row-from.row, from.row-to.row) + 1) * (max(to.column-from.column, from.column-to.column) + 1)
		}
		return "1"
	})
	for _, word := range formulaWord.FindAllString(formula, -1) {
		if !slices.Contains(functions, word) {
			return mostReached + 1
		}
	}
	return cells
}

// missingValues gives, for each sheet, the values of the formulas that have none stored. Where those are not calculated, each is
// the formula itself. Some programs store 0 for every formula, and ask for a calculation when the file is opened.
func missingValues(book *excelize.File, sheets map[string]marks, bytes, rows int) (values map[string]map[spot]string, calculated bool) {
	count, lacks := 0, false
	settings, _ := book.GetCalcProps()
	areZero := settings.FullCalcOnLoad != nil && *settings.FullCalcOnLoad
	for _, m := range sheets {
		count += len(m.formulas)
		for _, f := range m.formulas {
			lacks = lacks || f.blank
			areZero = areZero && (f.blank || f.stored == "0")
		}
	}
	if count == 0 || !lacks && !areZero {
		return nil, false
	}
	isSmall := count <= mostFormulas && bytes <= harmless
	values = map[string]map[spot]string{}
	reached := 0
	for name, m := range sheets {
		values[name] = map[spot]string{}
		for _, f := range m.formulas {
			written := "(…)"
			if isSmall {
				written, _ = book.GetCellFormula(name, f.at.name())
				reached += reach(written, rows)
			}
			written = strings.TrimPrefix(written, "=")
			if f.blank || areZero {
				values[name][f.at] = "=" + written
				if !isFormula("=" + written) {
					values[name][f.at] = "=(" + written + ")"
				}
			}
		}
	}
	if !isSmall || reached > mostReached {
		return values, false
	}
	for name, m := range sheets {
		calculate(book, name, m.formulas, values[name])
	}
	return values, true
}

func (s spot) name() string {
	column, _ := excelize.ColumnNumberToName(s.column)
	return column + strconv.Itoa(s.row)
}

func calculate(book *excelize.File, sheet string, formulas []formula, values map[spot]string) {
	for _, f := range formulas {
		if _, wanted := values[f.at]; !wanted {
			continue
		}
		if value, err := book.CalcCellValue(sheet, f.at.name(), excelize.Options{RawCellValue: true}); err == nil {
			values[f.at] = value
		}
	}
}
