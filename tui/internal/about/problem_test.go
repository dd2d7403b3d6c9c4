package about

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"tabuloom/instances"
	"tabuloom/models"
)

func TestEveryCriterionHasWordsOfItsOwnAndARule(t *testing.T) {
	var seen []string
	for _, criterion := range Criteria() {
		meaning := Criterion(criterion)
		if meaning.Words == "" || meaning.Rule == "" || slices.Contains(seen, meaning.Words) {
			t.Errorf("%s means %+v", criterion, meaning)
		}
		seen = append(seen, meaning.Words)
	}
}

func TestAProblemIsSaidInWords(t *testing.T) {
	for _, c := range [][3]string{
		{"joinery", "", "9 jobs on one machine; the lower the cost of lateness the better"},
		{"deliveries", "sumF+3*Emax", "12 jobs on one machine; the lower the time in the shop + 3 × worst earliness the better"},
		{"paint", "", "9 jobs on one machine with setups; the lower the cost of lateness the better"},
		{"presses", "", "8 jobs on 3 parallel machines; the lower the last finishing time the better"},
		{"laundry", "", "6 jobs, 5 machines, flexible flow shop; the lower the last finishing time the better"},
		{"toolroom", "", "6 jobs, 3 machines, flexible job shop with setups; the lower the last finishing time the better"},
		{"garage-fuzzy", "", "5 jobs, 4 machines, job shop; the lower the expected last finishing time the better"},
	} {
		loaded, err := instances.Load(c[0], instances.Options{})
		if err != nil {
			t.Fatal(err)
		}
		problem, err := models.NewProblem(loaded.Instance, c[1])
		if err != nil || !slices.Contains(Problem(problem), c[2]) {
			t.Errorf("%s: %q, %v", c[0], Problem(problem), err)
		}
	}
}

func TestFeaturesTellTheKindsOfShopApart(t *testing.T) {
	for _, c := range [][3]string{
		{"presses", "", "identical"}, {"printers", "", "unrelated"}, {"laundry", "", "same stages"}, {"toolroom", "", "changed over"},
		{"repairs", "", "its last operation"}, {"repairs", "Cmax", "does not look at them"}, {"garage", "", "[]"},
	} {
		loaded, err := instances.Load(c[0], instances.Options{})
		if err != nil {
			t.Fatal(err)
		}
		problem, err := models.NewProblem(loaded.Instance, c[1])
		if err != nil || !strings.Contains(fmt.Sprint(Features(problem)), c[2]) {
			t.Errorf("%s: %q, %v", c[0], Features(problem), err)
		}
	}
}
