package sheet

import (
	"regexp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
)

// look is what a style adds to a stored number.
type look struct {
	display display
	unit    string // that which its format writes after it, or ""
	struck  bool
}

func looks(book *excelize.File) (byStyle []look) {
	if book.Styles == nil || book.Styles.CellXfs == nil {
		return nil
	}
	codes := map[int]string{}
	if book.Styles.NumFmts != nil {
		for _, format := range book.Styles.NumFmts.NumFmt {
			codes[format.NumFmtID] = format.FormatCode
		}
	}
	byStyle = make([]look, len(book.Styles.CellXfs.Xf))
	for i, style := range book.Styles.CellXfs.Xf {
		if id := style.NumFmtID; id != nil {
			byStyle[i] = look{display: displayOf(*id, codes[*id]), unit: unitIn(codes[*id])}
		}
		if id, fonts := style.FontID, book.Styles.Fonts; id != nil && fonts != nil && *id >= 0 && *id < len(fonts.Font) {
			strike := fonts.Font[*id].Strike
			byStyle[i].struck = strike != nil && (strike.Val == nil || *strike.Val)
		}
	}
	return byStyle
}

var wordAfterNumber = regexp.MustCompile(`(?:[0#]|General)(?:\\? )*(?:"([^"]*)"|((?:\\.)+))$`)

// unitIn is the unit of time in a format such as 0.0" h", or "".
func unitIn(code string) string {
	positive, _, _ := strings.Cut(code, ";")
	match := wordAfterNumber.FindStringSubmatch(positive)
	if match == nil {
		return ""
	}
	return heading.UnitAfterNumber(strings.Trim(strings.ReplaceAll(match[1]+match[2], `\`, ""), " ."))
}

// showUnits writes after its number the unit that a cell's format shows, if the sheet has more than one. With one, nothing hangs on it.
func (g *grid) showUnits(m marks) {
	if len(m.units) == 0 {
		return
	}
	seen := map[string]bool{"": true}
	for _, unit := range m.units {
		seen[unit] = true
	}
	for _, r := range g.rows[:min(len(g.rows), searchedRows)] {
		for _, h := range parseHeadings(r.cells[:min(len(r.cells), searchedRows)]) {
			seen[draft.If(holdsTimes(h), h.Unit, "")] = true
		}
	}
	if len(seen) <= 2 && len(m.shows) == 0 {
		return
	}
	for _, r := range g.rows {
		for k, cell := range r.cells {
			if unit := m.units[spot{k + 1, r.number}]; unit != "" && draft.IsNumber(cell) {
				r.cells[k] += " " + unit
			}
		}
	}
}

// concealed tells of the numbers that the sheet's owner may believe to be out of use.
func (g *grid) concealed(m marks) (notes []string) {
	for _, kind := range []struct {
		how  string
		rows map[int]bool
	}{{"hidden", m.hidden}, {"struck out", m.struck}} {
		is := func(r row) bool { return kind.rows[r.number] && r.hasValue() }
		if at := slices.IndexFunc(g.rows, is); at >= 0 {
			notes = append(notes, "what is "+kind.how+", as in "+g.place(g.rows[at].number)+
				", is read like the rest; delete it to leave it out")
		}
	}
	return notes
}

// margins are the words of the sheets' first and last rows.
func margins(grids []*grid) string {
	const above, below, mostCells = 4, 2, 6
	var lines []string
	for _, g := range grids {
		for _, r := range slices.Concat(g.rows[:min(len(g.rows), above)], g.rows[max(len(g.rows)-below, 0):]) {
			lines = append(lines, strings.Join(r.cells[:min(len(r.cells), mostCells)], "\t"))
		}
	}
	return strings.Join(lines, "\n")
}
