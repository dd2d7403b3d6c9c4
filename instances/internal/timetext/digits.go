package timetext

import (
	"time"

	"tabuloom/instances/internal/draft"
)

// DigitForms are the ways besides 20260310 in which exports write a date as one number. Each also fits some plain numbers.
var DigitForms = []func(string) (Date, bool){
	cutAs("260310", func(s string) string { return "20" + s[:2] + "-" + s[2:4] + "-" + s[4:] }),
	cutAs("100326", func(s string) string { return s[:2] + "/" + s[2:4] + "/" + s[4:] }),
	cutAs("10032026", func(s string) string { return s[:2] + "/" + s[2:4] + "/" + s[4:] }),
	cutAs("202603101400", func(s string) string { return s[:4] + "-" + s[4:6] + "-" + s[6:8] + " " + s[8:10] + ":" + s[10:] }),
	cutAs("1773100800", func(s string) string { return time.Unix(int64(whole(s)), 0).UTC().Format(time.DateTime) }),
}

// cutAs reads numbers as long as the example, or one digit shorter, as a spreadsheet drops a 0 in front.
func cutAs(example string, spell func(digits string) string) func(string) (Date, bool) {
	return func(s string) (Date, bool) {
		if len(s) == len(example)-1 {
			s = "0" + s
		}
		if len(s) != len(example) || !draft.IsDigits(s) {
			return Date{}, false
		}
		return ParseDate(spell(s))
	}
}
