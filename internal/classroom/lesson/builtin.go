package lesson

import (
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"tabuloom/internal/text"
)

// Each file is named by its place in the course and its name: 02-descent.lesson.
//
//go:embed builtin/*.lesson
var builtin embed.FS

func builtinFiles() []string {
	files, _ := fs.Glob(builtin, "builtin/*.lesson")
	return files
}

// Names lists the built-in lessons, in the order in which to take them.
func Names() []string {
	names := builtinFiles()
	for i, file := range names {
		_, names[i], _ = strings.Cut(strings.TrimSuffix(file, ".lesson"), "-")
	}
	return names
}

// Source returns the text of a built-in lesson, or else of the file at that path.
func Source(name string) ([]byte, error) {
	if at := slices.Index(Names(), name); at >= 0 {
		return builtin.ReadFile(builtinFiles()[at])
	}
	file, err := os.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%w, or name a lesson file that exists", text.Unknown("lesson", name, Names()))
	} else if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, mostBytes+1))
}

// Open reads a built-in lesson, or else the file at that path.
func Open(name string) (*Lesson, error) {
	content, err := Source(name)
	if err != nil {
		return nil, err
	}
	l, err := Parse(name, content)
	if err == nil {
		l.folder = filepath.Dir(name)
	}
	return l, err
}

// All reads the built-in lessons.
func All() ([]*Lesson, error) {
	var lessons []*Lesson
	for _, name := range Names() {
		l, err := Open(name)
		if err != nil {
			return nil, err
		}
		lessons = append(lessons, l)
	}
	return lessons, nil
}
