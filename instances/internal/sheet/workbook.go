package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/numeric"
)

// Real workbooks unpack to about ten times their size.
const (
	mostUnpacked = 512 << 20
	harmless     = 16 << 20
	mostRatio    = 100
)

// IsWorkbook reports whether the data is a zip archive, as an xlsx file is.
func IsWorkbook(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// ReadWorkbook finds the instances of an xlsx file: one for each sheet with a
// table, or one on two sheets.
func ReadWorkbook(data []byte, hints draft.Hints) (*draft.File, error) {
	grids, err := readSheets(data)
	if err != nil {
		return nil, err
	}
	if d, err := readTwoSheets(grids, hints); err != nil {
		return nil, err
	} else if d != nil {
		return draft.One(d), nil
	}
	tables := slices.DeleteFunc(slices.Clone(grids), func(g *grid) bool {
		t := findTable(g, hints)
		if t == nil {
			return true
		}
		_, durations := fieldCount(t.heads)
		return durations < 0 && len(grids) > 1 && !slices.ContainsFunc(t.rows, func(r row) bool { return r.count(isValue) > 1 })
	})
	if len(tables) == 0 {
		return readBareNumbers(grids, hints)
	}
	// A sheet that names its durations comes before one that might be a matrix.
	slices.SortStableFunc(tables, func(a, b *grid) int {
		return draft.If(findTable(a, hints).isMatrix(), 1, 0) - draft.If(findTable(b, hints).isMatrix(), 1, 0)
	})
	file := &draft.File{Read: func(k int) (*draft.Draft, error) {
		d, err := findTable(tables[k], hints).readWhole()
		if err == nil && len(grids) > 1 {
			d.Note("read sheet %s alone", draft.Quote(tables[k].name))
		}
		return d, err
	}}
	for _, g := range tables {
		file.Names = append(file.Names, draft.If(len(tables) > 1, g.name, ""))
	}
	return file, nil
}

// readBareNumbers reads the sheet with the most numbers as if it were text.
func readBareNumbers(grids []*grid, hints draft.Hints) (*draft.File, error) {
	var fullest *grid
	most := 0
	for _, g := range grids {
		count := 0
		for _, r := range g.rows {
			count += r.count(isValue)
		}
		if count > most {
			fullest, most = g, count
		}
	}
	if fullest == nil {
		return nil, errors.New("no sheet of the workbook has a table: give a row a job, under a header such as job, duration, weight, due")
	}
	var source strings.Builder
	line := 1
	for _, r := range fullest.rows {
		source.WriteString(strings.Repeat("\n", r.number-line) + strings.ReplaceAll(strings.Join(r.cells, "\t"), "\n", " ") + "\n")
		line = r.number + 1
	}
	file, err := numeric.Read(source.String(), hints)
	if err != nil {
		return nil, fmt.Errorf("sheet %s: %w", draft.Quote(fullest.name), err)
	}
	return file.Amended(func(d *draft.Draft) {
		d.Layout = "xlsx, " + d.Layout
		if len(grids) > 1 {
			d.Note("read sheet %s alone", draft.Quote(fullest.name))
		}
	}), nil
}

var errDamaged = errors.New("the workbook is damaged or incomplete: open it in a spreadsheet and save it again as xlsx")

// checkArchive looks at the sizes that the archive declares; reading holds it to them.
func checkArchive(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return errDamaged
	}
	var unpacked uint64
	for _, file := range archive.File {
		unpacked += min(file.UncompressedSize64, mostUnpacked+1)
	}
	if unpacked > mostUnpacked || unpacked > harmless && unpacked > mostRatio*uint64(len(data)) {
		return fmt.Errorf("the workbook unpacks to more than the limit of %d MB, or %d times its size: save the sheet as CSV",
			mostUnpacked>>20, mostRatio)
	}
	isBook := func(file *zip.File) bool { return strings.HasSuffix(strings.ToLower(file.Name), "workbook.xml") }
	if !slices.ContainsFunc(archive.File, isBook) {
		return errors.New("the file is an archive, but not an xlsx workbook: unpack it, or save it as xlsx or CSV")
	}
	return nil
}

// readSheets reads the sheets that are shown and not empty.
func readSheets(data []byte) (grids []*grid, err error) {
	if err := checkArchive(data); err != nil {
		return nil, err
	}
	defer func() {
		if recover() != nil { // excelize trusts the indices in a file
			grids, err = nil, errDamaged
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: mostUnpacked, UnzipXMLSizeLimit: mostUnpacked})
	if err != nil {
		return nil, errDamaged
	}
	defer book.Close()
	reader := sheetReader{book: book, hasDates: showOnlyDates(book)}
	for _, name := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		g, err := reader.read(name)
		if err != nil {
			return nil, err
		}
		g.shiftLeft()
		if len(g.rows) > 0 {
			grids = append(grids, g)
		}
	}
	return grids, nil
}

var formatLiterals = regexp.MustCompile(`"[^"]*"|\\.|_.|\[[^hms][^\]]*\]|general`)

// showOnlyDates gives every style of dates or times one plain format and all
// others none, and reports whether there are any of the former.
func showOnlyDates(book *excelize.File) (found bool) {
	const general, date, clock = 0, 14, 21
	if book.Styles == nil || book.Styles.CellXfs == nil {
		return false
	}
	codes := map[int]string{}
	if book.Styles.NumFmts != nil {
		for _, format := range book.Styles.NumFmts.NumFmt {
			codes[format.NumFmtID] = formatLiterals.ReplaceAllString(strings.ToLower(format.FormatCode), "")
		}
	}
	for _, style := range book.Styles.CellXfs.Xf {
		if style.NumFmtID == nil {
			continue
		}
		switch id := *style.NumFmtID; {
		case strings.ContainsAny(codes[id], "yd") || codes[id] == "" && isBuiltInDate(id):
			*style.NumFmtID = date
			found = true
		case strings.ContainsAny(codes[id], "hms") || codes[id] == "" && isBuiltInClock(id):
			*style.NumFmtID = clock
			found = true
		default:
			*style.NumFmtID = general
		}
	}
	return found
}

// isBuiltInDate is true of the formats of dates that every workbook has, the East Asian ones too.
func isBuiltInDate(id int) bool {
	return id >= 14 && id <= 17 || id == 22 || id >= 27 && id <= 36 || id >= 50 && id <= 58
}

func isBuiltInClock(id int) bool { return id >= 18 && id <= 21 || id >= 45 && id <= 47 }

type sheetReader struct {
	book     *excelize.File
	hasDates bool
	cells    int
}

// read takes each number as it is stored, not as it is rounded for show, but a
// date as it is shown, since it is stored as a number of days.
func (s *sheetReader) read(name string) (*grid, error) {
	g := &grid{name: name, topic: name, delimiter: draft.Cells}
	stored, err := s.book.Rows(name)
	if err != nil {
		return g, nil // a chart on a sheet of its own
	}
	defer stored.Close()
	shown, _ := s.book.Rows(name)
	defer shown.Close()
	for number := 1; stored.Next(); number++ {
		cells, err := stored.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, errDamaged
		}
		s.cells += len(cells) + 1
		if s.cells > mostCells {
			return nil, errTooBig
		}
		if s.hasDates && shown.Next() {
			texts, _ := shown.Columns()
			for k, text := range texts[:min(len(texts), len(cells))] {
				if text != cells[k] && draft.IsDate(text) {
					cells[k] = text
				}
			}
		}
		g.add(number, cells)
	}
	if stored.Error() != nil {
		return nil, errDamaged
	}
	return g, nil
}
