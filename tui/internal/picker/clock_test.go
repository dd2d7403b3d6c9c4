package picker

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"tabuloom/instances"
	"tabuloom/models"
)

func TestASheetHoldsTimesAsTheyWereWritten(t *testing.T) {
	file := "job,p,d\nA,1:30,03/14/2026 12:00\nB,0:45,03/02/2026\n"
	loaded, err := instances.Read(strings.NewReader(file), instances.Options{Today: "2026-03-01T08:00"})
	if err != nil {
		t.Fatal(err)
	}
	problem, _ := models.NewProblem(loaded.Instance, "")
	s := newSheet(problem, "copy")
	if want := []string{"A", "1:30", "03/14/2026 12:00", "1", "03/01/2026 08:00"}; !slices.Equal(s.rows[0], want) {
		t.Errorf("the first row is %q", s.rows[0])
	}
	same, err := s.problem()
	if err != nil || !reflect.DeepEqual(same.Instance().Jobs, loaded.Instance.Jobs) || same.Instance().Clock != loaded.Instance.Clock {
		t.Fatalf("it is not read back: %v", err)
	}
	for _, c := range []struct {
		duration, due string
		p, d          int64
	}{{"2:05", "03/02/2026 09:00", 125, 1500}, {"30 min", "2026-03-01 10:00", 30, 120}, {"7", "1h", 7, 60}} {
		s.rows[0][1], s.rows[0][2] = c.duration, c.due
		edited, err := s.problem()
		if err != nil {
			t.Fatal(err)
		}
		if job := edited.Instance().Jobs[0]; job.Work() != c.p || job.Due != c.d {
			t.Errorf("%v is read as %+v", c, job)
		}
	}
	s.rows[0][2] = "soon"
	if _, err := s.problem(); err == nil {
		t.Error("a word is taken for a time")
	}
}
