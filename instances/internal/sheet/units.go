package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/instances/internal/timetext"
)

// survey is how a table writes its times.
type survey struct {
	plain        map[int]row    // for each column with bare numbers other than 0, the first such row
	units        map[int64]bool // the seconds in each unit that a cell names
	colon, other string         // the first length written as 1:30, and the first written with a unit
	timeOfDay    string         // the first with am or pm
}

func (s *survey) seeLength(cell string, length timetext.Length) {
	for _, part := range length.Parts {
		s.units[part.Seconds] = true
	}
	if length.OfDay {
		s.timeOfDay = cmp.Or(s.timeOfDay, cell)
	} else if length.Colon {
		s.colon = cmp.Or(s.colon, cell)
	} else {
		s.other = cmp.Or(s.other, cell)
	}
}

func (t *table) unitOf(k int) int64 { return timetext.SecondsIn(t.heads[k].Unit) }

func (t *table) survey(times []int) survey {
	s := survey{plain: map[int]row{}, units: map[int64]bool{}}
	for _, k := range times {
		_, hasPlain := s.plain[k]
		for _, r := range t.rows {
			cell := r.cell(k)
			if hasPlain && draft.IsDigits(cell) || cell == "" || cell == "0" || t.calendar.holds(k, cell) {
				continue
			}
			for _, time := range t.timesOfCell(k, cell) {
				if length, ok := timetext.ParseLength(time, t.unitOf(k)); ok {
					s.seeLength(time, length)
				} else if !hasPlain && (draft.IsNumber(time) || tripleParts(time) != nil) {
					s.plain[k], hasPlain = r, true
				}
			}
		}
	}
	return s
}

// timesOfCell is the cell itself, unless it has a duration for each of a choice of machines.
func (t *table) timesOfCell(k int, cell string) []string {
	if k == t.firstDurations && strings.ContainsAny(cell, "|/") {
		return timesIn(cell)
	}
	return []string{cell}
}

// settleUnits finds the unit in which all times are whole enough, and what each column's bare numbers are multiplied by.
func (t *table) settleUnits(times, dates []int) error {
	t.factors = slices.Repeat([]int64{1}, len(t.heads))
	if err := t.findDates(dates, times[0]); err != nil {
		return err
	}
	s := t.survey(times)
	if len(s.units) == 0 && t.calendar.example == "" {
		return t.settleHeadingUnits(times)
	}
	for k := range s.plain {
		s.units[t.unitOf(k)] = true
	}
	delete(s.units, 0)
	if err := t.guessUnits(s, times); err != nil {
		return err
	}
	t.unit = t.calendar.refine(t.finestSetupUnit(slices.Min(append(slices.Collect(maps.Keys(s.units)), timetext.Week))))
	for k := range s.plain {
		t.factors[k] = t.unitOf(k) / t.unit
	}
	t.setClock()
	clock := &t.draft.Clock
	if s.colon != "" || s.timeOfDay != "" {
		clock.Lengths = "1:30"
	} else if t.unit < timetext.Hour && (len(s.units) > 1 || !s.units[t.unit]) {
		clock.Lengths = "1h30"
	}
	t.noteUnits(s)
	return nil
}

// guessUnits gives a unit to the columns of bare numbers that have none, if the file leaves one likely.
func (t *table) guessUnits(s survey, times []int) error {
	for _, k := range times {
		r, isPlain := s.plain[k]
		if !isPlain || t.unitOf(k) != 0 {
			continue
		}
		if len(s.units) == 0 && t.calendar.refine(timetext.Day) == timetext.Day {
			s.units[timetext.Day] = true
		}
		example := draft.Quote(cmp.Or(s.colon, s.other, s.timeOfDay, t.calendar.example))
		renamed := func(unit string) string { return draft.Quote(t.heads[k].Text + " (" + unit + ")") }
		if len(s.units) != 1 {
			return t.errorf(r, k, "%s has no unit, but other times are like %s: give it one, or head the column %s",
				draft.Quote(r.cell(k)), example, renamed("hours"))
		}
		t.heads[k].Unit = timetext.UnitOf(slices.Collect(maps.Keys(s.units))[0])
		t.draft.Note("took the bare numbers of %s for %s, beside %s; a heading such as %s gives another unit",
			t.title(k), t.heads[k].Unit, example, renamed(draft.If(t.heads[k].Unit == heading.Hours, "minutes", "hours")))
	}
	return nil
}

