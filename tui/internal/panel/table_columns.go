package panel

import (
	"slices"

	"tabuloom/internal/export/steps"
	"tabuloom/tui/internal/canvas"
)

// The columns of the iteration table, but for those of the method's state.
const (
	stepColumn       = "step"
	iterationColumn  = "iter"
	candidatesColumn = "candidates"
	moveColumn       = "move"
	changeColumn     = "change"
	sequenceColumn   = "sequence"
	costColumn       = "cost"
	bestColumn       = "best"
	noteColumn       = "note"
)

// tableCell is the text of one row in one column.
type tableCell []canvas.Span

// columnForm is one way to write a column.
type columnForm struct {
	cells []tableCell // by row
	width int
}

// tableColumn is hidden while its form is nil.
type tableColumn struct {
	name        string
	alignsRight bool
	form        *columnForm
}

// tableColumns is the table as it fits a width.
type tableColumns struct {
	columns []*tableColumn
	rows    []steps.Row
	gap     int
	room    int
}

// columnsFor starts from the barest table, and grants each wish in turn if there is room for it.
func (t *stepTable) columnsFor(s *Scene, rows []steps.Row, width int) tableColumns {
	c := tableColumns{rows: rows, gap: 1, room: width}
	cells := tableCells{scene: s, rows: rows, labels: &t.labels, refuses: refusesMoves(s, rows)}
	step, iteration := c.add(stepColumn, true), c.add(iterationColumn, true)
	candidates, move := c.add(candidatesColumn, false), c.add(moveColumn, false)
	change, sequence := c.add(changeColumn, true), c.add(sequenceColumn, false)
	cost, best := c.add(costColumn, true), c.add(bestColumn, true)
	names, major := steps.StateNames(rows)
	var state []*tableColumn
	for _, name := range names {
		state = append(state, c.add(name, slices.ContainsFunc(rows, func(row steps.Row) bool { return row.Figure(name).IsNumber })))
	}
	note := c.add(noteColumn, false)

	c.wish(step, cells.step)
	c.wish(cost, cells.cost)
	c.wish(move, cells.briefMove)
	c.wish(best, cells.best)
	c.wish(iteration, cells.iteration)
	c.wish(note, cells.briefNote)
	if cells.refuses {
		c.wish(change, cells.change)
	}
	const briefestState = 13
	for _, column := range state[:major] {
		c.wish(column, cells.figure(column.name, briefestState))
	}
	if cells.sequenceMayFit(width) {
		c.wish(sequence, cells.sequence(true))
	}
	c.wishForCandidates(candidates, move, &cells)
	if move.form != nil {
		c.wish(move, cells.move)
	}
	for _, column := range state[:major] {
		c.wish(column, cells.figure(column.name, width))
	}
	c.widenGaps()
	c.wish(note, cells.note)
	if sequence.form != nil {
		c.wish(sequence, cells.sequence(false))
	}
	for _, column := range state[major:] {
		c.wish(column, cells.figure(column.name, width))
	}
	for _, column := range state[:major] { // a list that is cut takes what is left
		if column.form != nil {
			c.wish(column, cells.figure(column.name, column.form.width+c.room-c.width()))
		}
	}
	return c
}

// wishForCandidates lets candidates with their names stand in for the move, which is among them.
func (c *tableColumns) wishForCandidates(candidates, move *tableColumn, cells *tableCells) {
	named := cells.candidates(true)
	if c.wish(candidates, named) {
		return
	}
	moveForm := move.form
	isListed := func(row steps.Row) bool { return len(row.Candidates) > 0 || row.Number == 1 }
	if !slices.ContainsFunc(c.rows, func(row steps.Row) bool { return !isListed(row) }) {
		move.form = nil
		if c.wish(candidates, named) {
			return
		}
	}
	move.form = moveForm
	c.wish(candidates, cells.candidates(false))
}

func (c *tableColumns) add(name string, alignsRight bool) *tableColumn {
	column := &tableColumn{name: name, alignsRight: alignsRight}
	c.columns = append(c.columns, column)
	return column
}

// wish writes a column in another form, unless that is empty or leaves the table too wide.
func (c *tableColumns) wish(column *tableColumn, cell func(*steps.Row) tableCell) (granted bool) {
	free := c.room - c.width() - c.gap
	if column.form != nil {
		free += column.form.width + c.gap
	}
	form := &columnForm{cells: make([]tableCell, len(c.rows))}
	for i := range c.rows {
		form.cells[i] = cell(&c.rows[i])
		form.width = max(form.width, canvas.SpansWidth(form.cells[i]...))
		if form.width > free {
			return false
		}
	}
	if form.width == 0 || canvas.Width(column.name) > free {
		return false
	}
	form.width = max(form.width, canvas.Width(column.name))
	column.form = form
	return true
}

func (c *tableColumns) widenGaps() {
	c.gap = 2
	if c.width() > c.room {
		c.gap = 1
	}
}

func (c *tableColumns) width() int {
	width := -c.gap
	for _, column := range c.columns {
		if column.form != nil {
			width += column.form.width + c.gap
		}
	}
	return width
}

func (c tableColumns) shows(name string) bool {
	return slices.ContainsFunc(c.columns, func(column *tableColumn) bool { return column.name == name && column.form != nil })
}

func (c tableColumns) drawHeading(s *Scene, line canvas.Canvas) {
	c.drawLine(line, func(column *tableColumn) tableCell { return tableCell{span(column.name, s.Theme.Muted)} })
}

func (c tableColumns) drawRow(line canvas.Canvas, row int) {
	c.drawLine(line, func(column *tableColumn) tableCell { return column.form.cells[row] })
}

func (c tableColumns) drawLine(line canvas.Canvas, cellOf func(*tableColumn) tableCell) {
	x := 0
	for _, column := range c.columns {
		if column.form == nil {
			continue
		}
		cell := cellOf(column)
		indent := 0
		if column.alignsRight {
			indent = column.form.width - canvas.SpansWidth(cell...)
		}
		line.Spans(x+indent, 0, cell...)
		x += column.form.width + c.gap
	}
}
