package tui

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "write the golden screens anew")

var solverTime = regexp.MustCompile(`solver time +\S+`)

func TestGoldenScreens(t *testing.T) {
	screens := []struct {
		name, instance string
		lanes          []string
		step           int64
		keys           string
		ascii          bool
	}{
		{name: "anneal", instance: "workshop", lanes: []string{"anneal"}, step: 400, keys: "] ] right"},
		{name: "ascii", instance: "workshop", lanes: []string{"anneal"}, step: 400, keys: "p", ascii: true},
		{name: "tabu", instance: "orders", lanes: []string{"tabu"}, step: 25},
		{name: "neighbourhood", instance: "workshop", lanes: []string{"tabu tenure=2"}, step: 4, keys: "v down"},
		{name: "bits", instance: "workshop", lanes: []string{"crauwels-sa-b"}, step: 30},
		{name: "population", instance: "deliveries", lanes: []string{"genetic"}, step: 300},
		{name: "trade-offs", instance: "bakery sumC+Tmax+Vmax", lanes: []string{"anneal"}, step: 1500, keys: "o down"},
		{name: "insertion", instance: "print-shop", lanes: []string{"pan-ruiz-iga"}, step: 40},
		{name: "insertion-machines", instance: "laundry", lanes: []string{"iterated-greedy"}, step: 6},
		{name: "population-machines", instance: "toolroom", lanes: []string{"genetic population=6"}, step: 11},
		{name: "tabu-machines", instance: "printers", lanes: []string{"tabu forbid=pair"}, step: 6, keys: "v"},
		{name: "pheromone", instance: "workshop", lanes: []string{"ant-colony"}, step: 150},
		{name: "by-hand", instance: "garage", lanes: []string{"descent"}, step: 1, keys: "e right ]"},
		{name: "setups", instance: "paint", lanes: []string{"anneal"}, step: 60, keys: "j j j"},
		{name: "due-dates", instance: "repairs", lanes: []string{"anneal"}, step: 60},
		{name: "parallel", instance: "printers", lanes: []string{"anneal neighbourhood=reassign"}, step: 5},
		{name: "flexible-by-hand", instance: "toolroom", lanes: []string{"descent start=listed"}, step: 1, keys: "e a"},
		{name: "fuzzy", instance: "garage-fuzzy", lanes: []string{"gonzalez-ma"}, step: 60},
		{name: "race", instance: "workshop", lanes: []string{"anneal", "tabu", "genetic"}, step: 900},
		{name: "landscape", instance: "hills", lanes: []string{"threshold neighbourhood=swap threshold=40"}, step: 60, keys: "V"},
		{name: "landscape-sample", instance: "garage", lanes: []string{"anneal"}, step: 300, keys: "V down"},
	}
	for _, screen := range screens {
		t.Run(screen.name, func(t *testing.T) {
			runs := specsOf(t, problemNamed(t, screen.instance), screen.lanes...)
			d := drive(t, Options{Runs: runs, Paused: true, ASCII: screen.ascii}, 80, 24)
			d.Reference()
			d.GoTo(screen.step)
			d.Press(strings.Fields(screen.keys)...)
			var got strings.Builder
			for _, size := range [][2]int{{80, 24}, {160, 45}} {
				d.Resize(size[0], size[1])
				timeless := func(s string) string { return fmt.Sprintf("%-*s", len(s), "solver time") }
				fmt.Fprintf(&got, "%s\n\n", solverTime.ReplaceAllStringFunc(d.Text(), timeless))
			}
			compareGolden(t, filepath.Join("testdata", "screens", screen.name+".txt"), got.String())
		})
	}
}

func compareGolden(t *testing.T, path, got string) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if strings.ReplaceAll(string(want), "\r\n", "\n") != got {
		t.Errorf("the screen is not that of %s. If it is right, run: go test ./tui -run Golden -update\n%s", path, got)
	}
}
