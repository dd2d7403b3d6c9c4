package instances

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// edited is a workbook of one sheet, "S", after a change.
func edited(t *testing.T, rows [][]any, change func(*excelize.File) error) string {
	book, err := excelize.OpenReader(strings.NewReader(workbook(t, page{"S", rows})))
	if err == nil {
		err = change(book)
	}
	if err != nil {
		t.Fatal(err)
	}
	data, _ := book.WriteToBuffer()
	return data.String()
}

func TestWhatAWorkbookShows(t *testing.T) {
	rows := [][]any{{"job", "p", "d"}, {"A", 1.5}, {"B", 2}}
	formulas := func(first, second string) string {
		return edited(t, rows, func(f *excelize.File) error {
			return errors.Join(f.SetCellFormula("S", "C2", first), f.SetCellFormula("S", "C3", second))
		})
	}
	formatted := func(code string) string {
		return edited(t, rows, func(f *excelize.File) error {
			style, err := f.NewStyle(&excelize.Style{CustomNumFmt: &code})
			return errors.Join(err, f.SetCellStyle("S", "B2", "B3", style))
		})
	}
	merged := edited(t, [][]any{{"Plan"}, {"job", "p", "d"}, {"A", 1, 9}, {"B", 2}}, func(f *excelize.File) error {
		return errors.Join(f.MergeCell("S", "A1", "C1"), f.MergeCell("S", "C3", "C4"))
	})
	aside := edited(t, rows, func(f *excelize.File) error {
		return errors.Join(f.SetCellFormula("S", "C2", "B2*2"), f.SetCellFormula("S", "F1", "TODAY()"))
	})
	across := edited(t, [][]any{{"job", "p", nil, "d"}, {"A", 1, nil, 9}}, func(f *excelize.File) error {
		return errors.Join(f.MergeCell("S", "B1", "C1"), f.MergeCell("S", "B2", "C2"))
	})
	due := page{"Dates", [][]any{{"Job", "Due date"}, {"A", time.Date(2026, 3, 10, 0, 0, 0, 0, time.UTC)}}}
	runCases(t, []readCase{
		{name: "formulas", file: formulas("B2*2", "SUM(B:B)+C2"), want: "single | A 1.5 d3 | B 2 d6.5", note: "calculated"},
		{name: "one that rests on a varying one", file: formulas("SUM(C3:C4)", "RAND()"), fault: "row 2…formula without a stored value"},
		{name: "a varying one aside", file: aside, want: "single | A 1.5 d3 | B 2", note: "could not calculate 1 formula"},
		{name: "merged across", file: across, want: "single | A 1 d9", note: "-"},
		{name: "a formula that varies", file: formulas("B2*2", "RANDBETWEEN(1,9)"), fault: "row 3…formula without a stored value"},
		{name: "a formula without end", file: formulas("B2*2", "SUM(D1:ZZ999999)"), fault: "formula without a stored value"},
		{name: "an open shop", file: workbook(t, page{"Open shop", [][]any{{"Job", "M1", "M2"}, {"A", 1, 2}}}), fault: "open shop"},
		{name: "a colour", file: formatted("[Magenta]0.0"), want: "single | A 1.5 | B 2"},
		{name: "a unit in quotes", file: formatted(`0.0" days"`), want: "single | A 1.5 | B 2"},
		{name: "elapsed hours", file: formatted("[h]:mm"), want: "single | A 2160 | B 2880"},
		{name: "merged", file: merged, want: "single | A 1 d9 | B 2 d9", note: "-"},
		{name: "dates on a sheet of their own", file: workbook(t, page{"S", [][]any{{"job", "p (days)"}, {"A", 1}}}, due), options: march,
			want: "single | A 1 d9", note: `from sheet "Dates"`},
	})
}

func TestAWorkbooksDatesKeepTheirForm(t *testing.T) {
	code := `dd\.mm\.yyyy`
	file := edited(t, [][]any{{"job", "p", "d"}, {"A", 1, time.Date(2026, 3, 4, 0, 0, 0, 0, time.UTC)}}, func(f *excelize.File) error {
		style, err := f.NewStyle(&excelize.Style{CustomNumFmt: &code})
		return errors.Join(err, f.SetCellStyle("S", "C2", "C2", style))
	})
	loaded, err := Read(strings.NewReader(file), march)
	if err != nil {
		t.Fatal(err)
	}
	if due := loaded.Instance.Moment(loaded.Instance.Jobs[0].Due); due != "04.03.2026" {
		t.Errorf("the due date is shown as %s", due)
	}
}

func TestAListPastTheLimitIsRefusedUnparsed(t *testing.T) {
	// Parsing would meet the wrong row first.
	file := "job,p\nA,1\nB,2,3\n" + strings.Repeat("C,1\n", 999_999)
	runCases(t, []readCase{{name: "one too many", file: file, fault: "1,000,001 jobs are more than the limit"}})
}
