package instances

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"flag"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"tabuloom/internal/text/charset"
)

// fuzzOptions are tried by the fuzzer, as flags lead to other paths.
var fuzzOptions = []Options{
	{}, {Problem: "single"}, {Problem: "flowshop"}, {Problem: "jobshop", Fuzzify: true},
	{Jobs: 2}, {Columns: "p,w,d"}, {Columns: "job,machine,p"},
	{Layout: "blocks"}, {Layout: "job-rows"}, {Layout: "field-rows"},
	{Layout: "machine-rows"}, {Layout: "pairs"}, {Layout: "times-by-machine"}, {Decimal: "comma"},
	{Machines: 2}, {Problem: "parallel"}, {Layout: "fjs"}, {Layout: "sections"},
	{Today: "2026-03-01"}, {Today: "2026-03-01T08:00", Dates: "day-first"},
}

// checkRead holds what is true of any data: an instance is valid and survives
// JSON, and each reading that is offered is what its options give.
func checkRead(t *testing.T, data []byte, options Options) {
	loaded, err := Read(bytes.NewReader(data), options)
	if doubt, ok := errors.AsType[*AmbiguousError](err); ok {
		for _, reading := range doubt.Readings {
			again, err := Read(bytes.NewReader(data), reading.Options)
			if err != nil || !reflect.DeepEqual(again.Instance, reading.Loaded.Instance) {
				t.Fatalf("%s does not give its preview: %v", reading.Flags, err)
			}
		}
	}
	if err != nil {
		return
	}
	var file bytes.Buffer
	if err := Write(&file, loaded.Instance, JSON); err != nil {
		t.Fatal(err)
	}
	if back, err := Read(&file, Options{}); err != nil || !sameNumbers(back.Instance, loaded.Instance) {
		t.Fatalf("%s does not survive JSON: %v", show(loaded.Instance), err)
	}
}

// minimiseBriefly leaves the time for fuzzing. Go shortens each input that reaches new code, for up to a minute, and
// nearly every change to a file reaches some.
func minimiseBriefly(f *testing.F) {
	if limit := flag.Lookup("test.fuzzminimizetime"); limit.Value.String() == limit.DefValue {
		if err := limit.Value.Set("5x"); err != nil {
			f.Fatal(err)
		}
	}
}

func fuzzReader(f *testing.F, seeds []readCase) {
	minimiseBriefly(f)
	for _, seed := range seeds {
		f.Add([]byte(seed.file), uint8(0))
	}
	f.Fuzz(func(t *testing.T, data []byte, options uint8) {
		checkRead(t, data, fuzzOptions[int(options)%len(fuzzOptions)])
	})
}

func FuzzJSON(f *testing.F) {
	fuzzReader(f, slices.Concat(jsonCases, dialectCases, dataFileCases, extendedFiles(), annotatedCases))
}

func FuzzLayouts(f *testing.F) {
	fuzzReader(f, slices.Concat(singleCases, shopCases, foldedCases, leftoverCases, foreignCases, bareNumberCases))
}

func FuzzChoicesAndSetups(f *testing.F) { fuzzReader(f, extendedFiles()) }

func FuzzNamedLists(f *testing.F) {
	fuzzReader(f, slices.Concat(assignmentCases, amplCases, paragraphCases, routeLineCases, dataFileCases, choiceAndSetupFiles()))
}

func FuzzTables(f *testing.F) {
	fuzzReader(f, slices.Concat(tableCases, kindsOfTables(), annotatedCases, titledFiles()))
}

func FuzzArchive(f *testing.F) {
	fuzzReader(f, []readCase{{file: workbook(f, page{"S", [][]any{{"p", "d"}, {1, 2}}})}})
}

// FuzzWorkbook varies the cells of two sheets, which changed bytes of an archive would seldom reach.
func FuzzWorkbook(f *testing.F) {
	minimiseBriefly(f)
	f.Add("P2||Cmax\njob,p,unit,due\nA,1,h,2:30\nB,30,min,4h\nTotal,90,min", "Job,Weight\nA,$2\nB,3", uint8(0))
	f.Add(",O1,O2\nA,7,5\nB,6,8", ",O1,O2\nB,Drill,Saw\nA,Saw,Drill", uint8(0))
	f.Add("7,5\n6,8", "1,2\n2,1", uint8(0))
	f.Add("job,p,d\nA,1,=B2*4\nB,2,=SUM(B2:B3)", "notes", uint8(0))
	f.Fuzz(func(t *testing.T, first, second string, options uint8) {
		data := storedWorkbook(t, []string{"Routes", "Other"}[options/128], first, second)
		checkRead(t, data, fuzzOptions[int(options%128)%len(fuzzOptions)])
	})
}

