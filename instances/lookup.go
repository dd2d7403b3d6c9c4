package instances

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/known"
	"tabuloom/internal/store/datasets"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// dataFiles maps the names of the files under $TABULOOM_DATA and in the cache,
// in lower case and with or without their extension, to their paths. Of files
// with one name it keeps one from the former, and there the least deep.
func dataFiles() map[string]string {
	cache, _ := datasets.Cache()
	files := map[string]string{}
	for _, root := range []string{cache, os.Getenv("TABULOOM_DATA")} {
		if root == "" {
			continue
		}
		depths := map[string]int{}
		// Folders that cannot be read are passed over.
		_ = fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil || path == ".":
			case entry.IsDir() && strings.HasPrefix(entry.Name(), "."):
				return fs.SkipDir
			case !entry.IsDir():
				base := strings.ToLower(entry.Name())
				depth := strings.Count(path, "/")
				for _, name := range []string{base, stem(base)} {
					if least, seen := depths[name]; !seen || depth < least {
						depths[name] = depth
						files[name] = filepath.Join(root, path)
					}
				}
			}
			return nil
		})
	}
	return files
}

// lookUp finds the file, and the part of it, that a name stands for.
func lookUp(name, part string, options Options) (path, inFile string, err error) {
	files := dataFiles()
	if path, ok := files[strings.ToLower(name)]; ok && (options.Files == nil || isBenchmark(name)) {
		return path, part, nil
	}
	benchmark, isKnown := known.Named(stem(name))
	if !isKnown {
		benchmark, isKnown = known.InFile(stem(name))
	} else if path, ok := files[strings.ToLower(benchmark.File)]; ok {
		isAlone := strings.HasPrefix(benchmark.File, benchmark.Name)
		return path, cmp.Or(part, draft.If(isAlone, "", benchmark.Name)), nil
	}
	if isKnown && benchmark.Set != "" && options.Files != nil {
		return "", "", fmt.Errorf("%s is a public benchmark that is not on this computer: its owner can fetch %s", name, benchmark.Set)
	} else if isKnown && benchmark.Set != "" {
		return "", "", fmt.Errorf("%s is a public benchmark that is not on this computer yet: "+
			"get it with `tabuloom fetch %s`, or set TABULOOM_DATA to a folder that holds it", name, benchmark.Set)
	}
	return "", "", notFound(options.files(), name)
}

// usePublishedObjective is for a benchmark that was asked for by its name, and has no value under its problem's default.
func usePublishedObjective(in *models.Instance, name string) {
	benchmark, _ := known.Named(name)
	if len(benchmark.Values) > 0 && in.Objective == "" && in.Problem == benchmark.Problem {
		if published := benchmark.Values[0].Criterion; published != objectiveOf(in) {
			in.Objective = published
		}
	}
}

func isBenchmark(file string) bool {
	_, named := known.Named(stem(file))
	_, holdsSome := known.InFile(stem(file))
	return named || holdsSome
}

func notFound(files fs.FS, name string) error {
	if info, err := fs.Stat(files, name); err == nil && info.IsDir() {
		return fmt.Errorf("%s is a folder: name a file in it", name)
	}
	var names []string
	dir, base := filepath.Split(name)
	neighbours, _ := fs.ReadDir(files, cmp.Or(dir, "."))
	for _, neighbour := range neighbours {
		if !neighbour.IsDir() {
			names = append(names, neighbour.Name())
		}
	}
	if dir == "" {
		for _, entry := range entries() {
			whole, _, _ := strings.Cut(entry.Name, ":")
			names = append(names, whole)
		}
	}
	suggestion := ""
	if nearest := text.Nearest(base, names); nearest != "" {
		suggestion = fmt.Sprintf(" (did you mean %s?)", dir+nearest)
	}
	return fmt.Errorf("there is no file or instance %q%s: give a path, or a name that `tabuloom instances` lists", name, suggestion)
}
