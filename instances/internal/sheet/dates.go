package sheet

import (
	"cmp"
	"fmt"
	"regexp"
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
	zone    int64 // that of today, in seconds east of Greenwich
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
	return date.At(c.order, c.today).Unix() - c.today.Unix() + draft.If(date.HasZone, c.zone-date.Zone, 0)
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
	t.settleZone(dates)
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
	case t.isFarOff(k, durations):
		read = t.nearestForm(t.rows[at].cell(k), all)
		if read == nil && t.hints.Today != "" {
			t.draft.Note("took %s in %s for a number, though it lies far beyond all the work; write a date as 2026-03-10",
				t.rows[at].cell(k), t.title(k))
		} else if t.hints.Today == "" {
			read = timetext.ParseDate
		}
	default:
		t.noteClockDigits(k)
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

// isFarOff reports whether all of a column is numbers so much larger than the work that they may be dates.
func (t *table) isFarOff(k, durations int) bool {
	const shortestDate, timesTheWork = 10100, 100
	least := max(shortestDate, timesTheWork*t.work(durations))
	return !slices.ContainsFunc(t.rows, func(r row) bool {
		return !isBlank(r.cell(k)) && (!draft.IsDigits(r.cell(k)) || t.figure(r.cell(k)).value < least)
	})
}

// nearestForm finds the form of digits that fits a whole column, and puts its first cell within a few years of today.
func (t *table) nearestForm(cell string, fitsAll func(func(string) (timetext.Date, bool)) bool) (best func(string) (timetext.Date, bool)) {
	nearest := 3 * 365 * 24 * time.Hour
	for _, read := range timetext.DigitForms {
		date, ok := read(cell)
		order := draft.If(date.Allows(draft.DayFirst), draft.DayFirst, draft.MonthFirst)
		if distance := date.At(order, t.calendar.today).Sub(t.calendar.today).Abs(); ok && distance < nearest && fitsAll(read) {
			best, nearest = read, distance
		}
	}
	return best
}

var clockDigits = regexp.MustCompile(`^0\d[0-5]\d$`)

// noteClockDigits is for a time of day without its colon, which the 0 in front gives away.
func (t *table) noteClockDigits(k int) {
	isClock := func(r row) bool { return len(r.cell(k)) == len("0930") && clockDigits.MatchString(r.cell(k)) }
	if at := slices.IndexFunc(t.rows, isClock); at >= 0 {
		cell := t.rows[at].cell(k)
		t.draft.Note("took %s in %s for a number; write a time of day as %s:%s", cell, t.title(k), cell[:2], cell[2:])
	}
}

// settleZone counts all dates by the clock of --today, or else of the first that names its time zone.
func (t *table) settleZone(dates []dated) {
	today, _ := timetext.ParseDate(t.hints.Today)
	at := slices.IndexFunc(dates, func(date dated) bool { return date.HasZone })
	if at < 0 {
		return
	}
	t.calendar.zone = draft.If(today.HasZone, today.Zone, dates[at].Zone)
	if !today.HasZone && slices.ContainsFunc(dates, func(date dated) bool { return date.Zone != 0 }) {
		t.draft.Note("took --today to be in the time zone of %s", draft.Quote(dates[at].row.cell(dates[at].column)))
	}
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
