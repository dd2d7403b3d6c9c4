package instances

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"tabuloom/instances/internal/draft"
)

// Default names a small built-in instance, for a program that is asked for none.
const Default = "workshop"

// Load reads the instance at a path, from options.Stdin if the name is "-", or
// by its name: a built-in one, else a file under $TABULOOM_DATA or in the user's
// cache. After a colon may follow a number from 1, or a name, to take one
// instance of a file with several.
func Load(name string, options Options) (*Loaded, error) {
	if _, err := options.hints(); err != nil {
		return nil, err
	}
	source, part := name, ""
	at := strings.LastIndexByte(name, ':')
	if at > len(filepath.VolumeName(name)) && !isFile(options.files(), name) && !strings.ContainsAny(name[at:], `/\`) {
		source, part = name[:at], name[at+1:]
	}
	if source == "-" {
		return loadStdin(part, options)
	}
	if isFile(options.files(), source) {
		return loadFile(source, part, options)
	}
	if loaded := builtIn(source); loaded != nil {
		_, err := findPart(loaded.Names, part)
		if err == nil {
			err = loaded.adapt(options)
		}
		return withSource(source, loaded, err)
	}
	path, part, err := lookUp(source, part, options)
	if err != nil {
		return nil, err
	}
	if options.Files != nil { // no error is to tell where the benchmarks lie
		options.Files = os.DirFS(filepath.Dir(path))
		path = filepath.Base(path)
	}
	loaded, err := loadFile(path, part, options)
	if err == nil {
		usePublishedObjective(loaded.Instance, source)
	}
	return loaded, err
}

// isFile is also true of pipes and devices.
func isFile(files fs.FS, path string) bool {
	info, err := fs.Stat(files, path)
	return err == nil && !info.IsDir()
}

func loadStdin(part string, options Options) (*Loaded, error) {
	if options.Stdin == nil {
		return nil, errors.New("standard input cannot be read here: give a path or a name")
	}
	data, err := readAll(options.Stdin)
	if err != nil {
		return withSource("standard input", nil, err)
	}
	loaded, err := request{data: data, stem: "stdin", part: part, options: options}.read()
	return withSource("standard input", loaded, err)
}

func loadFile(path, part string, options Options) (*Loaded, error) {
	data, err := readFile(options.files(), path)
	if err != nil {
		return withSource(path, nil, err)
	}
	loaded, err := request{data: data, path: path, stem: stem(filepath.Base(path)), part: part, options: options}.read()
	return withSource(path, loaded, err)
}

func readFile(files fs.FS, path string) ([]byte, error) {
	file, err := files.Open(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, pathErr.Err
	} else if err != nil {
		return nil, err
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.Size() > draft.MostBytes {
		return nil, errTooLong
	}
	return readAll(file)
}

// stem takes the extension from a file's name; in S6.1 the digit is not one.
func stem(base string) string {
	if extension := filepath.Ext(base); extension != base && !draft.IsDigits(strings.TrimPrefix(extension, ".")) {
		return strings.TrimSuffix(base, extension)
	}
	return base
}

// withSource names the source in an error.
func withSource(source string, loaded *Loaded, err error) (*Loaded, error) {
	if err != nil {
		return nil, fmt.Errorf("%s: %w", source, err)
	}
	return loaded, nil
}
