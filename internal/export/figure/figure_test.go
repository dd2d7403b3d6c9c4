package figure

import (
	"encoding/xml"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestTicksAreRoundAndWrittenOut(t *testing.T) {
	for _, c := range []struct {
		ticks     Ticks
		low, high float64
		want      []string
	}{
		{Ticks{}, 0, 0.31, []string{"0", "0.05", "0.1", "0.15", "0.2", "0.25", "0.3"}},
		{Ticks{}, -1, 2.5e6, []string{"0", "500,000", "1,000,000", "1,500,000", "2,000,000", "2,500,000"}},
		{Ticks{Whole: true}, 0, 2, []string{"0", "1", "2"}},
	} {
		var got []string
		for _, tick := range c.ticks.Ticks(c.low, c.high) {
			got = append(got, tick.Label)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("from %v to %v: %q, want %q", c.low, c.high, got, c.want)
		}
	}
}

func TestSaveKeepsTextAsText(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.svg")
	chart := New("<b>\x1b[31m\uFFFF", "x", "y")
	if err := Save(path, false, chart.Draw); err != nil {
		t.Fatal(err)
	}
	svg, _ := os.ReadFile(path)
	if err := xml.Unmarshal(svg, new(struct{})); err != nil || !strings.Contains(string(svg), "&lt;b&gt;") {
		t.Errorf("the title is not plain text in well-formed XML: %v", err)
	}
	if err := Save(path, false, chart.Draw); !errors.Is(err, fs.ErrExist) {
		t.Errorf("saving again: %v", err)
	}
	if err := Check("a.jpg", false); err == nil {
		t.Error("a .jpg was not refused")
	}
}
