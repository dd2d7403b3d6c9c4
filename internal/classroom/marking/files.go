package marking

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/store/runfile"
)

// The folders of the class server.
const serverFolder, studentsFolder, keptFolder = "server", "students", "kept"

// File is one to be marked.
type File struct {
	Path string
	// Student is whose it is by its place or its name. The file's own word comes first, unless it is InClass.
	Student string
	InClass bool
	// sentBy says that Student is the name under which a learning platform received the file.
	sentBy bool
}

// Find lists the files that are named, and those at any depth in the folders, once each.
func Find(paths []string) (files []File) {
	seen := map[string]bool{}
	for _, named := range paths {
		found := []string{named}
		if isFolder(named) {
			found = filesUnder(named)
		}
		for _, path := range found {
			if absolute := disk.Own.Abs(path); !seen[absolute] {
				seen[absolute] = true
				student := ownerOf(path)
				files = append(files, File{Path: path, Student: student, InClass: student != ""})
			}
		}
	}
	nameStudents(files)
	return files
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func isClass(folder string) bool {
	return isFolder(filepath.Join(folder, serverFolder)) && isFolder(filepath.Join(folder, studentsFolder))
}

// ownerOf is the student in whose folder on the class server a path lies, or "".
func ownerOf(path string) string {
	for folder := filepath.Dir(disk.Own.Abs(path)); folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if above := filepath.Dir(folder); filepath.Base(above) == studentsFolder && isClass(filepath.Dir(above)) {
			return strings.TrimPrefix(filepath.Base(folder), "_") // as before a name that Windows keeps for a device
		}
	}
	return ""
}

// filesUnder leaves out hidden files, receipts and assignments. Of a class folder it takes only the students' runs.
func filesUnder(top string) (paths []string) {
	var kept []string
	// With the separator, a link to a folder is followed.
	_ = filepath.WalkDir(top+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		path = filepath.Clean(path)
		folder := filepath.Dir(path)
		hidden := strings.HasPrefix(filepath.Base(path), ".") || filepath.Base(path) == "__MACOSX"
		leftOut := path != filepath.Clean(top) && (hidden || filepath.Base(path) != studentsFolder && isClass(folder))
		switch {
		case err != nil:
			paths = append(paths, path)
		case leftOut && entry.IsDir():
			return fs.SkipDir
		case leftOut || entry.IsDir() || receipt.MatchString(path) || assignment.Is(disk.Own, path):
		case ownerOf(path) == "":
			paths = append(paths, path)
		case !strings.HasSuffix(path, runfile.Extension):
		case filepath.Base(folder) != keptFolder:
			paths = append(paths, path)
		case entry.Name() == "last"+runfile.Extension:
			kept = append(kept, path)
		}
		return nil
	})
	// The run that the server has kept stands in for a student who has saved none.
	saved := map[string]bool{}
	for _, path := range paths {
		saved[ownerOf(path)] = true
	}
	paths = append(paths, slices.DeleteFunc(kept, func(path string) bool { return saved[ownerOf(path)] })...)
	slices.Sort(paths)
	return paths
}
