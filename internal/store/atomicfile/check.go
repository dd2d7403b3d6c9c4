package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"tabuloom/internal/store/disk"
)

// Check reports early what would stop Write, so that no work is lost to it. It
// leaves nothing behind, and touches no file that exists.
func Check(path string, overwrite bool) error { return CheckOn(disk.Own, path, overwrite) }

// CheckOn is Check on any disk.
func CheckOn(d disk.Disk, path string, overwrite bool) error {
	if err := checkName(d, path, overwrite); err != nil {
		return err
	}
	return probe(d, filepath.Dir(path), path)
}

// CheckFolder is Check for new files in a folder that may have yet to be made.
func CheckFolder(folder string) error { return CheckFolderOn(disk.Own, folder) }

// CheckFolderOn is CheckFolder on any disk.
func CheckFolderOn(d disk.Disk, folder string) error {
	nearest := filepath.Clean(folder)
	for {
		info, err := d.Stat(nearest)
		switch {
		case err == nil && !info.IsDir():
			return fmt.Errorf("cannot write %s: %s is a file; name a folder", folder, nearest)
		case err == nil || nearest == filepath.Dir(nearest):
			return probe(d, nearest, folder)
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

func checkName(d disk.Disk, path string, overwrite bool) error {
	if path == "" {
		return errors.New("cannot write a file without a name: give one")
	}
	folder := filepath.Dir(path)
	if info, err := d.Stat(folder); !errors.Is(err, fs.ErrPermission) && (err != nil || !info.IsDir()) {
		return fmt.Errorf("cannot write %s: there is no folder %s; create it first", path, folder)
	}
	if info, err := d.Stat(path); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("cannot write %s: it is a folder or a device; name a file", path)
	}
	// Lstat, since a link that leads nowhere has the name all the same.
	switch _, err := d.Lstat(path); {
	case err == nil && !overwrite:
		return failure(path, fs.ErrExist)
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("%w; choose another name or folder", failure(path, err))
	}
	return nil
}

// probe writes a byte and removes it. Permissions alone tell nothing of a full
// disk, a quota, or a share that is read-only.
func probe(d disk.Disk, folder, wanted string) error {
	temporary, remove := temporaryIn(d, folder)
	defer remove()
	file, err := d.Create(temporary, wanted)
	if err == nil {
		_, err = file.Write([]byte{0})
		err = errors.Join(err, file.Close())
	}
	if err != nil && d.Confined() {
		return failure(wanted, err)
	} else if err != nil {
		return fmt.Errorf("%w; choose a folder that you can write to", failure(wanted, err))
	}
	return nil
}
