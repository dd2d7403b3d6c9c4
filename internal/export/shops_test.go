package export

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tabuloom/instances"
	"tabuloom/models"
)

func teachingInstance(t *testing.T, name, objective string) *models.Instance {
	t.Helper()
	loaded, err := instances.Load(name, instances.Options{})
	if err != nil {
		t.Fatal(err)
	}
	in := *loaded.Instance
	in.Objective = objective
	return &in
}

func TestSetupsFitBetweenTheWorkInTheTableAndAddUpToTheChartsTotal(t *testing.T) {
	for _, name := range []string{"paint", "toolroom"} {
		end := annealed(t, teachingInstance(t, name, ""), 10)
		rows := table(t, exported(t, "a.csv", end))
		free, total := map[int]int{}, 0
		for _, row := range rows[1:] {
			field := func(heading string) int {
				number, _ := strconv.Atoi(row[slices.Index(rows[0], heading)])
				return number
			}
			if field("start")-field("setup") < free[field("machine")] {
				t.Errorf("%s: the setup of %v overlaps the work before it", name, row)
			}
			free[field("machine")] = field("end")
			total += field("setup")
		}
		if texts := svgTexts(t, exported(t, "a.svg", end)); total == 0 || !slices.Contains(texts, fmt.Sprintf("setup, %d in all", total)) {
			t.Errorf("%s has setups of %d, and its chart the texts %q", name, total, texts)
		}
	}
}

func TestAShopsChartShowsWhatItsObjectiveCounts(t *testing.T) {
	for _, name := range []string{"canteen", "repairs"} {
		end := annealed(t, teachingInstance(t, name, "sumT"), 10)
		var late int64
		texts := svgTexts(t, exported(t, "a.svg", end))
		for _, words := range texts {
			if figure, found := strings.CutPrefix(words, "+"); found {
				by, _ := strconv.ParseInt(figure, 10, 64)
				late += by
			}
		}
		all := strings.Join(texts, " ")
		if late != end.BestValue || strings.Contains(all, "makespan") || strings.Contains(all, "critical") {
			t.Errorf("%s, with a tardiness of %d, has the texts %q", name, end.BestValue, texts)
		}
		all = strings.Join(svgTexts(t, exported(t, "a.svg", annealed(t, teachingInstance(t, name, "Cmax"), 10))), " ")
		if !strings.Contains(all, "makespan") || strings.Contains(all, "due date") {
			t.Errorf("%s has under Cmax the texts %q", name, all)
		}
	}
}
