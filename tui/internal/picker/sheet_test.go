package picker

import (
	"reflect"
	"strings"
	"testing"

	"tabuloom/instances"
	"tabuloom/models"
)

func sheetOf(t *testing.T, name string) *sheet {
	t.Helper()
	loaded, err := instances.Load(name, instances.Options{})
	if err != nil {
		t.Fatal(err)
	}
	problem, err := models.NewProblem(loaded.Instance, "")
	if err != nil {
		t.Fatal(err)
	}
	return newSheet(problem, name)
}

func TestASheetKeepsChoicesAndSetups(t *testing.T) {
	for _, name := range []string{"paint", "canteen", "presses", "printers", "laundry", "toolroom", "garage-fuzzy"} {
		s := sheetOf(t, name)
		if problem, err := s.problem(); err != nil || !reflect.DeepEqual(problem.Instance(), s.from) {
			t.Errorf("%s comes back changed from %q: %v", name, s.rows, err)
		}
	}
}

func TestChoicesAreTypedWithSlashes(t *testing.T) {
	s := sheetOf(t, "printers")
	s.rows[0][1], s.rows[0][2] = "old / 1", "2/7"
	problem, err := s.problem()
	want := []models.Operation{{Machine: 2, Duration: models.Crisp(2)}, {Machine: 0, Duration: models.Crisp(7)}}
	if err != nil || !reflect.DeepEqual(problem.Instance().Jobs[0].Options(0), want) {
		t.Fatalf("%v, %v", problem, err)
	}
	s.rows[0][1] = everyMachine
	if _, err := s.problem(); err == nil || !strings.Contains(err.Error(), "one for each") {
		t.Errorf("two durations for three machines: %v", err)
	}
}

func TestEveryFamilyHasABlank(t *testing.T) {
	for _, name := range models.FamilyNames() {
		family, _ := models.FindFamily(name)
		machines := 3
		if family.Routes == models.OneMachine {
			machines = 1
		}
		if _, err := models.NewProblem(template(family, 2, machines), ""); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}
