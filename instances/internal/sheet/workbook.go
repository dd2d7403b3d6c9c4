package sheet

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/foreign"
	"tabuloom/instances/internal/heading"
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
	grids, remarks, err := readSheets(data)
	if err != nil {
		return nil, err
	}
	file, err := findInstances(grids, hints)
	if err != nil {
		return nil, err
	}
	file.Margins = margins(grids)
	return file.Amended(func(d *draft.Draft) {
		for _, note := range remarks.notes {
			d.Note("%s", note)
		}
		if d.Clock.Start != "" {
			d.Clock.Dates = cmp.Or(d.Clock.Dates, remarks.dateForm)
		}
		if hints.Problem == "" && saysOpenShop(grids) {
			d.Objection = foreign.OpenShop
		}
	}), nil
}

func findInstances(grids []*grid, hints draft.Hints) (*draft.File, error) {
	if d, err := readTwoSheets(grids, nil, hints); err != nil {
		return nil, err
	} else if d != nil {
		return draft.One(d), nil
	}
	// A sheet that names its durations comes before one that might be a matrix.
	var tables, matrices, aids []*grid
	for _, g := range grids {
		t := findTable(g, hints)
		if t == nil {
			continue
		}
		_, durations := fieldCount(t.heads)
		hasSeveralValues := func(r row) bool { return r.count(isValue) > 1 }
		switch {
		case durations < 0 && len(grids) > 1 && !t.hasVisits && !slices.ContainsFunc(t.rows, hasSeveralValues):
		case !t.isMatrix() && listedChangeovers(t.grid.rows[slices.IndexFunc(t.grid.rows, t.isFromHeader):]) == nil:
			tables = append(tables, g)
		case g.mayHoldSetups() || g.subject() == heading.Precedence || jobFieldsOf(g) != nil || t.otherContent() != nil:
			aids = append(aids, g)
		default:
			matrices = append(matrices, g)
		}
	}
	tables = append(tables, matrices...)
	if len(tables) == 0 {
		tables = aids
	}
	if len(tables) == 0 {
		return readBareNumbers(grids, hints)
	}
	var others []*grid
	for _, g := range without(grids, tables...) {
		others = append(others, g.asRest()...)
	}
	file := &draft.File{Read: func(k int) (*draft.Draft, error) {
		d, err := findTable(tables[k], hints).readWhole(others...)
		if err == nil && len(grids) > 1 {
			d.Note("read the jobs from sheet %s", draft.Quote(tables[k].name))
		}
		return d, err
	}}
	for _, g := range tables {
		file.Names = append(file.Names, draft.If(len(tables) > 1, g.name, ""))
	}
	return file, nil
}

func (t *table) isFromHeader(r row) bool { return r.number >= t.header }

// asRest is a sheet without jobs, whole or, if it has several blocks of setups, in those.
func (g *grid) asRest() []*grid {
	blocks := g.blocks()
	if len(blocks) == 1 && blocks[0].topic == "" || !g.mayHoldSetups() && !slices.ContainsFunc(blocks, (*grid).mayHoldSetups) {
		return []*grid{g}
	}
	for _, block := range blocks {
		block.topic += " " + g.name
	}
	return blocks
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
			d.LeaveOut("read sheet %s alone, and left out %s", draft.Quote(fullest.name), draft.Counted(len(grids)-1, "other"))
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

// remarks is what a workbook tells beyond its cells.
type remarks struct {
	notes    []string
	dateForm string
}

// readSheets reads the sheets that are shown and not empty.
func readSheets(data []byte) (grids []*grid, about remarks, err error) {
	if err := checkArchive(data); err != nil {
		return nil, about, err
	}
	defer func() {
		if recover() != nil { // excelize trusts the indices in a file
			grids, err = nil, errDamaged
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: mostUnpacked, UnzipXMLSizeLimit: mostUnpacked})
	if err != nil {
		return nil, about, errDamaged
	}
	defer book.Close()
	names := book.GetSheetList()
	reader := sheetReader{book: book, marks: map[string]marks{}}
	if err := reader.scan(); err != nil {
		return nil, about, err
	}
	about.notes = formulaNotes(reader.missing)
	for _, name := range names {
		if visible, _ := book.GetSheetVisible(name); !visible {
			about.notes = append(about.notes, "ignored the hidden sheet "+draft.Quote(name))
			continue
		}
		g, err := reader.read(name)
		if err != nil {
			return nil, about, err
		}
		about.dateForm = cmp.Or(about.dateForm, dateForm(book, reader.marks[name].dateStyle))
		about.notes = append(about.notes, g.concealed(reader.marks[name])...)
		g.shiftLeft()
		if len(g.rows) > 0 {
			grids = append(grids, g)
		}
	}
	return grids, about, nil
}

type sheetReader struct {
	book    *excelize.File
	marks   map[string]marks
	missing map[string]map[spot]string // what stands for the values that formulas lack
	cells   int
}

// scan refuses too many cells before any is parsed, and finds what the stored values do not tell.
func (s *sheetReader) scan() (err error) {
	sheets := sheetXML(s.book)
	var size, cells, rows int
	for _, source := range sheets {
		size += len(source)
		cells += bytes.Count(source, []byte("</c>")) + bytes.Count(source, []byte(":c>"))
		rows += bytes.Count(source, []byte("row>"))
	}
	if cells > mostCells || rows > 2*mostRows || size > mostUnpacked {
		return errTooBig
	}
	byStyle := looks(s.book)
	for name, source := range sheets {
		s.marks[name], err = scanMarks(source, byStyle)
		if err != nil {
			return err
		}
	}
	s.missing = missingValues(s.book, s.marks, size, rows)
	return nil
}

// read takes each number as it is stored, not as it is rounded for show, but a
// date as a date, since it is stored as a number of days.
func (s *sheetReader) read(name string) (*grid, error) {
	g := &grid{name: name, topic: name, delimiter: draft.Cells}
	stored, err := s.book.Rows(name)
	if err != nil {
		return g, nil // a chart on a sheet of its own
	}
	defer stored.Close()
	from1904 := s.book.WorkBook.WorkbookPr != nil && s.book.WorkBook.WorkbookPr.Date1904
	marks, missing := s.marks[name], s.missing[name]
	for number := 1; stored.Next(); number++ {
		cells, err := stored.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, errDamaged
		}
		s.cells += len(cells) + 1
		if s.cells > mostCells {
			return nil, errTooBig
		}
		for k := range cells {
			if value, ok := missing[spot{k + 1, number}]; ok {
				cells[k] = value
			}
			if shown, ok := marks.shows[spot{k + 1, number}]; ok {
				cells[k] = shown.write(cells[k], from1904)
			}
		}
		g.add(number, cells)
	}
	if stored.Error() != nil {
		return nil, errDamaged
	}
	g.showUnits(marks)
	return g, g.fillMerges(marks.merges)
}
