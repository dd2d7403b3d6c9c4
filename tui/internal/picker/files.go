package picker

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"tabuloom/instances"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/store/runfile"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/menu"
	"tabuloom/tui/internal/theme"
)

// files browses folders. Bubbles' own file picker would not do: it does not
// tell which file the cursor is on, and prints names as they are.
type files struct {
	*listed
	disk   disk.Disk
	folder string
	err    error
}

func newFiles(d disk.Disk, folder string) *files {
	f := &files{disk: d}
	f.enter(folder)
	return f
}

func isFile(d disk.Disk, path string) bool {
	info, err := d.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

func isFolder(d disk.Disk, path string) bool {
	info, err := d.Stat(path)
	return err == nil && info.IsDir()
}

// typedName is the candidate for a path or a name. Reading a pipe or a device
// could wait for ever, so those are refused.
func typedName(d disk.Disk, typed string) *candidate {
	name := d.ExpandHome(strings.TrimSpace(typed))
	c := named(d, name)
	c.whole = isFile(d, name)
	c.read = func() (*instances.Loaded, error) {
		for _, path := range []string{name, name[:max(strings.LastIndexByte(name, ':'), 0)]} {
			if info, err := d.Stat(path); err == nil && !info.IsDir() && !info.Mode().IsRegular() {
				return nil, errors.New("this is a pipe or a device: choose a file")
			}
		}
		if c.whole && runfile.IsOn(d, name) {
			return instanceOfRun(d, name)
		}
		if c.whole && assignment.Is(d, name) {
			return c.readAssignment(d)
		}
		return c.load()
	}
	return c
}

func (c *candidate) readAssignment(d disk.Disk) (_ *instances.Loaded, err error) {
	c.homework, err = assignment.Open(d, c.name)
	if err != nil {
		return nil, err
	}
	rules, err := c.homework.For("anyone")
	if err != nil {
		return nil, err
	}
	in := *rules.Problem.Instance()
	in.Name = rules.Title
	in.Objective = rules.Problem.Objective().String()
	note := "enter shows the task, and puts the workbench under its rules"
	if c.homework.Personal() {
		note += "; your own jobs will have other numbers"
	}
	return &instances.Loaded{Instance: &in, Layout: "an assignment", Notes: []string{note}}, nil
}

func instanceOfRun(d disk.Disk, path string) (*instances.Loaded, error) {
	file, err := runfile.OpenOn(d, path)
	if err != nil {
		return nil, err
	}
	in := *file.Snapshot.Problem.Instance()
	in.Objective = file.Snapshot.Problem.Objective().String()
	note := "this opens its instance; for the run itself, name the file after tabuloom on the command line"
	return &instances.Loaded{Instance: &in, Layout: "a run file", Notes: []string{note}}, nil
}

// enter lists a folder: the way up, then folders, then files.
func (f *files) enter(folder string) {
	from := f.folder
	folder = f.disk.Abs(folder)
	var entries []fs.DirEntry
	entries, f.err = f.disk.ReadDir(folder)
	folders := []item{{Name: "..", Detail: "up", Value: &candidate{key: filepath.Dir(folder)}}}
	others := []item(nil)
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		switch info, err := f.disk.Stat(path); {
		case err != nil || strings.HasPrefix(entry.Name(), "."):
		case info.IsDir():
			folders = append(folders, item{Name: entry.Name() + string(filepath.Separator), Value: &candidate{key: path}})
		case info.Mode().IsRegular():
			others = append(others, item{Name: entry.Name(), Detail: fileSize(info.Size()), Value: typedName(f.disk, path)})
		}
	}
	f.folder = folder
	f.listed = newListed("Files", "type to find, or a path", append(folders, others...))
	f.typed = func(typed string) *candidate {
		path := f.disk.ExpandHome(typed)
		if !filepath.IsAbs(path) && !strings.HasPrefix(path, string(filepath.Separator)) {
			path = filepath.Join(folder, path)
		}
		if isFolder(f.disk, path) {
			return &candidate{key: path}
		}
		return typedName(f.disk, path)
	}
	f.items.Choose(func(c *candidate) bool { return c.key != filepath.Dir(folder) })
	f.items.Choose(func(c *candidate) bool { return c.key == from && from != filepath.Dir(folder) })
}

func fileSize(bytes int64) string {
	if bytes >= 1e6 {
		return fmt.Sprintf("%.1f MB", float64(bytes)/1e6)
	}
	return fmt.Sprintf("%d kB", (bytes+999)/1000)
}

func (f *files) update(msg tea.Msg) bool {
	pressed := menu.Pressed(msg)
	untyped := f.find.Value() == ""
	if untyped && (pressed == "left" || pressed == "backspace") {
		f.enter(filepath.Dir(f.folder))
		return false
	}
	picked := f.listed.update(msg)
	if c, _ := f.listed.candidate(); c != nil && c.read == nil && (picked || untyped && pressed == "right") {
		f.enter(c.key)
		return false
	}
	return picked
}

// candidate leaves out folders, which stand in the list as candidates with nothing to read.
func (f *files) candidate() (*candidate, string) {
	c, why := f.listed.candidate()
	switch {
	case c == nil || c.read != nil:
		return c, why
	case f.err != nil:
		return nil, f.err.Error()
	}
	return nil, "The folder " + c.key + "\n\nEnter or → opens it, and ← goes up.\n\n" +
		"Text files, JSON and spreadsheets are recognised by their content. Put the cursor on one to see how it is understood.\n\n" +
		"A job list can also be pasted, here or on the workbench."
}

func (f *files) draw(th *theme.Theme, c canvas.Canvas) {
	folder := text.Plain(f.folder)
	if over := canvas.Width(folder) - c.W; over > 0 {
		folder = ansi.TruncateLeft(folder, over+1, "…")
	}
	c.Text(0, 0, folder, th.Muted)
	f.listed.draw(th, c.Below(1))
}
