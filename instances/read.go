package instances

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/timetext"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// Loaded is an instance, with how it was understood.
type Loaded struct {
	Instance *models.Instance
	Layout   string   // how its file is laid out, in words
	Notes    []string // what was assumed or left out
	Count    int      // instances in the file
	Index    int      // which of them this is, from 1
	Names    []string // one for each of them; "" where the file gives none
}

// Read reads an instance in any layout, the first if there are several. It is
// named only if the data name it.
func Read(r io.Reader, options Options) (*Loaded, error) {
	data, err := readAll(r)
	if err != nil {
		return nil, err
	}
	return request{data: data, options: options}.read()
}

var errTooLong = fmt.Errorf("the file is larger than the limit of %d MB: use a smaller instance", draft.MostBytes>>20)

func readAll(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, draft.MostBytes+1))
	if len(data) > draft.MostBytes {
		return nil, errTooLong
	}
	return data, err
}

// request asks for one instance of a file.
type request struct {
	data    []byte
	path    string // or "" if the data come from no file
	stem    string // the file's name without folder and extension
	part    string // a number from 1, a name, or "" for the first
	options Options
	depth   int // how many doubts have been answered
}

func (r request) read() (*Loaded, error) {
	hints, err := r.options.hints()
	if err != nil {
		return nil, err
	}
	if loaded := r.readAsNamed(); loaded != nil {
		return loaded, nil
	}
	loaded, err := r.readPart(hints)
	if doubt, ok := errors.AsType[*draft.Doubt](err); ok {
		loaded, err = r.resolveDoubt(doubt, hints)
	} else if err == nil {
		err = loaded.adapt(r.options)
	}
	if errors.Is(err, draft.ErrNoToday) {
		return nil, &UndatedError{err, r}
	}
	return loaded, err
}

func (r request) readPart(hints draft.Hints) (*Loaded, error) {
	file, err := r.open(hints)
	if err != nil {
		return nil, err
	}
	loaded, err := r.loadPart(file, hints)
	if err != nil || len(file.Names) > 1 {
		return loaded, err
	}
	return r.followTitle(loaded, file.Margins)
}

// loadPart reads the part that is asked for.
func (r request) loadPart(file *draft.File, hints draft.Hints) (*Loaded, error) {
	index, err := findPart(file.Names, r.part)
	if err != nil {
		return nil, err
	}
	d, err := file.Read(index)
	if err != nil {
		return nil, err
	}
	count := len(file.Names)
	name := r.stem
	if count > 1 && name != "" {
		name += ":" + strconv.Itoa(index+1)
	}
	d.Name = cmp.Or(d.Name, file.Names[index], name)
	if count > 1 && r.part == "" {
		d.Note("the file holds %d instances and this is the first; add :2 to its name for the second", count)
	}
	if today, err := timetext.Today(hints.Today); err == nil && d.Clock.Start != timetext.Write(today) {
		d.Note("--today is not used, as no due date or release date is a calendar date")
	}
	in, err := d.Instance()
	if err != nil {
		return nil, err
	}
	if d.Objection != nil {
		if _, isKnown := Recognise(in); !isKnown {
			return nil, d.Objection
		}
	}
	if d.Routed && d.Problem == "" && hints.Problem == "" && in.Problem == models.FlowShop {
		d.Note("all jobs take one route, so this is read as a flow shop; --problem jobshop lets them overtake")
	}
	loaded := &Loaded{Instance: in, Layout: d.Layout, Notes: d.Notes, Count: count, Index: index + 1, Names: file.Names}
	if d.Problem == "" {
		err = loaded.findMachines(r.options)
	}
	if err == nil && d.Rival != nil {
		loaded = r.weighRival(loaded, d.Rival, hints)
	}
	return loaded, err
}

// findPart takes a number for a place in the file, even if it is also a name.
func findPart(names []string, part string) (int, error) {
	if part == "" {
		return 0, nil
	}
	k, err := strconv.Atoi(part)
	if err == nil && k >= 1 && k <= len(names) {
		return k - 1, nil
	}
	if at := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, part) }); at >= 0 {
		return at, nil
	}
	named := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "" })
	switch {
	case err != nil && len(named) > 0:
		return 0, text.Unknown("instance", part, named)
	case len(names) == 1:
		return 0, fmt.Errorf("there is no instance %s, as the file holds only one: leave out :%s", draft.Quote(part), part)
	}
	return 0, fmt.Errorf("there is no instance %s: choose a number from 1 to %d", draft.Quote(part), len(names))
}
