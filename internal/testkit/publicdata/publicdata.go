// Package publicdata lets tests find the public benchmark files.
package publicdata

import (
	"os"
	"path/filepath"
	"testing"
)

// Path returns the path of a file or folder under $TABULOOM_DATA. Without that
// variable it skips the test, or fails it if $TABULOOM_REQUIRE_DATA is set.
func Path(t testing.TB, elements ...string) string {
	t.Helper()
	root := os.Getenv("TABULOOM_DATA")
	if root == "" {
		if os.Getenv("TABULOOM_REQUIRE_DATA") != "" {
			t.Fatal("TABULOOM_REQUIRE_DATA is set, but TABULOOM_DATA is not")
		}
		t.Skip("set TABULOOM_DATA to the folder of public benchmark files")
	}
	return filepath.Join(append([]string{root}, elements...)...)
}
