package draft

import (
	"errors"
	"fmt"
	"strconv"
)

// Hints are what the user has said about a file. Empty ones are left to evidence.
type Hints struct {
	Problem  string // a built-in one
	Jobs     int
	Machines int // identical ones; only a file's directive gives them here
	Columns  string
	Layout   string
	Decimal  string
	Encoding string
	Today    string
	Dates    string
}

// FlagsBeyond lists the flags, with their values, that turn base into h.
func (h Hints) FlagsBeyond(base Hints) (flags []string) {
	for _, f := range [][3]string{
		{"--problem", h.Problem, base.Problem},
		{"--layout", h.Layout, base.Layout},
		{"--jobs", strconv.Itoa(h.Jobs), strconv.Itoa(base.Jobs)},
		{"--machines", strconv.Itoa(h.Machines), strconv.Itoa(base.Machines)},
		{"--columns", h.Columns, base.Columns},
		{"--decimal", h.Decimal, base.Decimal},
		{"--encoding", h.Encoding, base.Encoding},
		{"--today", h.Today, base.Today},
		{"--dates", h.Dates, base.Dates},
	} {
		if f[1] != f[2] {
			flags = append(flags, f[0]+" "+f[1])
		}
	}
	return flags
}

// The values of Hints.Layout.
const (
	Blocks        = "blocks"
	JobRows       = "job-rows"
	FieldRows     = "field-rows"
	MachineRows   = "machine-rows"
	Pairs         = "pairs"
	TimePairs     = "time-pairs"
	ByMachine     = "times-by-machine"
	TimesMachines = "times-machines"
	MachinesTimes = "machines-times"
	FJS           = "fjs"
	Cicirello     = "cicirello"
	Sections      = "sections"
)

// Layouts lists the values of Hints.Layout.
var Layouts = []string{
	Blocks, JobRows, FieldRows, MachineRows, Pairs, TimePairs, TimesMachines, MachinesTimes, ByMachine, FJS, Cicirello, Sections,
}

// The values of Hints.Decimal.
const (
	Point = "point"
	Comma = "comma"
)

// The values of Hints.Dates.
const (
	DayFirst   = "day-first"
	MonthFirst = "month-first"
)

// ErrNoToday ends the error for a calendar date in a file that is read without Hints.Today.
var ErrNoToday = errors.New("is a calendar date: say which date is time 0, as with --today 2026-03-01")

// File is a file whose instances have been found. Only those asked for are read.
type File struct {
	Names []string // one an instance; "" where the file gives none
	Read  func(index int) (*Draft, error)

	Margins string // its first and last lines, which may state its problem
}

// One is the file that holds d alone.
func One(d *Draft) *File {
	return &File{Names: []string{d.Name}, Read: func(int) (*Draft, error) { return d, nil }}
}

// Amended returns the file with amend applied to each instance that is read.
func (f *File) Amended(amend func(*Draft)) *File {
	return &File{Names: f.Names, Margins: f.Margins, Read: func(index int) (*Draft, error) {
		d, err := f.Read(index)
		if err == nil {
			amend(d)
		}
		return d, err
	}}
}

// Doubt is the error for a file that can be read in several ways.
type Doubt struct {
	Question string
	Choices  []Choice
	Presume  bool // the first choice is taken unless another is a known benchmark
}

// Choice is one answer to a Doubt, with the hints that give it.
type Choice struct {
	Description string
	Hints       Hints
}

func (d *Doubt) Error() string { return d.Question }

// At puts a line number, unless it is 0, before an error.
func At(line int, err error) error {
	if line == 0 || err == nil {
		return err
	}
	return fmt.Errorf("line %d: %w", line, err)
}

// Errorf makes an error at a line.
func Errorf(line int, format string, args ...any) error { return At(line, fmt.Errorf(format, args...)) }

// Quote shows a piece of a file in a message, cut short if it is long.
func Quote(s string) string {
	const most = 40
	count := 0
	for at := range s {
		count++
		if count > most {
			return strconv.Quote(s[:at] + "…")
		}
	}
	return strconv.Quote(s)
}
