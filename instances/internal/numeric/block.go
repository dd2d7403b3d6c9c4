package numeric

import (
	"slices"

	"tabuloom/instances/internal/draft"
)

// line is a line of numbers.
type line struct {
	number int
	values []draft.Number
	label  string // the words before the numbers
	above  string // the last line of text since the previous numbers
	name   string // from a line "instance NAME" since the previous numbers
	apart  bool   // text or an empty line comes before it
	tuple  int    // how many numbers its first brackets hold
}

// block is a run of lines.
type block []line

func (b block) count() (count int) {
	for i := range b {
		count += len(b[i].values)
	}
	return count
}

// width is the count of numbers that every line has, or 0 if they differ.
func (b block) width() int {
	if len(b) == 0 || slices.ContainsFunc(b, func(l line) bool { return len(l.values) != len(b[0].values) }) {
		return 0
	}
	return len(b[0].values)
}

func (b block) values() []draft.Number {
	values := make([]draft.Number, 0, b.count())
	for i := range b {
		values = append(values, b[i].values...)
	}
	return values
}

// aligned reports whether rows of that width would each start a line.
func (b block) aligned(width int) bool {
	used := 0
	for i := range b {
		used += len(b[i].values)
		if used > width {
			return false
		}
		used %= width
	}
	return used == 0
}

// rewrapped cuts the numbers into rows of one width; what is left over is dropped.
// Each row has the number and words of the line that it starts in.
func (b block) rewrapped(width int) block {
	if b.width() == width {
		return b
	}
	values := b.values()
	start := 0
	rows := make(block, 0, len(values)/width)
	for _, l := range b {
		start += len(l.values)
		for next := len(rows) * width; next < start && next+width <= len(values); next += width {
			l.values = values[next : next+width]
			rows = append(rows, l)
			l.label, l.above = "", ""
		}
	}
	return rows
}

// cut divides the block after count numbers.
func (b block) cut(count int) (first, second block) {
	for i, l := range b {
		switch {
		case count == 0:
			return b[:i], b[i:]
		case count < len(l.values):
			head, tail := l, line{number: l.number, values: l.values[count:]}
			head.values = l.values[:count]
			return append(b[:i:i], head), append(block{tail}, b[i+1:]...)
		}
		count -= len(l.values)
	}
	return b, nil
}

// trimmed leaves out the first number of each line.
func (b block) trimmed() block {
	rest := slices.Clone(b)
	for i := range rest {
		rest[i].values = rest[i].values[1:]
	}
	return rest
}

// isNumbered reports whether the lines start with their own number.
func (b block) isNumbered() bool {
	return !slices.ContainsFunc(b, func(l line) bool { return len(l.values) < 2 }) && b.column(0).countsUp()
}

// series is one row or column of a block of even width.
type series struct {
	length int
	label  string
	at     func(i int) (value draft.Number, line int)
}

func (b block) column(k int) series {
	return series{length: len(b), at: func(i int) (draft.Number, int) { return b[i].values[k], b[i].number }}
}

func (b block) row(i int) series {
	return series{len(b[i].values), b[i].label, func(k int) (draft.Number, int) { return b[i].values[k], b[i].number }}
}

// fields gives the block's columns if its rows are jobs, and else its rows.
func (b block) fields(jobRows bool) []series {
	count, field := len(b), b.row
	if jobRows {
		count, field = len(b[0].values), b.column
	}
	fields := make([]series, count)
	for i := range fields {
		fields[i] = field(i)
	}
	return fields
}

// countsUp reports whether the series is 1, 2, 3, … or 0, 1, 2, ….
func (s series) countsUp() bool {
	start, _ := s.at(0)
	first, whole := start.Int()
	if !whole || first != 0 && first != 1 {
		return false
	}
	for i := range s.length {
		if value, _ := s.at(i); value != draft.Whole(first+int64(i)) {
			return false
		}
	}
	return true
}

// size reads a count of jobs or machines; it is 0 for a number that cannot be one.
func size(n draft.Number) int {
	if value, whole := n.Int(); whole && value > 0 && value <= draft.MostOperations {
		return int(value)
	}
	return 0
}
