package challenge

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"tabuloom/engine"
	"tabuloom/instances"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/classroom/roster"
	"tabuloom/internal/store/atomicfile"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/store/runfile"
	"tabuloom/models"
)

const format = 1

// folder is the path of a class's files. That of a challenge has nothing but runs, so that it can be marked as it is.
type folder string

func (f folder) state() string             { return filepath.Join(string(f), "server", "challenge.json") }
func (f folder) all() string               { return filepath.Join(string(f), "challenges") }
func (f folder) runs(number int) string    { return filepath.Join(f.all(), strconv.Itoa(number)) }
func (f folder) results(number int) string { return f.runs(number) + ".csv" }

func (f folder) run(number int, name string) string {
	return filepath.Join(f.runs(number), roster.Student{Name: name}.Folder()+runfile.Extension)
}

// addChallenge makes the folder for one, with a number above all that have left any file.
func (f folder) addChallenge() (number int, err error) {
	earlier, _ := os.ReadDir(f.all()) // if it cannot be read, it cannot be written either
	for _, entry := range earlier {
		if n, err := strconv.Atoi(strings.TrimSuffix(entry.Name(), ".csv")); err == nil {
			number = max(number, n)
		}
	}
	number++
	if err := os.MkdirAll(f.runs(number), 0o700); err != nil {
		return 0, fmt.Errorf("the challenge cannot be kept (%w): let the server write there", err)
	}
	return number, nil
}

func writeFile(path string, fill func(io.Writer) error) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	return atomicfile.Write(path, true, fill)
}

func (f folder) writeRun(number int, rules *assignment.Rules, run *engine.Snapshot) error {
	if err := os.MkdirAll(f.runs(number), 0o700); err != nil {
		return err
	}
	return rules.HandIn().Save(disk.Own, f.run(number, rules.Student), true, []*engine.Snapshot{run}, []*models.Reference{nil}, 0)
}

func (f folder) moveRun(number int, name, to string) error {
	err := os.Rename(f.run(number, name), filepath.Join(to, fmt.Sprint("challenge-", number, runfile.Extension)))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}

// stored is a challenge but for its scores, which the run files have.
type stored struct {
	Format      int               `json:"format"`
	Number      int               `json:"number"`
	Assignment  assignment.Terms  `json:"assignment"`
	Tries       int               `json:"tries"`
	Seconds     float64           `json:"seconds"`
	SecondsLeft float64           `json:"secondsLeft"`
	Hidden      bool              `json:"hidden"`
	Students    []storedEntry     `json:"students"`
	Reference   *models.Reference `json:"reference"`
	Objective   string            `json:"objective"`
	Instance    json.RawMessage   `json:"instance"`
}

type storedEntry struct {
	Name  string `json:"name"`
	Alias string `json:"alias"`
	Tried int    `json:"tried"`
	Told  bool   `json:"told"`
}

func (c *challenge) stored(left time.Duration) *stored {
	s := &stored{
		Format: format, Number: c.number, Assignment: c.Assignment.Terms, Tries: c.Tries,
		Seconds: c.Time.Seconds(), SecondsLeft: left.Seconds(), Hidden: c.Hidden, Reference: c.reference,
	}
	for _, e := range c.entries {
		s.Students = append(s.Students, storedEntry{e.Rules.Student, e.Alias, e.tried, e.told})
	}
	return s
}

func (f folder) writeState(s *stored, problem models.Problem) error {
	var instance bytes.Buffer
	if err := instances.Write(&instance, problem.Instance(), instances.JSON); err != nil {
		return err
	}
	s.Instance = instance.Bytes()
	s.Objective = problem.Objective().String()
	return writeFile(f.state(), func(w io.Writer) error { return json.NewEncoder(w).Encode(s) })
}

// load leaves the referee with no challenge if the folder has had none.
func (r *Referee) load() error {
	path := r.folder.state()
	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	var s stored
	err = json.Unmarshal(content, &s)
	if s.Format > format {
		return fmt.Errorf("%s has format %d, and this tabuloom reads up to format %d: install a newer one", path, s.Format, format)
	}
	if err == nil {
		r.current, err = r.restore(s)
	}
	if err != nil {
		return fmt.Errorf("%s is damaged (%w): delete it to go on without that challenge, whose runs stay", path, err)
	}
	atomicfile.Tidy(disk.Own, r.folder.all())
	return r.loadScores()
}

func (r *Referee) restore(s stored) (*challenge, error) {
	if s.Number < 1 || s.Reference == nil {
		return nil, errors.New("it has no number or no reference")
	}
	loaded, err := instances.Read(bytes.NewReader(s.Instance), instances.Options{})
	if err != nil {
		return nil, err
	}
	c := &challenge{number: s.Number, reference: s.Reference, over: s.SecondsLeft <= 0}
	c.problem, err = models.NewProblem(loaded.Instance, s.Objective)
	if err != nil {
		return nil, err
	}
	duration := func(seconds float64) time.Duration { return time.Duration(seconds * float64(time.Second)) }
	c.Plan = Plan{Tries: s.Tries, Time: duration(s.Seconds), Hidden: s.Hidden}
	c.bell = r.now().Add(duration(s.SecondsLeft))
	c.Assignment, err = assignment.New(s.Assignment, c.problem)
	if err != nil {
		return nil, err
	}
	for _, student := range s.Students {
		entry, err := r.add(c, student.Name, student.Alias)
		if err != nil {
			return nil, err
		}
		entry.tried = student.Tried
		entry.told = student.Told
	}
	return c, nil
}

func (r *Referee) loadScores() error {
	for _, entry := range r.current.entries {
		path := r.folder.run(r.current.number, entry.Rules.Student)
		if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
			continue
		}
		file, err := runfile.Open(path)
		if err != nil {
			return fmt.Errorf("the best run of %s cannot be read (%w): move it away to go on without their score", entry.Rules.Student, err)
		}
		entry.score = scoreOf(entry.Rules, file.Snapshot)
	}
	return nil
}
