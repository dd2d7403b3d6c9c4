package experiment_test

import (
	"errors"
	"path/filepath"
	"syscall"
	"testing"

	"tabuloom/engine/experiment"
)

// A limit on the size of files cuts a write short just as a full disk does.
func TestResumesAfterAFullDisk(t *testing.T) {
	plan := smallPlan(t)
	file := filepath.Join(t.TempDir(), "results")
	var unlimited syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_FSIZE, &unlimited); err != nil {
		t.Fatal(err)
	}
	for _, room := range []uint64{10, 2500} {
		if err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: room, Max: unlimited.Max}); err != nil {
			t.Fatal(err)
		}
		_, err := plan.Run(t.Context(), experiment.Options{File: file})
		if err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &unlimited); err != nil {
			t.Fatal(err)
		}
		if !errors.Is(err, experiment.ErrAborted) || !errors.Is(err, syscall.EFBIG) {
			t.Fatalf("with room for %d bytes: %v", room, err)
		}
	}
	if kept := len(read(t, file).Runs); kept == 0 || kept == 12 {
		t.Errorf("%d runs were kept", kept)
	}
	run(t, plan, experiment.Options{File: file})
	sameRuns(t, "resumed", read(t, file), run(t, plan, experiment.Options{}))
}
