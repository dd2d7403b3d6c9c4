package picker

import (
	"slices"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/models"
)

func TestTheFlagsThatNotesNameCanBeTried(t *testing.T) {
	file := &candidate{pasted: "Job,Cut,Sew\nA,5,9\nB,8,3\n"}
	file.loaded, file.err = file.load()
	r := newReread(file)
	if want := []string{"--problem parallel", "--columns job,p,d,w"}; !slices.Equal(r.named, want) {
		t.Fatalf("the flags are %q", r.named)
	}
	isReadAs := func(problem string) {
		t.Helper()
		c, why := r.candidate()
		if c == nil {
			t.Fatal(why)
		}
		if loaded, err := c.read(); err != nil || loaded.Instance.Problem != problem {
			t.Errorf("%s gives %+v, %v", r.field.Value(), loaded, err)
		}
	}
	isReadAs(models.Parallel)
	r.update(tea.KeyMsg{Type: tea.KeyDown})
	if r.field.Value() != r.named[1] {
		t.Errorf("down leads to %s", r.field.Value())
	}
	r.field.Set("--columns=job,p,d")
	isReadAs(models.Single)
	for _, flags := range []string{"--colour red", "--problem", "--jobs many"} {
		r.field.Set(flags)
		if c, why := r.candidate(); c != nil || why == "" {
			t.Errorf("%s is taken", flags)
		}
	}
}
