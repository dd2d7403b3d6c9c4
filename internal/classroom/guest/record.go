package guest

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"path/filepath"

	"tabuloom/internal/classroom/lesson"
	"tabuloom/internal/store/atomicfile"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/store/runfile"
)

const progressFormat = 1

// Progress is how far a guest has come in the lessons.
type Progress struct {
	Format int `json:"format"`
	// Place is in the lesson that is being taken, if any.
	Place *lesson.Place `json:"place"`
	// Answers has those of each lesson, by its name, from the first time that each question was met.
	Answers map[string]map[int]int `json:"answers"`
}

// LastRun is the path of the guest's own run, as it was last kept.
func LastRun(d disk.Disk) string { return kept(d, "last"+runfile.Extension) }

// EarlierRuns is how many runs are kept that have had to make way.
const EarlierRuns = 5

// NextEarlierRun moves those down a place, and returns the path for the newest.
func NextEarlierRun(d disk.Disk) string {
	path := func(n int) string { return kept(d, fmt.Sprint("earlier-", n, runfile.Extension)) }
	for n := EarlierRuns; n > 1; n-- {
		_ = d.Rename(path(n-1), path(n)) // it may be missing
	}
	return path(1)
}

func progressPath(d disk.Disk) string { return kept(d, "progress.json") }

func kept(d disk.Disk, name string) string {
	path, _ := d.Config(name) // a confined disk always has the folder
	return path
}

// LoadProgress gives none for a guest who is new, or with an error.
func LoadProgress(d disk.Disk) (Progress, error) {
	var progress Progress
	content, err := fs.ReadFile(d, progressPath(d))
	if errors.Is(err, fs.ErrNotExist) {
		return progress, nil
	} else if err != nil {
		return progress, err
	}
	if json.Unmarshal(content, &progress) != nil || progress.Format != progressFormat {
		return Progress{}, fmt.Errorf("%s is damaged, or from another version of tabuloom", progressPath(d))
	}
	return progress, nil
}

// At is the progress with a new place, which may be nil. It reports whether that changes anything.
func (p Progress) At(place *lesson.Place) (next Progress, changed bool) {
	if p.Place.Equal(place) {
		return p, false
	}
	next = Progress{Place: place, Answers: map[string]map[int]int{}}
	add := func(name string, answers map[int]int) {
		for page, answer := range answers {
			if next.Answers[name] == nil {
				next.Answers[name] = map[int]int{}
			}
			next.Answers[name][page] = answer
		}
	}
	if place != nil {
		add(place.Lesson, place.Answers)
	}
	for name, earlier := range p.Answers {
		add(name, earlier)
	}
	return next, true
}

// With is the progress with an answer to a lesson's page, in place of any other.
func (p Progress) With(name string, page, answer int) Progress {
	pages := map[int]int{}
	maps.Copy(pages, p.Answers[name])
	pages[page] = answer
	answers := map[string]map[int]int{}
	maps.Copy(answers, p.Answers)
	answers[name] = pages
	p.Answers = answers
	return p
}

// Keep writes it, however full the folder is.
func (p Progress) Keep(d disk.Disk) error {
	p.Format = progressFormat
	path := progressPath(d)
	if err := d.MkdirAll(filepath.Dir(path)); err != nil {
		return err
	}
	return atomicfile.WriteOn(d.WithReserve(), path, true, func(w io.Writer) error { return json.NewEncoder(w).Encode(p) })
}

// SetAside renames what a workbench would open with, so that the next starts afresh.
func SetAside(d disk.Disk) {
	// Either may be missing.
	_ = d.Rename(LastRun(d), kept(d, "unopened"+runfile.Extension))
	if progress, err := LoadProgress(d); err != nil {
		_ = d.Rename(progressPath(d), kept(d, "unopened-progress.json"))
	} else if progress.Place != nil {
		progress.Place = nil
		_ = progress.Keep(d)
	}
}
