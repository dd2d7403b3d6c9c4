package instances

import (
	"fmt"
	"strings"
	"testing"

	"tabuloom/models"
)

// show writes an instance in brief: "single | A 10 w2 d16 | …", "jobshop | M1:3 M2:2 | …".
func show(in *models.Instance) string {
	time := func(t int64) string { return models.Decimal(t, in.TimeScale) }
	parts := []string{in.Problem}
	for _, job := range in.Jobs {
		words := strings.Fields(job.Name)
		for k, o := range job.Operations {
			word := time(o.Duration[models.Modal])
			if !o.Duration.IsCrisp() {
				word = fmt.Sprintf("(%s,%s,%s)", time(o.Duration[models.Low]), word, time(o.Duration[models.High]))
			}
			if in.Problem != models.Single {
				word = in.MachineLabel(o.Machine) + ":" + word
			}
			if options := job.Options(k); len(options) > 1 {
				word = showOptions(in, options)
			}
			words = append(words, word)
		}
		if job.Weight != in.WeightScale {
			words = append(words, "w"+models.Decimal(job.Weight, in.WeightScale))
		}
		if job.HasDue {
			words = append(words, "d"+time(job.Due))
		}
		if job.Release != 0 {
			words = append(words, "r"+time(job.Release))
		}
		parts = append(parts, strings.Join(words, " "))
	}
	return strings.Join(parts, " | ")
}

// readCase is a file with what it should give: an instance and a note, or an error.
type readCase struct {
	name, file string
	options    Options
	want       string // as show writes it
	note       string // part of a note; "-" for no notes at all
	fault      string // parts of the error, divided by …
}

func runCases(t *testing.T, cases []readCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			loaded, err := Read(strings.NewReader(c.file), c.options)
			if c.fault != "" {
				if err == nil {
					t.Fatalf("read as %s, with notes %q", show(loaded.Instance), loaded.Notes)
				}
				for part := range strings.SplitSeq(c.fault, "…") {
					if !strings.Contains(err.Error(), part) {
						t.Errorf("the error lacks %q: %v", part, err)
					}
				}
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			if got := show(loaded.Instance); got != c.want {
				t.Errorf("read as %s (%s)\n   want %s", got, loaded.Layout, c.want)
			}
			notes := strings.Join(loaded.Notes, "\n")
			if c.note == "-" && notes != "" || c.note != "-" && !strings.Contains(notes, c.note) {
				t.Errorf("notes %q, want %q", notes, c.note)
			}
		})
	}
}
