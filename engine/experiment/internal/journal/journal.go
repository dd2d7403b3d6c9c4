// Package journal is a file of JSON objects, one on each line, that only grows.
// A write that was cut short spoils nothing before it.
package journal

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"

	"golang.org/x/text/encoding"

	"tabuloom/internal/reuse/filelock"
)

// File is a journal that this process alone may add to.
type File struct {
	file     *os.File
	encoding encoding.Encoding
	synced   time.Time
}

// Read hands over each whole line of a file, in UTF-8. The first must have that kind.
func Read(path, kind string, each func(line []byte) error) error {
	file, err := os.Open(path)
	if err != nil {
		return failure("read", path, err)
	}
	defer file.Close()
	_, err = scan(file, kind, each)
	return err
}

// Open is Read for a file to be added to. It makes the file if need be, and cuts
// off a last line that is not whole.
func Open(path, kind string, each func(line []byte) error) (*File, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("cannot write %s: it is a folder or a device; name a file", path)
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, failure("write", path, err)
	}
	journal, err := takeOver(file, kind, each)
	if err != nil {
		file.Close()
		return nil, err
	}
	return journal, nil
}

func takeOver(file *os.File, kind string, each func([]byte) error) (*File, error) {
	if filelock.HeldByAnother(file) {
		return nil, fmt.Errorf("another process is writing %s: wait for it, or give each process a file of its own", file.Name())
	}
	found, err := scan(file, kind, each)
	if err != nil {
		return nil, err
	}
	if err := file.Truncate(found.whole); err != nil {
		return nil, failure("write", file.Name(), err)
	}
	if _, err := file.Seek(found.whole, io.SeekStart); err != nil {
		return nil, failure("write", file.Name(), err)
	}
	journal := &File{file, found.encoding, time.Now()}
	if found.unended {
		err = journal.Append(nil)
	}
	return journal, err
}

// Append adds a line, in the file's encoding. After an error, nothing more may be
// added. The line outlives the process at once, and a power cut once a second has
// passed and another line has come.
func (f *File) Append(line []byte) error {
	if _, err := f.file.Write(encoded(f.encoding, append(line, '\n'))); err != nil {
		return failure("write", f.file.Name(), err)
	}
	if time.Since(f.synced) < time.Second {
		return nil
	}
	return f.Sync()
}

// Sync waits until the lines are on the disk.
func (f *File) Sync() error {
	f.synced = time.Now()
	return failure("write", f.file.Name(), f.file.Sync())
}

// Close lets other processes have the file.
func (f *File) Close() error { return f.file.Close() }

func failure(verb, path string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, path, err)
}
