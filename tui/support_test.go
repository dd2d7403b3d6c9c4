package tui

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"go.uber.org/goleak"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/models"
)

// TestMain keeps the tests away from the user's own presets and last run.
func TestMain(m *testing.M) {
	home, err := os.MkdirTemp("", "tabuloom-tui")
	if err != nil {
		panic(err)
	}
	for _, name := range []string{"HOME", "XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_STATE_HOME", "AppData", "LocalAppData"} {
		os.Setenv(name, home)
	}
	code := m.Run()
	os.RemoveAll(home)
	if err := goleak.Find(); err != nil && code == 0 {
		fmt.Fprintln(os.Stderr, err)
		code = 1
	}
	os.Exit(code)
}

var colourTerminal = []string{"TERM=xterm-256color", "COLORTERM=truecolor"}

// problemNamed loads "instance" or "instance objective".
func problemNamed(t testing.TB, name string) models.Problem {
	t.Helper()
	name, objective, _ := strings.Cut(name, " ")
	loaded, err := instances.Load(name, instances.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return problemOf(t, loaded.Instance, objective)
}

func problemOf(t testing.TB, in *models.Instance, objective string) models.Problem {
	t.Helper()
	problem, err := models.NewProblem(in, objective)
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

// specsOf gives a lane to each "method" or "method name=value …".
func specsOf(t testing.TB, problem models.Problem, lanes ...string) (specs []engine.Spec) {
	t.Helper()
	for _, lane := range lanes {
		words := strings.Fields(lane)
		method, err := methods.Find(words[0])
		if err != nil {
			t.Fatal(err)
		}
		settings, err := engine.ParseSettings(words[1:])
		if err != nil {
			t.Fatal(err)
		}
		specs = append(specs, engine.Spec{Problem: problem, Method: method, Settings: settings, Seed: 1})
	}
	return specs
}

func drive(t testing.TB, options Options, width, height int) *Driver {
	t.Helper()
	d, err := NewDriver(options, width, height)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := d.Close(); err != nil {
			t.Error(err)
		}
	})
	return d
}

// pausedAt opens a run at 120×36 and takes it to a step.
func pausedAt(t testing.TB, instance string, step int64, lanes ...string) *Driver {
	t.Helper()
	d := drive(t, Options{Runs: specsOf(t, problemNamed(t, instance), lanes...), Paused: true}, 120, 36)
	d.GoTo(step)
	return d
}

func wantText(t testing.TB, d *Driver, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(d.Text(), text) {
			t.Fatalf("the screen lacks %q:\n%s", text, d.Text())
		}
	}
}

// cellOf finds the first cell of a text on the screen.
func cellOf(t testing.TB, d *Driver, text string) (x, y int) {
	t.Helper()
	wantText(t, d, text)
	for y, line := range strings.Split(d.Text(), "\n") {
		if before, _, found := strings.Cut(line, text); found {
			return ansi.StringWidth(before), y
		}
	}
	return 0, 0
}

func misfit(screen string, width, height int) error {
	lines := strings.Split(screen, "\n")
	if len(lines) != height {
		return fmt.Errorf("%d lines on a screen of %d×%d:\n%s", len(lines), width, height, screen)
	}
	for y, line := range lines {
		if got := ansi.StringWidth(line); got != width {
			return fmt.Errorf("line %d has %d cells on a screen of %d×%d:\n%s", y, got, width, height, screen)
		}
	}
	return nil
}
