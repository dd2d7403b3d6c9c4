package assignment

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"tabuloom/instances"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/text"
	"tabuloom/internal/text/charset"
	"tabuloom/models"
)

const mostBytes = 1 << 20

// signature allows for a byte order mark.
var signature = regexp.MustCompile(`(?i)^[^[:graph:]]*tabuloom\s+assignment\b`)

// Is reports whether path names an assignment file, by its first line.
func Is(d disk.Disk, path string) bool {
	head, err := readAtMost(d, path, 256)
	return err == nil && signature.Match(bytes.ReplaceAll(head, []byte{0}, nil)) // UTF-16 has zeros between the letters
}

func readAtMost(d disk.Disk, path string, limit int64) ([]byte, error) {
	if info, err := d.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no file %s: name the assignment's file", path)
	} else if err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is a folder, a pipe or a device: name a file", path)
	}
	file, err := d.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, limit))
}

// Open reads an assignment file and its instance, and reports its first mistake by line.
func Open(d disk.Disk, path string) (*Assignment, error) {
	content, err := readAtMost(d, path, mostBytes+1)
	if err != nil {
		return nil, err
	}
	return parse(d, path, content)
}

func parse(d disk.Disk, path string, content []byte) (*Assignment, error) {
	if len(content) > mostBytes {
		return nil, fmt.Errorf("%s is larger than an assignment can be, 1 MB: keep a large instance in a file of its own", path)
	}
	source, _, err := charset.Decode(content, "")
	if err != nil {
		return nil, fmt.Errorf("%s:1: this is no assignment: save it as plain text", path)
	}
	p := &parser{lines: map[string]int{}}
	var assignment *Assignment
	wrong := p.readAll(source)
	if wrong == nil {
		assignment, wrong = p.assemble(d, filepath.Dir(path))
	}
	if wrong != nil {
		return nil, fmt.Errorf("%s:%d: %w", path, wrong.line, wrong.error)
	}
	return assignment, nil
}

// assemble tries a generator out on one name, so that the lecturer meets its mistakes and not the class.
func (p *parser) assemble(d disk.Disk, folder string) (*Assignment, *mistake) {
	instanceLine := max(p.lines["instance"], p.lines["generate"])
	in, err := p.readInstance(d, folder)
	if err != nil {
		return nil, p.inInstance(instanceLine, err)
	}
	problem, err := models.NewProblem(in, p.objective)
	if err != nil {
		return nil, &mistake{cmp.Or(p.lines["objective"], instanceLine), err}
	}
	assignment, err := New(p.terms, problem)
	if err != nil {
		return nil, &mistake{cmp.Or(p.lines["methods"], p.lines["edits"]), err}
	}
	if p.generator != nil {
		p.generator.objective = p.objective
		assignment.generator = p.generator
	}
	return assignment, nil
}

var atLine = regexp.MustCompile(`^line ([0-9]+)[,:] `)

// inInstance gives a reader's error the assignment's own line, and a remedy that needs no flags.
func (p *parser) inInstance(line int, err error) *mistake {
	if _, ok := errors.AsType[*instances.AmbiguousError](err); ok {
		return &mistake{line, errors.New("the instance can be read in several ways: " +
			"give its columns headings, or use what tabuloom convert FILE --to json makes of it")}
	}
	if match := atLine.FindStringSubmatch(err.Error()); match != nil {
		if within, _ := strconv.Atoi(match[1]); within >= 1 && within <= len(p.inlineAt) {
			return &mistake{p.inlineAt[within-1], errors.New(err.Error()[len(match[0]):])}
		}
	}
	return &mistake{line, err}
}

func (p *parser) readInstance(d disk.Disk, folder string) (*models.Instance, error) {
	if p.generator != nil {
		return p.generator.instanceOf("anyone")
	}
	if p.inline != nil {
		loaded, err := instances.Read(bytes.NewReader(p.inline), instances.Options{})
		if err != nil {
			return nil, err
		}
		loaded.Instance.Name = text.Plain(p.name)
		return loaded.Instance, nil
	}
	var options instances.Options
	if d.Confined() {
		options.Files = d
	}
	name := p.name
	if name == "-" {
		return nil, errors.New("an assignment cannot read standard input: name an instance or a file")
	}
	file := name[:len(filepath.VolumeName(name))] + strings.Split(name[len(filepath.VolumeName(name)):], ":")[0]
	if _, err := d.Stat(filepath.Join(folder, file)); err == nil && !filepath.IsAbs(name) {
		name, file = filepath.Join(folder, name), filepath.Join(folder, file)
	}
	if info, err := d.Stat(file); err == nil && !info.IsDir() && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is a pipe or a device: name a file", file)
	}
	loaded, err := instances.Load(name, options)
	if err != nil {
		return nil, err
	}
	return loaded.Instance, nil
}
