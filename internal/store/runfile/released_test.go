package runfile

import (
	"archive/zip"
	"io/fs"
	"strings"
	"testing"
)

// The first release wrote the files in released.zip, and they are never written
// again. Each is named METHOD_PROBLEM_KIND. A run of the kind "defaults" has no
// settings, "timed" has a time limit, and "steered" has changes of parameters,
// an edit by hand and a change of method.
func TestEveryRunThatTheReleaseSavedReplays(t *testing.T) {
	archive, err := zip.OpenReader("testdata/released.zip")
	check(t, err)
	defer archive.Close()
	if len(archive.File) != 108 {
		t.Errorf("the archive has %d runs, and had 108", len(archive.File))
	}
	for _, entry := range archive.File {
		t.Run(strings.TrimSuffix(entry.Name, Extension), func(t *testing.T) {
			content, err := fs.ReadFile(archive, entry.Name)
			check(t, err)
			file, err := Parse(content)
			check(t, err)
			again, err := file.Replay(t.Context())
			check(t, err)
			for name, count := range file.Snapshot.Counters {
				if again.Counters[name] != count {
					t.Errorf("it counts %d %s, and counted %d", again.Counters[name], name, count)
				}
			}
		})
	}
}
