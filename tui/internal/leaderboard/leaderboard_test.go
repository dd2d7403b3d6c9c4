package leaderboard

import (
	"cmp"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"

	"tabuloom/engine"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/classroom/challenge"
	"tabuloom/internal/store/disk"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/theme"
)

var update = flag.Bool("update", false, "write the golden screens anew")

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// boardOf has made-up curves, so that a change to a method changes no picture. Its last student has no score.
func boardOf(students int, budget int64, reference models.Value) *challenge.Board {
	problem := must(assignment.TypedProblem(disk.Own, "ta001"))
	b := &challenge.Board{Problem: problem, Left: 272 * time.Second}
	b.Reference = new(models.NewReference(problem, reference, models.Optimal, ""))
	b.Assignment = must(assignment.New(assignment.Terms{Evaluations: budget, Edits: 99}, problem))
	b.Tries = 3
	random := rand.New(rand.NewPCG(1, 2))
	for i := range students - 1 {
		score := &challenge.Score{Spent: cmp.Or(budget, 40), Methods: [][]string{{"anneal"}, {"tabu", "ils"}, {"iterated-greedy"}}[i%3]}
		for above, at := 2000+random.Int64N(2000), int64(0); at < score.Spent; at += 1 + random.Int64N(score.Spent/5) {
			score.Value, score.FoundAt = reference+above, at
			score.Curve = append(score.Curve, engine.Point{Evaluations: at, Value: float64(score.Value)})
			above = above * (40 + random.Int64N(55)) / 100
		}
		b.Rows = append(b.Rows, challenge.Row{Name: fmt.Sprint("name.", i), Alias: fmt.Sprint("Otter ", i), Score: score})
	}
	slices.SortStableFunc(b.Rows, func(x, y challenge.Row) int { return cmp.Compare(x.Score.Value, y.Score.Value) })
	for i := range b.Rows {
		b.Rows[i].Rank = i + 1
	}
	if students > 0 {
		b.Rows = append(b.Rows, challenge.Row{Name: "name.that.is.as.long.as.they.get", Alias: "Zebra"})
	}
	return b
}

// shown is the inside of the box on a screen of a size.
func shown(b *challenge.Board, view View, ascii bool, width, height int) string {
	th := must(theme.New("dark", canvas.FullColour, ascii))
	c := canvas.New(width-4, height-4, th.Base)
	view.Draw(th, c, b)
	return ansi.Strip((&canvas.Printer{ASCII: ascii}).Print(c))
}

func TestGoldenScreens(t *testing.T) {
	over := boardOf(60, 10_000, 14_033)
	over.Over, over.Hidden = true, true
	for name, screen := range map[string]struct {
		board *challenge.Board
		view  View
		ascii bool
	}{
		"four":   {board: boardOf(4, 10_000, 14_033)},
		"sixty":  {board: boardOf(60, 10_000, 14_033)},
		"ranks":  {board: boardOf(60, 10_000, 14_033), view: View{Parts: Ranks}},
		"result": {board: over, view: View{Own: over.Rows[40].Name}},
		"hands":  {board: boardOf(9, 0, 0), ascii: true},
	} {
		var got string
		for _, size := range [][2]int{{80, 24}, {160, 45}} {
			got += shown(screen.board, screen.view, screen.ascii, size[0], size[1]) + "\n\n"
		}
		path := filepath.Join("testdata", name+".txt")
		if *update {
			if err := os.WriteFile(path, []byte(got), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if strings.ReplaceAll(string(must(os.ReadFile(path))), "\r\n", "\n") != got {
			t.Errorf("the screen is not that of %s. If it is right, test with -update\n%s", path, got)
		}
	}
}

func TestEveryoneCanBeSeenAndNoHiddenNameIs(t *testing.T) {
	for _, students := range []int{0, 1, 7, 8, 21, 61} {
		b := boardOf(students, 1000, 500)
		b.Hidden = true
		for _, size := range [][2]int{{80, 24}, {133, 30}, {134, 24}, {160, 45}} {
			for parts := range Curves + 1 {
				var all string
				for top := 0; top <= students; top += 5 {
					all += shown(b, View{Parts: parts, Top: top}, false, size[0], size[1])
				}
				unseen := func(row challenge.Row) bool { return !strings.Contains(all, row.Alias+" ") }
				if strings.Contains(all, "name.") || parts != Curves && slices.ContainsFunc(b.Rows, unseen) {
					t.Fatalf("%d students at %v:\n%s", students, size, all)
				}
			}
		}
	}
}
