package server

import (
	"crypto/ed25519"
	"crypto/rand"
	"encoding/pem"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	gossh "golang.org/x/crypto/ssh"

	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/roster"
	"tabuloom/internal/reuse/filelock"
	"tabuloom/internal/store/disk"
)

// folder is the path of a class's files.
type folder string

// private is for the server's own account only.
const private = 0o700

func (f folder) path(names ...string) string {
	return filepath.Join(string(f), filepath.Join(names...))
}

func (f folder) roster() string { return f.path("server", "roster.json") }

func (f folder) of(s roster.Student) string { return f.path("students", s.Folder()) }

// claim keeps other servers out of the folder, until the file is closed.
func (f folder) claim() (*os.File, error) {
	var lock *os.File
	err := os.MkdirAll(f.path("server"), private)
	if err == nil {
		lock, err = os.OpenFile(f.path("server", "lock"), os.O_RDWR|os.O_CREATE, 0o600)
	}
	if err != nil {
		return nil, f.unwritable(err)
	}
	if filelock.HeldByAnother(lock) {
		lock.Close()
		return nil, fmt.Errorf("another tabuloom is serving the folder %s: end that class first, or give --dir another folder", f)
	}
	return lock, nil
}

func (f folder) unwritable(cause error) error {
	return fmt.Errorf("cannot keep a class in %s (%w): name a folder that you can write to", f, cause)
}

// secret reads one of the server's own files, which is first made if it is missing.
func (f folder) secret(name string, fresh func() ([]byte, error)) ([]byte, error) {
	path := f.path("server", name)
	content, err := os.ReadFile(path)
	if !errors.Is(err, fs.ErrNotExist) {
		return content, err
	}
	content, err = fresh()
	if err == nil {
		err = os.WriteFile(path+".new", content, 0o600)
	}
	if err == nil {
		err = os.Rename(path+".new", path)
	}
	return content, err
}

func (f folder) hostKey() (gossh.Signer, error) {
	content, err := f.secret("host-key", func() ([]byte, error) {
		_, key, _ := ed25519.GenerateKey(rand.Reader) // that reader never fails
		block, err := gossh.MarshalPrivateKey(key, "")
		if err != nil {
			return nil, err
		}
		return pem.EncodeToMemory(block), nil
	})
	if err != nil {
		return nil, f.unwritable(err)
	}
	key, err := gossh.ParsePrivateKey(content)
	if err != nil {
		return nil, fmt.Errorf("%s is damaged (%w): delete it to get a new host key", f.path("server", "host-key"), err)
	}
	return key, nil
}

// code is the given one, or else the folder's own.
func (f folder) code(given string) (string, error) {
	if given != "" {
		return given, nil
	}
	content, err := f.secret("class-code", func() ([]byte, error) { return []byte(roster.NewCode(2) + "\n"), nil })
	code := strings.TrimSpace(string(content))
	if err == nil && code == "" {
		err = fmt.Errorf("%s is empty: delete it to get a new code", f.path("server", "class-code"))
	}
	return code, err
}

// open is the student's folder as a whole disk, until it is closed.
func (f folder) open(s roster.Student, quota disk.Quota) (d disk.Disk, closeDisk func() error, err error) {
	if err := os.MkdirAll(f.of(s), private); err != nil {
		return d, nil, err
	}
	root, err := os.OpenRoot(f.of(s))
	if err != nil {
		return d, nil, err
	}
	return disk.Confine(root, quota), root.Close, nil
}

// answers has none of a student whose progress cannot be read. They are told of that when they come.
func (f folder) answers(s roster.Student) map[string]map[int]int {
	d, closeDisk, err := f.open(s, disk.Quota{})
	if err != nil {
		return nil
	}
	defer closeDisk()
	progress, _ := guest.LoadProgress(d)
	return progress.Answers
}

// retire moves a student's folder, if there is one, out of everyone's reach.
func (f folder) retire(s roster.Student) error {
	if _, err := os.Lstat(f.of(s)); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err := os.MkdirAll(f.path("removed"), private); err != nil {
		return err
	}
	return os.Rename(f.of(s), f.path("removed", s.Folder()+time.Now().Format("-20060102-150405.000")))
}
