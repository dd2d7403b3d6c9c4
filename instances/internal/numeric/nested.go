package numeric

import (
	"iter"
	"regexp"
	"strings"
)

var nestedList = regexp.MustCompile(`[\[{(][ \t]*[\[(<][ \t]*[\[(<\d]`)

// rowTexts visits the lines with their numbers, and each row of a matrix that stands in one line.
func rowTexts(source string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		matrix := soleMatrix(source)
		number := 0
		for line := range strings.Lines(source) {
			number++
			pieces := []string{line}
			if line == matrix {
				pieces = innerLists(line)
			}
			for _, piece := range pieces {
				if !yield(number, piece) {
					return
				}
			}
		}
	}
}

// soleMatrix returns the one line that holds a whole list of lists, as in [[5, 9], [8, 3]]. Where several lines do, each is a job.
func soleMatrix(source string) (sole string) {
	for line := range strings.Lines(source) {
		switch {
		case !strings.ContainsAny(line, "[{("):
		case sole != "" || !nestedList.MatchString(line):
			return ""
		default:
			sole = line
		}
	}
	return sole
}

// innerLists cuts a line into what comes before its outer bracket, and each list inside that.
func innerLists(line string) (pieces []string) {
	start, depth := 0, 0
	for i, c := range []byte(line) {
		isOpener := strings.IndexByte("[{(<", c) >= 0
		if isOpener {
			depth++
		} else if strings.IndexByte("]})>", c) >= 0 {
			depth--
		} else {
			continue
		}
		if depth == 1 {
			pieces = append(pieces, line[start:i+1])
			start = i + 1
		}
	}
	return append(pieces, line[start:])
}
