package cli

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/internal/testkit/publicdata"
	"tabuloom/models"
)

// checkAll has one interpreter judge pairs of an instance and a result, a line for each.
const checkAll = `
import runpy, sys
check = runpy.run_path(sys.argv[1])
for instance, result in zip(sys.argv[2::2], sys.argv[3::2]):
    print("; ".join(check["faults"](check["load"](instance), check["load"](result))) or "ok")
`

// everyKindOfProblem is an instance and an objective each.
var everyKindOfProblem = [][2]string{
	{"workshop", "sumWT"}, {"deliveries", "sumF+Emax"}, {"paint", "sumWT"}, {"paint", "Cmax"},
	{"print-shop", "sumC"}, {"print-shop", "Cmax"}, {"canteen", "sumWT"}, {"canteen", "sumV+2.5*Emax"}, {"line.json", "Cmax"},
	{"garage", "Cmax"}, {"garage-fuzzy", "Cmax"}, {"repairs", "sumWT"}, {"repairs", "sumU+Tmax"},
	{"presses", "Cmax"}, {"printers", "sumC"}, {"banks.json", "sumWT"}, {"banks.json", "sumV+Vmax"},
	{"laundry", "Cmax"}, {"toolroom", "Cmax"}, {"toolroom", "sumWC"},
}

func TestAnOutsideCheckerAcceptsEveryMethodOnEveryProblem(t *testing.T) {
	checker, _ := filepath.Abs(publicdata.Path(t, "..", "tools", "check"))
	if _, err := os.Stat(checker); err != nil {
		t.Skip("there is no tools/check beside the public data")
	}
	if _, err := exec.LookPath("python3"); err != nil {
		t.Skip(err)
	}
	t.Chdir(t.TempDir())
	writeFile(t, "line.json", invoke("generate flowshop-setups --jobs 6 --machines 3 --to json").stdout)
	writeFile(t, "banks.json", invoke("generate parallel --jobs 7 --to json").stdout)
	var lines, files []string
	for i, kind := range everyKindOfProblem {
		instance := fmt.Sprintf("instance%d.json", i)
		writeFile(t, instance, invoke("convert --to json "+kind[0]).stdout)
		for _, method := range suitedTo(t, instance, kind[1]) {
			line := fmt.Sprintf("solve %s --objective %s --method %s --steps 150 --json", kind[0], kind[1], method)
			lines = append(lines, line)
			files = append(files, instance, fmt.Sprintf("result%d.json", len(lines)))
			writeFile(t, files[len(files)-1], invoke(line).stdout)
		}
	}
	writeFile(t, "forged.json", strings.Replace(contentOf(t, "result1.json"), `"value":`, `"value":1`, 1))
	files = append(files, files[0], "forged.json")

	output, err := exec.CommandContext(t.Context(), "python3", append([]string{"-c", checkAll, checker}, files...)...).CombinedOutput()
	verdicts := strings.Split(strings.TrimSpace(string(output)), "\n")
	if err != nil || len(verdicts) != len(lines)+1 || verdicts[len(lines)] == "ok" {
		t.Fatalf("the checker failed, or accepts a forged value: %v\n%s", err, output)
	}
	for i, line := range lines {
		if verdicts[i] != "ok" {
			t.Errorf("%s: %s", line, verdicts[i])
		}
	}
	t.Logf("%d results were judged", len(lines))
}

func suitedTo(t *testing.T, instance, objective string) (names []string) {
	t.Helper()
	loaded, err := instances.Load(instance, instances.Options{})
	if err != nil {
		t.Fatal(err)
	}
	problem, err := models.NewProblem(loaded.Instance, objective)
	if err != nil {
		t.Fatal(err)
	}
	for _, method := range methods.All() {
		if _, err := method.For(problem); err == nil {
			names = append(names, method.Name)
		}
	}
	return names
}
