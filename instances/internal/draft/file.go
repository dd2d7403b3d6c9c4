package draft

import (
	"fmt"
	"strconv"
)

// Hints are what the user has said about a file. Empty ones are left to evidence.
type Hints struct {
	Problem  string // a built-in one
	Jobs     int
	Columns  string
	Layout   string
	Decimal  string
	Encoding string
}

// The values of Hints.Layout.
const (
	Blocks        = "blocks"
	JobRows       = "job-rows"
	FieldRows     = "field-rows"
	MachineRows   = "machine-rows"
	Pairs         = "pairs"
	TimesMachines = "times-machines"
	MachinesTimes = "machines-times"
)

// Layouts lists the values of Hints.Layout.
var Layouts = []string{Blocks, JobRows, FieldRows, MachineRows, Pairs, TimesMachines, MachinesTimes}

// The values of Hints.Decimal.
const (
	Point = "point"
	Comma = "comma"
)

// File is a file whose instances have been found. Only those asked for are read.
type File struct {
	Names []string // one an instance; "" where the file gives none
	Read  func(index int) (*Draft, error)
}

// One is the file that holds d alone.
func One(d *Draft) *File {
	return &File{Names: []string{d.Name}, Read: func(int) (*Draft, error) { return d, nil }}
}

// Doubt is the error for a file that can be read in several ways.
type Doubt struct {
	Question string
	Choices  []Choice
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
		if count++; count > most {
			return strconv.Quote(s[:at] + "…")
		}
	}
	return strconv.Quote(s)
}
