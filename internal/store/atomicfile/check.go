package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Check reports early what would stop Write, so that no work is lost to it. It
// leaves nothing behind, and touches no file that exists.
func Check(path string, overwrite bool) error {
	if err := checkName(path, overwrite); err != nil {
		return err
	}
	return probe(filepath.Dir(path), path)
}

// CheckFolder is Check for new files in a folder that may have yet to be made.
func CheckFolder(folder string) error {
	nearest := filepath.Clean(folder)
	for {
		info, err := os.Stat(nearest)
		switch {
		case err == nil && !info.IsDir():
			return fmt.Errorf("cannot write %s: %s is a file; name a folder", folder, nearest)
		case err == nil || nearest == filepath.Dir(nearest):
			return probe(nearest, folder)
		}
		nearest = filepath.Dir(nearest)
	}
}

// CheckInPlace is Check for a file that is added to where it is, if it exists.
func CheckInPlace(path string) error {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return Check(path, true)
	}
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return fmt.Errorf("%w; name another file", failure(path, err))
	}
	return file.Close()
}

func checkName(path string, overwrite bool) error {
	if path == "" {
		return errors.New("cannot write a file without a name: give one")
	}
	folder := filepath.Dir(path)
	if info, err := os.Stat(folder); !errors.Is(err, fs.ErrPermission) && (err != nil || !info.IsDir()) {
		return fmt.Errorf("cannot write %s: there is no folder %s; create it first", path, folder)
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("cannot write %s: it is a folder or a device; name a file", path)
	}
	// Lstat, since a link that leads nowhere has the name all the same.
	switch _, err := os.Lstat(path); {
	case err == nil && !overwrite:
		return failure(path, fs.ErrExist)
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("%w; choose another name or folder", failure(path, err))
	}
	return nil
}

// probe writes a byte and removes it. Permissions alone tell nothing of a full
// disk, a quota, or a share that is read-only.
func probe(folder, wanted string) error {
	temporary, remove := temporaryIn(folder)
	defer remove()
	if err := os.WriteFile(temporary, []byte{0}, 0o600); err != nil {
		return fmt.Errorf("%w; choose a folder that you can write to", failure(wanted, err))
	}
	return nil
}
