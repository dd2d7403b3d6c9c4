package project

import (
	"fmt"
	"os"
	"testing"

	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/roster"
	"tabuloom/internal/store/disk"
)

func TestAKeptRosterOpensWhole(t *testing.T) {
	class, err := roster.Open(kept("roster-1.json"), 10)
	if err != nil {
		t.Fatal(err)
	}
	student, found := class.Find("zoë")
	if !found || student.Name != "Zoë" || student.Key != "SHA256:kept" || !student.HasCode("6kz1-2mtc-9xq4") {
		t.Errorf("it opens as %+v", class.All())
	}
}

func TestKeptProgressOpensWhole(t *testing.T) {
	folder, err := os.OpenRoot(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	defer folder.Close()
	err = folder.Mkdir("kept", 0o777)
	if err == nil {
		err = folder.WriteFile("kept/progress.json", []byte(read(t, kept("progress-1.json"))), 0o666)
	}
	if err != nil {
		t.Fatal(err)
	}
	progress, err := guest.LoadProgress(disk.Confine(folder, disk.Quota{}))
	if got := fmt.Sprint(progress.Place, progress.Answers); err != nil || got != "&{tabu 2 map[0:1]} map[temperature:map[1:2]]" {
		t.Errorf("it opens as %s, %v", got, err)
	}
}
