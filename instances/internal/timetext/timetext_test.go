package timetext

import (
	"testing"
	"time"

	"tabuloom/instances/internal/draft"
)

var lengthsInSeconds = map[string]string{
	"1:30": "5400", "0:45:10": "2710", "26:00": "93600", "2h": "7200", "30 min": "1800", "1h30": "5400", "1 h 30 min": "5400",
	"1,5 Std.": "5400", "2 days": "172800", "1d 4h": "100800", "1:30 PM": "48600", "12:45:00 AM": "2700", "PT1H30M": "5400",
	"1 days 02:00:00": "93600", "2小时30分钟": "9000", "45 мин": "2700", "3m20s": "200", "2:30 min": "150",
	"12": "", "1.5": "", "M1": "", "3 kg": "", "1:75": "", "30min 1h": "", "1h3": "", "1e3": "", "PT": "",
}

func TestLengths(t *testing.T) {
	for s, want := range lengthsInSeconds {
		got := ""
		if length, ok := ParseLength(s, 0); ok {
			n, _ := length.In(1, draft.Point)
			got = n.String()
		}
		if got != want {
			t.Errorf("%s is %q seconds, want %q", s, got, want)
		}
	}
	if length, _ := ParseLength("1:30", Minute); length.Finest() != 1 {
		t.Errorf("in a column of minutes, 1:30 is %+v", length)
	}
}

var today = time.Date(2026, 3, 1, 0, 0, 0, 0, time.UTC)

var datesWithDayFirst = map[string]string{
	"2026-03-10": "2026-03-10", "2026/3/10": "2026-03-10", "10.03.2026": "2026-03-10", "10/3/26": "2026-03-10", "10.3.": "2026-03-10",
	"10-Mar-26": "2026-03-10", "Tue, March 10th, 2026": "2026-03-10", "10 de março de 2026": "2026-03-10", "10. März 2026": "2026-03-10",
	"10 марта 2026 г.": "2026-03-10", "2026年3月10日": "2026-03-10", "2026. 3. 10.": "2026-03-10", "10-Jan": "2026-01-10",
	"30 Nov": "2026-11-30", "15 Dec": "2025-12-15", "2026-03-10T14:30:00Z": "2026-03-10 14:30", "10/03/2026 2:30 PM": "2026-03-10 14:30",
	"2026-02-30": "", "10.3": "", "Job 10": "", "March 2026": "", "1:30": "", "13/13/2026": "", "2026-03-10 25:00": "",
}

func TestDates(t *testing.T) {
	for s, want := range datesWithDayFirst {
		got := ""
		if date, ok := ParseDate(s); ok {
			got = Write(date.At(draft.DayFirst, today))
		}
		if got != want {
			t.Errorf("%s is %q, want %q", s, got, want)
		}
	}
}

func TestTodayMustBeClear(t *testing.T) {
	for s, clear := range map[string]bool{"20260301": true, "1.3.2026": true, "25/3/2026": true, "1/3/2026": false, "1 Mar": false} {
		if _, err := Today(s); (err == nil) != clear {
			t.Errorf("%s: %v", s, err)
		}
	}
}

func FuzzTimes(f *testing.F) {
	for _, seeds := range []map[string]string{lengthsInSeconds, datesWithDayFirst} {
		for s := range seeds {
			f.Add(s)
		}
	}
	f.Fuzz(func(t *testing.T, s string) {
		if length, ok := ParseLength(s, 0); ok {
			if n, err := length.In(length.Finest(), draft.Point); err == nil && n.Float() < 0 {
				t.Fatalf("%q is %s", s, n)
			}
		}
		if at, err := Today(s); err == nil {
			if back, err := Today(Write(at)); at.Year() < 10000 && (err != nil || !back.Equal(at)) {
				t.Fatalf("%q is %s, which reads back as %s (%v)", s, at, back, err)
			}
		}
	})
}
