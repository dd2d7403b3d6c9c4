package disk

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
)

// keptFolder is a confined disk's configuration folder.
const keptFolder = "kept"

// Quota is the most that a confined disk holds.
type Quota struct {
	Bytes int64
	Files int
}

// Confine makes a folder the whole disk: it is both / and the working folder.
// Neither .. nor a link leads out, and no error tells where it lies.
func Confine(root *os.Root, quota Quota) Disk { return Disk{root, quota} }

// WithReserve is the disk with room left for tabuloom's own records, however full the user has made it.
func (d Disk) WithReserve() Disk {
	d.quota = Quota{2 * d.quota.Bytes, 2 * d.quota.Files}
	return d
}

// inside is a path as the root takes it.
func inside(typed string) string {
	clean := path.Clean("/" + filepath.ToSlash(typed))
	if clean == "/" {
		return "."
	}
	return filepath.FromSlash(strings.TrimPrefix(clean, "/"))
}

func (q Quota) exceeded() error {
	return fmt.Errorf("your folder holds at most %g MB in %d files: save over a large file that you no longer need",
		float64(q.Bytes)/1e6, q.Files)
}

// room is the bytes that are left for one more file, once another has gone.
func (d Disk) room(without string) (int64, error) {
	left := d.quota
	err := fs.WalkDir(d, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || inside(name) == inside(without) {
			return err
		}
		if info, err := d.Lstat(name); err == nil { // a temporary file may have gone meanwhile
			left.Bytes -= info.Size()
			left.Files--
		}
		return nil
	})
	if err == nil && left.Files <= 0 {
		err = d.quota.exceeded()
	}
	return left.Bytes, err
}

// file hides an os.File, whose errors have its whole path.
type file struct {
	opened *os.File
	path   string
	room   int64
	quota  Quota
}

func renamed(err error, path string) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return &fs.PathError{Op: pathErr.Op, Path: path, Err: pathErr.Err}
	}
	return err
}

func (f *file) Read(p []byte) (int, error) {
	n, err := f.opened.Read(p)
	return n, renamed(err, f.path)
}

func (f *file) ReadAt(p []byte, offset int64) (int, error) {
	n, err := f.opened.ReadAt(p, offset)
	return n, renamed(err, f.path)
}

func (f *file) Write(p []byte) (int, error) {
	f.room -= int64(len(p))
	if f.room < 0 {
		return 0, f.quota.exceeded()
	}
	n, err := f.opened.Write(p)
	return n, renamed(err, f.path)
}

func (f *file) Stat() (fs.FileInfo, error) {
	info, err := f.opened.Stat()
	return info, renamed(err, f.path)
}

func (f *file) Sync() error  { return renamed(f.opened.Sync(), f.path) }
func (f *file) Close() error { return renamed(f.opened.Close(), f.path) }
