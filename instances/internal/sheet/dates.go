package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/instances/internal/timetext"
)

// calendar turns the dates of a table into times since --today.
type calendar struct {
	readers map[int]func(string) (timetext.Date, bool) // for each column that may hold dates
	today   time.Time
	order   string
	form    string
	example string // the first date, or "" if there is none
	common  int64  // the most seconds of which every date's distance from today is a multiple
}

func (c *calendar) holds(k int, cell string) bool {
	if c.readers[k] == nil {
		return false
	}
	_, ok := c.readers[k](cell)
	return ok
}

func (c *calendar) since(date timetext.Date) int64 {
	return date.At(c.order, c.today).Unix() - c.today.Unix()
}

// refine is the coarsest unit, up to the given one, in which all dates are whole.
func (c *calendar) refine(unit int64) int64 {
	for _, finer := range []int64{timetext.Week, timetext.Day, timetext.Hour, timetext.Minute} {
		if finer <= unit && c.common%finer == 0 {
			return finer
		}
	}
	return 1
}

// dated is a cell that holds a date.
type dated struct {
	timetext.Date
	row    row
	column int
}

// findDates prepares to read the dates in the columns of due and release dates.
func (t *table) findDates(columns []int, durations int) error {
	c := &t.calendar
	c.today, _ = timetext.Today(t.hints.Today)
	c.readers = map[int]func(string) (timetext.Date, bool){}
	var dates []dated
	for _, k := range columns {
		read := t.dateReader(k, durations)
		for _, r := range t.rows {
			if date, ok := read(r.cell(k)); ok {
				dates = append(dates, dated{date, r, k})
				c.readers[k] = read
			}
		}
	}
	if len(dates) == 0 {
		return nil
	}
	first := dates[0]
	c.example = first.row.cell(first.column)
	if t.hints.Today == "" {
		return t.errorf(first.row, first.column, "%s %w", draft.Quote(c.example), draft.ErrNoToday)
	}
	if err := t.settleOrder(dates); err != nil {
		return err
	}
	c.form = first.Form(c.order)
	for _, date := range dates {
		for b := max(c.since(date.Date), -c.since(date.Date)); b != 0; {
			c.common, b = b, c.common%b
		}
	}
	t.draft.Note("took %s for %s, counted from %s%s", draft.Quote(c.example), first.At(c.order, c.today).Format("2 January 2006, 15:04"),
		timetext.Write(c.today), draft.If(slices.ContainsFunc(dates, dated.LacksYear), "; a date without a year is the next such, "+
			"or at most three months past", ""))
	return nil
}

// dateReader knows that bare numbers are dates only if all of a column could be, and --today is given.
func (t *table) dateReader(k, durations int) func(string) (timetext.Date, bool) {
	fromSerial := func(cell string) (timetext.Date, bool) { return timetext.FromSerial(t.figure(cell).value) }
	all := func(read func(string) (timetext.Date, bool)) bool {
		return !slices.ContainsFunc(t.rows, func(r row) bool {
			_, ok := read(r.cell(k))
			return !ok && !isBlank(r.cell(k)) || ok && !draft.IsNumber(r.cell(k))
		})
	}
	at := slices.IndexFunc(t.rows, func(r row) bool { return !isBlank(r.cell(k)) })
	var read func(string) (timetext.Date, bool)
	switch {
	case at < 0:
	case all(timetext.FromDigits):
		read = timetext.FromDigits
	case t.heads[k].Unit == "" && all(timetext.FromDayAndMonth) && (len(t.rows) > 1 || t.hints.Today != ""):
		read = timetext.FromDayAndMonth
	case t.heads[k].Unit == "" && all(fromSerial) && (t.hints.Today != "" || t.work(durations) < t.figure(t.rows[at].cell(k)).value/10):
		read = fromSerial
	}
	switch {
	case read != nil && t.hints.Today != "":
		return read
	case read != nil:
		t.draft.Note("took %s in %s for a number; if it is a calendar date, say which date is time 0 with --today", t.rows[at].cell(k),
			t.title(k))
	case t.calendar.today.Unix()%timetext.Day != 0:
		return t.dateOrTimeOfDay
	}
	return timetext.ParseDate
}

// dateOrTimeOfDay is for a plan that starts at some hour: 14:00 is then a time of that day, or of the next if it is
// more than half a day before the start.
func (t *table) dateOrTimeOfDay(cell string) (timetext.Date, bool) {
	if length, ok := timetext.ParseLength(cell, 0); ok && length.Colon {
		on := func(day time.Time) string { return day.Format(time.DateOnly) + " " + timetext.WithMinutes(cell) }
		today := t.calendar.today
		date, ok := timetext.ParseDate(on(today))
		cell = on(draft.If(ok && t.calendar.since(date) < -timetext.Day/2, today.AddDate(0, 0, 1), today))
	}
	return timetext.ParseDate(cell)
}

func (t *table) work(durations int) (sum float64) {
	for _, r := range t.rows {
		sum += t.figure(r.cell(durations)).value
	}
	return sum
}

// settleOrder finds whether the day or the month comes first, and asks if no date shows it.
func (t *table) settleOrder(dates []dated) error {
	c := &t.calendar
	c.order = t.hints.Dates
	orders := []string{draft.DayFirst, draft.MonthFirst}
	for _, date := range dates {
		if allows := date.Allows(draft.DayFirst); c.order == "" && allows != date.Allows(draft.MonthFirst) {
			c.order = draft.If(allows, draft.DayFirst, draft.MonthFirst)
		}
		if c.order != "" && !date.Allows(c.order) {
			return t.errorf(date.row, date.column, "%s is no date if dates are written %s: write all as 2026-03-10",
				draft.Quote(date.row.cell(date.column)), c.order)
		}
	}
	at := slices.IndexFunc(dates, dated.NeedsOrder)
	if c.order != "" || at < 0 {
		c.order = cmp.Or(c.order, draft.DayFirst)
		return nil
	}
	date, hints := dates[at], t.hints
	cell := date.row.cell(date.column)
	doubt := &draft.Doubt{Question: fmt.Sprintf("%s: the day and the month of %s could be swapped.",
		t.grid.place(t.line(date.row, date.column)), draft.Quote(cell))}
	for _, hints.Dates = range orders {
		meaning := date.At(hints.Dates, c.today).Format("2 January 2006")
		doubt.Choices = append(doubt.Choices, draft.Choice{Description: cell + " is " + meaning, Hints: hints})
	}
	return doubt
}

// date reads a cell of column k, if it is a date.
func (t *table) date(k int, cell string) (n draft.Number, ok bool) {
	read := t.calendar.readers[k]
	if read == nil {
		return n, false
	}
	date, ok := read(cell)
	if !ok {
		return n, false
	}
	since := t.calendar.since(date)
	if since < 0 && t.heads[k].Role == heading.Release {
		t.draft.Note("took the dates of %s that lie before --today for time 0", t.title(k))
		since = 0
	}
	return draft.Whole(since / t.unit), true
}
