// Package scores remembers which lessons the user has finished, and how well.
package scores

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"

	"tabuloom/internal/store/atomicfile"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/text/charset"
)

const format = 1

// Score counts the questions of a lesson, and those answered rightly at the first try.
type Score struct {
	Right int `json:"right"`
	Asked int `json:"asked"`
}

// String is "" for a lesson in which no question was answered.
func (s Score) String() string {
	if s.Asked == 0 {
		return ""
	}
	return fmt.Sprintf("%d of %d", s.Right, s.Asked)
}

type stored struct {
	Format  int              `json:"format"`
	Lessons map[string]Score `json:"lessons"`
}

func path(d disk.Disk) (string, error) {
	name, err := d.Config("scores.json")
	if err != nil {
		return "", fmt.Errorf("there is no folder for lesson scores: %w", err)
	}
	return name, nil
}

// Load gives the best score of each lesson that has been finished, by its name.
func Load(d disk.Disk) (map[string]Score, error) {
	name, err := path(d)
	if err != nil {
		return map[string]Score{}, nil // so none can have been kept
	}
	content, err := fs.ReadFile(d, name)
	if errors.Is(err, fs.ErrNotExist) {
		return map[string]Score{}, nil
	}
	if err != nil {
		return nil, err
	}
	file := stored{Lessons: map[string]Score{}}
	source, _, err := charset.Decode(content, "")
	switch {
	case err != nil || json.Unmarshal([]byte(source), &file) != nil || file.Lessons == nil:
		return nil, fmt.Errorf("the lesson scores cannot be read: mend or delete %s", name)
	case file.Format > format:
		return nil, fmt.Errorf("the lesson scores are from a newer tabuloom: install that, or delete %s", name)
	}
	return file.Lessons, nil
}

// Keep notes a finished lesson, unless it has been finished with a better score.
func Keep(d disk.Disk, lesson string, score Score) error {
	name, err := path(d)
	if err != nil {
		return err
	}
	kept, err := Load(d)
	if err != nil {
		return err
	}
	if earlier := kept[lesson]; earlier.Right > score.Right {
		return nil
	}
	kept[lesson] = score
	if err := d.MkdirAll(filepath.Dir(name)); err != nil {
		return err
	}
	return atomicfile.WriteOn(d.WithReserve(), name, true, func(w io.Writer) error {
		return json.NewEncoder(w).Encode(stored{format, kept})
	})
}
