package lekin

import "testing"

func FuzzLekin(f *testing.F) {
	f.Add("Shop: Job\nJob: X\n Due: 8\n Oper: Cut;6;B\n Oper: Sew;4;A\nJob: Y\n Oper: Cut;2;A\n",
		"Flexible:\nWorkcenter: Cut\n Setup: A;B;3\n Machine: C1\n Machine: C2\n Release: 1\nWorkcenter: Sew\n")
	f.Add("Job: X\n Oper: Cut;6;B\n", "")
	f.Fuzz(func(t *testing.T, jobs, machines string) {
		d, err := Read(jobs, machines)
		if err != nil {
			return
		}
		if in, err := d.Instance(); err == nil && len(in.Machines) != len(d.Machines) {
			t.Errorf("%d machines are declared, and %d used", len(d.Machines), len(in.Machines))
		}
	})
}
