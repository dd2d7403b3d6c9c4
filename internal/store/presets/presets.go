// Package presets keeps the settings that a user has saved under a name, one
// file each in the user's configuration folder, and resolves --method.
package presets

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/internal/store/atomicfile"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/text"
	"tabuloom/models"
)

const (
	format    = 1
	kind      = "preset"
	extension = ".json"
	mostBytes = 1 << 20
	example   = `{"format": 1, "kind": "preset", "method": "tabu", "settings": {"tenure": "7"}}`
)

// Preset is a built-in method with settings of the user's own.
type Preset struct {
	Name   string `json:"name"`
	Method string `json:"method"`
	// Revision is the method's. A file without one means the earliest.
	Revision int             `json:"revision"`
	Settings engine.Settings `json:"settings"`
	Path     string          `json:"-"`
}

type file struct {
	Format int    `json:"format"`
	Kind   string `json:"kind"`
	Preset
}

// A name is also a file name on every system, and a word in a shell.
func isValidName(name string) bool {
	return nameLetters.MatchString(name) && utf8.RuneCountInString(name) <= 60
}

// A count in the pattern would make every start of the program compile it sixty times over.
var nameLetters = regexp.MustCompile(`^[\pL\pN][\pL\pN_-]*$`)

func folder(d disk.Disk) (string, error) {
	dir, err := d.Config("presets")
	if err != nil {
		return "", fmt.Errorf("there is no folder for presets: %w", err)
	}
	return dir, nil
}

// Check reports early what would keep Save from using a name. If a preset has
// it already, and overwrite is not set, the error matches fs.ErrExist.
func Check(d disk.Disk, name string, overwrite bool) error {
	_, err := pathFor(d, name, overwrite)
	return err
}

func pathFor(d disk.Disk, name string, overwrite bool) (string, error) {
	if !isValidName(name) {
		return "", fmt.Errorf("%q cannot name a preset: use up to 60 letters, digits, - and _, as in my-anneal", name)
	}
	if slices.Contains(methods.Names(), name) && !slices.Contains(Names(d), name) {
		return "", fmt.Errorf("%s is a built-in method: choose another name, such as my-%[1]s", name)
	}
	dir, err := folder(d)
	if err != nil {
		return "", err
	}
	path := filepath.Join(dir, name+extension)
	if _, absent := d.Stat(dir); absent != nil {
		return path, atomicfile.CheckFolderOn(d, dir)
	}
	return path, atomicfile.CheckOn(d, path, overwrite)
}

// Save stores the settings of a built-in method under a name, and returns the
// file's path. Of a method with variants, give the one that ran. It fails as Check does.
func Save(d disk.Disk, name string, method *engine.Definition, settings engine.Settings, overwrite bool) (string, error) {
	if _, err := methods.Find(method.Name); err != nil {
		return "", err
	}
	path, err := pathFor(d, name, overwrite)
	if err != nil {
		return "", err
	}
	if err := d.MkdirAll(filepath.Dir(path)); err != nil {
		return "", fmt.Errorf("cannot make the folder for presets: %w", err)
	}
	return path, atomicfile.WriteOn(d, path, overwrite, func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(file{format, kind, Preset{Name: name, Method: method.Name, Revision: method.Revision, Settings: settings}})
	})
}

// List returns the saved presets by name. A file that cannot be read is left
// out, and named in the error.
func List(d disk.Disk) ([]Preset, error) {
	var all []Preset
	var failures []error
	for _, name := range Names(d) {
		preset, err := saved(d, name)
		if err == nil {
			all = append(all, preset)
		}
		failures = append(failures, err)
	}
	return all, errors.Join(failures...)
}

// Names lists the names of the saved presets.
func Names(d disk.Disk) []string {
	dir, err := folder(d)
	if err != nil {
		return nil
	}
	entries, _ := d.ReadDir(dir) // no folder, no presets
	var names []string
	for _, entry := range entries {
		if name, ok := strings.CutSuffix(entry.Name(), extension); ok && isValidName(name) {
			names = append(names, name)
		}
	}
	return names
}

// Find resolves a saved preset's name, a method or the path of a preset file, in
// that order: a method that is added later takes no preset's name. The method is
// always one of the catalogue's, so that a run does not depend on the preset's
// file. The settings are the caller's to change.
func Find(name string) (*engine.Definition, engine.Settings, error) {
	return FindAsOf(name, math.MaxInt)
}

// FindAsOf is Find that gives a method the defaults of an earlier revision. A
// preset keeps those of its own.
func FindAsOf(name string, revision int) (*engine.Definition, engine.Settings, error) {
	if method, err := methods.Find(name); err == nil && !slices.Contains(Names(disk.Own), name) {
		return method.AsOf(revision), engine.Settings{}, nil
	}
	preset, err := open(name)
	if err != nil {
		return nil, nil, err
	}
	method, err := preset.Definition()
	return method, preset.Settings, err
}

// Definition is the preset's method, with the defaults that it had when the preset was saved.
func (p Preset) Definition() (*engine.Definition, error) {
	method, err := methods.Find(p.Method)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", p.Path, err)
	}
	return method.AsOf(p.Revision), nil
}

// OldDefaults are the settings that make today's method of that name run as this
// one does, which may have come from an older file.
func OldDefaults(method *engine.Definition, problem models.Problem) engine.Settings {
	old := engine.Settings{}
	today, err := methods.Find(method.Name)
	if err == nil {
		today, err = today.For(problem)
	}
	then, unsuited := method.For(problem)
	if err != nil || unsuited != nil {
		return old
	}
	for _, p := range then.Params {
		was := then.DefaultOn(problem, p)
		choices := p.ChoicesFor(problem)
		if was == today.DefaultOn(problem, p) {
			continue
		}
		old[p.Name] = was
		if len(choices) > 0 && !slices.Contains(choices, was) {
			old[p.Name] = choices[0] // as for any default that the problem lacks
		}
	}
	return old
}

// open reads the saved preset of that name, or else the file at that path.
func open(name string) (Preset, error) {
	names := Names(disk.Own)
	if slices.Contains(names, name) {
		return saved(disk.Own, name)
	}
	if info, err := os.Stat(name); err == nil && !info.IsDir() || filepath.Ext(name) == extension {
		return read(disk.Own, name)
	}
	return Preset{}, text.Unknown("method", name, append(methods.Names(), names...))
}

func saved(d disk.Disk, name string) (Preset, error) {
	dir, err := folder(d)
	if err != nil {
		return Preset{}, err
	}
	preset, err := read(d, filepath.Join(dir, name+extension))
	preset.Name = name
	return preset, err
}
