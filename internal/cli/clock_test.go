package cli

import (
	"strings"
	"testing"
)

func TestTimesAreShownAsTheUserWroteThem(t *testing.T) {
	inEmptyLab(t)
	for _, c := range []struct{ file, flags, chart, picture, row string }{
		{"job,p,d\nA,1:30,1:00\nB,0:45,9:00\n", "", "time 0:00", ">1:30<", ",0:00,1:30,0:00,1:00,0:30\n"},
		{"job,p,d\nA,2h,1h\nB,30 min,9h\n", "", "1h30", ">2h<", ",0h,2h,0h,1h,1h\n"},
		{"job,p,d\nA,3,03.03.2026\nB,2,20.03.2026\n", " --today 2026-03-01", "time 01.03.2026", ">03.03.2026<",
			",01.03.2026,04.03.2026,01.03.2026,03.03.2026,1d\n"},
	} {
		writeFile(t, "jobs.csv", c.file)
		solved := invoke("solve jobs.csv --force --save a.run.json --export a.svg --export a.csv" + c.flags)
		replayed := invoke("replay a.run.json")
		if !strings.Contains(solved.stdout, c.chart) || !strings.Contains(replayed.stdout, c.chart) {
			t.Errorf("a chart lacks %q: %+v\n%+v", c.chart, solved, replayed)
		}
		if !strings.Contains(contentOf(t, "a.svg"), c.picture) {
			t.Errorf("the picture lacks %q", c.picture)
		}
		if table := contentOf(t, "a.csv"); !strings.Contains(table, c.row) {
			t.Errorf("the table lacks %q:\n%s", c.row, table)
		}
		if again := invoke("solve jobs.csv --method construct --from a.csv" + c.flags); !strings.Contains(again.stdout, "sequence   A B") {
			t.Errorf("the table is not read back: %+v", again)
		}
	}
}
