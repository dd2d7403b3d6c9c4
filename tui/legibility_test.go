package tui

import (
	"image/color"
	"regexp"
	"strings"
	"testing"

	"github.com/charmbracelet/x/cellbuf"

	"tabuloom/models"
	"tabuloom/tui/internal/panel"
)

// smallAt opens a run at 80×24 in 256 colours, and takes it to a step.
func smallAt(t *testing.T, theme string, problem models.Problem, step int64) *Driver {
	t.Helper()
	options := Options{Runs: specsOf(t, problem, "tabu"), Paused: true, Theme: theme, Environ: []string{"TERM=xterm-256color"}}
	d := drive(t, options, 80, 24)
	d.GoTo(step)
	return d
}

func cellsOf(d *Driver) *cellbuf.Buffer {
	buffer := cellbuf.NewBuffer(80, 24)
	cellbuf.SetContent(buffer, d.Screen())
	return buffer
}

func TestCriticalBlocksAreNamedOnTheSmallestScreen(t *testing.T) {
	for _, name := range []string{"garage", "garage-fuzzy", "ta01"} {
		d := smallAt(t, "dark", problemNamed(t, name), 3)
		plan := d.model.scene().Plan()
		_, y := cellOf(t, d, "blocks ")
		line := strings.Split(d.Text(), "\n")[y]
		names := regexp.MustCompile(`└─*(\w+)`).FindAllStringSubmatch(line, -1)
		if len(names) == 0 {
			t.Errorf("no block of %s is named: %s", name, line)
		}
		for _, slot := range plan.CriticalPaths()[models.Modal] {
			machine := plan.Problem.Instance().MachineLabel(plan.Schedule[slot].Machine)
			if len(names) > 0 && strings.HasPrefix(machine, names[0][1]) {
				names = names[1:]
			}
		}
		if len(names) > 0 {
			t.Errorf("the blocks of %s do not follow its critical path: %s", name, line)
		}
	}
}

func TestCriticalOperationsAreVividAndNotStruckThrough(t *testing.T) {
	d := smallAt(t, "dark", problemNamed(t, "garage"), 0)
	plan := d.model.scene().Plan()
	_, top := cellOf(t, d, "Lift")
	cells := cellsOf(d)
	vivid := 0
	for x := 9; x < 49; x++ {
		for y := top; y < top+len(plan.Machines); y++ {
			cell := cells.Cell(x, y)
			if cell.Rune == '━' {
				t.Fatalf("a bar is struck through:\n%s", d.Text())
			}
			if r, g, b, _ := cell.Style.Bg.RGBA(); max(r, g, b) > 0xc000 {
				vivid++
			}
		}
	}
	// The path has no gap, so it fills one cell of each column, but for the axis's margin.
	if vivid < 36 || vivid > 44 {
		t.Errorf("%d cells in 40 columns are vivid", vivid)
	}
}

func TestASelectedBarSaysWhichOperationItIs(t *testing.T) {
	d := smallAt(t, "dark", problemNamed(t, "garage"), 3)
	d.Press("e", "right")
	wantText(t, d, "Coupe operation 2 of 4", "1/4", "2/4", "3/4", "4/4")
}

func TestTheHeatMapHasOnlyTheColoursOfItsLegend(t *testing.T) {
	for _, theme := range Themes() {
		d := smallAt(t, theme, problemNamed(t, "workshop"), 2)
		d.Press("v")
		wantText(t, d, "z heat map")
		d.Press("z")
		cells := cellsOf(d)
		signs := map[color.Color]rune{}
		for _, label := range []string{"★ much better", "▼ better", "= same", "  worse", "  much worse"} {
			if label != "= same" || strings.Contains(d.Text(), label) {
				sample := cells.Cell(cellOf(t, d, label))
				signs[sample.Style.Bg] = sample.Rune
			}
		}
		left, top := cellOf(t, d, "job╲with")
		chosen := 0
		for row := range 12 {
			for column := range 12 {
				cell := cells.Cell(left+10+3*column, top+1+row)
				sign, known := signs[cell.Style.Bg]
				switch {
				case cell.Rune == '◆':
					chosen++
				case row != column && (!known || cell.Rune != sign && cell.Rune != '×'):
					t.Fatalf("%s: the legend lacks row %d, column %d:\n%s", theme, row+1, column+1, d.Text())
				}
			}
		}
		if chosen != 1 || len(signs) < 4 {
			t.Errorf("%s: %d cells are chosen, and the legend has %d colours", theme, chosen, len(signs))
		}
	}
}

func TestAFuzzyMakespanReadsAsThreeNumbersAndATriangle(t *testing.T) {
	in := &models.Instance{Problem: models.JobShop, Machines: []string{""}, TimeScale: 1, WeightScale: 1}
	in.Jobs = []models.Job{{Weight: 1, Operations: []models.Operation{{Duration: models.Time{1191, 1267, 1343}}}}}
	d := smallAt(t, "dark", problemOf(t, in, ""), 1)
	d.Press("j")
	wantText(t, d, "takes (1191, 1267, 1343)")
	for range panel.Names() {
		if d.model.board.Focus() != "makespan" {
			d.Press("tab")
		}
	}
	wantText(t, d, "◆ expected 1,267", "█", "possible")
	if !regexp.MustCompile(`time 1,191 +1,267 +1,343`).MatchString(d.Text()) {
		t.Errorf("the corners are not labelled:\n%s", d.Text())
	}
}

func TestSavingAPictureWarnsOfNamesThatItCannotDraw(t *testing.T) {
	t.Chdir(t.TempDir())
	d := smallAt(t, "dark", problemOf(t, awkward(models.Single, 6, 1), ""), 1)
	d.Press("s", "down")
	wantText(t, d, "Warning: the font lacks")
	d.Press("down")
	if strings.Contains(d.Text(), "Warning") {
		t.Errorf("an SVG needs no warning:\n%s", d.Text())
	}
	d.Press("up", "enter")
	d.Until(func() bool { return strings.Contains(d.Text(), "Saved") })
	wantText(t, d, "but the font lacks")
}
