package models

import (
	"strings"
	"testing"
)

func TestTimesAreWrittenAsTheUserDoes(t *testing.T) {
	for _, c := range []struct {
		clock          Clock
		tenths         int64
		length, moment string
	}{
		{Clock{}, 905, "90.5", "90.5"},
		{Clock{Unit: "minutes"}, 900, "90min", "90min"},
		{Clock{Unit: "minutes", Lengths: "1:30"}, 15050, "25:05", "25:05"},
		{Clock{Unit: "minutes", Lengths: "1:30"}, -5, "-0:00:30", "-0:00:30"},
		{Clock{Unit: "minutes", Lengths: "1h30"}, 650, "1h05", "1h05"},
		{Clock{Unit: "seconds", Lengths: "1h30"}, 950, "1min35s", "1min35s"},
		{Clock{Unit: "days", Start: "2026-02-27"}, 20, "2d", "2026-03-01"},
		{Clock{Unit: "hours", Start: "2026-03-01 08:00", Dates: "dd.mm.yyyy"}, 255, "25.5h", "02.03.2026 09:30"},
		{Clock{Unit: "weeks", Start: "2026-03-01", Dates: "mmm dd yyyy"}, 10, "1wk", "Mar 08 2026"},
	} {
		in := Instance{Clock: c.clock, TimeScale: 10}
		if length, moment := in.Length(c.tenths), in.Moment(c.tenths); length != c.length || moment != c.moment ||
			c.clock.validate() != nil {
			t.Errorf("%+v: %s and %s, want %s and %s (%v)", c.clock, length, moment, c.length, c.moment, c.clock.validate())
		}
	}
}

func TestTicksFallOnRoundHoursAndDays(t *testing.T) {
	for _, c := range []struct {
		clock     Clock
		low, high float64
		want      string
	}{
		{Clock{}, 0, 100, ""},
		{Clock{Unit: "minutes", Lengths: "1:30"}, 10, 270, "1:00 2:00 3:00 4:00"},
		{Clock{Unit: "days"}, 0, 2.5, "0d 1d 2d"},
		{Clock{Unit: "hours", Start: "2026-03-01 08:30"}, 0, 26, "12:00 18:00 2026-03-02 06:00"},
		{Clock{Unit: "days", Start: "2026-03-01", Dates: "dd/mm/yyyy"}, 0, 20, "01/03/2026 08/03/2026 15/03/2026"},
	} {
		if _, labels := c.clock.Ticks(c.low, c.high, 5); strings.Join(labels, " ") != c.want {
			t.Errorf("%+v: %q, want %s", c.clock, labels, c.want)
		}
	}
}

func TestAClockThatMeansNothingIsRefused(t *testing.T) {
	for _, clock := range []Clock{
		{Start: "2026-03-01"}, {Unit: "days", Start: "soon"}, {Unit: "days", Dates: "\x1b"}, {Unit: "days", Lengths: "x"},
	} {
		if clock.validate() == nil {
			t.Errorf("%+v passes", clock)
		}
	}
}
