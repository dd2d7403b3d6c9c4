// Package atomicfile writes a file whole or not at all.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"strings"
	"sync"

	"tabuloom/internal/store/disk"
)

// Write fills a temporary file beside path and then gives it that name. Unless
// overwrite is set, it leaves an existing file alone and returns an error that
// matches fs.ErrExist.
func Write(path string, overwrite bool, fill func(io.Writer) error) error {
	return WriteOn(disk.Own, path, overwrite, fill)
}

// WriteOn is Write on any disk.
func WriteOn(d disk.Disk, path string, overwrite bool, fill func(io.Writer) error) error {
	if err := checkName(d, path, overwrite); err != nil {
		return err
	}
	temporary, remove := temporaryIn(d, filepath.Dir(path))
	defer remove()
	err := fillFile(d, temporary, path, fill)
	if err == nil {
		err = publish(d, temporary, path, overwrite)
	}
	return failure(path, err)
}

// temporaries has the disk of each file that is being filled, by its path.
var temporaries sync.Map

func temporaryIn(d disk.Disk, folder string) (path string, remove func()) {
	path = filepath.Join(folder, temporaryPrefix+rand.Text()[:10])
	temporaries.Store(path, d)
	return path, func() {
		d.Remove(path)
		temporaries.Delete(path)
	}
}

// Abandon removes what is half written, for a process that is about to die.
func Abandon() {
	for path, d := range temporaries.Range {
		d.(disk.Disk).Remove(path.(string))
	}
}

const temporaryPrefix = ".tabuloom-"

// Tidy removes what a killed process left half written in a folder, or beneath it.
func Tidy(d disk.Disk, folder string) {
	_ = fs.WalkDir(d, folder, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && strings.HasPrefix(entry.Name(), temporaryPrefix) {
			d.Remove(path)
		}
		return nil
	})
}

func fillFile(d disk.Disk, path, replaced string, fill func(io.Writer) error) error {
	file, err := d.Create(path, replaced)
	if err != nil {
		return err
	}
	buffer := bufio.NewWriter(file)
	err = fill(buffer)
	if err == nil {
		err = buffer.Flush()
	}
	if err == nil {
		err = file.Sync()
	}
	return errors.Join(err, file.Close())
}

func publish(d disk.Disk, temporary, path string, overwrite bool) error {
	if !overwrite {
		// A link, unlike a rename, fails if the name was taken meanwhile.
		// File systems without links fall through to the rename.
		if err := d.Link(temporary, path); err == nil || errors.Is(err, fs.ErrExist) {
			return err
		}
	}
	return d.Rename(temporary, path)
}

// failure names the user's path in place of the temporary one.
func failure(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
