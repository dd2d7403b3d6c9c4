package instances

import (
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"unicode/utf8"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/extended"
	"tabuloom/instances/internal/foreign"
	"tabuloom/instances/internal/jsonfile"
	"tabuloom/instances/internal/lekin"
	"tabuloom/instances/internal/named"
	"tabuloom/instances/internal/numeric"
	"tabuloom/instances/internal/sheet"
	"tabuloom/instances/internal/title"
	"tabuloom/internal/text/charset"
)

// open hands the data to the reader that its content calls for.
func (r request) open(hints draft.Hints) (*draft.File, error) {
	if sheet.IsWorkbook(r.data) {
		return sheet.ReadWorkbook(r.data, hints)
	}
	source, guessed, err := charset.Decode(r.data, hints.Encoding)
	if err != nil {
		return nil, err
	}
	file, err := r.openText(source, hints)
	if err != nil || guessed == "" {
		return file, err
	}
	return file.Amended(func(d *draft.Draft) {
		if name := foreignName(d); name != "" {
			d.Note("the file is not Unicode; assumed %s, which gives the name %s; --encoding names another code page",
				guessed, draft.Quote(name))
		}
	}), nil
}

var markup = regexp.MustCompile(`(?i)^\s*<(\?xml|!doctype|html|\w+>\s*<\w|\w+ \w+=")`)

func (r request) openText(source string, hints draft.Hints) (*draft.File, error) {
	switch {
	case strings.TrimSpace(source) == "":
		return nil, errors.New("the file is empty: save or download it again")
	case markup.MatchString(source[:min(len(source), 200)]):
		return nil, errors.New("the file is a web page or XML: download the raw file, or save its table as CSV")
	case jsonfile.IsJSON(source):
		return openJSON(source, hints)
	case lekin.IsJobs(source) || lekin.IsMachines(source):
		return one(r.readLekin(source, hints))
	}
	if err := foreign.ByKeywords(source); err != nil && hints.Columns == "" {
		return nil, err
	}
	file, err := openLayout(source, hints)
	if err == nil && !numeric.HasDirective(source) {
		file.Margins = title.Margins(source)
	}
	if hints.Problem != "" || !foreign.SaysOpenShop(source) {
		return file, err
	}
	if err != nil {
		return nil, foreign.OpenShop
	}
	return file.Amended(func(d *draft.Draft) { d.Objection = foreign.OpenShop }), nil
}

// openLayout tries the readers, those that need most of the file's own words first.
func openLayout(source string, hints draft.Hints) (*draft.File, error) {
	if table, found := sheet.WithListHeadings(source); found && hints.Columns == "" {
		if d, err := sheet.ReadRewritten(table, hints); err == nil {
			d.Note("there are no headings; took each line for a job, its machines and its times")
			return draft.One(d), nil
		}
	}
	d, err := numeric.Under(source, hints, extended.Read)
	if !errors.Is(err, extended.ErrMisfit) {
		return one(d, err)
	}
	if numeric.HasDirective(source) {
		return numeric.Read(source, hints)
	}
	d, err = named.Read(source, hints)
	if errors.Is(err, named.ErrOtherLayout) {
		d, err = sheet.Read(source, hints)
	}
	if errors.Is(err, sheet.ErrNoHeader) {
		return numeric.Read(source, hints)
	}
	return one(d, err)
}

func one(d *draft.Draft, err error) (*draft.File, error) {
	if err != nil {
		return nil, err
	}
	return draft.One(d), nil
}

// openJSON takes a file without a format for another program's, if our own reader refuses it or leaves a part of it out.
func openJSON(source string, hints draft.Hints) (*draft.File, error) {
	own, ownErr := jsonfile.Read(source)
	if ownErr == nil && !own.Partial || jsonfile.IsMarked(source) {
		return one(own, ownErr)
	}
	file, err := named.ReadJSON(source, hints)
	var other *draft.Draft
	if err == nil && len(file.Names) == 1 {
		other, err = file.Read(0)
		if err == nil {
			file = draft.One(other)
		}
	}
	if err != nil && ownErr != nil {
		if table, found := named.TimedListAsTable(source); found {
			d, tableErr := sheet.ReadRewritten(table, hints)
			return one(d, draft.If(errors.Is(tableErr, sheet.ErrNoHeader), err, tableErr))
		}
	}
	switch {
	case ownErr == nil && (other == nil || other.Partial):
		return draft.One(own), nil
	case err != nil && (jsonfile.Resembles(source) || !json.Valid([]byte(source))):
		return nil, ownErr
	}
	return file, err
}

// readLekin reads a .job file with the .mch file of its name, whichever of the two was asked for.
func (r request) readLekin(source string, hints draft.Hints) (*draft.Draft, error) {
	isJobs := lekin.IsJobs(source)
	other, err := r.beside(draft.If(isJobs, ".mch", ".job"), hints)
	switch {
	case err != nil:
		return nil, err
	case isJobs:
		return lekin.Read(source, other)
	case other == "":
		return nil, errors.New("the file has LEKIN's machines, and no jobs: put the .job file of the same name beside it")
	}
	return lekin.Read(other, source)
}

// beside gives the text of the file that has the same name and another extension, or "" if there is none.
func (r request) beside(extension string, hints draft.Hints) (string, error) {
	for _, extension := range []string{extension, strings.ToUpper(extension)} {
		path := filepath.Join(filepath.Dir(r.path), r.stem+extension)
		if r.path == "" || !isFile(r.options.files(), path) {
			continue
		}
		data, err := readFile(r.options.files(), path)
		source := ""
		if err == nil {
			source, _, err = charset.Decode(data, hints.Encoding)
		}
		if err != nil {
			return "", fmt.Errorf("%s: %w", path, err)
		}
		return source, nil
	}
	return "", nil
}

// foreignName returns the first name that is not ASCII, or "".
func foreignName(d *draft.Draft) string {
	names := append([]string{d.Name}, d.Machines...)
	for _, job := range d.Jobs {
		names = append(names, job.Name)
	}
	for _, name := range names {
		if utf8.RuneCountInString(name) < len(name) {
			return name
		}
	}
	return ""
}
