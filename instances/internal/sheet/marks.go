package sheet

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"tabuloom/instances/internal/draft"
)

// spot is a cell's column and row, from 1.
type spot struct{ column, row int }

func spotOf(name string) (s spot) {
	s.column, s.row, _ = excelize.CellNameToCoordinates(name)
	return s
}

// marks is what a sheet's XML says beyond the stored values.
type marks struct {
	shows     map[spot]display // the cells that show a date or a time
	units     map[spot]string  // the cells whose format names a unit of time
	hidden    map[int]bool     // rows
	struck    map[int]bool     // the rows with a cell that is struck out
	merges    [][2]spot
	formulas  []formula
	dateStyle int // that of the last date, or 0
}

type formula struct {
	at     spot
	stored string
	blank  bool // it has no stored value, not even an empty text
}

// sheetXML finds the XML of each sheet by its name.
func sheetXML(book *excelize.File) map[string][]byte {
	parts := map[string][]byte{}
	var links struct {
		Relationship []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:",attr"`
		}
	}
	for name, content := range book.Pkg.Range {
		name, _ := name.(string)
		content, _ := content.([]byte)
		parts[strings.ToLower(path.Base(name))] = content
	}
	_ = xml.Unmarshal(parts["workbook.xml.rels"], &links) // without them, no sheet is found at all
	targets := map[string]string{}
	for _, link := range links.Relationship {
		targets[link.ID] = strings.ToLower(link.Target[strings.LastIndexAny(link.Target, `/\`)+1:])
	}
	sheets := map[string][]byte{}
	for _, sheet := range book.WorkBook.Sheets.Sheet {
		sheets[sheet.Name] = parts[targets[sheet.ID]]
	}
	return sheets
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// scanMarks goes through a sheet's XML, which excelize would hold in memory whole to tell the same.
func scanMarks(source []byte, byStyle []look) (m marks, err error) {
	has := func(s string) bool { return bytes.Contains(source, []byte(s)) }
	isPlain := !slices.ContainsFunc(byStyle, func(l look) bool { return l != look{} })
	if isPlain && !slices.ContainsFunc([]string{"mergeCell", "<f", ":f>", `hidden="1"`, `hidden="true"`}, has) {
		return m, nil
	}
	m = marks{shows: map[spot]display{}, units: map[spot]string{}, hidden: map[int]bool{}, struck: map[int]bool{}}
	decoder := xml.NewDecoder(bytes.NewReader(source))
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	var at spot
	var kind, inside string
	for {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return m, nil
		} else if err != nil {
			return m, errDamaged
		}
		var own *formula
		if last := len(m.formulas) - 1; last >= 0 && m.formulas[last].at == at {
			own = &m.formulas[last]
		}
		if text, ok := token.(xml.CharData); ok && inside == "v" && own != nil {
			own.stored, own.blank = string(text), false
		}
		element, _ := token.(xml.StartElement)
		inside = element.Name.Local
		switch {
		case inside == "row":
			at = spot{0, at.row + 1}
			if row, err := strconv.Atoi(attribute(element, "r")); err == nil {
				at.row = row
			}
			if hidden, _ := strconv.ParseBool(attribute(element, "hidden")); hidden {
				m.hidden[at.row] = true
			}
		case inside == "c":
			at.column++
			if name := attribute(element, "r"); name != "" {
				at.column = spotOf(name).column
			}
			kind = attribute(element, "t")
			style, _ := strconv.Atoi(attribute(element, "s"))
			if style >= 0 && style < len(byStyle) {
				m.see(at, style, byStyle[style], kind == "s" || kind == "inlineStr")
			}
		case inside == "f" && element.Name.Space != "xm" && own == nil && at.column > 0 && at.row > 0:
			m.formulas = append(m.formulas, formula{at: at, blank: true})
		case inside == "v" && own != nil && kind == "str":
			own.blank = false
		case inside == "mergeCell":
			from, to, _ := strings.Cut(attribute(element, "ref"), ":")
			m.merges = append(m.merges, [2]spot{spotOf(from), spotOf(to)})
		}
	}
}

// see keeps what a cell's style tells.
func (m *marks) see(at spot, style int, l look, isText bool) {
	if l.struck {
		m.struck[at.row] = true
	}
	switch {
	case isText:
	case l.display != asNumber:
		m.shows[at] = l.display
		m.dateStyle = draft.If(l.display == asDate, style, m.dateStyle)
	case l.unit != "":
		m.units[at] = l.unit
	}
}

// fillMerges gives what a merged cell shows to each row that it reaches. Only a value also fills the columns to its
// right, as a title or a heading stands for them together, and only those that hold something.
func (g *grid) fillMerges(merges [][2]spot) error {
	filled := 0
	used := map[int]bool{}
	for _, r := range draft.If(merges == nil, nil, g.rows) {
		for k, cell := range r.cells {
			used[k] = used[k] || cell != ""
		}
	}
	for _, merge := range merges {
		from, to := merge[0], merge[1]
		i, found := slices.BinarySearchFunc(g.rows, from.row, func(r row, number int) int { return r.number - number })
		if !found || g.rows[i].cell(from.column-1) == "" {
			continue
		}
		cell := g.rows[i].cell(from.column - 1)
		end := from.column
		if isValue(cell) && isWide(g.rows[i]) {
			end = max(to.column, end)
		}
		for ; i < len(g.rows) && g.rows[i].number <= to.row; i++ {
			r := &g.rows[i]
			filled += 1 + end - min(from.column, len(r.cells))
			if filled > mostCells {
				return errTooBig
			}
			r.cells = append(r.cells, make([]string, max(end-len(r.cells), 0))...)
			for k := from.column - 1; k < end; k++ {
				r.cells[k] = draft.If(used[k], cell, "")
			}
			for r.cells[len(r.cells)-1] == "" {
				r.cells = r.cells[:len(r.cells)-1]
			}
		}
	}
	return nil
}
