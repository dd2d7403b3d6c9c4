package tui

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/charmbracelet/x/ansi"

	"tabuloom/models"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/panel"
)

func TestTabReachesEveryPanelAndEachZooms(t *testing.T) {
	seen := map[string]bool{}
	for _, run := range [][]string{
		{"bakery sumC+Tmax", "anneal", "tabu"}, {"workshop", "crauwels-ts-b"},
		{"print-shop", "pan-ruiz-piga"}, {"garage-fuzzy", "gonzalez-ma"}, {"garage", "ant-colony"},
	} {
		d := pausedAt(t, run[0], 40, run[1:]...)
		d.Resize(80, 24)
		d.Press("j")
		for range panel.Names() {
			d.Press("tab")
			if name := d.model.board.Focus(); d.model.focus.inView(name) {
				seen[name] = true
			}
			d.Press("z")
			if body := d.Text(); strings.Count(body, "┏")+strings.Count(body, "╰─") != 1 {
				t.Fatalf("a zoomed panel is not alone:\n%s", body)
			}
			d.Press("z")
		}
	}
	for _, name := range panel.Names() {
		if !seen[name] {
			t.Errorf("tab never showed %s", name)
		}
	}
}

func TestASmallTerminalGetsAPlainMessage(t *testing.T) {
	d := pausedAt(t, "workshop", 3, "anneal")
	d.Resize(79, 24)
	wantText(t, d, "needs 80×24", "step 3", "PAUSED")
	d.Press("q")
	if !d.Until(d.Quit) {
		t.Error("q does not quit")
	}
}

func TestEachTerminalGetsOnlyWhatItCanShow(t *testing.T) {
	colours := regexp.MustCompile(`[\[;](38;2|38;5|3[0-7]|9[0-7])[;m]`)
	for _, terminal := range []struct {
		environ []string
		want    string
	}{
		{colourTerminal, "38;2"}, {[]string{"TERM=xterm-256color"}, "38;5"}, {[]string{"TERM=xterm"}, "basic"},
		{append([]string{"NO_COLOR=1"}, colourTerminal...), ""}, {[]string{"TERM=dumb"}, ""},
	} {
		d := drive(t, Options{Runs: specsOf(t, problemNamed(t, "workshop"), "anneal"), Paused: true, Environ: terminal.environ}, 80, 24)
		for range Themes() {
			d.Press("right", "t")
			got := ""
			if match := colours.FindStringSubmatch(d.Screen()); match != nil {
				got = match[1]
				if !strings.Contains(got, ";") {
					got = "basic"
				}
			}
			if got != terminal.want || got == "basic" && strings.Contains(d.Screen(), "38;") {
				t.Errorf("%v gets colours of the kind %q in the theme %s", terminal.environ, got, d.model.screen.theme.Name)
			}
		}
	}
}

func TestASCIIHasALookAlikeForEverything(t *testing.T) {
	sampled := [][]string{{"deliveries", "anneal"}, {"workshop", "tabu"}, {"print-shop", "pan-ruiz-pils"}, {"garage-fuzzy", "gonzalez-ma"}}
	for _, run := range sampled {
		d := drive(t, Options{Runs: specsOf(t, problemNamed(t, run[0]), run[1]), Paused: true, ASCII: true}, 160, 45)
		d.GoTo(100)
		for _, key := range append(slices.Repeat([]string{"tab"}, 10), "?", "esc", "m") {
			d.Press(key)
			// A character with no look-alike comes out as a question mark.
			screen := strings.NewReplacer("? help", "", "?        help", "").Replace(d.Text())
			if strings.ContainsFunc(screen, func(r rune) bool { return r > unicode.MaxASCII || r == '?' }) {
				t.Fatalf("not all ASCII:\n%s", d.Text())
			}
		}
	}
}

func TestNamesStayText(t *testing.T) {
	d := drive(t, Options{Runs: specsOf(t, problemOf(t, awkward(models.Single, 6, 1), ""), "tabu"), Paused: true}, 160, 45)
	d.Press("right", "right", "j")
	wantText(t, d, "[31mred", "日本語", "=SUM(A1)")
	if strings.Contains(d.Screen(), "\x1b[31m") || strings.Contains(d.Screen(), "\a") {
		t.Error("a name's escape sequence reaches the terminal")
	}
}

func TestHelpShowsEveryKeyAndEveryKeyActs(t *testing.T) {
	d := pausedAt(t, "workshop", 1, "anneal")
	d.Press("e")
	acting := slices.Concat(keys.Lane.Keys(), keys.Suspend.Keys())
	for _, a := range append(d.model.editor.actions(), actions(d.model)...) {
		acting = append(acting, a.binding.Keys()...)
	}
	d.Resize(240, 60)
	d.Press("?")
	for _, key := range Keys() {
		wantText(t, d, key.Does)
	}
	for _, group := range keys.Groups() {
		for _, binding := range group.Keys {
			for _, name := range binding.Keys() {
				if !slices.Contains(acting, name) || keyNamed(name).String() != name {
					t.Errorf("the key %q does nothing", name)
				}
			}
		}
	}
}

func TestAPrintedGanttChartFitsAndNamesItsRows(t *testing.T) {
	for name, want := range map[string]string{"workshop": "Lever", "garage-fuzzy": "Tyres", "ta111": "how busy"} {
		problem := problemNamed(t, name)
		chart, err := Gantt(problem, problem.Order(), 72, Options{})
		if err != nil || !strings.Contains(chart, want) || strings.Contains(chart, "\x1b") {
			t.Errorf("%s: %v\n%s", name, err, chart)
		}
		for line := range strings.Lines(chart) {
			if ansi.StringWidth(line) > 72 {
				t.Errorf("%s: a line is too wide: %s", name, line)
			}
		}
	}
}
