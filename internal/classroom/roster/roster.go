// Package roster knows whose each name in a class is.
package roster

import (
	"crypto/pbkdf2"
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"sync"

	"tabuloom/internal/store/atomicfile"
)

const format = 1

// Student is a name and what proves it. A copy is out of date once the name is reset or removed.
type Student struct {
	Name string `json:"name"`
	// Key is the fingerprint of the SSH key that took the name, if one did.
	Key string `json:"key,omitempty"`
	// Salt and Hash stand for the personal code.
	Salt string `json:"salt"`
	Hash string `json:"hash"`
}

// Folder is the name of the student's own folder.
func (s Student) Folder() string { return folderOf(s.Name) }

// HasCode reports whether that is the student's personal code.
func (s Student) HasCode(code string) bool {
	return subtle.ConstantTimeCompare([]byte(hash(Respell(code), s.Salt)), []byte(s.Hash)) == 1
}

// hash can be quick, since a code is random and has 60 bits.
func hash(code, salt string) string {
	const rounds = 1000
	sum, _ := pbkdf2.Key(sha256.New, code, []byte(salt), rounds, sha256.Size) // fails only for other lengths
	return fmt.Sprintf("%x", sum)
}

// NewCode is so many groups of four random characters, of five bits each. None is i, l, o or u.
func NewCode(groups int) string {
	const characters = "0123456789abcdefghjkmnpqrstvwxyz"
	code := make([]byte, 5*groups-1)
	rand.Read(code)
	for i := range code {
		code[i] = characters[int(code[i])%len(characters)]
		if i%5 == 4 {
			code[i] = '-'
		}
	}
	return string(code)
}

// misread has what is taken for a code's characters from a projector or from handwriting, and what is put between them.
var misread = strings.NewReplacer("o", "0", "i", "1", "l", "1", "-", "", " ", "")

// Respell writes what was typed for a code as NewCode would have.
func Respell(typed string) string {
	var groups []string
	for group := range slices.Chunk([]byte(misread.Replace(strings.ToLower(typed))), 4) {
		groups = append(groups, string(group))
	}
	return strings.Join(groups, "-")
}

func newStudent(name, key string) (s Student, code string) {
	code = NewCode(3)
	s = Student{Name: name, Key: key, Salt: rand.Text()}
	s.Hash = hash(code, s.Salt)
	return s, code
}

// Roster is kept in one file. Any goroutine may use it.
type Roster struct {
	path string
	most int

	mutex  sync.Mutex
	byLook map[string]Student
}

type stored struct {
	Format   int       `json:"format"`
	Students []Student `json:"students"`
}

// Why a name cannot be taken.
var (
	ErrTaken = errors.New("this name, or one that looks like it, is taken")
	ErrFull  = errors.New("the class is full")
)

// Open reads the roster at a path, or begins one, for at most so many students.
func Open(path string, most int) (*Roster, error) {
	r := &Roster{path: path, most: most, byLook: map[string]Student{}}
	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return r, nil
	} else if err != nil {
		return nil, err
	}
	var file stored
	if json.Unmarshal(content, &file) != nil || file.Format != format {
		return nil, fmt.Errorf("%s is damaged, or from another version of tabuloom: mend it, or serve another folder", path)
	}
	for _, s := range file.Students {
		if tidy, err := Tidy(s.Name); err != nil || tidy != s.Name {
			return nil, fmt.Errorf("%s has %q, which is no name: take it out", path, s.Name)
		}
		r.byLook[look(s.Name)] = s
	}
	return r, nil
}

// Find gives the student who has a name, or one that looks like it.
func (r *Roster) Find(name string) (s Student, found bool) {
	tidy, err := Tidy(name)
	r.mutex.Lock()
	defer r.mutex.Unlock()
	s, found = r.byLook[look(tidy)]
	return s, found && err == nil
}

// Holds reports whether a student still has the name, by the same proofs.
func (r *Roster) Holds(s Student) bool {
	now, found := r.Find(s.Name)
	return found && now == s
}

// All lists the students by name.
func (r *Roster) All() []Student {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return sorted(r.byLook)
}

func sorted(byLook map[string]Student) []Student {
	return slices.SortedFunc(maps.Values(byLook), func(a, b Student) int { return strings.Compare(a.Folder(), b.Folder()) })
}

// Take gives a free name to whoever has a key, which may be "", and the personal code that it returns.
func (r *Roster) Take(name, key string) (s Student, code string, err error) {
	name, err = Tidy(name)
	if err != nil {
		return s, "", err
	}
	s, code = newStudent(name, key)
	return s, code, r.change(func(byLook map[string]Student) error {
		if _, taken := byLook[look(name)]; taken {
			return ErrTaken
		} else if len(byLook) >= r.most {
			return ErrFull
		}
		byLook[look(name)] = s
		return nil
	})
}

// Reset forgets a student's key and code, and returns a new code. The name is never free meanwhile.
func (r *Roster) Reset(s Student) (code string, err error) {
	renewed, code := newStudent(s.Name, "")
	return code, r.change(func(byLook map[string]Student) error {
		byLook[look(s.Name)] = renewed
		return nil
	})
}

// Remove frees a name.
func (r *Roster) Remove(s Student) error {
	return r.change(func(byLook map[string]Student) error {
		delete(byLook, look(s.Name))
		return nil
	})
}

// change holds only once it is on disk.
func (r *Roster) change(edit func(byLook map[string]Student) error) error {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	next := maps.Clone(r.byLook)
	if err := edit(next); err != nil {
		return err
	}
	err := atomicfile.Write(r.path, true, func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(stored{format, sorted(next)})
	})
	if err == nil {
		r.byLook = next
	}
	return err
}
