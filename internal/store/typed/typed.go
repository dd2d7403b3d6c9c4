// Package typed keeps the instances that a user has typed in on the screen, one
// file each in the user's configuration folder.
package typed

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"tabuloom/instances"
	"tabuloom/internal/store/atomicfile"
	"tabuloom/internal/store/disk"
	"tabuloom/models"
)

const extension = ".json"

// Entry is an instance that has been kept. instances.Load reads its Path.
type Entry struct {
	Name, Path string
	kept       time.Time
}

func folder(d disk.Disk) (string, error) {
	dir, err := d.Config("instances")
	if err != nil {
		return "", fmt.Errorf("there is no folder in which to keep instances: %w", err)
	}
	return dir, nil
}

// List has the instances that are kept, the newest first.
func List(d disk.Disk) (entries []Entry) {
	dir, err := folder(d)
	if err != nil {
		return nil
	}
	files, _ := d.ReadDir(dir) // there is no folder until one is kept
	for _, file := range files {
		name, isInstance := strings.CutSuffix(file.Name(), extension)
		if info, err := file.Info(); err == nil && isInstance && !info.IsDir() {
			entries = append(entries, Entry{name, filepath.Join(dir, file.Name()), info.ModTime()})
		}
	}
	slices.SortStableFunc(entries, func(a, b Entry) int { return b.kept.Compare(a.kept) })
	return entries
}

// Write saves a problem's instance, with the problem's objective as its own.
// Overwriting is as in atomicfile.Write.
func Write(d disk.Disk, path string, overwrite bool, problem models.Problem) error {
	return atomicfile.WriteOn(d, path, overwrite, func(w io.Writer) error { return encode(w, problem) })
}

func encode(w io.Writer, problem models.Problem) error {
	in := *problem.Instance()
	in.Objective = problem.Objective().String()
	return instances.Write(w, &in, instances.JSON)
}

// Keep stores a problem under its instance's name. The one file that it may
// replace is that of the problem from which it was edited, which may be nil.
// Where another has the name, it renames the instance, as in exercise-2.
func Keep(d disk.Disk, problem, editedFrom models.Problem) (path string, err error) {
	dir, err := folder(d)
	if err == nil {
		err = d.MkdirAll(dir)
	}
	if err != nil {
		return "", err
	}
	in := problem.Instance()
	wanted := in.Name
	for count := 2; ; count++ {
		path = filepath.Join(dir, fileName(in.Name))
		err = Write(d, path, holds(d, path, problem) || holds(d, path, editedFrom), problem)
		if !errors.Is(err, fs.ErrExist) {
			return path, err
		}
		in.Name = fmt.Sprintf("%s-%d", wanted, count)
	}
}

// Has reports whether the problem is kept just as it is.
func Has(d disk.Disk, problem models.Problem) bool {
	dir, err := folder(d)
	return err == nil && holds(d, filepath.Join(dir, fileName(problem.Instance().Name)), problem)
}

func holds(d disk.Disk, path string, problem models.Problem) bool {
	var wanted bytes.Buffer
	content, err := fs.ReadFile(d, path)
	return err == nil && problem != nil && encode(&wanted, problem) == nil && bytes.Equal(content, wanted.Bytes())
}

var notInFileNames = regexp.MustCompile(`[^\pL\pN._-]+`)

// fileName suits every system. A long name keeps its end, which tells copies apart.
func fileName(name string) string {
	const longest = 50
	kept := []rune(notInFileNames.ReplaceAllString(name, "-"))
	name = strings.Trim(string(kept[max(len(kept)-longest, 0):]), ".-")
	if name == "" {
		name = "instance"
	}
	return name + extension
}
