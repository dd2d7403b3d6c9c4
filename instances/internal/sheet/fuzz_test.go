package sheet

import (
	"testing"

	"tabuloom/instances/internal/draft"
)

// FuzzSheets varies the cells of two sheets. Without an archive around them it tries many more than a fuzzer of workbooks can.
func FuzzSheets(f *testing.F) {
	f.Add(",O1,O2\nA,7,5\nB,6,8", ",O1,O2\nB,Drill,Saw\nA,Saw,Drill")
	f.Add("job,p,,Rate,3\nA,1:30\nB,2h\nTotal,3:30", "Job,Due\nA,04/03/2026\nB,13/03/2026")
	f.Add("Job,,1,2\nA,Machine,1,2/1\n,Time,7,5\nB,Machine,2,1\n,Time,6,8", "Setups,A,B\nA,0,1\nB,2,0")
	f.Add("J1,,J2\nMachine,Time,Machine,Time\n1,7,2,6", "J1\nMachine,Time\n1,7\nJ2\n2,6")
	f.Add("Job,M1,,M2\n,Setup,Run,Setup,Run\nA,1,7,2,5\nm = 2", "Job,O1,O2\nA,M1(7),M2(5)/M1(4)")
	f.Fuzz(func(t *testing.T, first, second string) {
		var grids []*grid
		for i, cells := range []string{first, second} {
			if g := gridOf(cells); len(g.rows) > 0 {
				g.name = []string{"Times", "Other"}[i]
				g.topic, g.delimiter = g.name, draft.Cells
				grids = append(grids, g)
			}
		}
		file, err := findInstances(grids, draft.Hints{Today: "2026-03-01"})
		if err != nil {
			return
		}
		for k := range file.Names {
			if d, err := file.Read(k); err == nil {
				if in, err := d.Instance(); err == nil && in.Validate() != nil {
					t.Errorf("an invalid instance: %v", in.Validate())
				}
			}
		}
	})
}
