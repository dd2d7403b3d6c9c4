package flowshop_test

import (
	"bytes"
	"encoding/csv"
	"os"
	"strconv"
	"strings"
	"testing"

	"tabuloom/instances"
	"tabuloom/internal/testkit/flowtest"
	"tabuloom/internal/testkit/publicdata"
	"tabuloom/models"
)

func readRows(t *testing.T, path string) [][]string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	table, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil || len(table) < 2 {
		t.Fatalf("%s has no rows: %v", path, err)
	}
	return table[1:]
}

// checkFlowtime takes a built-in instance's jobs, numbered from first.
func checkFlowtime(t *testing.T, name, flowtime, jobs string, first int) {
	loaded, err := instances.Load(name, instances.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var sequence models.Sequence
	for word := range strings.FieldsSeq(jobs) {
		job, _ := strconv.Atoi(word)
		sequence = append(sequence, job-first)
	}
	problem := flowtest.Problem(t, loaded.Instance, "sumC")
	if err := models.CheckSequence(problem, sequence); err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	if got := problem.NewSolution(sequence).Value(); strconv.FormatInt(got, 10) != flowtime {
		t.Errorf("%s: %d, want %s", name, got, flowtime)
	}
}

func TestPublishedPermutationsGiveTheirValues(t *testing.T) {
	for _, row := range readRows(t, publicdata.Path(t, "best", "flowshop_flowtime_solutions.csv")) {
		checkFlowtime(t, row[0], row[1], row[2], 0)
	}
}

func TestRecordsGiveTheirValues(t *testing.T) {
	for _, row := range readRows(t, "../../docs/flow-shop-records.csv") {
		checkFlowtime(t, row[0], row[2], row[3], 1)
	}
}
