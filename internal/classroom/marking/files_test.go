package marking

import (
	"maps"
	"path/filepath"
	"testing"
)

func TestAFileIsFoundAndItsStudentNamed(t *testing.T) {
	const leftOut = ""
	for name, layout := range map[string]map[string]string{
		"flat":          {"ada.run.json": "ada", "bill.json": "bill", ".DS_Store": leftOut, "__MACOSX/ada.run.json": leftOut},
		"a folder each": {"Ada/best.run.json": "Ada", "Ada/report.pdf": "Ada", "Bill/ta001-tabu.run.json": "Bill"},
		"groups":        {"monday/ada.json": "ada", "monday/bill.json": "bill", "friday/carl.json": "carl"},
		"Moodle": {
			"Ada King_1234_assignsubmission_file_/x.json": "Ada King", "Bo Li_99_assignsubmission_file_y.json": "Bo Li",
			"Cy_7_assignsubmission_file/Ada_1_assignsubmission_file_.json": "Cy",
		},
		"Canvas": {"kingada_1234_567890_x.run.json": "kingada", "libo_LATE_4321_98765_x-1.json": "libo"},
		"Blackboard": {
			"Week 3_ak12_attempt_2026-03-01-12-30-59_x.json": "ak12", "Week 3_ak12_attempt_2026-03-01-12-30-59.txt": leftOut,
		},
		"Brightspace": {"1234-5678 - Ada King - Mar 1, 2026 1230 PM/x.json": "Ada King"},
		"a class server": {
			"server/host_key": leftOut, "students/ada/best.run.json": "ada", "students/ada/kept/last.run.json": leftOut,
			"students/ada/chart.png": leftOut, "students/bill/kept/last.run.json": "bill",
		},
	} {
		folder := t.TempDir()
		write(t, filepath.Join(folder, "week3"), "tabuloom assignment 1")
		for path := range layout {
			write(t, filepath.Join(folder, path), "{}")
		}
		found := map[string]string{}
		for _, file := range Find([]string{folder, folder}) {
			path, _ := filepath.Rel(folder, file.Path)
			found[filepath.ToSlash(path)] += file.Student
		}
		maps.DeleteFunc(layout, func(_, student string) bool { return student == leftOut })
		if !maps.Equal(found, layout) {
			t.Errorf("%s: it finds %q", name, found)
		}
	}
}

func TestAnotherStudentsFileIsToldOf(t *testing.T) {
	a := assignmentOf(t, usual)
	for path, words := range map[string]string{
		"Bill King_1_assignsubmission_file_/x":  "handed in by Bill King, but is the work of Ada King",
		"Ada B. King_1_assignsubmission_file_x": "",
		"kingada_123_456_x":                     "",
		"W_s123_attempt_2026-03-01-12-30-59_x":  "",
		"students/bill/x.run.json":              "in the folder of bill, but is the work of Ada King",
		"students/ada.king/x.run.json":          "",
	} {
		folder := t.TempDir()
		write(t, filepath.Join(folder, "server", "host_key"), "")
		wantProblem(t, marks(t, Options{Assignment: a}, honest(t, a, "Ada King", filepath.Join(folder, path)))[0], true, words)
	}
}
