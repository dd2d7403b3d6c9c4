// Package disk is the files that a workbench may reach, as one value: all of the
// computer's, or one folder that nothing leads out of.
package disk

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Disk is an fs.FS that takes paths as a user types them. The zero Disk is Own.
type Disk struct {
	root  *os.Root
	quota Quota
}

// Own is the disk of the process.
var Own Disk

// Confined reports whether the disk is one folder.
func (d Disk) Confined() bool { return d.root != nil }

// Config is the path of something that tabuloom keeps for the user, such as "presets".
func (d Disk) Config(name string) (string, error) {
	if d.Confined() {
		return filepath.Join(d.Abs(keptFolder), name), nil
	}
	config, err := os.UserConfigDir()
	return filepath.Join(config, "tabuloom", name), err
}

// Abs is the path from the top of the disk.
func (d Disk) Abs(path string) string {
	if d.Confined() {
		return filepath.Join(string(filepath.Separator), inside(path))
	}
	absolute, _ := filepath.Abs(path)
	return cmp.Or(absolute, path)
}

// ExpandHome does to a typed path what a shell would do with a leading ~.
func (d Disk) ExpandHome(path string) string {
	rest, found := strings.CutPrefix(path, "~")
	if !found || rest != "" && !os.IsPathSeparator(rest[0]) {
		return path
	}
	if d.Confined() {
		return d.Abs(rest)
	}
	if home, err := os.UserHomeDir(); err == nil {
		return home + rest
	}
	return path
}

// Open opens a file for reading. It is also an io.ReaderAt.
func (d Disk) Open(path string) (fs.File, error) {
	if !d.Confined() {
		return os.Open(path)
	}
	opened, err := d.root.Open(inside(path))
	if err != nil {
		return nil, err
	}
	return &file{opened: opened, path: path}, nil
}

// Stat is as in package os, and so are Lstat, ReadDir, MkdirAll, Remove, Rename and Link.
func (d Disk) Stat(path string) (fs.FileInfo, error) {
	if d.Confined() {
		return d.root.Stat(inside(path))
	}
	return os.Stat(path)
}

func (d Disk) Lstat(path string) (fs.FileInfo, error) {
	if d.Confined() {
		return d.root.Lstat(inside(path))
	}
	return os.Lstat(path)
}

func (d Disk) ReadDir(path string) ([]fs.DirEntry, error) {
	if !d.Confined() {
		return os.ReadDir(path)
	}
	folder, err := d.root.Open(inside(path))
	if err != nil {
		return nil, err
	}
	defer folder.Close()
	entries, err := folder.ReadDir(-1)
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return cmp.Compare(a.Name(), b.Name()) })
	return entries, renamed(err, path)
}

func (d Disk) MkdirAll(path string) error {
	if d.Confined() {
		return d.root.MkdirAll(inside(path), 0o777)
	}
	return os.MkdirAll(path, 0o777)
}

func (d Disk) Remove(path string) error {
	if d.Confined() {
		return d.root.Remove(inside(path))
	}
	return os.Remove(path)
}

func (d Disk) Rename(from, to string) error {
	if d.Confined() {
		return d.root.Rename(inside(from), inside(to))
	}
	return os.Rename(from, to)
}

func (d Disk) Link(from, to string) error {
	if d.Confined() {
		return d.root.Link(inside(from), inside(to))
	}
	return os.Link(from, to)
}

// NewFile is a file being written.
type NewFile interface {
	io.WriteCloser
	Sync() error
}

// Create makes a file that does not exist yet. It is to take the place of another,
// if that exists, whose room it so may use.
func (d Disk) Create(path, replaced string) (NewFile, error) {
	const flags = os.O_WRONLY | os.O_CREATE | os.O_EXCL
	if !d.Confined() {
		return os.OpenFile(path, flags, 0o666)
	}
	room, err := d.room(replaced)
	if err != nil {
		return nil, err
	}
	opened, err := d.root.OpenFile(inside(path), flags, 0o666)
	if err != nil {
		return nil, err
	}
	return &file{opened: opened, path: path, room: room, quota: d.quota}, nil
}

// CheckChosen refuses a path that the user has chosen for a file, if tabuloom keeps its own records there.
func (d Disk) CheckChosen(path string) error {
	top, _, _ := strings.Cut(filepath.ToSlash(inside(path)), "/")
	if d.Confined() && strings.EqualFold(strings.TrimRight(top, ". "), keptFolder) {
		return fmt.Errorf("cannot write %s: the folder %s is tabuloom's own; leave it out of the name", path, keptFolder)
	}
	return nil
}
