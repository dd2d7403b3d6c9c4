package marking

import (
	"path/filepath"
	"regexp"
	"strings"

	"tabuloom/internal/classroom/assignment"
)

// download is how a learning platform names each student's file or folder, when a lecturer downloads them all.
type download struct {
	// pattern has the student in its first group.
	pattern *regexp.Regexp
	// byAccount says that this is a user name, which need not be like the student's own.
	byAccount bool
}

var downloads = []download{
	{pattern: regexp.MustCompile(`^(.+?)_[0-9]+_assignsubmission_file`)},                // Moodle
	{pattern: regexp.MustCompile(`^[0-9]+-[0-9]+ - (.+?) - `)},                          // Brightspace
	{pattern: regexp.MustCompile(`_([^_]+)_attempt_[0-9-]{19}_`), byAccount: true},      // Blackboard
	{pattern: regexp.MustCompile(`^([\p{Ll}-]+)_(?:LATE_|late_)?[0-9]{3,}_[0-9]{3,}_`)}, // Canvas
}

// receipt is what Blackboard puts beside each file.
var receipt = regexp.MustCompile(`_attempt_[0-9-]{19}\.txt$`)

// nameStudents goes by what a platform has put in a file's path. Else it goes by the
// file's name, or by its folder's where there is a folder for each student.
func nameStudents(files []File) {
	alike, runsIn := map[string]int{}, map[string]int{}
	for _, file := range files {
		alike[filepath.Base(file.Path)]++
		if filepath.Ext(file.Path) == ".json" {
			runsIn[filepath.Dir(file.Path)]++
		}
	}
	single := 0
	for _, runs := range runsIn {
		if runs == 1 {
			single++
		}
	}
	folderEach := single > 1 && 2*single >= len(runsIn)
	for i := range files {
		file := &files[i]
		folder, name := filepath.Dir(file.Path), filepath.Base(file.Path)
		switch {
		case file.InClass || file.nameSender():
		case folder != "." && (alike[name] > 1 || folderEach):
			file.Student = filepath.Base(folder)
		default:
			file.Student = strings.TrimSuffix(strings.TrimSuffix(name, filepath.Ext(name)), ".run")
		}
	}
}

// nameSender reports whether a platform has named the file, or a folder above it. The student has a say in the rest of the path.
func (f *File) nameSender() bool {
	for part := range strings.SplitSeq(filepath.ToSlash(f.Path), "/") {
		for _, platform := range downloads {
			if match := platform.pattern.FindStringSubmatch(part); match != nil {
				f.Student = match[1]
				f.sentBy = !platform.byAccount
				return true
			}
		}
	}
	return false
}

// mayBeFrom reports whether a student's name may be the sender's. Platforms turn names round, and leave out middle ones.
func (f File) mayBeFrom(student string) bool {
	sender, words, shared := assignment.NameKey(f.Student), strings.Fields(student), 0
	for _, word := range words {
		if strings.Contains(sender, assignment.NameKey(word)) {
			shared++
		}
	}
	return !f.sentBy || shared >= min(len(words), 2)
}
