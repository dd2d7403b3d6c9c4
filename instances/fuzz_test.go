package instances

import (
	"bytes"
	"errors"
	"reflect"
	"slices"
	"testing"
	"unicode/utf8"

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

func fuzzReader(f *testing.F, seeds []readCase) {
	for _, seed := range seeds {
		f.Add([]byte(seed.file), uint8(0))
	}
	f.Fuzz(func(t *testing.T, data []byte, options uint8) {
		checkRead(t, data, fuzzOptions[int(options)%len(fuzzOptions)])
	})
}

func FuzzJSON(f *testing.F) {
	fuzzReader(f, slices.Concat(jsonCases, dialectCases, dataFileCases, extendedFiles()))
}

func FuzzLayouts(f *testing.F) {
	fuzzReader(f, slices.Concat(singleCases, shopCases, foldedCases, leftoverCases, foreignCases, bareNumberCases))
}

func FuzzChoicesAndSetups(f *testing.F) { fuzzReader(f, extendedFiles()) }

func FuzzNamedLists(f *testing.F) {
	fuzzReader(f, slices.Concat(assignmentCases, amplCases, paragraphCases, routeLineCases, dataFileCases, choiceAndSetupFiles()))
}

func FuzzTables(f *testing.F) { fuzzReader(f, slices.Concat(tableCases, kindsOfTables())) }

func FuzzArchive(f *testing.F) {
	fuzzReader(f, []readCase{{file: workbook(f, page{"S", [][]any{{"p", "d"}, {1, 2}}})}})
}

// FuzzWorkbook varies the cells of two sheets, which changed bytes of an archive would seldom reach.
func FuzzWorkbook(f *testing.F) {
	f.Add(",O1,O2\nA,7,5\nB,6,8", ",O1,O2\nB,Drill,Saw\nA,Saw,Drill", uint8(0))
	f.Add("7,5\n6,8", "1,2\n2,1", uint8(0))
	f.Add("job,p\nA,1", "notes", uint8(0))
	f.Fuzz(func(t *testing.T, first, second string, options uint8) {
		pages := []page{{name: "Times"}, {name: []string{"Routes", "Other"}[options/128]}}
		for i, cells := range []string{first, second} {
			for line := range bytes.SplitSeq([]byte(cells[:min(len(cells), 999)]), []byte("\n")) {
				var row []any
				for cell := range bytes.SplitSeq(line, []byte(",")) {
					row = append(row, string(cell))
				}
				pages[i].rows = append(pages[i].rows, row)
			}
		}
		checkRead(t, []byte(workbook(t, pages...)), fuzzOptions[int(options%128)%len(fuzzOptions)])
	})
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
