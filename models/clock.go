package models

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"tabuloom/internal/text"
)

// Clock says how the user writes times. It changes no number: the zero value
// stands for bare numbers. All time is elapsed time, with 24 hours in each day.
type Clock struct {
	// Unit is what the instance's times count: seconds, minutes, hours, days or weeks.
	Unit string `json:"unit"`
	// Lengths is "1:30" or "1h30" for lengths written that way, or "" for a number and its unit.
	Lengths string `json:"lengths,omitempty"`
	// Start is time 0, as in 2026-03-01 or 2026-03-01 08:00, or "" if the times are not dates.
	Start string `json:"start,omitempty"`
	// Dates is the form of a date, as in dd.mm.yyyy or mm/dd/yyyy, or "" for yyyy-mm-dd.
	Dates string `json:"dates,omitempty"`
}

const (
	minute = 60
	hour   = 60 * minute
	day    = 24 * hour
	week   = 7 * day
)

var (
	clockUnits = map[string]struct {
		seconds int64
		symbol  string
	}{"seconds": {1, "s"}, "minutes": {minute, "min"}, "hours": {hour, "h"}, "days": {day, "d"}, "weeks": {week, "wk"}}
	dateForms   = regexp.MustCompile(`^(yyyy[-/.]mm[-/.]dd|(dd[-/.]mm|mm[-/.]dd)[-/.]yyyy|dd mmm yyyy|mmm dd yyyy|)$`)
	dateLayouts = strings.NewReplacer("yyyy", "2006", "mmm", "Jan", "mm", "01", "dd", "02")
)

// Seconds is the length of the unit, or 0 for bare numbers.
func (c Clock) Seconds() int64 { return clockUnits[c.Unit].seconds }

func (c Clock) validate() error {
	_, dated := c.start()
	switch {
	case c == Clock{}:
	case c.Seconds() == 0:
		return text.Unknown("unit of time", c.Unit, []string{"seconds", "minutes", "hours", "days", "weeks"})
	case !slices.Contains([]string{"", "1:30", "1h30"}, c.Lengths):
		return fmt.Errorf(`the clock cannot write lengths as %q: use "1:30" or "1h30"`, c.Lengths)
	case c.Start != "" && !dated:
		return fmt.Errorf("the clock's start %q is not a date: write it as 2026-03-01 or 2026-03-01 08:00", c.Start)
	case !dateForms.MatchString(c.Dates):
		return fmt.Errorf("the clock cannot write dates as %q: use a form such as dd.mm.yyyy", c.Dates)
	}
	return nil
}

// start is in seconds since 1970.
func (c Clock) start() (seconds int64, dated bool) {
	for _, layout := range []string{time.DateOnly, "2006-01-02 15:04", time.DateTime} {
		if at, err := time.Parse(layout, c.Start); err == nil {
			return at.Unix(), true
		}
	}
	return 0, false
}

// inSeconds rounds a time of the instance. It fails for bare numbers, and past what a calendar can show.
func (in *Instance) inSeconds(t int64) (seconds int64, ok bool) {
	exact := float64(t) / float64(in.TimeScale) * float64(in.Clock.Seconds())
	return int64(math.Round(exact)), in.Clock.Seconds() > 0 && math.Abs(exact) < 1e11
}

// Length writes a length of time as the user does: 90, 1:30, 1h30 or 90min.
func (in *Instance) Length(t int64) string {
	seconds, ok := in.inSeconds(t)
	if !ok || in.Clock.Lengths == "" {
		return Decimal(t, in.TimeScale) + clockUnits[in.Clock.Unit].symbol
	}
	return in.Clock.length(seconds)
}

// Moment writes a point in time as the user does: as a date, or else as its distance from time 0.
func (in *Instance) Moment(t int64) string {
	seconds, ok := in.inSeconds(t)
	if !ok || in.Clock.Start == "" {
		return in.Length(t)
	}
	start, _ := in.Clock.start()
	if (start+seconds)%day == 0 {
		return in.Clock.date(start + seconds)
	}
	return in.Clock.date(start+seconds) + " " + timeOfDay(start+seconds)
}

func (c Clock) length(seconds int64) string {
	if seconds < 0 {
		return "-" + c.length(-seconds)
	}
	h, m, s := seconds/hour, seconds/minute%60, seconds%60
	switch {
	case c.Lengths == "":
		return text.Full(float64(seconds)/float64(c.Seconds())) + clockUnits[c.Unit].symbol
	case c.Lengths == "1:30" && s == 0 && c.Seconds() > 1:
		return fmt.Sprintf("%d:%02d", h, m)
	case c.Lengths == "1:30":
		return fmt.Sprintf("%d:%02d:%02d", h, m, s)
	case s != 0:
		return strings.TrimPrefix(strings.TrimPrefix(fmt.Sprintf("%dh%dmin%ds", h, m, s), "0h"), "0min")
	case m == 0:
		return fmt.Sprintf("%dh", h)
	case h == 0:
		return fmt.Sprintf("%dmin", m)
	}
	return fmt.Sprintf("%dh%02d", h, m)
}

func (c Clock) date(unix int64) string {
	return time.Unix(unix, 0).UTC().Format(dateLayouts.Replace(cmp.Or(c.Dates, "yyyy-mm-dd")))
}

func timeOfDay(unix int64) string {
	return strings.TrimSuffix(time.Unix(unix, 0).UTC().Format(time.TimeOnly), ":00")
}

// Ticks gives round minutes, hours or days between two times, which count the unit, and a label
// for each. They are at most about as many as asked for. For bare numbers there are none.
func (c Clock) Ticks(low, high float64, most int) (times []float64, labels []string) {
	unit := float64(c.Seconds())
	if unit == 0 || !(high > low) || max(high, -low)*unit > 1e11 {
		return nil, nil
	}
	stride := c.stride((high - low) * unit / float64(max(most, 1)))
	start, dated := c.start()
	origin := int64(0)
	if dated {
		origin = -(start%day + day) % day // the midnight before time 0
	}
	first := origin + stride*int64(math.Ceil((float64(low*unit)-float64(origin))/float64(stride)))
	for at := first; float64(at) <= high*unit; at += stride {
		label := c.length(at)
		if dated {
			label = timeOfDay(start + at)
		}
		if dated && (start+at)%day == 0 {
			label = c.date(start + at)
		}
		times, labels = append(times, float64(at)/unit), append(labels, label)
	}
	return times, labels
}

// stride is the shortest round length that has at least that many seconds.
func (c Clock) stride(least float64) int64 {
	if c.Start == "" && c.Lengths == "" {
		least = max(least, float64(c.Seconds())) // a third of a day is not round
	}
	stride := int64(1)
	for _, stride = range []int64{1, 2, 5, 10, 15, 30, minute, 2 * minute, 5 * minute, 10 * minute, 15 * minute, 30 * minute,
		hour, 2 * hour, 3 * hour, 4 * hour, 6 * hour, 12 * hour, day, 2 * day, 3 * day, week} {
		if float64(stride) >= least {
			return stride
		}
	}
	for float64(stride) < least {
		stride *= 2
	}
	return stride
}
