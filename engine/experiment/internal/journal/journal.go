// Package journal is a file of lines that only grows. A line counts once its
// newline is there, so a write that was cut short spoils nothing before it.
package journal

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"time"
)

// File is a journal that this process alone may add to.
type File struct {
	file   *os.File
	synced time.Time
}

// Read hands over each whole line of a file, which must begin with start.
func Read(path, start string, each func(line []byte) error) error {
	file, err := os.Open(path)
	if err != nil {
		return failure("read", path, err)
	}
	defer file.Close()
	_, err = scan(file, start, each)
	return err
}

// Open is Read for a file to be added to. It makes the file if need be, and cuts
// off a last line that is not whole.
func Open(path, start string, each func(line []byte) error) (*File, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("cannot write %s: it is a folder or a device; name a file", path)
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, failure("write", path, err)
	}
	if err := takeOver(file, start, each); err != nil {
		file.Close()
		return nil, err
	}
	return &File{file, time.Now()}, nil
}

func takeOver(file *os.File, start string, each func([]byte) error) error {
	if lockedByAnother(file) {
		return fmt.Errorf("another process is writing %s: wait for it, or give each process a file of its own", file.Name())
	}
	whole, err := scan(file, start, each)
	if err != nil {
		return err
	}
	if err := file.Truncate(whole); err != nil {
		return failure("write", file.Name(), err)
	}
	_, err = file.Seek(whole, io.SeekStart)
	return failure("write", file.Name(), err)
}

// scan returns the length of the whole lines.
func scan(file *os.File, start string, each func([]byte) error) (int64, error) {
	reader := bufio.NewReader(file)
	if first, _ := reader.Peek(len(start)); !strings.HasPrefix(start, string(first)) {
		return 0, fmt.Errorf("%s is not a results file: name one that bench wrote, or a new one", file.Name())
	}
	var whole int64
	for number := 1; ; number++ {
		line, err := reader.ReadBytes('\n')
		if err == io.EOF {
			return whole, nil
		} else if err != nil {
			return 0, failure("read", file.Name(), err)
		}
		whole += int64(len(line))
		line = bytes.TrimSpace(line)
		if len(line) == 0 {
			continue
		}
		if err := each(line); err != nil {
			return 0, fmt.Errorf("%s:%d: %w", file.Name(), number, err)
		}
	}
}

// Append adds a line. After an error, nothing more may be added. The line
// outlives the process at once, and a power cut once a second has passed and
// another line has come.
func (f *File) Append(line []byte) error {
	if _, err := f.file.Write(append(line, '\n')); err != nil {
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