func (t *table) noteUnits(s survey) {
	note := "counted all times, and so the objective, in " + t.draft.Clock.Unit
	if length, ok := timetext.ParseLength(s.colon, 0); ok && len(length.Parts) == 2 {
		note += "; took " + draft.Quote(s.colon) + draft.If(s.units[timetext.Hour],
			" for hours and minutes, which a heading with (mm:ss) makes minutes and seconds", " for minutes and seconds")
	}
	if s.timeOfDay != "" {
		note += "; counted " + draft.Quote(s.timeOfDay) + " from midnight, where --today 2026-03-01T08:00 would begin at 8"
	}
	if t.unit < timetext.Day && (s.units[timetext.Day] || s.units[timetext.Week] || t.calendar.example != "") {
		note += "; every day has 24 hours"
	}
	t.draft.Note("%s", note)
}

func (t *table) setClock() {
	t.draft.Clock.Unit = timetext.UnitOf(t.unit)
	if t.hints.Today != "" {
		t.draft.Clock.Start, t.draft.Clock.Dates = timetext.Write(t.calendar.today), t.calendar.form
	}
}

// settleHeadingUnits is for a table of bare numbers. --columns takes those as they are.
func (t *table) settleHeadingUnits(times []int) error {
	stated := slices.DeleteFunc(slices.Clone(times), func(k int) bool { return t.unitOf(k) == 0 })
	if len(stated) == 0 || t.hints.Columns != "" && t.hints.Today == "" {
		return nil
	}
	byUnit := func(a, b int) int { return cmp.Compare(t.unitOf(a), t.unitOf(b)) }
	finest, coarsest := slices.MinFunc(stated, byUnit), slices.MaxFunc(stated, byUnit)
	// A day may have 8 working hours or 24, and a week 5 days or 7.
	if t.unitOf(coarsest) >= timetext.Day && t.unitOf(finest) != t.unitOf(coarsest) {
		a, b := min(finest, coarsest), max(finest, coarsest)
		return t.grid.errorf(t.header, "%s is in %s and %s in %s: put them in one unit, or take the numbers as they are with --columns %s",
			t.title(a), t.heads[a].Unit, t.title(b), t.heads[b].Unit, t.columnsFlag(-1))
	}
	t.unit = t.finestSetupUnit(t.unitOf(finest))
	for _, k := range times {
		t.factors[k] = cmp.Or(t.unitOf(k), t.unitOf(finest)) / t.unit
		if t.factors[k] > 1 {
			t.draft.Note("turned the %s of %s into %s, the finest unit in the file", cmp.Or(t.heads[k].Unit, t.heads[finest].Unit),
				t.title(k), timetext.UnitOf(t.unit))
		} else if t.unitOf(k) == 0 && t.unitOf(finest) != t.unitOf(coarsest) {
			t.draft.Note("took the bare numbers of %s for %s", t.title(k), timetext.UnitOf(t.unit))
		}
	}
	if t.hints.Today != "" {
		t.setClock()
	}
	return nil
}

// finestSetupUnit is the finest among a unit and those of the blocks of setups.
func (t *table) finestSetupUnit(unit int64) int64 {
	for _, block := range t.rest {
		if block.subject() != heading.Setup {
			continue
		}
		unit = min(unit, cmp.Or(block.unit(), unit))
		for _, r := range block.rows {
			for _, cell := range r.cells[1:] {
				if length, ok := timetext.ParseLength(cell, block.unit()); ok {
					unit = min(unit, length.Finest())
				}
			}
		}
	}
	return unit
}

// unit is the seconds in the unit that a block's title or header names, or 0.
func (g *grid) unit() int64 {
	unit := heading.Parse(g.topic).Unit
	if at := slices.IndexFunc(g.rows, isWide); at >= 0 {
		top := g.rows[at].cells
		unit = cmp.Or(unit, heading.Parse(top[0]).Unit, heading.Parse(top[len(top)-1]).Unit)
	}
	return timetext.SecondsIn(unit)
}

// length reads a bare number, which the factor brings to the table's unit, or one with a unit of its own.
func (t *table) length(s string, factor, columnUnit int64) (draft.Number, error) {
	n, err := draft.ParseWritten(s, t.mark)
	if err == nil {
		n, err = n.Times(factor)
	} else if length, ok := timetext.ParseLength(s, columnUnit); ok && t.unit > 0 && length.Finest() >= t.unit {
		n, err = length.In(t.unit, t.mark)
	}
	switch {
	case err == nil:
		return n, nil
	case isFormula(s):
		return n, fmt.Errorf("%s is a formula without a stored value: open the file in a spreadsheet, and save it from there",
			draft.Quote(s))
	case errors.Is(err, draft.ErrNotNumber) && !draft.IsDate(s):
		return n, fmt.Errorf("%s %w: write digits alone, such as 12 or 1.5, or a time such as 1:30 or 2h", draft.Quote(s), err)
	}
	return n, draft.BadNumber(s, err)
}
