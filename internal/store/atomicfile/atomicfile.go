// Package atomicfile writes a file whole or not at all.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

// Write fills a temporary file beside path and then gives it that name. Unless
// overwrite is set, it leaves an existing file alone and returns an error that
// matches fs.ErrExist.
func Write(path string, overwrite bool, fill func(io.Writer) error) error {
	if err := checkName(path, overwrite); err != nil {
		return err
	}
	temporary, remove := temporaryIn(filepath.Dir(path))
	defer remove()
	err := fillFile(temporary, fill)
	if err == nil {
		err = publish(temporary, path, overwrite)
	}
	return failure(path, err)
}

// temporaries has the paths of the files that are being filled.
var temporaries sync.Map

func temporaryIn(folder string) (path string, remove func()) {
	path = filepath.Join(folder, ".tabuloom-"+rand.Text()[:10])
	temporaries.Store(path, true)
	return path, func() {
		os.Remove(path)
		temporaries.Delete(path)
	}
}

// Abandon removes what is half written, for a process that is about to die.
func Abandon() {
	for path := range temporaries.Range {
		os.Remove(path.(string))
	}
}

func fillFile(path string, fill func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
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

func publish(temporary, path string, overwrite bool) error {
	if !overwrite {
		// A link, unlike a rename, fails if the name was taken meanwhile.
		// File systems without links fall through to the rename.
		if err := os.Link(temporary, path); err == nil || errors.Is(err, fs.ErrExist) {
			return err
		}
	}
	return os.Rename(temporary, path)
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
