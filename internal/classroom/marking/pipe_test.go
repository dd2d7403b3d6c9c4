//go:build unix

package marking

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestAPipeOrALinkToNoFileIsOneBadRow(t *testing.T) {
	folder := t.TempDir()
	check(t, syscall.Mkfifo(filepath.Join(folder, "pipe"), 0o666))
	for name, target := range map[string]string{"endless": "/dev/zero", "around": folder, "to the pipe": "pipe"} {
		check(t, os.Symlink(target, filepath.Join(folder, name)))
	}
	rows := marks(t, Options{}, folder)
	for _, row := range rows {
		wantProblem(t, row, false, "a pipe, a device or a folder")
	}
	if len(rows) != 4 {
		t.Errorf("there are %d rows", len(rows))
	}
}