// storedWorkbook writes two sheets of comma-separated cells as the least that is a workbook: excelize would take
// longer to write one than the reader takes to read it.
func storedWorkbook(t *testing.T, secondName, first, second string) []byte {
	const links = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
	const kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	link := func(id, kind, target string) string {
		return fmt.Sprintf(`<Relationship Id="%s" Type="%s/%s" Target="%s"/>`, id, kinds, kind, target)
	}
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, part := range [][2]string{
		{"[Content_Types].xml", `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>`},
		{"_rels/.rels", links + link("w", "officeDocument", "xl/workbook.xml") + "</Relationships>"},
		{"xl/_rels/workbook.xml.rels", links +
			link("a", "worksheet", "worksheets/sheet1.xml") + link("b", "worksheet", "worksheets/sheet2.xml") + "</Relationships>"},
		{"xl/workbook.xml", `<workbook xmlns="` + spreadsheetML + `" xmlns:r="` + kinds + `"><sheets>` +
			`<sheet name="Times" sheetId="1" r:id="a"/><sheet name="` + secondName + `" sheetId="2" r:id="b"/></sheets></workbook>`},
		{"xl/worksheets/sheet1.xml", worksheet(first)}, {"xl/worksheets/sheet2.xml", worksheet(second)},
	} {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: part[0]})
		if err == nil {
			_, err = io.WriteString(w, part[1])
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

const spreadsheetML = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"

// worksheet makes a formula without a value of a cell that begins with =.
func worksheet(cells string) string {
	var rows strings.Builder
	for i, line := range strings.Split(cells[:min(len(cells), 999)], "\n") {
		fmt.Fprintf(&rows, `<row r="%d">`, i+1)
		for k, cell := range strings.Split(line, ",") {
			var escaped strings.Builder
			xml.Escape(&escaped, []byte(cell))
			at, _ := excelize.CoordinatesToCellName(k+1, i+1)
			if formula, ok := strings.CutPrefix(escaped.String(), "="); ok {
				fmt.Fprintf(&rows, `<c r="%s"><f>%s</f></c>`, at, formula)
			} else if _, err := strconv.Atoi(cell); err == nil {
				fmt.Fprintf(&rows, `<c r="%s"><v>%s</v></c>`, at, cell)
			} else {
				fmt.Fprintf(&rows, `<c r="%s" t="inlineStr"><is><t>%s</t></is></c>`, at, &escaped)
			}
		}
		rows.WriteString("</row>")
	}
	return `<worksheet xmlns="` + spreadsheetML + `"><sheetData>` + rows.String() + "</sheetData></worksheet>"
}

func TestTheFuzzersWorkbooksAreRead(t *testing.T) {
	file := storedWorkbook(t, "Other", "job,p,d\nA,1,=B2*4", "Job,Weight\nA,3")
	runCases(t, []readCase{{name: "both sheets", file: string(file), want: "single | A 1 w3 d4"}})
}

func FuzzCharset(f *testing.F) {
	for _, seed := range []string{"\xff\xfea\x00\r\x00", "Caf\xe9 B\xc3\xbchne", "\xb6\xa9\xb5\xa5"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, _, err := charset.Decode(data, ""); err == nil && (!utf8.ValidString(text) || bytes.ContainsRune([]byte(text), '\r')) {
			t.Fatalf("decoded as %q", text)
		}
	})
}

// Every case is also tried with every option, and with each line left out or cut short.
func TestDamagedFilesDoNoHarm(t *testing.T) {
	for _, c := range slices.Concat(singleCases, shopCases, tableCases, extendedFiles()) {
		for _, options := range fuzzOptions {
			checkRead(t, []byte(c.file), options)
		}
		lines := bytes.SplitAfter([]byte(c.file), []byte("\n"))
		for i, line := range lines {
			before, after := bytes.Join(lines[:i], nil), bytes.Join(lines[i+1:], nil)
			checkRead(t, slices.Concat(before, after), c.options)
			checkRead(t, slices.Concat(before, line[:len(line)/2]), c.options)
		}
	}
}
