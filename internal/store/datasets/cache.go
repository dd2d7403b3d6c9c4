// Package datasets knows where the public benchmark files come from, and
// downloads them into the user's cache.
package datasets

import (
	"fmt"
	"os"
	"path/filepath"
)

// Cache is the folder that holds the downloaded sets.
func Cache() (string, error) {
	dir, err := os.UserCacheDir()
	if err != nil {
		return "", fmt.Errorf("there is no cache folder (%w): set HOME", err)
	}
	return filepath.Join(dir, "tabuloom", "data"), nil
}
